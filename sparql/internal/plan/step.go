// Package plan turns the algebra into pipelines of steps over rows of IDs.
//
// Planning takes two passes. The first (analyze.go) gives each variable a slot
// and works out, bottom up, what each pattern binds and how many rows it has.
// The second (planner.go) goes top down: it orders joins (order.go, sample.go), feeds the
// rows found so far into each pattern wherever that keeps the meaning, and
// moves filters to the first place where they can be decided (filter.go).
package plan

import (
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
)

// Slot is a column of the rows of one [Select]. It holds 0 while unbound.
type Slot int

// Select is the plan of a query or subquery. Its steps start from one unbound row.
type Select struct {
	Steps Pipeline
	// Width is the number of slots in a row.
	Width int
	// Vars are the selected variables, and Columns their slots.
	Vars    []algebra.Var
	Columns []Slot
	// Slots places the variables and aggregates that expressions read.
	Slots map[algebra.Expression]Slot
}

// Pipeline is a list of steps, each of which works on the rows of the one before.
type Pipeline []Step

// Step is one of the pointer types below.
type Step interface{ Info() *Header }

// Header is what all steps have.
type Header struct {
	// Estimated and Actual count the rows that leave the step. The evaluator keeps Actual.
	Estimated float64
	Actual    int64

	binds   slotSet // what the step may bind
	certain slotSet // what is bound in every row that leaves it
}

// Info returns h.
func (h *Header) Info() *Header { return h }

// Operand is a constant, or a slot if Constant is 0.
type Operand struct {
	Constant store.ID
	Slot     Slot
	name     string
}

// In returns the operand's value in a row.
func (o Operand) In(row []store.ID) store.ID {
	if o.Constant != 0 {
		return o.Constant
	}
	return row[o.Slot]
}

// Set gives a variable its value in a row, and does nothing for a constant.
func (o Operand) Set(row []store.ID, value store.ID) {
	if o.Constant == 0 {
		row[o.Slot] = value
	}
}

// Expression is an expression with the plans of its EXISTS patterns, which start from the current row.
type Expression struct {
	Source algebra.Expression
	Exists []Exists
}

// Exists is the plan of one EXISTS.
type Exists struct {
	Source *algebra.Exists
	Body   Pipeline
}

// Scan joins each row with the triples that match it.
type Scan struct {
	Header
	S, P, O Operand
	method  string
	// graph is the one that will be active, or nil if there are several.
	graph store.Graph
}

// Pattern returns what to look for to join a row.
func (s *Scan) Pattern(row []store.ID) store.Triple {
	return store.Triple{S: s.S.In(row), P: s.P.In(row), O: s.O.In(row)}
}

// Path joins each row with the ends of a path that is more than a fixed chain of triples.
type Path struct {
	Header
	S, O Operand
	Path algebra.Path
	// Anchored says that an end is a constant or a node of the graph. Only
	// those are joined to themselves by a path of length zero (§18.4).
	Anchored bool
}

// Values joins each row with inline data.
type Values struct {
	Header
	Columns []Slot
	Rows    [][]store.ID
	vars    []algebra.Var
}

// Subquery joins each row with the answer of a subquery, whose columns go to Columns.
type Subquery struct {
	Header
	Select  *Select
	Columns []Slot
}

// Filter drops rows.
type Filter struct {
	Header
	Condition Expression
}

// Extend binds a slot to the value of an expression, unless that is an error.
type Extend struct {
	Header
	Slot       Slot
	Expression Expression
	// Key binds a term that equal values share, and drops the row after an error.
	Key  bool
	name algebra.Var
}

// Union sends each row through every branch.
type Union struct {
	Header
	Branches []Pipeline
}

// Optional sends each row through Body, and keeps it as it is if nothing comes out.
type Optional struct {
	Header
	Body Pipeline
	// Tag is a slot in which a row can carry its origin through Body.
	Tag Slot
}

// Graph sends each row through Body with a named graph as the active one.
type Graph struct {
	Header
	Name Operand
	Body Pipeline
}

// Table is a pipeline whose rows are computed apart and kept in a hash table.
type Table struct {
	Body    Pipeline
	Columns []Slot
	Reuse   Reuse
}

// Reuse says for how long the rows of a [Table] stay valid.
type Reuse uint8

// The lifetimes of a table.
const (
	// PerGraph tables depend on the active graph.
	PerGraph Reuse = iota
	// PerQuery tables depend on nothing.
	PerQuery
	// PerRow tables also depend on the row that an enclosing EXISTS is testing, and start from it.
	PerRow
)

// HashJoin joins each row with a table.
type HashJoin struct {
	Header
	Table
}

// Minus drops each row that agrees with a row of the table on a column bound in both.
type Minus struct {
	Header
	Table
}

// Service joins each row with the answer of a remote endpoint.
type Service struct {
	Header
	Source   *algebra.Service
	Endpoint Operand
	// Vars are the remote variables, and Columns their slots. The values of the first Sent are sent along.
	Vars    []algebra.Var
	Columns []Slot
	Sent    int
}

// Group gives one row for each group, with only Keys, Samples and Aggregates bound.
type Group struct {
	Header
	Keys []Slot
	// Samples are taken from the group's first row.
	Samples    []Slot
	Aggregates []Aggregate
	// Visible are the slots that make a solution, for COUNT(DISTINCT *).
	Visible []Slot
}

// Aggregate is one set function of a [Group].
type Aggregate struct {
	Source   *algebra.Aggregate
	Argument Expression
	Slot     Slot
}

// Order sorts the rows. If Keep is positive, only that many of the first are needed.
type Order struct {
	Header
	Keys []OrderKey
	Keep int
}

// OrderKey is one key of an [Order].
type OrderKey struct {
	Expression Expression
	Descending bool
}

// Distinct drops rows that repeat an earlier one in Columns.
type Distinct struct {
	Header
	Columns []Slot
}

// Slice skips Offset rows and ends the evaluation after Limit more.
type Slice struct {
	Header
	Offset, Limit int
}
