package datalog

import (
	"fmt"
	"sync/atomic"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// decide goes on if a condition holds, with what it binds.
func (j *joiner) decide(at int) bool {
	s := &j.steps[at]
	k := s.condition
	var holds bool
	switch {
	case k.builtin.Solve != nil:
		holds = j.solve(s)
	case k.builtin == composition && !s.matches[0].binds:
		return j.decompose(at)
	case k.builtin == composition:
		holds = j.compose(s)
	case k.builtin == Equal && s.matches[0].binds:
		holds = j.take(s.matches[0], j.registers[k.args[1]])
	case k.builtin == Equal:
		holds = j.take(s.matches[1], j.registers[k.args[0]])
	case k.builtin == Distinct:
		// A representative stands for different terms. If this failed on it, a deletion would not find what the rule had merged.
		holds = j.registers[k.args[0]] != j.registers[k.args[1]] || j.equal.Members(j.registers[k.args[0]]) != nil
	case k.builtin == Precedes, k.builtin == lower:
		holds = j.registers[k.args[0]] < j.registers[k.args[1]]
	default:
		holds = k.builtin.kinds>>j.registers[k.args[0]].Kind()&1 != 0
	}
	return j.err != nil || holds != k.negated && j.join(at+1)
}

func (j *joiner) take(m match, id store.ID) bool {
	if m.binds {
		j.registers[m.register] = id
	}
	return j.registers[m.register] == id
}

func (j *joiner) solve(s *step) bool {
	k := s.condition
	j.terms = j.terms[:0]
	for i, r := range k.args {
		var term rdf.Term
		if i != k.output {
			term = j.inventor.terms.Decode(j.registers[r])
		}
		j.terms = append(j.terms, term)
	}
	holds, err := k.builtin.Solve(j.terms)
	if holds && err == nil && k.output != none {
		var id store.ID
		id, err = j.inventor.value(j.terms[k.output], j.rule)
		holds = id != 0 && j.take(s.matches[k.output], j.equal.Representative(id))
	}
	if err != nil {
		j.err = j.rule.source.errorf("%w", err)
	}
	return holds
}

func (j *joiner) compose(s *step) bool {
	parts := j.values(s.condition.args[1:])
	id := j.inventor.terms.LookupFunction(parts)
	if id == 0 && s.condition.invents {
		if err := j.inventor.count(1, j.rule); err != nil {
			j.err = j.rule.source.errorf("%w", err)
		}
		id = j.inventor.terms.InternFunction(parts)
	}
	return id != 0 && j.take(s.matches[0], j.equal.Representative(id))
}

// decompose goes on with the arguments of each function term that equals the one at hand.
func (j *joiner) decompose(at int) bool {
	s := &j.steps[at]
	whole := j.registers[s.condition.args[0]]
	members := j.equal.Members(whole)
	if members == nil {
		members = []store.ID{whole}
	}
	for _, member := range members {
		parts := j.inventor.terms.Function(member)
		fits := len(parts) == len(s.matches)-1
		for i := 0; fits && i < len(parts); i++ {
			fits = j.take(s.matches[i+1], j.equal.Representative(parts[i]))
		}
		if fits && j.join(at+1) && j.stopsAt(at) {
			return true
		}
	}
	return false
}

// A long value counts as one more invented term for each so many bytes.
const bytesPerTerm = 128

// From this round of invention on, values may be computed again only so often for each term allowed and each given fact.
const watchedRound, repeatsPerTerm, repeatsPerFact = 8, 2, 1000

// An inventor adds the terms that rules make up to the dictionary, up to a limit. All joiners share it.
type inventor struct {
	terms    *store.Dictionary
	limit    int
	invented atomic.Int64
	// Once rules have been inventing for some rounds, repeats bounds how often they may compute a
	// value that exists. Adding up all pairs of numbers would take years to reach the other limits.
	repeats  int
	repeated atomic.Int64
	// last is the rule that invented the latest term.
	last atomic.Pointer[rule]
	// resources says that a built-in gave something other than a literal.
	resources atomic.Bool
}

func (v *inventor) value(term rdf.Term, by *rule) (store.ID, error) {
	if !term.IsLiteral() {
		v.resources.Store(true)
	}
	if id := v.terms.Lookup(term); id != 0 {
		if v.repeats > 0 && v.repeated.Add(1) > int64(v.repeats) {
			return 0, fmt.Errorf("%w: the rules keep making up terms, computed %d of them again and may never end (--max-invented-terms)", diag.ErrLimit, v.repeats)
		}
		return id, nil
	}
	if err := v.count(1+len(term.Value())/bytesPerTerm, by); err != nil {
		return 0, err
	}
	return v.terms.Intern(term), nil
}

func (v *inventor) count(terms int, by *rule) error {
	v.last.Store(by)
	if v.invented.Add(int64(terms)) > int64(v.limit) {
		return fmt.Errorf("%w: the rules made up more than %d terms and may never end (--max-invented-terms)", diag.ErrLimit, v.limit)
	}
	return nil
}
