package reasoner

import (
	"context"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/digraph"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// entailsGraph looks for the conclusion's triples in the closure, with its blank nodes as variables (RDF 1.1 Semantics, 5.2).
func (s *Snapshot) entailsGraph(ctx context.Context, c *conclusion, e *Entailment) error {
	view, err := s.certainView()
	if err != nil {
		return err
	}
	view.Strict = false
	for _, tied := range digraph.Tied(c.statements, blanksOf) {
		result, err := ask(tied).Evaluate(ctx, view.Dataset(), s.reasoner.sparqlOptions())
		if err != nil {
			return err
		}
		if result.Boolean {
			continue
		}
		e.doubt(&datalog.Origin{Position: tied[0].Position, Name: tied[0].String()})
		if s.inference != nil && slices.ContainsFunc(tied, s.isBeyondClosure) {
			message := "the RDFS closure says nothing of literals, or of names that the sources lack"
			e.Warnings = append(e.Warnings, diag.Warning{Position: tied[0].Position, Message: message, Incomplete: true})
		}
		break
	}
	return nil
}

func blanksOf(statement owlmap.Statement) []rdf.Term {
	return slices.DeleteFunc([]rdf.Term{statement.Subject, statement.Object}, func(term rdf.Term) bool { return !term.IsBlank() })
}

func ask(statements []owlmap.Statement) *sparql.Query {
	node := func(term rdf.Term) algebra.Node {
		if term.IsBlank() {
			return algebra.Var(term.Value())
		}
		return algebra.Term{Term: term}
	}
	pattern := new(algebra.BGP)
	for _, s := range statements {
		pattern.Triples = append(pattern.Triples, algebra.TriplePattern{Subject: node(s.Subject), Predicate: node(s.Predicate), Object: node(s.Object)})
	}
	return sparql.FromAlgebra(&algebra.Query{Form: algebra.AskForm, Select: &algebra.Select{Where: pattern}})
}

// isBeyondClosure reports whether RDFS may entail a triple that no closure has, such as that a new name is an rdfs:Resource.
func (s *Snapshot) isBeyondClosure(statement owlmap.Statement) bool {
	isNew := statement.Subject.IsBlank() || s.terms.Lookup(statement.Subject) == 0
	return isNew && statement.Object.IsIRI() && owlvocab.IsReserved(statement.Object.Value())
}
