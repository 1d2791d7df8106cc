package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// reflexive lists the predicates that hold between anything and itself.
var reflexive = mapped([]string{
	vocab.OWLSameAs, vocab.RDFSSubClassOf, vocab.RDFSSubPropertyOf, vocab.OWLEquivalentClass, vocab.OWLEquivalentProperty,
}, rdf.IRI)

var thing, nothing, subClassOf = rdf.IRI(vocab.OWLThing), rdf.IRI(vocab.OWLNothing), rdf.IRI(vocab.RDFSSubClassOf)

// tautology holds of the triples that go without saying, and that show only where they are asserted.
var tautology = &datalog.Builtin{Name: "tautology", Solve: func(args []rdf.Term) (bool, error) {
	s, p, o := args[0], args[1], args[2]
	return s == o && slices.Contains(reflexive, p) || o == thing && (p == rdfType.Term || p == subClassOf) || s == nothing && p == subClassOf, nil
}}

// mayBeTautology reports whether an atom matches a tautology.
func (a atom) mayBeTautology() bool {
	r := a.relation()
	return a.isTriple() && (r.isOpen() || r.class == thing || slices.Contains(reflexive, r.predicate))
}

// asTriple returns the calls that keep a formula's solutions to those in which an atom is an RDF triple. Rules also derive facts about literals.
func (a atom) asTriple(f formula) (calls []datalog.Call) {
	if subject, isVariable := a.args[0].(variable); f != nil && (!isVariable || !slices.Contains(f.resources(), subject)) {
		calls = append(calls, datalog.IsResource.Of(a.args[0]))
	}
	return calls
}
