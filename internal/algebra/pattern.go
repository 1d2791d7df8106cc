// Package algebra is the SPARQL 1.1 algebra (Query §18, Update §4) and its
// printer.
//
// The parser produces it and the planner consumes it. Code that talks to a
// remote store builds it too and calls [Query.Text] or [Update.Text], so that
// no query is ever made by joining strings. Values are not changed once built,
// and may be shared between trees.
package algebra

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
)

// Node is a position in a triple pattern: a [Var] or a [Term].
type Node interface {
	Expression
	node()
}

// Var is a variable, named without "?".
type Var string

// Term is a constant. In a graph pattern a blank node acts as a variable that
// cannot be selected, and its label belongs to one [BGP].
type Term struct{ rdf.Term }

func (Var) node()  {}
func (Term) node() {}

// IRI returns the constant for an IRI.
func IRI(value string) Term { return Term{rdf.IRI(value)} }

// TriplePattern is a triple that may hold variables.
type TriplePattern struct{ Subject, Predicate, Object Node }

// PathPattern relates two nodes by a property path.
type PathPattern struct {
	Subject Node
	Path    Path
	Object  Node
}

// Pattern is a graph pattern. The pointer types of this file and [*Select] implement it.
type Pattern interface{ pattern() }

// BGP is a basic graph pattern, joined with the path patterns written among
// its triples. The empty BGP has one solution, which binds nothing.
type BGP struct {
	Triples []TriplePattern
	Paths   []PathPattern
}

// Join joins any number of patterns.
type Join struct{ Patterns []Pattern }

// LeftJoin is OPTIONAL. Condition may be nil.
type LeftJoin struct {
	Left, Right Pattern
	Condition   Expression
}

// Filter keeps the solutions of Pattern for which Condition is true.
type Filter struct {
	Pattern   Pattern
	Condition Expression
}

// Union has the solutions of all its patterns, and none if it has no patterns.
type Union struct{ Patterns []Pattern }

// Graph matches Pattern against a named graph.
type Graph struct {
	Name    Node
	Pattern Pattern
}

// Extend is BIND.
type Extend struct {
	Pattern    Pattern
	Var        Var
	Expression Expression
}

// Minus keeps the solutions of Left that agree with no solution of Right on a shared variable.
type Minus struct{ Left, Right Pattern }

// Values is inline data. The zero [rdf.Term] is UNDEF.
type Values struct {
	Vars []Var
	Rows [][]rdf.Term
}

// Service sends Pattern to another endpoint (SPARQL 1.1 Federated Query).
type Service struct {
	Endpoint Node
	Pattern  Pattern
	Silent   bool
	Position diag.Position
}

func (*BGP) pattern()      {}
func (*Join) pattern()     {}
func (*LeftJoin) pattern() {}
func (*Filter) pattern()   {}
func (*Union) pattern()    {}
func (*Graph) pattern()    {}
func (*Extend) pattern()   {}
func (*Minus) pattern()    {}
func (*Values) pattern()   {}
func (*Service) pattern()  {}
func (*Select) pattern()   {}
