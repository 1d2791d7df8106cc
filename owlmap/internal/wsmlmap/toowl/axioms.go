package toowl

import (
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/wsml"
)

// axiomSet keeps axioms in order, each once.
type axiomSet struct {
	list  []owl.Axiom
	index map[string]int
}

func newAxiomSet() axiomSet { return axiomSet{index: map[string]int{}} }

func keyOf(axiom owl.Axiom) string {
	if annotations := axiom.Info().Annotations; len(annotations) > 0 {
		return structure.Key(axiom) + fmt.Sprint(annotations)
	}
	return structure.Key(axiom)
}

func (set *axiomSet) add(axiom owl.Axiom) {
	key := keyOf(axiom)
	if _, known := set.index[key]; known {
		return
	}
	// Only both implications together make an inverse (WSML-Core 2004, Table 2).
	if sub, ok := axiom.(*owl.SubObjectPropertyOf); ok && sub.Super.Inverse {
		converse := &owl.SubObjectPropertyOf{Meta: sub.Meta, Sub: sub.Super.Inverted(), Super: sub.Sub.Inverted()}
		if i, known := set.index[keyOf(converse)]; known {
			set.list[i] = &owl.InverseObjectProperties{Meta: *set.list[i].Info(), First: converse.Sub, Second: sub.Sub}
			set.index[key] = i
			return
		}
	}
	set.index[key] = len(set.list)
	set.list = append(set.list, axiom)
}

// declareAll declares the names that WSML uses without a definition, as OWL 2 DL demands, and puts all declarations first.
func declareAll(ontology *owl.Ontology) {
	var declarations, others []owl.Axiom
	for _, axiom := range ontology.Axioms {
		if _, ok := axiom.(*owl.Declaration); ok {
			declarations = append(declarations, axiom)
		} else {
			others = append(others, axiom)
		}
	}
	for _, declaration := range structure.Survey(ontology).Undeclared {
		declarations = append(declarations, declaration)
	}
	ontology.Axioms = slices.Concat(declarations, others)
}

// punned names the properties that are of two kinds, which OWL 2 DL forbids (Structural Specification, 5.8.1).
func punned(axioms []owl.Axiom, scope wsml.Scope) []diag.Warning {
	var warnings []diag.Warning
	kinds, reported := map[string]owl.EntityKind{}, map[string]bool{}
	for _, axiom := range axioms {
		for entity := range owl.Signature(axiom) {
			if entity.Kind != owl.ObjectPropertyKind && entity.Kind != owl.DataPropertyKind && entity.Kind != owl.AnnotationPropertyKind {
				continue
			}
			if first, known := kinds[entity.IRI]; !known {
				kinds[entity.IRI] = entity.Kind
			} else if first != entity.Kind && !reported[entity.IRI] {
				reported[entity.IRI] = true
				warnings = append(warnings, diag.Warning{Position: axiom.Info().Position, Message: fmt.Sprintf(
					"%s is used both as %s and as %s, so the result is not in OWL 2 DL", scope.Term(wsml.IRI(entity.IRI)), first, entity.Kind)})
			}
		}
	}
	return warnings
}
