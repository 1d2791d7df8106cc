package translate

import (
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/probe"
)

// Input returns what was translated. The origins of the rules have indexes into these axioms.
func (t *OWLTranslation) Input() ([]owl.Axiom, OWLOptions) { return t.axioms, t.options }

// Arbitrary returns a fresh individual, and a program that has the translation's
// rules in the form in which all that they derive for it holds of any individual.
func (t *OWLTranslation) Arbitrary(program datalog.Program) (rdf.Term, datalog.Program) {
	return probe.Individual(0), probe.Shield(program, t.options.Beside)
}
