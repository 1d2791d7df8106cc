package proof

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/store"
)

// A node is a step of the engine, with the layer that it was taken in.
type node struct {
	*datalog.Step
	level *level
}

// A stretch is a step that is shown, with the steps below it that are not.
type stretch struct {
	node
	// inner has those steps, each after its premises, and then the stretch's own.
	inner    []node
	premises []node
}

// A folder turns the engine's proof of one goal into steps.
type folder struct {
	*Explainer
	goal     goal
	shortest bool
	warnings []string
	// steps has each after its premises. Their IDs are indexes into it, until they are ordered.
	steps  []Step
	byFact map[string]int
	// lower has the proofs from imported layers.
	lower map[string]node
	// work counts the steps in all stretches, and translated the axioms in all trials.
	work, translated int
}

func newFolder(e *Explainer, g goal) *folder {
	return &folder{Explainer: e, goal: g, shortest: true, warnings: []string{}, byFact: map[string]int{}, lower: map[string]node{}}
}

func (f *folder) prove(l *level, fact datalog.Fact) (node, error) {
	last, shortest, err := l.prover.Prove(fact)
	if f.shortest = f.shortest && shortest; err != nil {
		return node{}, err
	}
	return f.resolve(node{last, l})
}

// resolve returns the proof from an imported layer for a fact that a layer was given by it, and otherwise the step itself.
func (f *folder) resolve(n node) (node, error) {
	if n.Kind != datalog.Given || len(n.level.Imports) == 0 || f.source(n.Fact) != nil {
		return n, nil
	}
	for _, layer := range n.level.Imports {
		if layer.Model.Truth(n.Fact) != ground.True {
			continue
		}
		key := fmt.Sprintf("%p", layer) + store.Key(append(slices.Clip(n.Fact.Args), n.Fact.Key))
		if known, isKnown := f.lower[key]; isKnown {
			return known, nil
		}
		found, err := f.prove(f.level(layer), n.Fact)
		f.lower[key] = found
		return found, err
	}
	return n, nil
}

func (f *folder) key(fact datalog.Fact) string {
	return store.Key(append(slices.Clip(fact.Args), f.canonical(fact).Key))
}

