package algebra

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
)

// Update is an update request: operations that are applied in order, all or none.
type Update struct{ Operations []Operation }

// Operation is [*InsertData], [*DeleteData], [*Modify], [*Load], [*Create], [*Clear] or [*Transfer].
type Operation interface{ operation() }

// InsertData is INSERT DATA. Its blank nodes are new ones.
type InsertData struct{ Quads []rdf.Quad }

// DeleteData is DELETE DATA. It holds no blank nodes.
type DeleteData struct {
	Quads []rdf.Quad
	// TypedStrings writes "a" as "a"^^xsd:string, which is another term to a store of RDF 1.0.
	TypedStrings bool
}

// QuadPattern is a triple pattern in a graph; nil is the default graph.
type QuadPattern struct {
	TriplePattern
	Graph Node
}

// Modify is DELETE/INSERT ... WHERE, and so also DELETE WHERE.
type Modify struct {
	// With is the IRI of the WITH clause, or "".
	With           string
	Delete, Insert []QuadPattern
	// Using is nil if there is no USING clause.
	Using *Dataset
	Where Pattern
	// Base is what the function IRI resolves against.
	Base string
}

// Load is LOAD. Into is the zero Term for the default graph.
type Load struct {
	Source   string
	Into     rdf.Term
	Silent   bool
	Position diag.Position
}

// Create is CREATE GRAPH.
type Create struct {
	Graph    rdf.Term
	Silent   bool
	Position diag.Position
}

// Clear is CLEAR, or DROP.
type Clear struct {
	Target Target
	// Graph serves the target OneGraph. The zero Term is DEFAULT.
	Graph        rdf.Term
	Drop, Silent bool
	Position     diag.Position
}

// Target says which graphs a [Clear] is about.
type Target uint8

// The targets of CLEAR and DROP.
const (
	OneGraph Target = iota
	NamedGraphs
	AllGraphs
)

// Transfer is ADD, COPY or MOVE. The zero Term is the default graph.
type Transfer struct {
	Mode     TransferMode
	From, To rdf.Term
	Silent   bool
	Position diag.Position
}

// TransferMode is the keyword of a [Transfer].
type TransferMode string

// The ways to transfer triples between graphs.
const (
	Add  TransferMode = "ADD"
	Copy TransferMode = "COPY"
	Move TransferMode = "MOVE"
)

func (*InsertData) operation() {}
func (*DeleteData) operation() {}
func (*Modify) operation()     {}
func (*Load) operation()       {}
func (*Create) operation()     {}
func (*Clear) operation()      {}
func (*Transfer) operation()   {}
