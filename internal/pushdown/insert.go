package pushdown

import (
	"errors"
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
)

// Batches start at firstBatch facts, and double until the store refuses one.
const firstBatch, largestBatch = 200_000, 1 << 26

// A route is where those of a rule's conclusions go for which some calls hold.
type route struct {
	calls   []datalog.Call
	graph   *remote.Staging
	asTuple bool
	// unwritten says that the target should have these triples, and cannot.
	unwritten bool
}

// routes divides the facts of a head among the ways to keep them.
func (m *materialization) routes(head atom, body formula) (routes []route) {
	flat := head.flat()
	if !flat.isTriple() {
		return []route{{graph: m.work, asTuple: true}}
	}
	var passed []datalog.Call
	divert := func(test datalog.Call, r route) {
		r.calls, r.graph = append(slices.Clip(passed), test), m.work
		routes, passed = append(routes, r), append(passed, test.Not())
	}
	for _, isResource := range flat.asTriple(body) {
		divert(isResource.Not(), route{asTuple: true})
	}
	if !valueOf(flat.args[1]).IsIRI() {
		divert(datalog.IsIRI.Of(flat.args[1]).Not(), route{asTuple: true})
	}
	if !head.isTriple() {
		return append(routes, route{calls: passed, graph: m.work})
	}
	if head.relation().class == thing && !m.program.Tautologies {
		return append(routes, route{calls: passed, graph: m.work})
	}
	if head.mayBeTautology() && !m.program.Tautologies {
		divert(tautology.Of(head.args...), route{})
	}
	if m.standsIn != nil {
		divert(m.standsIn.Of(head.args[0], head.args[2]), route{unwritten: true})
	}
	return append(routes, route{calls: passed, graph: m.staging})
}

// apply adds all that a rule concludes from the facts so far, and unsettles the rules that read that.
func (m *materialization) apply(r *rule) error {
	body, err := m.body(r)
	if body == nil || err != nil {
		return err
	}
	for _, way := range m.routes(r.head, body) {
		calls, holds, err := decided(way.calls)
		if err != nil {
			return err
		}
		if !holds {
			continue
		}
		added, err := m.conclude(r, where(body, calls...), way)
		if err != nil {
			return fmt.Errorf("running %s: %w", r.origin, err)
		}
		if added > 0 {
			m.noteGrowth(r.head.relation(), way, added)
		}
	}
	return nil
}

func (m *materialization) noteGrowth(grown relation, way route, added int64) {
	if way.asTuple {
		m.stock.tuples.include(grown)
	} else {
		m.stock.triples.include(grown)
	}
	if way.unwritten {
		m.unwritten += added
	}
	for reader := range m.readers.overlapping(grown) {
		delete(m.settled, reader)
	}
}

// body returns the formula for a rule's body. A test of a variable class or
// property that SPARQL cannot say is replaced with a list of those that pass it.
func (m *materialization) body(r *rule) (formula, error) {
	s, narrowed := m.session(), *r
	narrowed.calls = nil
	var lists []formula
	for _, c := range r.calls {
		tested := variablesIn(c.Args...)
		at := slices.IndexFunc(r.positive, func(a atom) bool {
			return len(tested) == 1 && a.relation().isOpen() && (a.args[1] == tested[0] || a.args[1] == rdfType && a.args[2] == tested[0])
		})
		if at < 0 || s.canCall(step{c, tests}) {
			narrowed.calls = append(narrowed.calls, c)
			continue
		}
		passing, err := s.solve(where(m.stock.read(r.positive[at]), c), need{columns: tested})
		if err != nil {
			return nil, err
		}
		lists = append(lists, listing(tested, passing.rows))
	}
	return allOf(append(lists, m.stock.body(&narrowed))...), nil
}

// conclude adds the facts of a rule's head that are new, and returns their number.
func (m *materialization) conclude(r *rule, body formula, way route) (int64, error) {
	flat := r.head.flat()
	template, known := []atom{flat}, formula(&scan{triple: flat})
	if way.asTuple {
		template, known = flat.tuple(constant{Term: rdf.Blank("tuple")}), scansOf(flat.tuple(m.stock.fresh()), m.work.Graph)
	}
	pending, s := unless(body, known), m.session()
	if !s.canSpell(pending) {
		return m.concludeHere(r, pending, way)
	}
	in := &insertion{materialization: m, rule: r, batch: s.selection(pending, variablesIn(flat.args...))}
	for _, t := range template {
		pattern := s.triple(t)
		if way.asTuple {
			pattern.Subject = algebra.Term{Term: valueOf(t.args[0])}
		}
		in.template = append(in.template, algebra.QuadPattern{TriplePattern: pattern, Graph: algebra.Term{Term: way.graph.Graph}})
	}
	return in.run()
}

