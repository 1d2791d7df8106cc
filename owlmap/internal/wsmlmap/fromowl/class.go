package fromowl

import (
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/owlmap/internal/wsmlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/wsml"
)

// class says that x is in a class.
//
// A universal restriction is written with neg and exists, because a rule engine
// would read forall in a condition as negation as failure.
func (t *translation) class(class owl.ClassExpression, x wsml.Term, p polarity) wsml.Formula {
	switch c := class.(type) {
	case owl.Class:
		if !isNamed(c) {
			return t.truth(c == owl.Thing)
		}
		return t.member(x, string(c))
	case *owl.ObjectIntersectionOf:
		return t.and(each(c.Operands, func(operand owl.ClassExpression) wsml.Formula { return t.class(operand, x, p) })...)
	case *owl.ObjectUnionOf:
		if t.lacksDisjunction(len(c.Operands), p) {
			return t.without(p)
		}
		return t.or(each(c.Operands, func(operand owl.ClassExpression) wsml.Formula { return t.class(operand, x, p) })...)
	case *owl.ObjectOneOf:
		if t.lacksDisjunction(len(c.Individuals), p) {
			return t.without(p)
		}
		var alternatives []wsml.Formula
		for _, individual := range c.Individuals {
			alternatives = append(alternatives, t.equal(x, t.term(individual), p))
		}
		return t.or(alternatives...)
	case *owl.ObjectComplementOf:
		if t.lacks(wsml.VariantFull, "classical negation") {
			return t.without(p)
		}
		return t.neg(t.class(c.Operand, x, !p))
	case *owl.ObjectHasValue:
		return t.link(c.Property, x, t.term(c.Value))
	case *owl.DataHasValue:
		return t.link(asProperty(c.Property), x, t.term(c.Value))
	case *owl.ObjectHasSelf:
		if t.lacks(wsml.VariantFlight, "a property that links something to itself") {
			return t.without(p)
		}
		return t.link(c.Property, x, x)
	}
	r := restrictionOf(class)
	return t.and(t.atLeast(r, r.min, x, p), t.atMost(r, x, p))
}

func each[Item any](items []Item, formula func(Item) wsml.Formula) []wsml.Formula {
	formulas := make([]wsml.Formula, len(items))
	for i, item := range items {
		formulas[i] = formula(item)
	}
	return formulas
}

func (t *translation) lacksDisjunction(alternatives int, p polarity) bool {
	return p == concluding && alternatives > 1 && t.lacks(wsml.VariantFull, "a disjunction in a head")
}

// restriction bounds the number of values of a property that are in a filler:
// a class, or else a data range. A universal restriction allows none in the complement.
type restriction struct {
	property owl.ObjectProperty
	class    owl.ClassExpression
	values   owl.DataRange
	min, max int
}

func restrictionOf(class owl.ClassExpression) restriction {
	bounded := func(r restriction, bound owl.Bound, n int) restriction {
		r.min, r.max = n, n
		switch bound {
		case owl.Min:
			r.max = wsml.Unbounded
		case owl.Max:
			r.min = 0
		}
		return r
	}
	switch c := class.(type) {
	case *owl.ObjectSomeValuesFrom:
		return bounded(restriction{property: c.Property, class: c.Filler}, owl.Min, 1)
	case *owl.DataSomeValuesFrom:
		return bounded(restriction{property: asProperty(c.Property), values: c.Filler}, owl.Min, 1)
	case *owl.ObjectAllValuesFrom:
		return restriction{property: c.Property, class: &owl.ObjectComplementOf{Operand: c.Filler}}
	case *owl.DataAllValuesFrom:
		return restriction{property: asProperty(c.Property), values: &owl.DataComplementOf{Operand: c.Filler}}
	case *owl.ObjectCardinality:
		return bounded(restriction{property: c.Property, class: c.Filler}, c.Bound, c.N)
	case *owl.DataCardinality:
		return bounded(restriction{property: asProperty(c.Property), values: c.Filler}, c.Bound, c.N)
	}
	return restriction{max: wsml.Unbounded}
}

// maxCopies bounds how often cardinalities, nested or not, may repeat a class.
// Counting to n also takes n² inequalities.
const maxCopies = 64

