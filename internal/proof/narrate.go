package proof

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
)

// course returns the steps, each after its premises, by which some assumptions alone give the target.
func (m *lemma) course(assumptions []assumption) (*trial, []node) {
	t := m.try(assumptions, true)
	if t == nil {
		return nil, nil
	}
	last := m.conclusion(t.model, t.checks)
	if last == nil {
		return nil, nil
	}
	s, err := m.stretch(node{last, &level{Layer: new(Layer)}}, func(datalog.Fact) bool { return false })
	if err != nil {
		m.err = err
		return nil, nil
	}
	return t, s.inner
}

// axiomsIn returns the indexes in the ontology of the axioms behind a rule of a trial.
func (m *lemma) axiomsIn(t *trial, rule *datalog.Rule) (axioms []int) {
	if rule == nil || m.isKept(rule) {
		return nil
	}
	for _, index := range axiomsOf(rule) {
		axioms = append(axioms, t.axioms[index])
	}
	return axioms
}

// isKept reports whether a rule of a trial is one of those that it did not translate.
func (m *lemma) isKept(rule *datalog.Rule) bool {
	return slices.ContainsFunc(m.rules, func(r datalog.Rule) bool { return r.Origin == rule.Origin })
}

// used returns the axioms that one proof from some assumptions names.
func (m *lemma) used(assumptions []assumption) (used []assumption) {
	t, steps := m.course(assumptions)
	seen := map[int]bool{}
	for _, n := range steps {
		for _, index := range m.axiomsIn(t, n.Rule) {
			if !seen[index] {
				seen[index], used = true, append(used, assumption{axiom: index})
			}
		}
	}
	return used
}

// A narration lists reasons in the order in which they apply, each with what it gives.
type narration struct {
	reasons []Reason
	// places has the indexes at which each reason stands, by its text.
	places map[string][]int
}

// place returns the first index from one on at which a reason stands, and adds it if there is none.
func (n *narration) place(reason Reason, from int) int {
	for _, at := range n.places[reason.Text] {
		if at >= from {
			return at
		}
	}
	n.places[reason.Text], n.reasons = append(n.places[reason.Text], len(n.reasons)), append(n.reasons, reason)
	return len(n.reasons) - 1
}

// narrate returns the reasons for a step whose assumptions are known to be enough.
func (m *lemma) narrate(assumptions []assumption) []Reason {
	story := narration{reasons: []Reason{}, places: map[string][]int{}}
	t, steps := m.course(assumptions)
	words := m.words()
	after := map[*datalog.Step]int{}
	for i, n := range steps {
		at := 0
		for _, premise := range n.Premises {
			at = max(at, after[premise])
		}
		// The last fact is the step's own, unless the step speaks of all individuals.
		isNews := words.isUsers(n.Fact.Key) && !words.isTautology(n.Fact) && (i < len(steps)-1 || m.supposed != nil)
		reasons := m.reasonsIn(t, n.Rule)
		for j, reason := range reasons {
			if j == len(reasons)-1 && (isNews || i == len(steps)-1) || story.places[reason.Text] == nil {
				at = story.place(reason, at)
			}
		}
		switch after[n.Step] = at; {
		case len(reasons) == 0:
		case isNews:
			story.reasons[at].Gives = append(story.reasons[at].Gives, words.statement(n.Fact).Fact)
		case i == len(steps)-1 && m.supposed != nil:
			story.reasons[at].Gives = append(story.reasons[at].Gives, words.nameless[m.supposed[0].Args[0]]+" cannot exist")
		}
	}
	// A rule can owe something to axioms that it does not name. They go first, as they prepare it.
	var unnamed []Reason
	for _, a := range assumptions {
		if a.premise.Step == nil {
			unnamed = append(unnamed, m.axiom(m.level, a.axiom))
		}
	}
	for i := range m.rules {
		unnamed = append(unnamed, slices.DeleteFunc(m.reasons(m.level, m.rules[i].Origin), func(r Reason) bool { return r.Source == nil })...)
	}
	unnamed = slices.DeleteFunc(unnamed, func(r Reason) bool {
		isNamed := story.places[r.Text] != nil
		story.places[r.Text] = []int{0}
		return isNamed
	})
	return append(append([]Reason{}, unnamed...), story.reasons...)
}

func (m *lemma) reasonsIn(t *trial, rule *datalog.Rule) (reasons []Reason) {
	switch {
	case rule == nil || rule.Origin == m.goal.question:
		return nil
	case m.isKept(rule):
		return m.reasons(m.level, rule.Origin)
	case len(axiomsOf(rule)) == 0 && rule.Origin.Name != "cls-thing" && rule.Origin.Name != "dt-eq":
		return []Reason{m.quote(rule.Origin)}
	}
	for _, index := range m.axiomsIn(t, rule) {
		reasons = append(reasons, m.axiom(m.level, index))
	}
	return reasons
}

// words returns a speller for this step alone.
func (m *lemma) words() speller {
	words := m.speller
	words.nameless = map[store.ID]string{}
	for _, fact := range m.supposed {
		if fact.Key == m.target.Key {
			words.nameless[fact.Args[0]] = "[any " + words.value(fact.Args[1], nil, 0) + "]"
		} else {
			words.nameless[fact.Args[0]], words.nameless[fact.Args[1]] = "[any subject]", "[its value]"
		}
	}
	return words
}
