package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// A description is the unfolding of any triple, from which DESCRIBE takes those about its resources.
type description struct {
	unfolding
	columns []variable
}

func newDescription(g graph) *description {
	s, p, o := g.all.fresh(), g.all.fresh(), g.all.fresh()
	return &description{g.triples(triple(s, p, o)), []variable{s, p, o}}
}

var undescribed = theory.Omission{Reason: unnamedNode, Origin: &datalog.Origin{Name: "what DESCRIBE gives for a blank node"}}

// describe gives the triples about the query's resources, and about the blank nodes that these lead to.
func (a *answering) describe(solutions *sparql.Result) (*sparql.Result, error) {
	var pending []rdf.Term
	for _, node := range a.query.Describe {
		if resource, isConstant := node.(algebra.Term); isConstant {
			pending = append(pending, resource.Term)
		}
	}
	for row, err := range solutions.Solutions.Rows {
		if err != nil {
			return nil, err
		}
		pending = append(pending, row...)
	}
	var triples []rdf.Triple
	for described := (map[rdf.Term]bool{}); len(pending) > 0; {
		hint := &table{columns: a.description.columns[:1]}
		for _, resource := range pending {
			if _, nameable := a.store.Endpoint.Name(resource); !nameable {
				a.rewriting.gaps = append(a.rewriting.gaps, undescribed)
			} else if isSet(resource) && !resource.IsLiteral() && !described[resource] {
				described[resource], hint.rows = true, append(hint.rows, []rdf.Term{resource})
			}
		}
		found, err := a.solve(a.description.formula, need{columns: a.description.columns, hint: hint})
		if err != nil {
			return nil, err
		}
		pending = nil
		isAsked := a.partners(found, hint)
		for _, row := range slices.DeleteFunc(found.rows, func(row []rdf.Term) bool { return isAsked(row) == nil }) {
			if triples = append(triples, rdf.Triple{Subject: row[0], Predicate: row[1], Object: row[2]}); row[2].IsBlank() {
				pending = append(pending, row[2])
			}
		}
	}
	solutions.Solutions, solutions.Triples = nil, func(yield func(rdf.Triple, error) bool) {
		for _, t := range triples {
			if !yield(t, nil) {
				return
			}
		}
	}
	return solutions, nil
}
