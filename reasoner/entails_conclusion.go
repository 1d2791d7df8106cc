package reasoner

import (
	"cmp"
	"context"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax/wsmlrdf"
	"wsml.example/gateway/wsml"
)

// A conclusion is what a source and its imports say: WSML documents, and the triples of all others.
type conclusion struct {
	documents  []*wsml.Document
	statements []owlmap.Statement
	prefixes   rdf.Prefixes
	warnings   []diag.Warning
}

func (s *Snapshot) readConclusion(ctx context.Context, from Source) (*conclusion, error) {
	loader, err := s.reasoner.newLoader([]Source{from})
	if err != nil {
		return nil, err
	}
	terms := store.NewDictionary()
	sources, err := loader.Load(ctx, terms)
	if err != nil {
		return nil, err
	}
	graph := termGraph{terms, store.Database{}, sources}
	for _, d := range sources.Documents {
		if d.WSML == nil {
			graph.triples.Add(d.Quads.Union)
		}
	}
	stored, structure, warnings, err := wsmlrdf.Definitions(ctx, graph)
	if err != nil {
		return nil, err
	}
	c := &conclusion{documents: sources.WSMLDocuments(), prefixes: sources.Prefixes(), warnings: slices.Concat(sources.Warnings, warnings)}
	if stored != nil {
		c.documents = append(c.documents, stored)
		graph.triples.Remove(databaseOf(terms, structure))
	}
	for t := range store.Triples(store.NewGraph(graph.triples), store.Triple{}) {
		c.statements = append(c.statements, owlmap.Statement{Triple: terms.DecodeTriple(t), Position: sources.Position(t)})
	}
	slices.SortStableFunc(c.statements, func(a, b owlmap.Statement) int { return cmp.Compare(a.Position.Line, b.Position.Line) })
	return c, nil
}

// logicalPart tells the axioms of a conclusion that must be proved from its annotations.
// A triple is passed over only if its predicate is known for an annotation property.
func logicalPart(conclusion, premise *owl.Ontology) (axioms []owl.Axiom, remarks []*owl.AnnotationAssertion) {
	declared := map[owl.Entity]bool{}
	for _, axiom := range slices.Concat(conclusion.Axioms, premise.Axioms) {
		if d, isDeclaration := axiom.(*owl.Declaration); isDeclaration {
			declared[d.Entity] = true
		}
	}
	for _, axiom := range conclusion.Axioms {
		a, isRemark := axiom.(*owl.AnnotationAssertion)
		switch {
		case !isRemark:
			axioms = append(axioms, axiom)
		case owlvocab.IsReserved(string(a.Property)) || declared[owl.Entity{Kind: owl.AnnotationPropertyKind, IRI: string(a.Property)}]:
			remarks = append(remarks, a)
		case a.Object.IsLiteral():
			axioms = append(axioms, &owl.DataPropertyAssertion{Meta: a.Meta, Property: owl.DataProperty(a.Property), Subject: a.Subject, Object: a.Object})
		default:
			axioms = append(axioms, &owl.ObjectPropertyAssertion{Meta: a.Meta, Property: owl.ObjectProperty{IRI: string(a.Property)}, Subject: a.Subject, Object: a.Object})
		}
	}
	slices.SortStableFunc(axioms, func(a, b owl.Axiom) int { return cmp.Compare(a.Info().Position.Line, b.Info().Position.Line) })
	return axioms, remarks
}
