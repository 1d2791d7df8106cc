package datalog

import (
	"slices"

	"wsml.example/gateway/internal/store"
)

// Step is a fact, under its terms' own names, with the reason why it is true. Steps may share premises.
type Step struct {
	Kind StepKind
	Fact Fact
	// Rule is set for [Applied] and [Chained].
	Rule     *Rule
	Premises []*Step
	// Conditions has the rule's negative atoms and its calls.
	Conditions []Literal
}

// StepKind says how a fact follows from its premises.
type StepKind uint8

// The kinds of step.
const (
	// Given has no premises.
	Given StepKind = iota
	// Applied has the rule's positive atoms, the equalities that it asks for, and what it presupposes.
	Applied
	// Chained has the links of a chain, in order, for a rule of transitivity.
	Chained
	// Substituted has a fact, and an equality for each term that is replaced.
	Substituted
	// Equated has equalities, in either direction, that lead from one term to the other. For one term it has none.
	Equated
	// Congruent has an equality for each part in which two function terms differ.
	Congruent
)

// Literal is a part of a rule's body, with values for its variables as far as they have any.
type Literal struct {
	// Fact has 0 for each variable without a value, and as the key of a call.
	Fact
	// Variables names the arguments, and then the predicate.
	Variables []Var
	Builtin   *Builtin
	Negated   bool
}

func (r *rule) literal(a atom, values []store.ID, negated bool) Literal {
	l := Literal{Fact: factAt(a, values), Negated: negated}
	for _, at := range a {
		l.Variables = append(l.Variables, r.variables[at])
	}
	return l
}

func (r *rule) call(k condition, values []store.ID) Literal {
	l := Literal{Builtin: k.builtin, Negated: k.negated}
	for _, at := range k.args {
		l.Args, l.Variables = append(l.Args, values[at]), append(l.Variables, r.variables[at])
	}
	return l
}

// absence returns a negative atom with the values of a match.
func (r *rule) absence(a atom, values []store.ID) Literal {
	l := r.literal(a, values, true)
	l.Fact = factOf(r.negated(a, values).values)
	return l
}

// A stepWriter turns variants into steps. It keeps a list of what is left to do, since proofs can be deep.
type stepWriter struct {
	*rounds
	steps   map[*variant]*Step
	pending []*variant
	paths   map[[2]store.ID]timedStep
}

// A timedStep may be used from a round on.
type timedStep struct {
	*Step
	round int
}

// steps returns the proof of the goal.
func (r *rounds) steps() (*Step, error) {
	w := stepWriter{rounds: r, steps: map[*variant]*Step{}, paths: map[[2]store.ID]timedStep{}}
	var last *Step
	if r.found == nil {
		last = w.equality(r.round+1, r.goal.Args[0], r.goal.Args[1])
	} else {
		last = w.restated(r.round+1, r.found, r.goal.terms())
	}
	for ; len(w.pending) > 0; w.pending = w.pending[1:] {
		if r.isExhausted() {
			return nil, r.spent()
		}
		w.fill(w.pending[0])
	}
	return last, nil
}

// step returns the step for a variant, to be filled in later.
func (w *stepWriter) step(v *variant) *Step {
	if w.steps[v] == nil {
		w.steps[v], w.pending = &Step{Fact: factOf(v.terms)}, append(w.pending, v)
	}
	return w.steps[v]
}

func (w *stepWriter) fill(v *variant) {
	s, in := w.steps[v], v.by
	if in == nil {
		return
	}
	s.Kind, s.Rule = in.kind, in.source
	switch {
	case in.kind == Substituted:
		*s = *w.restated(v.round, v.from[0], v.terms)
	case in.kind == Congruent:
		s.Premises = w.replacements(v.round, v.from[0].terms[1:], v.from[1].terms[1:])
	case in.chains:
		s.Kind, s.Premises = Chained, w.links(v)
	default:
		for i := range v.from {
			s.Premises = append(s.Premises, w.premises(v, i)...)
		}
		for _, k := range in.conditions {
			if k.builtin == Equal && !k.negated {
				s.Premises = append(s.Premises, w.replacements(v.round, v.values[k.args[0]:][:1], v.values[k.args[1]:][:1])...)
			} else if k.builtin != composition {
				s.Conditions = append(s.Conditions, in.call(k, v.values))
			}
		}
		for _, a := range in.negative {
			s.Conditions = append(s.Conditions, in.absence(a, v.values))
		}
	}
}

// premises returns the step for one premise of a variant, or for a function term the equalities that make it fit.
func (w *stepWriter) premises(v *variant, i int) []*Step {
	needed := factAt(v.by.premises[i], v.values)
	if needed.Key == 0 {
		return w.replacements(v.round, v.from[i].terms, needed.terms())
	}
	return []*Step{w.restated(v.round, v.from[i], needed.terms())}
}

// links returns the premises of a chain, with those of the shorter chains in it.
func (w *stepWriter) links(v *variant) (links []*Step) {
	var presupposed []*Step
	for i := 2; i < len(v.from); i++ {
		presupposed = append(presupposed, w.premises(v, i)...)
	}
	for {
		link := slices.IndexFunc(v.by.claims, func(c *claim) bool { return c.link })
		links = append(links, w.premises(v, link)...)
		rest := v.from[1-link]
		if rest.by == nil || !rest.by.chains || !slices.Equal(rest.terms, factAt(v.by.premises[1-link], v.values).terms()) {
			return slices.Concat(links, w.premises(v, 1-link), presupposed)
		}
		v = rest
	}
}

// restated returns the step for a variant under names that are known to be equal before a round.
func (w *stepWriter) restated(round int, v *variant, terms []store.ID) *Step {
	switch fact := factOf(terms); {
	case slices.Equal(v.terms, terms):
		return w.step(v)
	case fact.Key == w.model.program.sameAs && w.equal.before(round, terms[0], terms[1]):
		return w.equality(round, terms[0], terms[1])
	default:
		return &Step{Kind: Substituted, Fact: fact, Premises: append([]*Step{w.step(v)}, w.replacements(round, v.terms, terms)...)}
	}
}

func (w *stepWriter) replacements(round int, before, after []store.ID) (equalities []*Step) {
	for i, id := range before {
		if id != after[i] {
			equalities = append(equalities, w.equality(round, id, after[i]))
		}
	}
	return equalities
}

func (w *stepWriter) equality(round int, a, b store.ID) *Step {
	if known := w.paths[[2]store.ID{a, b}]; known.Step != nil && known.round <= round {
		return known.Step
	}
	s := timedStep{Step: &Step{Kind: Equated, Fact: Fact{w.model.program.sameAs, []store.ID{a, b}}}}
	if a == b {
		return s.Step
	}
	path, visited := w.equal.path(round, a, b)
	for _, v := range path {
		s.Premises, s.round = append(s.Premises, w.step(v)), max(s.round, v.round+1)
	}
	if len(path) == 1 && path[0].terms[0] == a {
		s.Step = s.Premises[0]
	}
	w.paths[[2]store.ID{a, b}], w.looks = s, w.looks+visited
	return s.Step
}
