package pushdown

import (
	"fmt"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
)

const aboutStandIn = "about a stand-in"

// prepare gives the store the facts that it lacks, and returns the rules to run.
func (m *materialization) prepare() ([]*rule, error) {
	predicates, classes, err := m.program.Store.Vocabulary(m.ctx)
	if err != nil {
		return nil, err
	}
	for _, predicate := range slices.DeleteFunc(predicates, rdfType.Equal) {
		m.stock.triples.include(relation{predicate: predicate})
	}
	// Unnamed classes are not listed, and one blank node stands for them.
	for _, class := range append(classes, rdf.Blank("any")) {
		m.stock.triples.include(relation{predicate: rdfType.Term, class: class})
	}
	written, stated := m.program.Rules, m.program.atomsOf(m.program.Stated)
	if slices.Contains(predicates, sameAs.Term) || slices.ContainsFunc(stated, func(a atom) bool { return a.args[1] == sameAs }) ||
		slices.ContainsFunc(written, func(r datalog.Rule) bool { return r.Head.Predicate == sameAs }) {
		written = withEquality(written)
	}
	rules, err := m.program.lower(m.ctx, written)
	if err != nil {
		return nil, err
	}
	rules, facts := withoutFacts(feedingTriples(rules))
	var used relations
	for _, r := range rules {
		for _, a := range append(r.body(), r.head) {
			used.include(a.relation())
			m.noteStandIns(a)
		}
	}
	stated = slices.DeleteFunc(stated, func(a atom) bool { return !used.overlaps(a.relation()) })
	if err := m.upload(m.work, slices.Concat([]atom{marker}, stated, facts)); err != nil {
		return nil, err
	}
	if err := m.checkSameStore(); err != nil {
		return nil, err
	}
	return rules, m.upload(m.staging, slices.DeleteFunc(m.program.atomsOf(m.program.Derived), m.isUnwritten))
}

// withEquality spells equality out in rules, and shows it as triples.
func withEquality(rules datalog.Program) datalog.Program {
	x, y := variable("x"), variable("y")
	return append(datalog.WithEqualityAxioms(rules), datalog.Rule{
		Head: datalog.Triple(x, sameAs, y), Positive: []datalog.Atom{datalog.Equals(x, y)}, Origin: datalog.EqualityOrigin,
	})
}

// withoutFacts takes the facts out of some rules. A triple becomes a fact of a helper,
// with one rule for each relation, as only the store knows whether it is asserted.
func withoutFacts(all []*rule) (rules []*rule, facts []atom) {
	copied := map[relation]bool{}
	for _, r := range all {
		switch of := r.head.relation(); {
		case !r.isFact():
			rules = append(rules, r)
		case !r.head.isTriple():
			facts = append(facts, r.head)
		default:
			held := func(a atom) atom { return atom{fmt.Sprint("fact ", of), []term{a.args[0], a.args[2]}} }
			if facts = append(facts, held(r.head)); !copied[of] {
				head := of.general(&names{prefix: "x"})
				copied[of], rules = true, append(rules, &rule{head: head, positive: []atom{held(head)}, origin: r.origin})
			}
		}
	}
	return rules, facts
}

// marker is a fact by which the source is known to be the store that takes the updates.
var marker = atom{helper: "marker"}

func (m *materialization) checkSameStore() error {
	found, err := m.session().solve(m.stock.read(marker), need{})
	if err == nil && len(found.rows) == 0 {
		return fmt.Errorf("%s does not show what was written to the update endpoint; rules can run only inside the store that is the source", m.scope.Endpoint.URL())
	}
	return err
}

func (m *materialization) isStandIn(t rdf.Term) bool {
	_, nameable := m.scope.Endpoint.Name(t)
	return !nameable
}

func (m *materialization) hasStandIn(a atom) bool {
	return slices.ContainsFunc(mapped(a.args, valueOf), m.isStandIn)
}

func (m *materialization) isUnwritten(a atom) bool {
	if m.hasStandIn(a) {
		m.unwritten++
	}
	return m.hasStandIn(a)
}

func (m *materialization) noteStandIns(a atom) {
	if m.standsIn == nil && m.hasStandIn(a) {
		m.standsIn = &datalog.Builtin{Name: aboutStandIn, Solve: func(args []rdf.Term) (bool, error) {
			return slices.ContainsFunc(args, m.isStandIn), nil
		}}
	}
}

// upload sends facts to a graph.
func (m *materialization) upload(graph *remote.Staging, facts []atom) error {
	s := m.session()
	var triples []rdf.Triple
	for _, fact := range facts {
		m.noteStandIns(fact)
		flat := fact.flat()
		kept, into := []atom{flat}, &m.stock.triples
		if !flat.isTriple() || valueOf(flat.args[0]).IsLiteral() || !valueOf(flat.args[1]).IsIRI() {
			kept, into = flat.tuple(constant{Term: privateIRI(flat.key(), 0)}), &m.stock.tuples
		}
		into.include(fact.relation())
		for _, t := range kept {
			terms := mapped(t.args, func(arg term) rdf.Term { return s.spelled(valueOf(arg)) })
			triples = append(triples, rdf.Triple{Subject: terms[0], Predicate: terms[1], Object: terms[2]})
		}
	}
	return graph.Add(m.ctx, triples)
}
