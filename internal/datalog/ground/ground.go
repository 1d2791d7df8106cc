// Package ground solves programs without variables, whose atoms are numbers.
package ground

import (
	"slices"

	"wsml.example/gateway/internal/digraph"
)

// Atom numbers the atoms of a program from 0.
type Atom int32

// Rule derives its head if all positive atoms are true and all negative ones are false.
type Rule struct {
	Head               Atom
	Positive, Negative []Atom
}

// Shifted returns the rule with its atoms numbered from another start.
func (r Rule) Shifted(first Atom) Rule {
	if first == 0 {
		return r
	}
	shift := func(atoms []Atom) []Atom {
		shifted := make([]Atom, len(atoms))
		for i, atom := range atoms {
			shifted[i] = first + atom
		}
		return shifted
	}
	return Rule{first + r.Head, shift(r.Positive), shift(r.Negative)}
}

// Program is a list of rules over the atoms below Atoms.
type Program struct {
	Atoms int
	Rules []Rule
}

// Truth is the value of an atom in a three-valued model.
type Truth uint8

// The truth values.
const (
	Undefined Truth = iota
	True
	False
)

// WellFounded returns the well-founded model, and the rules that are left for the undefined atoms.
//
// It propagates values in linear time, and looks for unfounded sets one
// component at a time, so a long chain of negations is not quadratic.
func (p Program) WellFounded() (truth []Truth, residual []Rule) {
	s := newSolver(p)
	s.propagate()
	dependencies := make([][]Atom, p.Atoms)
	for _, rule := range s.residual() {
		dependencies[rule.Head] = append(append(dependencies[rule.Head], rule.Positive...), rule.Negative...)
	}
	components, componentOf := digraph.Components(dependencies)
	for _, component := range components {
		for s.falsifyUnfounded(component, componentOf) {
			s.propagate()
		}
	}
	return s.truth, s.residual()
}

type solver struct {
	Program
	truth []Truth
	// These list the rules that have an atom as head, in the positive and in the negative body.
	heads, positive, negative [][]int32
	// open counts a rule's literals that are not yet true, and blocked says that one is false.
	open    []int32
	blocked []bool
	// support counts an atom's rules that are not blocked.
	support []int32
	decided []Atom
	// unproven and founded are scratch space for finding unfounded sets.
	unproven []int32
	founded  []bool
}

func newSolver(p Program) *solver {
	s := &solver{
		Program: p, truth: make([]Truth, p.Atoms), support: make([]int32, p.Atoms), founded: make([]bool, p.Atoms),
		heads: make([][]int32, p.Atoms), positive: make([][]int32, p.Atoms), negative: make([][]int32, p.Atoms),
		open: make([]int32, len(p.Rules)), blocked: make([]bool, len(p.Rules)), unproven: make([]int32, len(p.Rules)),
	}
	for i, rule := range p.Rules {
		s.heads[rule.Head] = append(s.heads[rule.Head], int32(i))
		s.support[rule.Head]++
		for _, atom := range rule.Positive {
			s.positive[atom] = append(s.positive[atom], int32(i))
		}
		for _, atom := range rule.Negative {
			s.negative[atom] = append(s.negative[atom], int32(i))
		}
		if s.open[i] = int32(len(rule.Positive) + len(rule.Negative)); s.open[i] == 0 {
			s.decide(rule.Head, True)
		}
	}
	for atom, support := range s.support {
		if support == 0 {
			s.decide(Atom(atom), False)
		}
	}
	return s
}

func (s *solver) decide(atom Atom, truth Truth) {
	if s.truth[atom] == Undefined {
		s.truth[atom], s.decided = truth, append(s.decided, atom)
	}
}

func (s *solver) propagate() {
	for len(s.decided) > 0 {
		atom := s.decided[len(s.decided)-1]
		s.decided = s.decided[:len(s.decided)-1]
		helped, hindered := s.positive[atom], s.negative[atom]
		if s.truth[atom] == False {
			helped, hindered = hindered, helped
		}
		for _, rule := range helped {
			if s.open[rule]--; s.open[rule] == 0 {
				s.decide(s.Rules[rule].Head, True)
			}
		}
		for _, rule := range hindered {
			if head := s.Rules[rule].Head; !s.blocked[rule] {
				s.blocked[rule] = true
				if s.support[head]--; s.support[head] == 0 {
					s.decide(head, False)
				}
			}
		}
	}
}

// falsifyUnfounded makes false the atoms of a component that only support each other, and reports whether there were any.
func (s *solver) falsifyUnfounded(component []Atom, componentOf []int) bool {
	inside := func(atom Atom) bool {
		return s.truth[atom] == Undefined && componentOf[atom] == componentOf[component[0]]
	}
	var ready []int32
	for _, atom := range component {
		s.founded[atom] = false
		for _, rule := range s.heads[atom] {
			s.unproven[rule] = 0
			for _, premise := range s.Rules[rule].Positive {
				if inside(premise) {
					s.unproven[rule]++
				}
			}
			if s.unproven[rule] == 0 {
				ready = append(ready, rule)
			}
		}
	}
	for i := 0; i < len(ready); i++ {
		head := s.Rules[ready[i]].Head
		if s.blocked[ready[i]] || s.founded[head] || !inside(head) {
			continue
		}
		s.founded[head] = true
		for _, rule := range s.positive[head] {
			if s.unproven[rule]--; s.unproven[rule] == 0 {
				ready = append(ready, rule)
			}
		}
	}
	for _, atom := range component {
		if !s.founded[atom] {
			s.decide(atom, False)
		}
	}
	return len(s.decided) > 0
}

func (s *solver) residual() []Rule {
	undefined := func(atoms []Atom) []Atom {
		return slices.DeleteFunc(slices.Clone(atoms), func(atom Atom) bool { return s.truth[atom] != Undefined })
	}
	var rules []Rule
	for i, rule := range s.Rules {
		if !s.blocked[i] && s.truth[rule.Head] == Undefined {
			rules = append(rules, Rule{rule.Head, undefined(rule.Positive), undefined(rule.Negative)})
		}
	}
	return rules
}