// run goes through the proof depth first, on a stack of its own. A fact that
// comes up twice keeps the step that was finished first, so no step rests on itself.
func (f *folder) run() (*Explanation, error) {
	root, err := f.prove(f.top, f.goal.Fact)
	if err != nil {
		return nil, err
	}
	type frame struct {
		node
		stretch *stretch
	}
	for stack := []frame{{node: root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if _, isDone := f.byFact[f.key(top.Fact)]; isDone {
			stack = stack[:len(stack)-1]
			continue
		}
		switch source := f.source(top.Fact); {
		case source != nil && f.isShown(top.Fact):
			f.add(f.key(top.Fact), Step{Kind: Asserted, Statement: f.statement(top.Fact), Source: source})
		case f.top.Ontology != nil && !hasWitness(top.Fact) && f.isTautology(f.canonical(top.Fact)):
			f.add(f.key(top.Fact), Step{Kind: Tautology, Statement: f.statement(top.Fact)})
		case top.stretch == nil:
			if top.stretch, err = f.stretch(top.node, f.isShown); err != nil {
				return nil, err
			}
			for _, premise := range slices.Backward(top.stretch.premises) {
				stack = append(stack, frame{node: premise})
			}
		default:
			if err := f.addStretch(top.stretch); err != nil {
				return nil, err
			}
		}
	}
	x := proved(ordered(f.steps, f.byFact[f.key(root.Fact)])...)
	x.Shortest, x.Warnings = f.shortest, f.warnings
	return x, nil
}

func (f *folder) add(key string, step Step) int {
	if _, isKnown := f.byFact[key]; !isKnown {
		f.byFact[key], f.steps = len(f.steps), append(f.steps, step)
	}
	return f.byFact[key]
}

// stretch follows the premises of a step down to the facts that pass a test.
func (f *folder) stretch(top node, isPremise func(datalog.Fact) bool) (*stretch, error) {
	s := &stretch{node: top}
	type frame struct {
		node
		next int
	}
	seen := map[*datalog.Step]bool{top.Step: true}
	for stack := []frame{{node: top}}; len(stack) > 0; {
		at := &stack[len(stack)-1]
		if at.next == len(at.Premises) || f.helper(at.Fact.Key) == knownTerm {
			s.inner, stack = append(s.inner, at.node), stack[:len(stack)-1]
			continue
		}
		premise, err := f.resolve(node{at.Premises[at.next], at.level})
		if err != nil {
			return nil, err
		}
		switch at.next++; {
		case seen[premise.Step]:
		case isPremise(premise.Fact):
			s.premises = append(s.premises, premise)
		default:
			stack = append(stack, frame{node: premise})
		}
		seen[premise.Step] = true
	}
	limit := stepsPerInstance * cmp.Or(f.options.Limit, limits.ProofSearch)
	if f.work += len(seen); f.work > limit {
		return nil, fmt.Errorf("%w: the proof has more than %d steps (--max-proof-search)", diag.ErrLimit, limit)
	}
	return s, context.Cause(f.ctx)
}

// A proof may have this many steps for each rule instance that the search may look at, as stretches can overlap.
const stepsPerInstance = 4

var equalityLaws = map[datalog.StepKind]string{
	datalog.Substituted: "equal terms can replace each other",
	datalog.Equated:     "equality is symmetric and transitive",
	datalog.Congruent:   "function terms with equal arguments are equal",
}

// addStretch adds the step for a stretch whose premises have theirs.
func (f *folder) addStretch(s *stretch) (err error) {
	step := Step{Kind: Inferred, Statement: f.goal.statement}
	if f.isShown(s.Fact) {
		step.Statement = f.statement(s.Fact)
	}
	if source := f.tupleSource(s); source != nil {
		step.Kind, step.Source = Asserted, source
		f.add(f.key(s.Fact), step)
		return nil
	}
	if step.Reasons, err = f.justify(s); err != nil {
		return err
	}
	if law, isEquality := equalityLaws[s.Kind]; isEquality && len(step.Reasons) == 0 {
		step.Kind, step.Reasons = Equality, []Reason{{Text: law}}
	}
	seen := map[int]bool{}
	rest := func(id int) {
		if !seen[id] {
			seen[id], step.Premises = true, append(step.Premises, id)
		}
	}
	for _, premise := range s.premises {
		// The premise has its step by now, unless it is an asserted one that justifying found.
		rest(f.add(f.key(premise.Fact), Step{Kind: Asserted, Statement: f.statement(premise.Fact), Source: f.source(premise.Fact)}))
	}
	for _, n := range s.inner {
		if f.helper(n.Fact.Key) == knownTerm {
			known := Statement{Fact: f.value(n.Fact.Args[0], nil, 0) + " is a known term"}
			rest(f.add(f.key(n.Fact), Step{Kind: Builtin, Statement: known}))
			continue
		}
		for _, c := range n.Conditions {
			if condition, isShown := f.condition(n.level, c); isShown {
				rest(f.add(string(condition.Kind)+condition.Fact, condition))
			}
		}
	}
	f.add(f.key(s.Fact), step)
	return nil
}

// tupleSource returns where a relation instance is stated, if a stretch does no more than read it from its triples.
func (f *folder) tupleSource(s *stretch) *Source {
	if f.helper(s.Fact.Key) == "" || !f.isShown(s.Fact) || aliases[f.helper(s.Fact.Key)] != "" || len(s.premises) == 0 {
		return nil
	}
	if s.Rule == nil || !slices.ContainsFunc(s.Premises, func(p *datalog.Step) bool { return f.helper(p.Fact.Key) == "parameters" }) ||
		slices.ContainsFunc(s.premises, func(n node) bool { return f.source(n.Fact) == nil }) {
		return nil
	}
	return f.source(s.premises[0].Fact)
}

// ordered returns the steps that one needs, with that one first and each before its premises.
func ordered(steps []Step, root int) []Step {
	type frame struct{ id, next int }
	var finished []int
	seen := make([]bool, len(steps))
	for stack := []frame{{id: root}}; len(stack) > 0; {
		at := &stack[len(stack)-1]
		premises := steps[at.id].Premises
		if at.next++; at.next > len(premises) {
			finished, stack = append(finished, at.id), stack[:len(stack)-1]
		} else if premise := premises[len(premises)-at.next]; !seen[premise] {
			seen[premise], stack = true, append(stack, frame{id: premise})
		}
	}
	slices.Reverse(finished)
	for id, old := range finished {
		steps[old].ID = id
	}
	result := make([]Step, len(finished))
	for id, old := range finished {
		result[id] = steps[old]
		for i, premise := range result[id].Premises {
			result[id].Premises[i] = steps[premise].ID
		}
	}
	return result
}
