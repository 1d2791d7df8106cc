package algebra

import "strconv"

// Brief returns an expression as text for people, with the patterns of EXISTS left out.
func Brief(e Expression) string {
	p := printer{brief: true}
	p.expression(e)
	return string(p.text)
}

// BriefPath returns a path as text for people.
func BriefPath(path Path) string {
	var p printer
	p.path(path)
	return string(p.text)
}

func (p *printer) expression(expression Expression) {
	switch e := expression.(type) {
	case Var:
		p.variable(e)
	case Term:
		p.constant(e.Term)
	case *Call:
		p.call(e)
	case *Extension:
		p.iri(e.IRI)
		p.write("(")
		p.writeIf(e.Distinct, "DISTINCT ")
		p.list(e.Args, ", ")
		p.write(")")
	case *Exists:
		p.writeIf(e.Not, "NOT ")
		p.write("EXISTS ")
		if p.brief {
			p.write("{...}")
		} else {
			p.group(e.Pattern)
		}
	case *Aggregate:
		p.aggregate(e)
	default:
		p.refuse("a missing term or expression")
	}
}

func (p *printer) list(expressions []Expression, separator string) {
	for i, e := range expressions {
		p.writeIf(i > 0, separator)
		p.expression(e)
	}
}

// bracketed writes e in one pair of brackets.
func (p *printer) bracketed(e Expression) {
	call, ok := e.(*Call)
	bare := !ok || !call.Function.IsOperator()
	p.writeIf(bare, "(")
	p.expression(e)
	p.writeIf(bare, ")")
}

func (p *printer) call(c *Call) {
	if least, most, known := c.Function.Arity(); !known || len(c.Args) < least || len(c.Args) > most {
		p.refuse("a call of %q with %d arguments", c.Function, len(c.Args))
		return
	}
	if c.Function.IsOperator() {
		p.write("(")
		p.operation(c.Function, c.Args)
	} else {
		p.write(string(c.Function), "(")
		p.list(c.Args, ", ")
	}
	p.write(")")
}

func (p *printer) operation(operator Function, args []Expression) {
	symbol := string(operator)
	switch {
	case operator == In || operator == NotIn:
		p.expression(args[0])
		p.write(" ", symbol, " (")
		p.list(args[1:], ", ")
		p.write(")")
	case (operator == And || operator == Or) && len(args) < 2:
		// The operator's neutral element fills the empty place.
		p.list(args, "")
		p.writeIf(len(args) == 1, " "+symbol+" ")
		p.write(strconv.FormatBool(operator == And))
	case len(args) == 1:
		p.write(symbol, " ")
		p.expression(args[0])
	default:
		p.list(args, " "+symbol+" ")
	}
}

func (p *printer) aggregate(a *Aggregate) {
	if !a.Function.Known() {
		p.refuse("the aggregate %q", a.Function)
	}
	p.write(string(a.Function), "(")
	p.writeIf(a.Distinct, "DISTINCT ")
	if a.Argument == nil && a.Function == Count {
		p.write("*")
	} else {
		p.expression(a.Argument)
	}
	if a.Function == GroupConcat {
		p.write("; SEPARATOR=")
		p.quoted(a.Separator)
	}
	p.write(")")
}

func (p *printer) path(path Path) {
	switch path := path.(type) {
	case Inverse:
		p.write("^")
		p.pathPrimary(path.Path)
	case Repeat:
		if path.Modifier != ZeroOrOne && path.Modifier != ZeroOrMore && path.Modifier != OneOrMore {
			p.refuse("the path modifier %q", path.Modifier)
		}
		p.pathPrimary(path.Path)
		p.write(string(path.Modifier))
	default:
		p.pathPrimary(path)
	}
}

func (p *printer) pathPrimary(path Path) {
	switch path := path.(type) {
	case Link:
		p.iri(string(path))
	case Sequence:
		p.paths(path, "/")
	case Alternative:
		p.paths(path, "|")
	case NegatedSet:
		p.write("!(")
		for i, link := range path {
			p.writeIf(i > 0, "|")
			p.iri(string(link))
		}
		p.write(")")
	case Inverse, Repeat:
		p.paths([]Path{path}, "")
	default:
		p.refuse("a missing path")
	}
}

func (p *printer) paths(paths []Path, separator string) {
	if len(paths) == 0 {
		p.refuse("an empty path")
	}
	p.write("(")
	for i, path := range paths {
		p.writeIf(i > 0, separator)
		p.path(path)
	}
	p.write(")")
}
