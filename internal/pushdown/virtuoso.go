package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/datalog"
)

// misleadsVirtuoso reports whether the top of a formula is of a kind for which Virtuoso 7.2
// gives a wrong answer, with no sign, or even crashes. Such a formula goes in parts.
func (s *speller) misleadsVirtuoso(f formula) bool {
	switch f := f.(type) {
	case union:
		// It drops a branch that has only VALUES, and crashes if that is a subquery.
		return slices.ContainsFunc(f, func(branch formula) bool { return !readsStore(branch) })
	case *join:
		// It loses conditions on a variable that BIND sets, on inline data within EXISTS, and on a variable that is in two VALUES.
		listed := slices.Concat(mapped(f.parts, listedIn)...)
		return slices.ContainsFunc(f.calls, func(c datalog.Call) bool { return c.Builtin == datalog.Equal && !c.Negated }) ||
			slices.ContainsFunc(f.absent, func(absent formula) bool { return !isMatching(absent) }) || len(distinct(listed)) < len(listed)
	case *closure:
		// It misses pairs along alternatives, and between free ends.
		steps := s.steps(f, f.step)
		if len(steps) != 1 || len(f.variables()) != 1 || f.from == f.to {
			return true
		}
		_, isForwards := steps[0].(algebra.Link)
		return !isForwards
	}
	return false
}

// misleadsVirtuoso reports whether a slot would bring inline data to where Virtuoso mishandles it.
func (s *slot) misleadsVirtuoso() bool {
	return s.formula != nil && (!readsStore(s.formula) || s.inExists && !isMatching(s.formula))
}

// listedIn returns the variables that a formula has VALUES for.
func listedIn(f formula) []variable {
	switch f := f.(type) {
	case *scan:
		if f.choices != nil {
			return f.choices.columns
		}
	case *table:
		return f.columns
	case union:
		return distinct(slices.Concat(mapped(f, listedIn)...))
	case *join:
		return listedIn(union(f.parts))
	}
	return nil
}

// takesHint reports whether VALUES for a variable can be sent with a formula.
func (s *speller) takesHint(f formula, hint *table) bool {
	return hint == nil || !s.store.Endpoint.IsVirtuoso() || !slices.Contains(listedIn(f), hint.columns[0])
}
