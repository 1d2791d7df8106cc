package proof

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate"
)

const (
	// Once the trials for one proof have translated this many axioms, a step keeps those that it might do without.
	axiomsForMinimising = 20_000
	// A trial costs about as much as this many more axioms.
	axiomsPerTrial = 10
	// Past this many candidates, a proof among them picks the ones to minimise.
	manyCandidates = 12
)

// A lemma is what one step claims, to be tried on small parts of the ontology.
type lemma struct {
	*folder
	level *level
	// target must follow from the assumptions. If a kind of clash is set, such a clash will do.
	target datalog.Fact
	clash  string
	// supposed says, for a link in a hierarchy, that arbitrary individuals are in the lower class or property.
	supposed []datalog.Fact
	// rules has those that no trial translates: WSML's, and those with negation.
	rules datalog.Program
	fixed []node
	err   error
}

// anyClash stands for every kind.
const anyClash = "any"

// An assumption is the axiom with an index, or else a premise.
type assumption struct {
	axiom   int
	premise node
}

// pinpoint finds axioms that, with some of its premises, give a stretch's fact. It returns nil if it finds none.
func (f *folder) pinpoint(s *stretch) ([]Reason, error) {
	m := &lemma{folder: f, level: s.level, target: s.Fact}
	if !f.isShown(s.Fact) {
		m.clash = f.goal.violation
	} else if predicate := aliases[f.helper(s.Fact.Key)]; predicate != "" {
		m.suppose(predicate)
	}
	assumptions := m.search(s)
	if assumptions == nil && m.supposed != nil && m.err == nil {
		assumptions = m.searchData()
	}
	if assumptions == nil || m.err != nil {
		return nil, m.err
	}
	s.premises = nil
	for _, a := range assumptions {
		if a.premise.Step != nil {
			s.premises = append(s.premises, a.premise)
		}
	}
	s.premises = append(s.premises, m.fixed...)
	return m.narrate(assumptions), m.err
}

// suppose turns a link in a hierarchy into a statement about arbitrary individuals.
func (m *lemma) suppose(predicate string) {
	terms := m.terms
	arbitrary, _ := m.level.Ontology.translation.Arbitrary(nil)
	one, sub, super := terms.Intern(arbitrary), m.target.Args[0], m.target.Args[1]
	// What can have no instance is below everything.
	for _, bottom := range []string{vocab.OWLNothing, owl.BottomObjectProperty} {
		if m.level.model.Truth(triple(sub, m.target.Key, terms.Intern(rdf.IRI(bottom)))) == ground.True {
			m.clash = anyClash
		}
	}
	if predicate == vocab.RDFSSubPropertyOf {
		other := terms.Intern(rdf.IRI(arbitrary.Value() + "-other"))
		m.supposed, m.target = []datalog.Fact{triple(one, sub, other)}, triple(one, super, other)
	} else {
		rdfType := terms.Intern(rdf.IRI(vocab.RDFType))
		m.supposed, m.target = []datalog.Fact{triple(one, rdfType, sub)}, triple(one, rdfType, super)
	}
}

// search starts from the axioms that a stretch names, and takes in more until they are enough. It returns no empty list but nil if they never are.
func (m *lemma) search(s *stretch) []assumption {
	seeds, premises := m.sort(s)
	var names []string
	for _, fact := range slices.Concat(m.supposed, factsOf(s.premises)) {
		for _, id := range append(slices.Clip(fact.Args), fact.Key) {
			names = append(names, m.terms.Decode(id).Value())
		}
	}
	with := func(axioms []int) []assumption {
		assumptions := append([]assumption{}, premises...)
		for _, index := range axioms {
			assumptions = append(assumptions, assumption{axiom: index})
		}
		return assumptions
	}
	candidates := with(seeds)
	if !m.follows(candidates) {
		module := m.level.Ontology.triggers().module(seeds, names, m.admits)
		for enough := false; !enough; enough = m.follows(candidates) {
			if m.err != nil || !module.grow(2*len(module.members)+4) {
				return nil
			}
			candidates = with(module.members)
		}
	}
	if len(candidates) > manyCandidates {
		if used := slices.Concat(premises, m.used(candidates)); m.follows(used) {
			candidates = used
		}
	}
	return append([]assumption{}, minimise(candidates, func(some []assumption) bool { return m.translated < axiomsForMinimising && m.follows(some) })...)
}

// sort tells a stretch's axioms from its other rules, and the premises that it may do without from the others.
func (m *lemma) sort(s *stretch) (axioms []int, premises []assumption) {
	seenRules, seenAxioms := map[*datalog.Rule]bool{nil: true}, map[int]bool{}
	m.rules, m.fixed = nil, nil
	for _, n := range s.inner {
		switch {
		case seenRules[n.Rule]:
		case !isMonotonic(n.Rule) || len(axiomsOf(n.Rule)) == 0 && !m.level.Ontology.isBuiltIn(n.Rule) || n.level != m.level:
			m.rules = append(m.rules, *n.Rule)
		default:
			for _, index := range axiomsOf(n.Rule) {
				if !seenAxioms[index] {
					seenAxioms[index], axioms = true, append(axioms, index)
				}
			}
		}
		seenRules[n.Rule] = true
	}
	if slices.ContainsFunc(m.rules, func(r datalog.Rule) bool { return !isMonotonic(&r) }) {
		m.fixed = s.premises
		return axioms, nil
	}
	for _, premise := range s.premises {
		premises = append(premises, assumption{premise: premise})
	}
	return axioms, premises
}

