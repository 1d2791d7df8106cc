package flogic

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
)

// Bound is a set of variables that have a value.
type Bound map[datalog.Var]bool

// Add gives all variables of the terms a value.
func (b Bound) Add(terms ...datalog.Term) {
	for v := range Variables(terms...) {
		b[v] = true
	}
}

// Covers reports whether all variables of the terms have a value.
func (b Bound) Covers(terms ...datalog.Term) bool {
	for v := range Variables(terms...) {
		if !b[v] {
			return false
		}
	}
	return true
}

// Decides reports whether a literal can be evaluated, which gives its other variables a value.
func (b Bound) Decides(l Literal) bool {
	switch {
	case l.Negated:
		return b.Covers(l.Args...)
	case l.IsStored():
		return true
	case l.Predicate == Equal, l.Predicate == Wrapper:
		return b.Covers(l.Args[0]) || b.Covers(l.Args[1:]...)
	}
	open := slices.IndexFunc(l.Args, func(arg datalog.Term) bool { return !b.Covers(arg) })
	return open < 0 || l.Predicate == Call && slices.Contains(l.Builtin.Computes, open) && b.Covers(l.Args[open+1:]...)
}

// Order returns the literals that can be evaluated, in an order in which they
// can, and the rest. It adds the variables of the former to b. As in the
// engine, stored atoms bind all that they can.
func (b Bound) Order(literals []Literal) (decided, rest []Literal) {
	for _, l := range literals {
		if !l.Negated && l.IsStored() {
			decided = append(decided, l)
			b.Add(l.Args...)
		} else {
			rest = append(rest, l)
		}
	}
	for progress := true; progress; {
		waiting := len(rest)
		rest = slices.DeleteFunc(rest, func(l Literal) bool {
			if !b.Decides(l) {
				return false
			}
			decided = append(decided, l)
			b.Add(l.Args...)
			return true
		})
		progress = len(rest) < waiting
	}
	return decided, rest
}

// Always returns the free variables that a formula holds, in each of its
// disjuncts, in a positive atom that counts.
func Always(f *Formula, counts func(Atom) bool) Bound {
	always := Bound{}
	switch f.Connective {
	case Atomic:
		if counts(f.Atom) {
			always.Add(f.Atom.Args...)
		}
	case And, Or, Exists:
		occurrences := map[datalog.Var]int{}
		for _, operand := range f.Operands {
			for v := range Always(operand, counts) {
				occurrences[v]++
			}
		}
		for v, n := range occurrences {
			if (f.Connective != Or || n == len(f.Operands)) && !slices.Contains(f.Variables, v) {
				always[v] = true
			}
		}
	}
	return always
}

// LocalToNaf finds the free variables that occur nowhere but under one naf, and
// lists each for the innermost such.
func LocalToNaf(root *Formula) map[*Formula][]datalog.Var {
	// around holds, for each variable, the negations around all its occurrences so far, outermost first.
	around := map[datalog.Var][]*Formula{}
	quantified := map[datalog.Var]int{}
	var order []datalog.Var
	var visit func(f *Formula, negations []*Formula)
	visit = func(f *Formula, negations []*Formula) {
		for v := range Variables(f.Atom.Args...) {
			if common, seen := around[v]; quantified[v] == 0 && seen {
				around[v] = commonPrefix(common, negations)
			} else if quantified[v] == 0 {
				around[v], order = slices.Clone(negations), append(order, v)
			}
		}
		// A negated test, such as "?x != ?y", has no values of its own to look through.
		if f.Connective == Naf && (f.Operand().Connective != Atomic || f.Operand().Atom.IsStored()) {
			negations = append(negations, f)
		}
		for _, v := range f.Variables {
			quantified[v]++
		}
		for _, operand := range f.Operands {
			visit(operand, negations)
		}
		for _, v := range f.Variables {
			quantified[v]--
		}
	}
	visit(root, nil)
	local := map[*Formula][]datalog.Var{}
	for _, v := range order {
		if negations := around[v]; len(negations) > 0 {
			innermost := negations[len(negations)-1]
			local[innermost] = append(local[innermost], v)
		}
	}
	return local
}

func commonPrefix(a, b []*Formula) []*Formula {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return a[:n]
}
