package eval

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// Quad is a subject, a predicate, an object, and a graph or 0.
type Quad [4]store.ID

// A template makes quads from solutions, for CONSTRUCT, DELETE and INSERT.
type template struct {
	dataset store.Dataset
	// values holds the solution, then constants and blank nodes, and the places in quads point into it.
	values []store.ID
	blanks []int
	quads  [][]int
}

// TemplateVars returns the variables that a run must select to fill the templates.
func TemplateVars(templates ...[]algebra.QuadPattern) []algebra.Var {
	var scope algebra.Scope
	for _, q := range slices.Concat(templates...) {
		scope.Declare(q.Subject, q.Predicate, q.Object, q.Graph)
	}
	return scope.Vars()
}

func (r *Run) newTemplate(patterns []algebra.QuadPattern) *template {
	t := &template{dataset: r.dataset, values: make([]store.ID, len(r.Plan.Vars))}
	places := map[algebra.Node]int{}
	for i, v := range r.Plan.Vars {
		places[v] = i
	}
	for _, q := range patterns {
		var quad []int
		for _, node := range []algebra.Node{q.Subject, q.Predicate, q.Object, q.Graph} {
			if _, placed := places[node]; !placed && node != nil {
				places[node] = t.addTerm(node)
			}
			if node != nil {
				quad = append(quad, places[node])
			}
		}
		t.quads = append(t.quads, quad)
	}
	return t
}

func (t *template) addTerm(node algebra.Node) (place int) {
	term, _ := node.(algebra.Term)
	if place = len(t.values); term.IsBlank() {
		t.blanks, term.Term = append(t.blanks, place), rdf.Term{}
	}
	t.values = append(t.values, t.dataset.Encode(term.Term))
	return place
}

// fill leaves out the quads that have a gap or are no RDF (§16.2).
func (t *template) fill(solution []store.ID, visit func(Quad) error) error {
	copy(t.values, solution)
	for _, place := range t.blanks {
		t.values[place] = t.dataset.NewBlank()
	}
	for _, places := range t.quads {
		var q Quad
		for i, place := range places {
			q[i] = t.values[place]
		}
		if slices.Contains(q[:len(places)], 0) || q[0].Kind() == store.Literal || q[1].Kind() != store.IRI || q[3].Kind() == store.Literal {
			continue
		}
		if err := visit(q); err != nil {
			return err
		}
	}
	return nil
}

// Decode returns the terms of a quad.
func (r *Run) Decode(q Quad) rdf.Quad {
	decode := r.dataset.Decode
	return rdf.Quad{Subject: decode(q[0]), Predicate: decode(q[1]), Object: decode(q[2]), Graph: decode(q[3])}
}

// Construct visits each triple that the solutions make of a template, once.
// If the caller knows that they are all different, none needs to be remembered.
func (r *Run) Construct(patterns []algebra.QuadPattern, different bool, visit func(Quad) error) error {
	t, seen := r.newTemplate(patterns), compiler{Run: r}.newRowSet(3)
	visitNew := func(q Quad) error {
		if _, added := seen.add(q[:3]...); !added {
			return nil
		}
		return visit(q)
	}
	if different {
		visitNew = visit
	}
	return r.Each(func(solution []store.ID) error { return t.fill(solution, visitNew) })
}

// Changes returns the quads that the solutions make of the two templates of an update.
func (r *Run) Changes(deletion, insertion []algebra.QuadPattern) (deleted, inserted []Quad, err error) {
	templates := [2]*template{r.newTemplate(deletion), r.newTemplate(insertion)}
	var quads [2][]Quad
	memory := account{budget: r.budget}
	err = r.Each(func(solution []store.ID) error {
		for i, t := range templates {
			err := t.fill(solution, func(q Quad) error {
				quads[i] = append(quads[i], q)
				memory.hold((cap(quads[0]) + cap(quads[1])) * len(q) * idBytes)
				return r.budget.Err()
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
	return quads[0], quads[1], err
}

// Describe visits the triples of the default graph about the given resources
// and those in the solutions, and about the blank nodes that these lead to.
func (r *Run) Describe(resources []rdf.Term, visit func(Quad) error) error {
	subjects, described := compiler{Run: r}.newRowSet(1), 0
	triples := &reader{graph: &activeGraph{Graph: r.dataset.Default()}}
	describe := func(nodes []store.ID) error {
		for _, node := range nodes {
			if node != 0 && node.Kind() != store.Literal {
				subjects.add(node)
			}
		}
		for ; described < subjects.size; described++ {
			err := triples.each(store.Triple{S: subjects.cells[described]}, r.budget, func(t store.Triple) error {
				if t.O.Kind() == store.Blank {
					subjects.add(t.O)
				}
				return visit(Quad{t.S, t.P, t.O})
			})
			if err != nil {
				return err
			}
		}
		return nil
	}
	for _, resource := range resources {
		subjects.add(r.dataset.Encode(resource))
	}
	if err := describe(nil); err != nil || len(r.Plan.Vars) == 0 {
		return err
	}
	return r.Each(describe)
}
