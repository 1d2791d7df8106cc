package pushdown

import (
	"context"
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/rdf"
)

// Target says where [Materialize] writes.
type Target struct {
	// Store is the update endpoint of the store that the program reads.
	Store *remote.Store
	Graph string
	// InventionRounds bounds the rounds in which one rule computes new values.
	InventionRounds int
	// Progress is told how many facts have been derived.
	Progress func(facts int64)
}

// Outcome says what [Materialize] has done.
type Outcome struct {
	// Triples is how many the graph holds.
	Triples   int64
	Omissions []theory.Omission
	Warnings  []diag.Warning
}

// A materialization is one run of a program inside a store.
type materialization struct {
	Target
	Outcome
	program *Program
	ctx     context.Context
	// staging gathers the target's triples, and work the facts that only serve the rules.
	staging, work *remote.Staging
	// scope is the store's triples with both of those.
	scope *remote.Scope
	stock stock
	plan  *stratification

	readers index[*rule]
	// settled holds the rules whose inputs have not changed since they ran.
	settled map[*rule]bool
	// inventions counts the rounds in which each rule has computed something new.
	inventions map[*rule]int
	// standsIn holds of a subject and an object of which one is a blank node that the store does not have. It is nil if there is none.
	standsIn *datalog.Builtin

	batchSize, ceiling int
	derived, unwritten int64
}

// Materialize makes a graph hold the triples that follow from a program and are
// not asserted. The rules run in the store, and fill a staging graph that takes
// the graph's place at the end. After an error the graph is as it was.
func Materialize(ctx context.Context, p *Program, target Target) (_ Outcome, err error) {
	m := &materialization{
		Target: target, program: p, ctx: ctx, stock: stock{names: &names{prefix: "_"}},
		settled: map[*rule]bool{}, inventions: map[*rule]int{}, batchSize: firstBatch, ceiling: largestBatch,
	}
	if m.staging, err = target.Store.Stage(ctx, target.Graph); err != nil {
		return m.Outcome, err
	}
	if m.work, err = target.Store.Stage(ctx, m.staging.Graph.Value()); err == nil {
		m.scope = p.Store.With(m.staging.Graph, m.work.Graph)
		err = m.run()
		m.remove(m.work)
	}
	m.remove(m.staging)
	return m.Outcome, err
}

func (m *materialization) remove(graph *remote.Staging) {
	if err := graph.Close(m.ctx); err != nil {
		m.warn(false, "the staging graph %s is still in the store; the next run removes it: %v", graph.Graph, err)
	}
}

func (m *materialization) warn(incomplete bool, format string, args ...any) {
	position := diag.Position{File: m.program.Store.Endpoint.URL()}
	m.Warnings = distinct(append(m.Warnings, diag.Warning{Position: position, Message: fmt.Sprintf(format, args...), Incomplete: incomplete}))
}

func (m *materialization) session() *session {
	return m.program.newSession(m.ctx, m.scope, m.stock.names)
}

func (m *materialization) run() error {
	rules, err := m.prepare()
	if err != nil {
		return err
	}
	m.plan = stratify(rules)
	for _, r := range rules {
		for _, a := range r.positive {
			m.readers.add(a.relation(), r)
		}
	}
	var earlier [][]*rule
	for _, stratum := range m.plan.strata {
		for _, c := range stratum {
			rules := m.plan.runnable(c)
			if err := m.settle(rules); err != nil {
				return err
			}
			m.plan.spread(rules)
			earlier = append(earlier, rules)
		}
		if err := m.settleEquality(earlier); err != nil {
			return err
		}
	}
	if err := m.checkEqualNames(); err != nil {
		return err
	}
	m.Omissions = distinct(m.plan.omissions)
	if m.unwritten > 0 {
		m.warn(true, "triples not written, because they are about a blank node that is not the store's: %d", m.unwritten)
	}
	if m.Triples, err = m.staging.Count(m.ctx); err != nil {
		return err
	}
	return m.staging.Commit(m.ctx)
}

func (m *materialization) isUnsettled(r *rule) bool { return !m.settled[r] }

// settle runs rules to a fixpoint, each only if it has new input.
func (m *materialization) settle(rules []*rule) error {
	for slices.ContainsFunc(rules, m.isUnsettled) {
		for _, r := range rules {
			if m.settled[r] {
				continue
			}
			m.settled[r] = true
			if err := m.apply(r); err != nil {
				return err
			}
		}
	}
	return nil
}

// settleEquality copies facts to equal terms, and runs the rules again that this gives new input.
func (m *materialization) settleEquality(components [][]*rule) error {
	for slices.ContainsFunc(m.plan.equality, m.isUnsettled) {
		for _, rules := range slices.Concat([][]*rule{m.plan.equality}, components) {
			if err := m.settle(rules); err != nil {
				return err
			}
		}
	}
	return nil
}

var equalNames = theory.Omission{
	Reason: "equality between classes or properties of which one depends on negation",
	Origin: &datalog.Origin{Name: "the owl:sameAs triples in the data"},
}

// checkEqualNames looks for the one way in which equality can carry a fact back into an earlier stratum.
func (m *materialization) checkEqualNames() error {
	if m.plan.equality == nil {
		return nil
	}
	var late []rdf.Term
	for _, c := range slices.Concat(m.plan.strata[1:]...) {
		for _, r := range c.rules {
			late = append(late, r.head.relation().class, r.head.relation().predicate)
		}
	}
	late = slices.DeleteFunc(distinct(late), rdf.Term.IsZero)
	name := m.stock.fresh()
	equal := allOf(listing([]variable{name}, slices.Collect(slices.Chunk(late, 1))), m.stock.read(triple(name, sameAs, anything)))
	found, err := m.session().solve(equal, need{})
	if err == nil && len(found.rows) > 0 {
		m.plan.omissions = append(m.plan.omissions, equalNames)
	}
	return err
}
