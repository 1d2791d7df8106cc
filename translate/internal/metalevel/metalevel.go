// Package metalevel gives subConceptOf, ofType and impliesType their meaning:
// the meta-level axioms of Grimm et al. (section 3.2).
package metalevel

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/translate/internal/constraints"
	"wsml.example/gateway/translate/internal/flogic"
)

// Axioms returns axioms (2) to (4) of Table 6, each specialised to a head that
// can match it. In their general form they would make every concept depend on
// every other, and no program with negation would be stratified.
func Axioms(rules []flogic.Rule) []flogic.Axiom {
	var axioms []flogic.Axiom
	for _, rule := range rules {
		for _, head := range rule.Heads {
			if formula := axiomFor(head, rule); formula != nil {
				axioms = append(axioms, flogic.Axiom{Formula: formula, Source: rule.Source})
			}
		}
	}
	return axioms
}

func axiomFor(head flogic.Atom, rule flogic.Rule) *flogic.Formula {
	if !slices.Contains([]flogic.Predicate{flogic.SubConceptOf, flogic.OfType, flogic.ImpliesType}, head.Predicate) {
		return nil
	}
	condition := head.Stated().Formula()
	if rule.Body == flogic.True && flogic.Bound(nil).Covers(head.Args...) {
		condition = flogic.True
	}
	member := func(instance, concept datalog.Term) *flogic.Formula {
		return flogic.MemberOf.Of(instance, concept).Formula()
	}
	switch {
	case constraints.Constrains(head):
		return constraints.AttributeType(rule.Source, head, condition)
	case head.Predicate == flogic.ImpliesType:
		instance, value := rule.NewVariable("instance"), rule.NewVariable("value")
		link := flogic.HasValue.Of(instance, head.Args[1], value).Formula()
		return flogic.If.Of(member(value, head.Args[2]), flogic.And.Of(condition, member(instance, head.Args[0]), link))
	case condition == flogic.True && isClass(head.Args[0]) && isClass(head.Args[1]):
		// This is an rdfs:subClassOf triple, which an update may delete. The rules of RDFS and OWL see to it.
		return nil
	}
	instance := rule.NewVariable("instance")
	return flogic.If.Of(member(instance, head.Args[1]), flogic.And.Of(condition, member(instance, head.Args[0])))
}

func isClass(term datalog.Term) bool {
	iri := flogic.IRI(term)
	return iri != "" && iri != wsmlvocab.True && iri != wsmlvocab.False && !wsmlvocab.IsDatatype(iri)
}
