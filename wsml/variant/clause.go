package variant

import (
	"iter"
	"slices"

	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// A clause is a conclusion with all the conditions that it stands under.
type clause struct {
	// head is nil for a constraint, and otherwise no conjunction or implication.
	head wsml.Formula
	body []wsml.Formula
}

// clauses splits a formula at its conjunctions and implications, as the
// Lloyd-Topor transformation does with heads.
func clauses(top wsml.Formula) iter.Seq[clause] {
	return func(yield func(clause) bool) { split(top, nil, yield) }
}

func split(f wsml.Formula, body []wsml.Formula, yield func(clause) bool) bool {
	under := func(condition wsml.Formula) []wsml.Formula { return slices.Concat(body, wsmlwalk.Conjuncts(condition)) }
	switch f := f.(type) {
	case *wsml.And:
		for _, operand := range f.Operands {
			if !split(operand, body, yield) {
				return false
			}
		}
		return true
	case *wsml.Rule:
		return split(f.Head, under(f.Body), yield)
	case *wsml.Constraint:
		return yield(clause{body: under(f.Body)})
	case *wsml.Implies:
		return split(f.Then, under(f.If), yield)
	case *wsml.Equivalent:
		return split(f.Right, under(f.Left), yield) && split(f.Left, under(f.Right), yield)
	case *wsml.Forall:
		return split(f.Operand, body, yield)
	}
	return yield(clause{f, body})
}
