package datalog

import (
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// Call applies a built-in. A negated call binds nothing.
type Call struct {
	Builtin *Builtin
	Args    []Term
	Negated bool
}

// Builtin is a predicate that is computed.
//
// It binds only variables that no positive atom binds, so that the join order
// cannot decide whether values or spellings are compared.
type Builtin struct {
	// Name tells built-ins apart, in print and when programs are compared.
	Name string
	// Computes lists the positions that Solve can fill in, one at a time, from all the others.
	Computes []int
	// Exact says that the last argument is one term determined by the others,
	// so it may be computed first and then looked up in an atom.
	Exact bool
	// Solve reports whether the predicate holds, and fills in the zero Term if
	// there is one. It runs on several goroutines. An error stops the evaluation.
	// Hidden terms and function terms arrive as blank nodes.
	Solve func(args []rdf.Term) (bool, error)

	// kinds is the set of store.Kind that a test on one term accepts.
	kinds uint8
}

// Of returns the call of b on args.
func (b *Builtin) Of(args ...Term) Call { return Call{Builtin: b, Args: args} }

// Not returns the opposite call.
func (c Call) Not() Call {
	c.Negated = !c.Negated
	return c
}

// The built-ins that the engine decides on IDs alone.
var (
	// Equal holds of the same term or of two that are owl:sameAs, and binds
	// either side. Negated it means "not known to be equal", which is negation
	// as failure.
	Equal = &Builtin{Name: "=", Computes: []int{0, 1}}
	// Distinct fails only on one term that equals no other. As terms may yet become equal, it is
	// only for literals, and for sparing a rule work that would derive nothing new.
	Distinct = &Builtin{Name: "distinct"}
	// Precedes puts the terms that are not known to be equal in some order, so
	// that rules can count them. Like a negated [Equal], it is negation as failure.
	Precedes = &Builtin{Name: "precedes"}
	// lower is the order of [Precedes] without regard to equality.
	lower = &Builtin{Name: "lower"}

	// IsNamed holds of every term but a [Hidden] one.
	IsNamed = kindTest("named", store.IRI, store.Blank, store.Literal)
	// IsIRI holds of IRIs.
	IsIRI = kindTest("iri", store.IRI)
	// IsLiteral holds of literals.
	IsLiteral = kindTest("literal", store.Literal)
	// IsResource holds of IRIs, blank nodes and function terms.
	IsResource = kindTest("resource", store.IRI, store.Blank)
)

func kindTest(name string, kinds ...store.Kind) *Builtin {
	test := &Builtin{Name: name}
	for _, kind := range kinds {
		test.kinds |= 1 << kind
	}
	return test
}
