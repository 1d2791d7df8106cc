package stablequery

import (
	"cmp"
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/stable"
	"wsml.example/gateway/internal/store"
)

const maxCases = 4096

// byCases evaluates a query once for each way in which the open triples that it reads can turn out.
func (e *evaluation) byCases(s *algebra.Select) (*table, error) {
	var triples []store.Triple
	var atoms []ground.Atom
	open, seen := store.NewGraph(e.Open), map[store.Triple]bool{}
	for _, pattern := range e.reads(nil, s) {
		for t := range store.Triples(open, pattern) {
			if !seen[t] {
				seen[t], triples, atoms = true, append(triples, t), append(atoms, e.Atoms[t])
			}
		}
	}
	cases, err := e.cases(atoms)
	if err != nil {
		return nil, err
	}
	all := &table{vars: s.Vars()}
	for _, values := range cases {
		var body ground.Rule
		chosen := store.Collector{}
		for i, t := range triples {
			if values[i] {
				body.Positive = append(body.Positive, atoms[i])
				chosen.Add(t.P, t.S, t.O)
			} else {
				body.Negative = append(body.Negative, atoms[i])
			}
		}
		t, err := e.run(e.with(chosen.Database()).Dataset(), s)
		if err != nil {
			return nil, err
		}
		holds := e.conditions.define(body)
		for i := range t.rows {
			t.rows[i].condition = holds
		}
		all.add(t)
	}
	return all, nil
}

func (e *evaluation) cases(atoms []ground.Atom) (cases [][]bool, err error) {
	tooMany := fmt.Errorf("%w: the query has an aggregate, a LIMIT in a subquery or a repeated path over triples that differ between "+
		"the stable models in more than %d ways; ask for the rows themselves, or about fewer triples", diag.ErrLimit, maxCases)
	search := stable.New(e.Program, e.Forbidden)
	if many, err := search.Exceeds(e.ctx, atoms, maxCases); many || err != nil {
		return nil, cmp.Or(err, tooMany)
	}
	for values, err := range search.Models(e.ctx, atoms) {
		if err != nil || len(cases) == maxCases {
			return nil, cmp.Or(err, tooMany)
		}
		cases = append(cases, values)
	}
	return cases, nil
}