// valuesOf says that x has n values in the restriction's filler, which need not differ.
func (t *translation) valuesOf(r restriction, n int, x wsml.Term, p polarity) (values []wsml.Variable, f wsml.Formula, ok bool) {
	copies := max(t.copies, 1)
	// An exact cardinality is written as a minimum and a maximum.
	repeats := max(n, min(r.min, maxCopies)+min(r.max, maxCopies)+1)
	if n > maxCopies || copies*repeats > 4*maxCopies {
		t.lose("counting so many values would take too long a formula")
		return nil, nil, false
	}
	defer func() { t.copies = copies }()
	t.copies = copies * repeats
	var links, fillers []wsml.Formula
	for range n {
		values = append(values, t.fresh())
	}
	for _, y := range values {
		links = append(links, t.link(r.property, x, y))
		if r.class != nil {
			fillers = append(fillers, t.class(r.class, y, p))
		} else {
			fillers = append(fillers, t.dataRange(r.values, y, p))
		}
	}
	return values, t.and(append(links, fillers...)...), true
}

// pairs applies a formula to each two of the variables.
func pairs(variables []wsml.Variable, formula func(a, b wsml.Variable) wsml.Formula) []wsml.Formula {
	var formulas []wsml.Formula
	for i, a := range variables {
		for _, b := range variables[i+1:] {
			formulas = append(formulas, formula(a, b))
		}
	}
	return formulas
}

// differ says that values are all different. For individuals that is more than having different names.
func (t *translation) differ(r restriction, values []wsml.Variable, p polarity) wsml.Formula {
	return t.and(pairs(values, func(a, b wsml.Variable) wsml.Formula {
		switch {
		case r.class == nil:
			return t.builtIn(wsmlvocab.Inequal, p, a, b)
		case t.lacks(wsml.VariantFull, "counting individuals"):
			return t.without(p)
		}
		return t.neg(t.equal(a, b, !p))
	})...)
}

func (t *translation) atLeast(r restriction, n int, x wsml.Term, p polarity) wsml.Formula {
	if n == 0 {
		return t.truth(true)
	}
	if p == concluding && t.lacks(wsml.VariantFull, "an existential in a head") {
		return t.without(p)
	}
	values, f, ok := t.valuesOf(r, n, x, p)
	if !ok {
		return t.without(p)
	}
	return t.exists(values, t.and(f, t.differ(r, values, p)))
}

func (t *translation) atMost(r restriction, x wsml.Term, p polarity) wsml.Formula {
	if r.max == wsml.Unbounded {
		return t.truth(true)
	}
	if t.lacks(wsml.VariantFull, "a universal restriction or a maximum in a condition") {
		return t.without(p)
	}
	return t.neg(t.atLeast(r, min(r.max, maxCopies)+1, x, !p))
}

// comparisons maps a facet to the built-in that says the same.
var comparisons = inverse(wsmlmap.Facets)

func inverse(table map[string]string) map[string]string {
	inverted := make(map[string]string, len(table))
	for key, value := range table {
		inverted[value] = key
	}
	return inverted
}

// dataRange says that v is in a data range.
func (t *translation) dataRange(values owl.DataRange, v wsml.Term, p polarity) wsml.Formula {
	within := func(operand owl.DataRange) wsml.Formula { return t.dataRange(operand, v, p) }
	var formulas []wsml.Formula
	switch r := values.(type) {
	case owl.Datatype:
		if r == vocab.RDFSLiteral {
			return t.truth(true)
		}
		return t.member(v, string(r))
	case *owl.DataIntersectionOf:
		return t.and(each(r.Operands, within)...)
	case *owl.DataUnionOf:
		return t.or(each(r.Operands, within)...)
	case *owl.DataOneOf:
		for _, literal := range r.Literals {
			formulas = append(formulas, t.builtIn(wsmlvocab.Equal, p, v, t.term(literal)))
		}
		return t.or(formulas...)
	case *owl.DataComplementOf:
		return t.notOfData(t.dataRange(r.Operand, v, !p), p)
	case *owl.DatatypeRestriction:
		formulas = append(formulas, within(r.Datatype))
		for _, facet := range r.Facets {
			if comparison, ok := comparisons[facet.Facet]; ok {
				formulas = append(formulas, t.builtIn(comparison, p, v, t.term(facet.Value)))
				continue
			}
			_, name := lexical.SplitIRI(facet.Facet)
			t.lose("WSML has no built-in for the facet " + name)
			formulas = append(formulas, t.without(p))
		}
	}
	return t.and(formulas...)
}

// notOfData negates a test on data values. All is known of those, so naf is as good as neg.
func (t *translation) notOfData(f wsml.Formula, p polarity) wsml.Formula {
	switch {
	case t.level == wsml.VariantFull || isTruth(f):
		return t.neg(f)
	case t.lacks(wsml.VariantFlight, "negation"):
		return t.without(p)
	}
	return &wsml.Naf{At: t.at, Operand: f}
}
