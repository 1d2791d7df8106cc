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
	// Only a positive loop can be unfounded without propagation finding it.
	if residual = s.residual(); !slices.ContainsFunc(residual, func(r Rule) bool { return len(r.Positive) > 0 }) {
		return s.truth, residual
	}
	dependencies := make([][]Atom, p.Atoms)
	for _, rule := range residual {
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
	heads, positive, negative index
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

// rulesBy lists the rules under each of some of their atoms, all in one array.
func (p Program) rulesBy(atoms func(*Rule) []Atom) index {
	x := index{ends: make([]int32, p.Atoms+1)}
	for i := range p.Rules {
		for _, atom := range atoms(&p.Rules[i]) {
			x.ends[atom+1]++
		}
	}
	total := int32(0)
	for atom, count := range x.ends {
		x.ends[atom], total = total, total+count
	}
	x.rules = make([]int32, total)
	for i := range p.Rules {
		for _, atom := range atoms(&p.Rules[i]) {
			x.rules[x.ends[atom+1]] = int32(i)
			x.ends[atom+1]++
		}
	}
	return x
}

type index struct{ ends, rules []int32 }

func (x index) of(atom Atom) []int32 { return x.rules[x.ends[atom]:x.ends[atom+1]] }

func newSolver(p Program) *solver {
	var head [1]Atom
	s := &solver{
		Program: p, truth: make([]Truth, p.Atoms), support: make([]int32, p.Atoms), founded: make([]bool, p.Atoms),
		heads:    p.rulesBy(func(r *Rule) []Atom { return append(head[:0], r.Head) }),
		positive: p.rulesBy(func(r *Rule) []Atom { return r.Positive }),
		negative: p.rulesBy(func(r *Rule) []Atom { return r.Negative }),
		open:     make([]int32, len(p.Rules)), blocked: make([]bool, len(p.Rules)), unproven: make([]int32, len(p.Rules)),
	}
	for i, rule := range p.Rules {
		s.support[rule.Head]++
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
		helped, hindered := s.positive.of(atom), s.negative.of(atom)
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
		for _, rule := range s.heads.of(atom) {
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
		for _, rule := range s.positive.of(head) {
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
