// Package datalog evaluates rules over the relations of package store. It
// knows neither OWL nor WSML, and of RDF only that owl:sameAs is equality.
//
// A [Program] is compiled to IDs, split into strata at negation, and run
// semi-naively on all cores. Equal terms are kept as one representative, a
// transitive rule becomes a closure algorithm, and only rules that recur
// through negation pay for the well-founded semantics.
package datalog

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// Program is a set of rules. A rule without a body is a fact.
type Program []Rule

// Rule derives its head wherever its whole body holds.
//
// A rule must be safe: each variable is bound by a positive atom or a call.
// The exception is a variable that occurs in one negative atom and nowhere
// else, which reads "for no value".
type Rule struct {
	Head     Atom
	Positive []Atom
	// Negative atoms hold if they cannot be derived.
	Negative []Atom
	Calls    []Call
	Origin   *Origin
}

// Origin says where rules come from, in the user's terms. The rules made from one axiom share it.
type Origin struct {
	// Name is the standard's name for the rule, such as "prp-spo1", or the user's for the axiom.
	Name     string
	Position diag.Position
	// Text renders the axiom or rule as its author would write it. It is
	// lazy since few of an ontology's axioms are ever shown, and may be nil.
	Text func() string
	// Axioms has the indexes, among those that were translated together, of the axioms that Text shows.
	Axioms []int
}

// Atom is a predicate with its arguments.
//
// A [Const] predicate with two arguments is a triple, and a [Var] stands for the
// predicate of any triple. A [Hidden] predicate is a helper of any arity,
// which no variable ranges over.
type Atom struct {
	Predicate Term
	Args      []Term
}

// Triple returns the atom for a triple. In a head, owl:sameAs makes two terms
// that are not literals equal for every rule. To test equality, use [Equal].
func Triple(subject, predicate, object Term) Atom {
	return Atom{Predicate: predicate, Args: []Term{subject, object}}
}

// Type returns the atom for an rdf:type triple.
func Type(instance, class Term) Atom { return Triple(instance, IRI(vocab.RDFType), class) }

// Helper returns an atom of a predicate that is no triple. Each arity is a predicate of its own.
func Helper(name string, args ...Term) Atom { return Atom{Predicate: Hidden(name), Args: args} }

// Term is a [Var], a [Const], a [Hidden] or a [Func].
type Term interface {
	String() string
	isTerm()
}

// Var is a variable, named without "?".
type Var string

// Const is an RDF term. A blank node is one that the store's dictionary gave,
// or else a new one for each label.
type Const struct{ rdf.Term }

// Hidden is a name that serves the rules, such as a witness. No triple that
// holds one shows in an answer. Of two equal terms, the other represents both.
type Hidden string

// Func is a function term. To SPARQL a ground one is a blank node.
type Func struct {
	Functor rdf.Term
	Args    []Term
}

// IRI returns the constant for an IRI.
func IRI(iri string) Const { return Const{rdf.IRI(iri)} }

func (Var) isTerm()    {}
func (Const) isTerm()  {}
func (Hidden) isTerm() {}
func (Func) isTerm()   {}
