package generate

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/flogic"
)

// MakeSafe lets each variable that nothing binds range over the known terms, with a warning.
func MakeSafe(clauses []flogic.Clause) []flogic.Clause {
	for i, c := range clauses {
		if len(c.Body) == 0 && flogic.Bound(nil).Covers(c.Head.Args...) {
			continue
		}
		unsafe := unboundVariables(c)
		if len(unsafe) == 0 {
			continue
		}
		var guards []flogic.Literal
		var names []string
		for _, v := range unsafe {
			guards, names = append(guards, flogic.Helper.Named(knownTerm, v).Holds()), append(names, v.String())
		}
		clauses[i].Body = slices.Concat(guards, c.Body)
		c.Warn("no positive atom gives a value to " + strings.Join(names, ", ") + ", so all known terms are tried")
	}
	return clauses
}

// unboundVariables returns few variables from which all others can be computed.
func unboundVariables(c flogic.Clause) []datalog.Var {
	var unsafe []datalog.Var
	bound := flogic.Bound{}
	_, rest := bound.Order(c.Body)
	take := func(terms []datalog.Term) {
		// A function has its result first, so its operands are taken before it.
		for _, term := range slices.Backward(terms) {
			for v := range flogic.Variables(term) {
				if !bound[v] {
					unsafe, bound[v] = append(unsafe, v), true
					_, rest = bound.Order(rest)
				}
			}
		}
	}
	for len(rest) > 0 {
		take(rest[max(0, slices.IndexFunc(rest, func(l flogic.Literal) bool { return !l.Negated }))].Args)
	}
	take(c.Head.Args)
	slices.Sort(unsafe)
	return unsafe
}
