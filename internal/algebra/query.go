package algebra

import "wsml.example/gateway/rdf"

// Form is the kind of a query.
type Form uint8

// The query forms (§16).
const (
	SelectForm Form = iota
	AskForm
	ConstructForm
	DescribeForm
)

// Query is a whole query.
type Query struct {
	Form Form
	// Select holds the WHERE clause and the modifiers of every form. Only SELECT has a projection.
	Select *Select
	// Template serves CONSTRUCT.
	Template []TriplePattern
	// Describe lists what DESCRIBE describes; nil is "*".
	Describe []Node
	// Dataset is nil if the query has no FROM clause.
	Dataset *Dataset
	// Base is what the function IRI resolves against.
	Base string
	// Prefixes are those that the text declared. The printer does not use them.
	Prefixes rdf.Prefixes
}

// Dataset holds the IRIs of FROM and FROM NAMED, or of USING and USING NAMED.
type Dataset struct{ Default, Named []string }

// Select is a pattern under its solution modifiers, which apply in the order
// of the fields (§18.2.4, §18.2.5). As a [Pattern] it is a subquery.
type Select struct {
	Where Pattern
	// GroupBy holds the keys; Var is "" for an expression without AS.
	GroupBy []Binding
	Having  []Expression
	// Values is the trailing VALUES clause, or nil.
	Values *Values
	// Projection is nil for "*".
	Projection        []Binding
	OrderBy           []OrderCondition
	Distinct, Reduced bool
	Offset            int
	// Limit is nil for no limit.
	Limit *int
}

// Binding is "(Expression AS Var)", or the plain variable if Expression is nil.
type Binding struct {
	Var        Var
	Expression Expression
}

// Project returns the projection on plain variables.
func Project(vars ...Var) []Binding {
	bindings := make([]Binding, len(vars))
	for i, v := range vars {
		bindings[i].Var = v
	}
	return bindings
}

// OrderCondition is one key of ORDER BY.
type OrderCondition struct {
	Expression Expression
	Descending bool
}

// Vars returns the variables that s selects, in order.
func (s *Select) Vars() []Var {
	var scope Scope
	scope.Add(s)
	return scope.Vars()
}

// Expressions returns the expressions that are evaluated after grouping.
func (s *Select) Expressions() []Expression {
	expressions := append([]Expression(nil), s.Having...)
	for _, binding := range s.Projection {
		if binding.Expression != nil {
			expressions = append(expressions, binding.Expression)
		}
	}
	for _, condition := range s.OrderBy {
		expressions = append(expressions, condition.Expression)
	}
	return expressions
}

// Aggregates returns the aggregates that s computes for each group.
func (s *Select) Aggregates() []*Aggregate {
	var aggregates []*Aggregate
	for _, e := range s.Expressions() {
		Inspect(e, func(e Expression) bool {
			aggregate, ok := e.(*Aggregate)
			if ok {
				aggregates = append(aggregates, aggregate)
			}
			return !ok
		})
	}
	return aggregates
}

// Grouped reports whether s groups its solutions, by keys or into one group.
func (s *Select) Grouped() bool { return len(s.GroupBy) > 0 || len(s.Aggregates()) > 0 }
