package stable

import (
	"context"
	"math/rand/v2"
	"slices"

	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/digraph"
)

// A problem is some atoms with all that they depend on, as a formula. The atoms are its first variables.
type problem struct {
	formula
	variables map[ground.Atom]literal
	// These are indexed by an atom's variable: its rules, and those that have it in their positive body.
	rules, users [][]*rule
	all          []*rule
	// constraints are the clauses that the forbidden atoms give.
	constraints []clause
	free        []literal
	random      *rand.Rand
}

type rule struct {
	head               literal
	positive, negative []literal
	// body is true just if the whole body is.
	body literal
	// unproven is scratch space for finding a least model.
	unproven int
}

func (s *Search) problem(roots []ground.Atom) *problem {
	p := &problem{variables: map[ground.Atom]literal{}, random: rand.New(rand.NewPCG(1, 1))}
	atoms := s.needed(roots, func(atom ground.Atom) { p.variables[atom] = p.newVariable() })
	p.rules, p.users = make([][]*rule, len(atoms)+1), make([][]*rule, len(atoms)+1)
	for _, atom := range atoms {
		head := p.variables[atom]
		support := clause{-head}
		for _, r := range s.rules[atom] {
			support = append(support, p.addRule(r))
		}
		p.add(support)
		if s.forbidden[atom] {
			p.constraints = append(p.constraints, clause{-head})
		}
		if s.free[atom] {
			p.free = append(p.free, head)
		}
	}
	return p
}

// needed lists the atoms that define the roots, and the whole of each part among them. It calls note with each.
func (s *Search) needed(roots []ground.Atom, note func(ground.Atom)) (atoms []ground.Atom) {
	seen := map[ground.Atom]bool{}
	for waiting := slices.Clone(roots); len(waiting) > 0; {
		next := waiting[len(waiting)-1:]
		if waiting = waiting[:len(waiting)-1]; seen[next[0]] {
			continue
		}
		if s.inPart[next[0]] {
			next = s.parts[s.reach[next[0]][0]]
		}
		for _, atom := range next {
			seen[atom], atoms = true, append(atoms, atom)
			note(atom)
		}
		if last := atoms[len(atoms)-1]; !s.inPart[last] {
			waiting = append(waiting, s.premises[last]...)
		}
	}
	return atoms
}

// addRule adds that a body implies its head, and returns the literal for the body.
func (p *problem) addRule(given ground.Rule) literal {
	r := &rule{head: p.variables[given.Head]}
	var conjuncts []literal
	for _, atom := range given.Positive {
		v := p.variables[atom]
		r.positive, p.users[v], conjuncts = append(r.positive, v), append(p.users[v], r), append(conjuncts, v)
	}
	for _, atom := range given.Negative {
		v := p.variables[atom]
		r.negative, conjuncts = append(r.negative, v), append(conjuncts, -v)
	}
	r.body = p.and(conjuncts)
	p.add(clause{-r.body, r.head})
	p.rules[r.head], p.all = append(p.rules[r.head], r), append(p.all, r)
	return r.body
}

// A supported model that is not stable often becomes so when its unfounded atoms are dropped, and then what that changes.
const repairs = 4

// solve returns a stable model that meets some conditions on atoms, and nil if there is none.
func (p *problem) solve(ctx context.Context, conditions ...clause) (assignment, error) {
	conditions = slices.Concat(conditions, p.constraints)
	for {
		// Models that differ much settle many goals each.
		preferred := slices.DeleteFunc(slices.Clone(p.free), func(literal) bool { return p.random.IntN(2) == 0 })
		supported, err := p.satisfy(ctx, conditions, preferred)
		if supported == nil {
			return nil, err
		}
		founded := p.leastModel(supported)
		for model, least, i := supported[:len(founded)], founded, 0; i < repairs; i++ {
			if slices.Equal(model, least) && model.meets(conditions) {
				return model, nil
			}
			model, least = least, p.leastModel(least)
		}
		p.refuteLoops(supported, founded)
	}
}

// leastModel returns that of the reduct by a model, which is stable just if they are the same.
func (p *problem) leastModel(model assignment) assignment {
	least := make(assignment, len(p.rules))
	var ready []*rule
	for _, r := range p.all {
		if r.unproven = len(r.positive); r.unproven == 0 {
			ready = append(ready, r)
		}
	}
	for i := 0; i < len(ready); i++ {
		if r := ready[i]; !least[r.head] && !slices.ContainsFunc(r.negative, model.holds) {
			least[r.head] = true
			for _, user := range p.users[r.head] {
				if user.unproven--; user.unproven == 0 {
					ready = append(ready, user)
				}
			}
		}
	}
	return least
}

// refuteLoops adds, for each loop of true atoms that only support each other, that they need a rule from outside it.
func (p *problem) refuteLoops(model, founded assignment) {
	isUnfounded := func(atom literal) bool { return model[atom] && !founded[atom] }
	supporters := make([][]literal, len(p.rules))
	for _, r := range p.all {
		if isUnfounded(r.head) && model.holds(r.body) {
			supporters[r.head] = append(supporters[r.head], r.positive...)
		}
	}
	loops, loopOf := digraph.Components(supporters)
	for number, loop := range loops {
		if !isUnfounded(loop[0]) {
			continue
		}
		var external clause
		for _, atom := range loop {
			for _, r := range p.rules[atom] {
				if !slices.ContainsFunc(r.positive, func(premise literal) bool { return loopOf[premise] == number }) {
					external = append(external, r.body)
				}
			}
		}
		if !slices.ContainsFunc(external, model.holds) {
			entered := p.newVariable()
			p.add(append(external, -entered))
			for _, atom := range loop {
				p.add(clause{-atom, entered})
			}
		}
	}
}
