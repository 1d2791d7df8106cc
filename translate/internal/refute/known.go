package refute

import (
	"sync"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// IsFactOf reports whether the claim is a triple that a model has, and so needs no refutation.
func (c Claim) IsFactOf(model *datalog.Model) bool {
	holds := func(subject rdf.Term, predicate string, object rdf.Term) bool {
		return subject.IsIRI() && (object.IsIRI() || object.IsLiteral()) &&
			model.Holds(datalog.Triple(datalog.Const{Term: subject}, datalog.IRI(predicate), datalog.Const{Term: object}))
	}
	switch a := c[0].(type) {
	case *owl.ClassAssertion:
		return holds(a.Individual, vocab.RDFType, nameOf(a.Class))
	case *owl.ObjectPropertyAssertion:
		return !a.Property.Inverse && holds(a.Subject, a.Property.IRI, a.Object)
	case *owl.DataPropertyAssertion:
		return holds(a.Subject, string(a.Property), a.Object)
	case *owl.DifferentIndividuals:
		return len(a.Individuals) == 2 && holds(a.Individuals[0], vocab.OWLDifferentFrom, a.Individuals[1])
	case *owl.SubClassOf:
		return holds(nameOf(a.Sub), vocab.RDFSSubClassOf, nameOf(a.Super))
	}
	return false
}

// nameOf returns the IRI of a named class, and the zero Term for any other.
func nameOf(class owl.ClassExpression) rdf.Term {
	if named, isNamed := class.(owl.Class); isNamed {
		return named.Term()
	}
	return rdf.Term{}
}

// Stated tells the claims that are among some axioms. Those follow whatever the rules make of them.
type Stated struct{ texts func() map[statement]bool }

// A statement is an axiom's kind and text, since a data property and an object property are spelled alike.
type statement struct{ kind, text string }

func statementOf(axiom owl.Axiom) statement {
	return statement{owl.Name(axiom), owlmap.Render(axiom, nil)}
}

// NewStated indexes the axioms when it is first asked.
func NewStated(axioms []owl.Axiom) Stated {
	return Stated{sync.OnceValue(func() map[statement]bool {
		texts := map[statement]bool{}
		for _, axiom := range axioms {
			if owl.IsLogical(axiom) {
				texts[statementOf(axiom)] = true
			}
		}
		return texts
	})}
}

// Has reports whether the claim is one of the axioms.
func (s Stated) Has(c Claim) bool { return len(anonymousIn(c[0])) == 0 && s.texts()[statementOf(c[0])] }
