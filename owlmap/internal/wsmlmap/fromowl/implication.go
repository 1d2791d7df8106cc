package fromowl

import (
	"strings"

	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/wsml/variant"
)

// conclude states that x is in all the classes where a condition holds. What
// restricts values moves into the condition, as in Table 6.2 of the WRL submission.
func (t *translation) conclude(condition wsml.Formula, classes []owl.ClassExpression, x wsml.Term) {
	if isFalse(condition) {
		return
	}
	used := t.variables
	var memberships []wsml.Formula
	for _, class := range classes {
		if isNamed(class) {
			memberships = append(memberships, t.class(class, x, concluding))
		}
	}
	t.imply(condition, t.and(memberships...))
	for _, class := range classes {
		t.variables = used
		switch c := class.(type) {
		case owl.Class:
			if c == owl.Nothing {
				t.imply(condition, t.truth(false))
			}
		case *owl.ObjectComplementOf:
			t.imply(t.and(condition, t.class(c.Operand, x, testing)), t.truth(false))
		case *owl.ObjectAllValuesFrom:
			y := t.fresh()
			t.conclude(t.and(condition, t.link(c.Property, x, y)), operandsOf(c.Filler), y)
		case *owl.DataAllValuesFrom:
			v := t.fresh()
			t.concludeOfData(t.and(condition, t.link(asProperty(c.Property), x, v)), c.Filler, v)
		case *owl.ObjectCardinality, *owl.DataCardinality:
			r := restrictionOf(c)
			t.imply(condition, t.atLeast(r, r.min, x, concluding))
			t.variables = used
			t.concludeAtMost(condition, r, x)
		default:
			t.imply(condition, t.class(c, x, concluding))
		}
	}
}

// concludeAtMost states that among too many values two are the same.
func (t *translation) concludeAtMost(condition wsml.Formula, r restriction, x wsml.Term) {
	if r.max == wsml.Unbounded || r.max > 0 && t.lacks(wsml.VariantFlight, "a maximum number of values") {
		return
	}
	values, f, ok := t.valuesOf(r, min(r.max, maxCopies)+1, x, testing)
	switch {
	case !ok:
	case r.class == nil:
		t.imply(t.and(condition, f, t.differ(r, values, testing)), t.truth(false))
	case !t.lacksDisjunction(r.max, concluding):
		t.imply(t.and(condition, f), t.or(pairs(values, func(a, b wsml.Variable) wsml.Formula { return t.equal(a, b, concluding) })...))
	}
}

// concludeOfData states that v is in a data range. Only a type can be concluded; the rest is a check.
func (t *translation) concludeOfData(condition wsml.Formula, values owl.DataRange, v wsml.Term) {
	if r, ok := values.(*owl.DatatypeRestriction); ok && t.level == wsml.VariantCore {
		t.concludeOfData(condition, r.Datatype, v)
		t.lacks(wsml.VariantFlight, "facets")
		return
	}
	f := t.dataRange(values, v, concluding)
	if _, named := values.(owl.Datatype); named {
		t.imply(condition, f)
		return
	}
	if isFalse(condition) || isTrue(f) || t.lacks(wsml.VariantFlight, "a data range other than a datatype in a head") {
		return
	}
	t.imply(t.and(condition, &wsml.Naf{At: t.at, Operand: f}), t.truth(false))
}

// imply states an implication, in the form that the level has for it.
func (t *translation) imply(condition, conclusion wsml.Formula) {
	_, existential := conclusion.(*wsml.Exists)
	if !existential {
		condition = t.unquantified(condition)
	}
	switch {
	case isFalse(condition), isTrue(conclusion):
	case isFalse(conclusion) && t.lacks(wsml.VariantFlight, "a constraint"):
	case isFalse(conclusion) && t.level == wsml.VariantFlight && !t.conjoined:
		t.state(&wsml.Constraint{At: t.at, Body: condition})
	case isTrue(condition) && !isFalse(conclusion) && len(wsmlwalk.FreeVariables(conclusion)) == 0:
		t.state(conclusion)
	case isTrue(condition) && !isFalse(conclusion) && t.lacks(wsml.VariantFull, "a conclusion about everything"):
	default:
		t.state(&wsml.Implies{At: t.at, If: condition, Then: conclusion})
	}
}

// unquantified frees the existential variables of a condition, which means the same.
func (t *translation) unquantified(condition wsml.Formula) wsml.Formula {
	switch f := condition.(type) {
	case *wsml.Exists:
		return t.unquantified(f.Operand)
	case *wsml.And:
		return t.and(each(f.Operands, t.unquantified)...)
	case *wsml.Or:
		return t.or(each(f.Operands, t.unquantified)...)
	}
	return condition
}

// state keeps a formula if the level allows its shape.
func (t *translation) state(f wsml.Formula) {
	if t.level != wsml.VariantFull {
		alone := &wsml.Document{Namespace: t.namespace, Ontologies: []*wsml.Ontology{{Elements: []wsml.Element{&wsml.Axiom{Formulas: []wsml.Formula{f}}}}}}
		if violations := variant.Violations(alone, t.level); len(violations) > 0 {
			t.narrowed = true
			// The name after a colon would be one of the formula that is not written.
			reason, _, _ := strings.Cut(violations[0].Message, ": ")
			t.lose(reason)
			return
		}
	}
	t.kept = true
	t.formulas = append(t.formulas, f)
}
