package proof

import (
	"cmp"
	"fmt"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/store"
)

const (
	attemptsListed = 50
	// A lacking helper is followed into this many others in all.
	helpersFollowed = 10_000
)

// whyNot lists the rules that could give a fact that is not true.
func (e *Explainer) whyNot(g goal, truth ground.Truth) (*Explanation, error) {
	x := &Explanation{Statement: g.statement, Verdict: Fails, Steps: []Step{}, Attempts: []Attempt{}, Warnings: []string{}}
	if truth == ground.Undefined {
		x.Verdict = Undefined
	}
	seen := map[string]bool{}
	for _, l := range e.layersFrom(e.top) {
		a := attempter{Explainer: e, level: l, goal: g, visiting: map[string]bool{}}
		attempts, err := a.attempts(g.Fact)
		if err != nil {
			return nil, err
		}
		for _, attempt := range attempts {
			if key := attempt.key(); !seen[key] {
				seen[key], x.Attempts = true, append(x.Attempts, attempt)
			}
		}
	}
	promise := func(a Attempt) int {
		if a.Undefined {
			return 1 << 16
		}
		return len(a.Has)
	}
	slices.SortStableFunc(x.Attempts, func(a, b Attempt) int { return cmp.Compare(promise(b), promise(a)) })
	if more := len(x.Attempts) - attemptsListed; more > 0 {
		x.Attempts = x.Attempts[:attemptsListed]
		x.Warnings = append(x.Warnings, fmt.Sprintf("%d more rules could give the fact, and get no further than these", more))
	}
	return x, nil
}

func (a Attempt) key() string {
	key := a.Lacks.Fact
	for _, reason := range a.Reasons {
		key += "\n" + reason.Text
	}
	return key
}

// layersFrom returns a layer and all below it.
func (e *Explainer) layersFrom(top *level) []*level {
	levels := []*level{top}
	for i := 0; i < len(levels); i++ {
		for _, layer := range levels[i].Imports {
			if l := e.level(layer); !slices.Contains(levels, l) {
				levels = append(levels, l)
			}
		}
	}
	return levels
}

type attempter struct {
	*Explainer
	level    *level
	goal     goal
	visiting map[string]bool
	followed int
}

// attempts returns those for a fact, with each lacking helper replaced by what its own rules lack.
func (a *attempter) attempts(fact datalog.Fact) (attempts []Attempt, _ error) {
	key := store.Key(append(slices.Clip(fact.Args), fact.Key))
	if a.followed++; a.visiting[key] || a.followed > helpersFollowed {
		return nil, nil
	}
	a.visiting[key] = true
	defer delete(a.visiting, key)
	found, err := a.level.prover.Attempts(fact)
	if err != nil {
		return nil, err
	}
	for _, attempt := range found {
		more, err := a.word(attempt)
		if err != nil {
			return nil, err
		}
		attempts = append(attempts, more...)
	}
	return attempts, nil
}

func (a *attempter) word(found datalog.Attempt) ([]Attempt, error) {
	lacking := found.Lacking
	attempt := Attempt{Reasons: []Reason{}, Has: []Statement{}, Undefined: found.Undefined}
	a.nameless = nil
	for _, held := range found.Held {
		if statement := a.premise(held); statement.Fact != "" && !a.isMachinery(held) {
			attempt.Has = append(attempt.Has, statement)
		}
	}
	isGoal := a.helper(lacking.Key) != "" && sameFact(a.canonical(lacking.Fact), a.goal.Fact)
	if found.Rule.Origin != a.goal.question && !isGoal {
		attempt.Reasons = addReason(attempt.Reasons, a.reasons(a.level, found.Rule.Origin)...)
	}
	if lacking.Builtin != nil || lacking.Negated || a.isSpellable(lacking.Key) && !isGoal {
		if attempt.Lacks = a.premise(lacking); attempt.Lacks.Fact == "" {
			attempt.Lacks = a.literal(lacking)
		}
		return []Attempt{attempt}, nil
	}
	inner, err := a.attempts(lacking.Fact)
	for i, deeper := range inner {
		inner[i].Has = slices.Clone(attempt.Has)
		for _, statement := range deeper.Has {
			if !slices.ContainsFunc(inner[i].Has, func(known Statement) bool { return known.Fact == statement.Fact }) {
				inner[i].Has = append(inner[i].Has, statement)
			}
		}
		// A class expression has its rules from the first axiom that mentions it, which may be another.
		if len(attempt.Reasons) > 0 && (len(deeper.Reasons) < 2 || len(axiomsOf(found.Rule)) == 0) {
			inner[i].Reasons = attempt.Reasons
		}
	}
	return inner, err
}

// premise spells a part of a body, or gives no text for one that only serves the translation.
func (a *attempter) premise(l datalog.Literal) Statement {
	switch {
	case l.Builtin != nil || l.Negated:
		if step, isShown := a.condition(a.level, l); isShown {
			return step.Statement
		}
		if l.Builtin == nil {
			return Statement{Fact: notKnown + a.describe(a.level, l, 0)}
		}
		return Statement{}
	case a.isSpellable(l.Key):
		return a.literal(l)
	}
	return Statement{Fact: a.describe(a.level, l, 0)}
}

func sameFact(a, b datalog.Fact) bool { return a.Key == b.Key && slices.Equal(a.Args, b.Args) }