// isBuiltIn reports whether a rule without axioms is one that the translation of OWL adds itself.
func (o *Ontology) isBuiltIn(rule *datalog.Rule) bool {
	return rule.Origin != nil && rule.Origin.Position == diag.Position{} && !o.besides()[rule.Origin]
}

func isMonotonic(rule *datalog.Rule) bool {
	return len(rule.Negative) == 0 && !slices.ContainsFunc(rule.Calls, func(c datalog.Call) bool {
		return c.Builtin == datalog.Precedes || c.Builtin == datalog.Equal && c.Negated
	})
}

// admits keeps the axioms that hold of named individuals alone from arbitrary ones.
func (m *lemma) admits(axiom owl.Axiom) bool {
	switch axiom.(type) {
	case *owl.HasKey, *owl.Rule:
		return m.supposed == nil
	}
	return true
}

func factsOf(nodes []node) []datalog.Fact {
	facts := make([]datalog.Fact, len(nodes))
	for i, n := range nodes {
		facts[i] = n.Fact
	}
	return facts
}

// searchData serves a link that the axioms alone do not give. It proves the target in the whole model, and starts from what that proof uses.
func (m *lemma) searchData() []assumption {
	_, program := m.level.Ontology.translation.Arbitrary(m.level.model.Rules())
	given := m.level.model.Given().Clone()
	given.Add(database(m.supposed))
	model, err := m.level.model.Update(m.ctx, program, given)
	if m.err = err; err != nil {
		return nil
	}
	last := m.conclusion(model, m.level.Ontology.translation.Theory().Checks)
	if last == nil {
		return nil
	}
	var s *stretch
	s, m.err = m.stretch(node{last, m.level}, func(fact datalog.Fact) bool { return m.isShown(fact) && m.source(fact) != nil })
	if m.err != nil {
		return nil
	}
	return m.search(s)
}

func database(facts []datalog.Fact) store.Database {
	rows := store.Collector{}
	for _, fact := range facts {
		rows.Add(fact.Key, fact.Args...)
	}
	return rows.Database()
}

// A trial is the model of some assumptions alone.
type trial struct {
	model  *datalog.Model
	checks []theory.Check
	// axioms has the index in the ontology for each that the origins of the rules have.
	axioms []int
}

// observer makes a translation give every existential its witness.
var observer = datalog.Rule{
	Head:     datalog.Helper("observed", datalog.Var("x")),
	Positive: []datalog.Atom{datalog.Triple(datalog.Var("x"), datalog.IRI(theory.HelperIRI), datalog.Var("y"))},
}

// try evaluates some assumptions. If it is to tell how, no existential is compiled away.
func (m *lemma) try(assumptions []assumption, tellHow bool) *trial {
	t, facts := new(trial), slices.Concat(m.supposed, factsOf(m.fixed))
	for _, a := range assumptions {
		if a.premise.Step != nil {
			facts = append(facts, a.premise.Fact)
		} else {
			t.axioms = append(t.axioms, a.axiom)
		}
	}
	// A part has fewer facts, so negation in it could conclude what the whole does not.
	profile, beside := min(m.level.Ontology.options.Profile, translate.RL), m.rules
	if tellHow && len(m.rules) == 0 {
		profile, beside = translate.ELP, datalog.Program{observer}
	}
	m.translated += axiomsPerTrial + len(assumptions)
	part, err := m.level.Ontology.part(m.ctx, t.axioms, profile, beside)
	if err == nil {
		t.checks = part.Theory().Checks
		rules := slices.Concat(part.Theory().Rules, m.rules)
		t.model, err = datalog.Evaluate(m.ctx, m.terms, rules, database(facts), datalog.Options{})
	}
	if m.err = cmp.Or(m.err, err); m.err != nil {
		return nil
	}
	return t
}

func (m *lemma) follows(assumptions []assumption) bool {
	t := m.try(assumptions, false)
	return t != nil && m.reached(t.model, t.checks).Args != nil
}

// reached returns the target if a model has it, or else a clash that will do, or else the zero Fact.
func (m *lemma) reached(model *datalog.Model, checks []theory.Check) datalog.Fact {
	if model.Truth(m.target) == ground.True {
		return m.target
	}
	for _, check := range checks {
		if m.clash != anyClash && m.clash != check.Kind {
			continue
		}
		clash := datalog.Fact{Key: m.terms.Helper(string(check.Atom.Predicate.(datalog.Hidden)), len(check.Atom.Args))}
		for row := range model.Facts()[clash.Key].All() {
			if clash.Args = slices.Clone(row); m.clash == anyClash || row[0] == clash.Key ||
				slices.Equal(row, model.Equal().Replace(slices.Clone(m.target.Args))) {
				return clash
			}
		}
	}
	return datalog.Fact{}
}

// conclusion returns the last step of a proof of what a model has reached, or nil.
func (m *lemma) conclusion(model *datalog.Model, checks []theory.Check) *datalog.Step {
	fact := m.reached(model, checks)
	if fact.Args == nil {
		return nil
	}
	last, _, err := m.prover(model).Prove(fact)
	if !errors.Is(err, diag.ErrLimit) && !errors.Is(err, datalog.ErrNoProof) {
		m.err = cmp.Or(m.err, err)
	}
	m.err = cmp.Or(m.err, context.Cause(m.ctx))
	return last
}