// concludeHere serves a rule with a built-in that SPARQL lacks: the store matches, and the gateway computes.
func (m *materialization) concludeHere(r *rule, pending formula, way route) (int64, error) {
	s, columns := m.session(), variablesIn(r.head.args...)
	found, err := s.solve(pending, need{columns: columns})
	if s.labelled > 0 {
		m.plan.omit(r, unnamedNode)
		return 0, nil
	}
	if err != nil || len(found.rows) == 0 {
		return 0, err
	}
	m.warn(false, "SPARQL cannot compute this, so its matches went through the gateway: %s", r.origin)
	facts := mapped(found.rows, func(row []rdf.Term) atom {
		values := substitution{}
		for i, v := range columns {
			values[v] = constant{Term: row[i]}
		}
		return values.atom(r.head)
	})
	if err := m.upload(way.graph, facts); err != nil {
		return 0, err
	}
	return int64(len(facts)), m.count(r, int64(len(facts)), true)
}

// count reports new facts, and stops a rule that goes on computing values.
func (m *materialization) count(r *rule, facts int64, endsRound bool) error {
	m.derived += facts
	m.Progress(m.derived)
	if !endsRound || !slices.ContainsFunc(r.head.args, r.computes) {
		return nil
	}
	if m.inventions[r]++; m.inventions[r] > m.InventionRounds {
		return fmt.Errorf("%w: the rule still computes new values after %d rounds, and may never end (--max-invention-rounds)", diag.ErrLimit, m.InventionRounds)
	}
	return nil
}

// An insertion is one INSERT ... WHERE, sent until it has nothing to add.
type insertion struct {
	*materialization
	rule     *rule
	template []algebra.QuadPattern
	// batch selects the facts that are still missing.
	batch *algebra.Select
}

var errNoEffect = errors.New("the store takes the update, but the triples that it should add stay missing")

// run counts what is missing before each update, since the reply to one does not say whether it did all.
func (in *insertion) run() (added int64, err error) {
	size, lastSize := in.batchSize, int64(-1)
	for rounds := 0; ; {
		missing, err := in.next(size)
		switch {
		case remote.IsRefusal(err) && size > 1 && missing != 1:
			if missing > 0 {
				size = int(missing)
			}
			size = max(1, size/4)
			in.ceiling = size
			continue
		case err != nil || missing == 0:
			return added, err
		}
		full := missing == int64(size)
		if added += missing; full {
			size = min(2*size, in.ceiling)
		}
		in.batchSize = size
		if err := in.count(in.rule, missing, !full); err != nil {
			return added, err
		}
		if rounds++; rounds > 1 {
			if lastSize, err = in.checkGrowth(lastSize); err != nil {
				return added, err
			}
		}
	}
}

// next inserts a batch, and returns its size.
func (in *insertion) next(size int) (int64, error) {
	batch, s := *in.batch, in.session()
	if batch.Limit == nil {
		batch.Limit = &size
	}
	missing, err := in.scope.Endpoint.Count(in.ctx, s.inScope(&batch))
	if err == nil && missing > 0 {
		err = in.Store.Ensure(in.ctx, &algebra.Modify{Insert: in.template, Using: in.scope.Dataset(), Where: &batch})
	}
	if err != nil {
		err = s.record(s.inScope(&batch), err)
	}
	return missing, err
}

// checkGrowth makes sure that a run ends, by counting the triples like those that it inserts.
func (in *insertion) checkGrowth(before int64) (int64, error) {
	like := in.template[0].TriplePattern
	like.Subject = algebra.Var(in.stock.fresh())
	where := &algebra.Graph{Name: in.template[0].Graph, Pattern: &algebra.BGP{Triples: []algebra.TriplePattern{like}}}
	size, err := in.scope.Endpoint.Count(in.ctx, in.session().inScope(&algebra.Select{Where: where}))
	if err == nil && size == before {
		err = fmt.Errorf("%w: %s: %w", diag.ErrUnreachable, in.scope.Endpoint.URL(), errNoEffect)
	}
	return size, err
}
