package wsml

import "strconv"

// level is how tightly a formula binds. One that binds less tightly than its
// place demands is put in brackets.
type level uint8

const (
	levelStatement level = iota
	levelImplication
	levelOr
	levelAnd
	levelUnary
)

func levelOf(f Formula) level {
	switch f := f.(type) {
	case *Rule, *Constraint:
		return levelStatement
	case *Implies, *Equivalent:
		return levelImplication
	case *Or:
		return levelOr
	case *And:
		if compoundLength(f.Operands) < len(f.Operands) {
			return levelAnd
		}
	}
	return levelUnary
}

// lineWidth is the length past which a formula is spread over lines.
const lineWidth = 100

// statement writes a top-level formula on a line of its own, or on several if it is long.
func (p *printer) statement(f Formula) {
	p.line()
	p.wrapping = p.isLong(f)
	p.indented(func() { p.formula(f, levelStatement) })
	p.wrapping = false
	p.write(".")
}

func (p *printer) isLong(f Formula) bool {
	// Far to the right nothing fits, and measuring at every level would be quadratic.
	if 4*p.indent > lineWidth {
		return true
	}
	flat := printer{dialect: p.dialect, names: p.names}
	flat.formula(f, levelStatement)
	return 2*p.indent+flat.out.Len() > lineWidth
}

// gap writes a space, or a line break in a long formula.
func (p *printer) gap() {
	if p.wrapping {
		p.line()
	} else {
		p.write(" ")
	}
}

func (p *printer) formula(f Formula, least level) {
	if levelOf(f) < least {
		p.bracketed(f)
		return
	}
	switch f := f.(type) {
	case *Molecule:
		p.compound([]Formula{f})
	case *Atom:
		p.atom(f)
	case *Nominal:
		p.needs2 = true
		p.write("{")
		p.term(f.Individual)
		p.write("}(")
		p.term(f.Argument)
		p.write(")")
	case *Truth:
		p.write(strconv.FormatBool(f.Value))
	case *And:
		p.conjunction(f.Operands)
	case *Or:
		p.disjunction(f.Operands)
	case *Naf:
		p.write("naf ")
		p.formula(f.Operand, levelUnary)
	case *Neg:
		p.write("neg ")
		p.formula(f.Operand, levelUnary)
	case *Implies:
		if f.Reversed {
			p.binary(f.Then, "impliedBy", f.If, levelOr)
		} else {
			p.binary(f.If, "implies", f.Then, levelOr)
		}
	case *Equivalent:
		p.binary(f.Left, "equivalent", f.Right, levelOr)
	case *Forall:
		p.quantified("forall", f.Variables, f.Operand)
	case *Exists:
		p.quantified("exists", f.Variables, f.Operand)
	case *Rule:
		p.binary(f.Head, ":-", f.Body, levelImplication)
	case *Constraint:
		p.write("!- ")
		p.formula(f.Body, levelImplication)
	}
}

func (p *printer) bracketed(f Formula) {
	outer := p.wrapping
	p.wrapping = outer && p.isLong(f)
	p.write("(")
	p.indented(func() { p.formula(f, levelStatement) })
	p.write(")")
	p.wrapping = outer
}

var draftArrows = map[string]string{"implies": "->", "impliedBy": "<-", "equivalent": "<->", ":-": ":-"}

func (p *printer) binary(left Formula, operator string, right Formula, least level) {
	if p.dialect == Core2004 {
		operator = draftArrows[operator]
	}
	if !p.wrapping {
		p.formula(left, least)
		p.write(" ", operator, " ")
		p.formula(right, least)
		return
	}
	// A side that fits stays on one line, so that the break shows the main connective.
	side := func(f Formula) {
		p.wrapping = p.isLong(f)
		p.formula(f, least)
		p.wrapping = true
	}
	side(left)
	if operator == ":-" {
		p.write(" :-")
		p.line()
		p.formula(right, least)
		return
	}
	p.line(operator, " ")
	side(right)
}

func (p *printer) quantified(keyword string, variables []Variable, operand Formula) {
	p.write(keyword, " ")
	printBraced(p, variables)
	p.write(" ")
	p.bracketed(operand)
}

func (p *printer) disjunction(operands []Formula) {
	for i, operand := range operands {
		if i > 0 {
			p.write(" or")
			p.gap()
		}
		p.formula(operand, levelAnd)
	}
}

func (p *printer) conjunction(operands []Formula) {
	for len(operands) > 0 {
		n := compoundLength(operands)
		if n > 0 {
			p.compound(operands[:n])
		} else {
			n = 1
			p.formula(operands[0], levelUnary)
		}
		if operands = operands[n:]; len(operands) > 0 {
			p.write(" and")
			p.gap()
		}
	}
}

func (p *printer) atom(a *Atom) {
	if symbol := symbolOf[a.Predicate]; comparisons[symbol] != "" && len(a.Args) == 2 {
		p.term(a.Args[0])
		p.write(" ", symbol, " ")
		p.term(a.Args[1])
		return
	}
	if p.inUpdate {
		p.write("@")
	}
	if len(a.Args) == 0 {
		p.term(a.Predicate)
	} else {
		p.application(a.Predicate, a.Args)
	}
}

// compoundLength counts the leading formulas that one compound molecule says in
// the same order: a frame and a list of concepts, in either order, about one subject.
func compoundLength(formulas []Formula) int {
	var previous *Molecule
	parts := 0
	for i, f := range formulas {
		m, ok := f.(*Molecule)
		switch {
		case !ok, i > 0 && !Same(m.Subject, previous.Subject):
			return i
		case i == 0, (m.Attribute == nil) != (previous.Attribute == nil):
			if parts++; parts > 2 {
				return i
			}
		case m.Attribute == nil && m.Kind != previous.Kind:
			return i
		}
		previous = m
	}
	return len(formulas)
}

// compound writes the molecules that compoundLength has counted.
func (p *printer) compound(formulas []Formula) {
	p.term(formulas[0].(*Molecule).Subject)
	inFrame := false
	for len(formulas) > 0 {
		first := formulas[0].(*Molecule)
		objects := sharedObjects(formulas)
		formulas = formulas[len(objects):]
		switch {
		case first.Attribute != nil && inFrame:
			p.write(", ")
		case first.Attribute != nil:
			p.write("[")
		case inFrame:
			p.write("]")
		}
		inFrame = first.Attribute != nil
		p.term(first.Attribute)
		if first.Kind == OfType {
			p.notInDraft(first.At, "a constraining ofType")
		}
		p.write(" ", p.keyword(first.Kind), " ")
		printBraced(p, objects)
	}
	if inFrame {
		p.write("]")
	}
}

// sharedObjects returns the objects of the leading molecules with one keyword and attribute.
func sharedObjects(molecules []Formula) []Term {
	first := molecules[0].(*Molecule)
	objects := []Term{first.Object}
	for _, f := range molecules[1:] {
		m := f.(*Molecule)
		if m.Kind != first.Kind || !Same(m.Attribute, first.Attribute) {
			break
		}
		objects = append(objects, m.Object)
	}
	return objects
}

func (p *printer) keyword(kind MoleculeKind) string {
	switch {
	case p.dialect == Core2004 && kind == HasValue:
		return "hasValues"
	case p.dialect == Core2004 && kind == ImpliesType:
		return "ofType"
	}
	return kind.String()
}
