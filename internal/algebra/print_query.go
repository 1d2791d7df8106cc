package algebra

import "strconv"

// Text returns the query in standard SPARQL 1.1. No term can change its shape:
// one that the syntax cannot spell, such as an IRI with a space, is an error.
func (q *Query) Text() (string, error) {
	var p printer
	p.base(q.Base)
	switch q.Form {
	case SelectForm:
		p.selectClause(q.Select)
	case AskForm:
		p.line("ASK")
	case ConstructForm:
		p.line("CONSTRUCT ")
		p.block(func() { p.triples(q.Template) })
	case DescribeForm:
		p.line("DESCRIBE")
		p.writeIf(len(q.Describe) == 0, " *")
		for _, node := range q.Describe {
			p.write(" ")
			p.name(node)
		}
	}
	p.dataset("FROM ", q.Dataset)
	p.whereAndModifiers(q.Select)
	return p.result()
}

func (p *printer) base(iri string) {
	if iri != "" {
		p.line("BASE ")
		p.iri(iri)
	}
}

func (p *printer) dataset(keyword string, dataset *Dataset) {
	if dataset == nil {
		return
	}
	for _, iri := range dataset.Default {
		p.line(keyword)
		p.iri(iri)
	}
	for _, iri := range dataset.Named {
		p.line(keyword, "NAMED ")
		p.iri(iri)
	}
}

func (p *printer) selectClause(s *Select) {
	p.line("SELECT")
	p.writeIf(s.Distinct, " DISTINCT")
	p.writeIf(s.Reduced && !s.Distinct, " REDUCED")
	p.writeIf(s.Projection == nil, " *")
	if s.Projection != nil && len(s.Projection) == 0 {
		p.refuse("a projection on no variables")
	}
	p.bindings(s.Projection)
}

func (p *printer) bindings(bindings []Binding) {
	for _, binding := range bindings {
		p.write(" ")
		switch {
		case binding.Expression == nil:
			p.variable(binding.Var)
		case binding.Var == "":
			p.bracketed(binding.Expression)
		default:
			p.assignment(binding.Expression, binding.Var)
		}
	}
}

func (p *printer) assignment(e Expression, v Var) {
	p.write("(")
	p.expression(e)
	p.write(" AS ")
	p.variable(v)
	p.write(")")
}

func (p *printer) whereAndModifiers(s *Select) {
	p.line("WHERE ")
	p.group(s.Where)
	if len(s.GroupBy) > 0 {
		p.line("GROUP BY")
		p.bindings(s.GroupBy)
	}
	if len(s.Having) > 0 {
		p.line("HAVING")
	}
	for _, condition := range s.Having {
		p.write(" ")
		p.bracketed(condition)
	}
	if len(s.OrderBy) > 0 {
		p.line("ORDER BY")
	}
	for _, condition := range s.OrderBy {
		p.writeIf(condition.Descending, " DESC")
		p.writeIf(!condition.Descending, " ASC")
		p.bracketed(condition.Expression)
	}
	if s.Limit != nil {
		p.line("LIMIT ", strconv.Itoa(*s.Limit))
	}
	if s.Offset > 0 {
		p.line("OFFSET ", strconv.Itoa(s.Offset))
	}
	if s.Values != nil {
		p.values(s.Values)
	}
}

// group writes a pattern in braces.
func (p *printer) group(pattern Pattern) {
	p.block(func() {
		if s, ok := pattern.(*Select); ok {
			p.selectClause(s)
			p.whereAndModifiers(s)
		} else {
			p.elements(pattern)
		}
	})
}

func (p *printer) nested(pattern Pattern) {
	p.line()
	p.group(pattern)
}

// leading writes a pattern that further elements of the group follow. A filter
// would reach over those, so it gets a group of its own.
func (p *printer) leading(pattern Pattern) {
	if _, ok := pattern.(*Filter); ok {
		p.nested(pattern)
	} else {
		p.elements(pattern)
	}
}

// elements writes the inside of a group, undoing the translation of §18.2.2.6.
func (p *printer) elements(pattern Pattern) {
	switch e := pattern.(type) {
	case *BGP:
		p.bgp(e)
	case *Join:
		p.join(e.Patterns)
	case *Union:
		p.union(e.Patterns)
	case *LeftJoin:
		p.leading(e.Left)
		p.line("OPTIONAL ")
		p.block(func() {
			p.leading(e.Right)
			p.filter(e.Condition)
		})
	case *Minus:
		p.leading(e.Left)
		p.line("MINUS ")
		p.group(e.Right)
	case *Extend:
		p.leading(e.Pattern)
		p.line("BIND")
		p.assignment(e.Expression, e.Var)
	case *Filter:
		p.elements(e.Pattern)
		p.filter(e.Condition)
	case *Graph:
		p.line("GRAPH ")
		p.name(e.Name)
		p.write(" ")
		p.group(e.Pattern)
	case *Service:
		p.line("SERVICE ")
		p.writeIf(e.Silent, "SILENT ")
		p.name(e.Endpoint)
		p.write(" ")
		p.group(e.Pattern)
	case *Values:
		p.values(e)
	case *Select:
		p.nested(e)
	default:
		p.refuse("a missing pattern")
	}
}

func (p *printer) filter(condition Expression) {
	if condition != nil {
		p.line("FILTER")
		p.bracketed(condition)
	}
}

func (p *printer) join(patterns []Pattern) {
	for i, pattern := range patterns {
		switch pattern.(type) {
		case *LeftJoin, *Minus, *Extend, *Join:
			if i > 0 { // it would take what stands before it for its left side
				p.nested(pattern)
				continue
			}
		}
		p.leading(pattern)
	}
}

func (p *printer) union(patterns []Pattern) {
	if len(patterns) == 0 {
		p.nested(&Filter{Pattern: &BGP{}, Condition: Apply(Or)})
		return
	}
	p.line()
	for i, pattern := range patterns {
		p.writeIf(i > 0, " UNION ")
		p.group(pattern)
	}
}

func (p *printer) bgp(bgp *BGP) {
	p.triples(bgp.Triples)
	for _, t := range bgp.Paths {
		p.statement(t.Subject, func() { p.path(t.Path) }, t.Object)
	}
}

func (p *printer) triples(triples []TriplePattern) {
	for _, t := range triples {
		p.triple(t)
	}
}

func (p *printer) triple(t TriplePattern) {
	p.statement(t.Subject, func() { p.name(t.Predicate) }, t.Object)
}

func (p *printer) statement(subject Node, verb func(), object Node) {
	p.line()
	p.node(subject)
	p.write(" ")
	verb()
	p.write(" ")
	p.node(object)
	p.write(" .")
}

// values writes one variable in the short form, which more stores read.
func (p *printer) values(values *Values) {
	tuple := func(n int, item func(i int)) {
		if n != len(values.Vars) {
			p.refuse("a row of %d values for %d variables", n, len(values.Vars))
		}
		p.writeIf(n != 1, "(")
		for i := range n {
			p.writeIf(i > 0, " ")
			item(i)
		}
		p.writeIf(n != 1, ")")
	}
	p.line("VALUES ")
	tuple(len(values.Vars), func(i int) { p.variable(values.Vars[i]) })
	p.write(" ")
	p.block(func() {
		for _, row := range values.Rows {
			p.line()
			tuple(len(row), func(i int) {
				if row[i].IsZero() {
					p.write("UNDEF")
				} else {
					p.constant(row[i])
				}
			})
		}
	})
}
