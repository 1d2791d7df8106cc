package convert

import (
	"context"
	"fmt"
	"io"
	"maps"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/rdfsyntax/wsmlrdf"
	"wsml.example/gateway/wsml"
)

// graph is RDF that can be read once: a document or an endpoint.
type graph interface {
	Read(context.Context, rdfsyntax.Handler) error
	// Prefixes returns a map that fills as reading goes on.
	Prefixes() rdf.Prefixes
	Warnings() []diag.Warning
}

var defaultGraph rdf.Term

// read hands over the source's statements, and reports whether they show WSML
// or WRL in its RDF form. A target without named graphs gets all in the default one.
func (c *conversion) read(ctx context.Context, handle func(rdf.Quad, diag.Position) error) (holdsWSML bool, err error) {
	var first diag.Position
	var firstGraph rdf.Term
	merged, keepsGraphs := 0, c.To.RDF.HasGraphs() && c.From.WSML == 0 && !c.Core
	err = c.graph.Read(ctx, func(statement *rdfsyntax.Statement) error {
		quad, at := statement.Quad, diag.Position{File: c.name, Line: statement.Line}
		if !keepsGraphs && quad.Graph != defaultGraph {
			if merged++; merged == 1 {
				first, firstGraph = at, quad.Graph.Clone()
			}
			quad.Graph = defaultGraph
		}
		holdsWSML = holdsWSML || wsmlrdf.IsVocabulary(quad.Predicate, quad.Object)
		return handle(quad, at)
	})
	c.warn(c.graph.Warnings()...)
	if merged > 0 {
		c.warn(diag.Warning{Position: first, Incomplete: true, Message: fmt.Sprintf(
			"dropped the graph names of %s, the first being %s: the result has no named graphs, so they are in the default graph",
			counted(merged, "statement"), firstGraph)})
	}
	return holdsWSML, err
}

func (c *conversion) copyStatements(ctx context.Context, w io.Writer) error {
	writer := rdfsyntax.NewWriter(w, c.To.RDF, c.graph.Prefixes())
	holdsWSML, err := c.read(ctx, func(quad rdf.Quad, _ diag.Position) error { return writer.Write(quad) })
	if err != nil {
		return err
	}
	if holdsWSML {
		c.warn(diag.Warning{Message: "the triples of WSML or WRL are copied as they are; --from wsml-rdf makes them OWL"})
	}
	return writer.Close()
}

// readModel reads the triples as WSML or WRL if they hold such a document, and else as OWL.
func (c *conversion) readModel(ctx context.Context) error {
	var statements []owlmap.Statement
	holdsWSML, err := c.read(ctx, func(quad rdf.Quad, at diag.Position) error {
		triple := rdf.Triple{Subject: quad.Subject.Clone(), Predicate: quad.Predicate.Clone(), Object: quad.Object.Clone()}
		statements = append(statements, owlmap.Statement{Triple: triple, Position: at})
		return nil
	})
	if err != nil {
		return err
	}
	if holdsWSML {
		if err := c.readWSML(ctx, statements); err != nil || c.doc != nil {
			return err
		}
	}
	if c.From.WSML == document.Triples && len(statements) > 0 {
		return diag.Errorf(diag.Position{File: c.name}, "found no ontology or service, expected the triples of %s", c.From.Name)
	}
	ontology, warnings, err := owlmap.FromTriples(ctx, statements)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		warning.Incomplete = true // what changes no answer is still missing from the result
		c.warn(warning)
	}
	c.ontology, ontology.Prefixes = ontology, c.graph.Prefixes()
	return nil
}

func (c *conversion) readWSML(ctx context.Context, statements []owlmap.Statement) error {
	triples := make([]rdf.Triple, 0, len(statements))
	positions := make(map[rdf.Triple]diag.Position, len(statements))
	for _, statement := range statements {
		if _, repeated := positions[statement.Triple]; !repeated {
			triples, positions[statement.Triple] = append(triples, statement.Triple), statement.Position
		}
	}
	doc, warnings, err := wsmlrdf.Read(ctx, triples, func(t rdf.Triple) diag.Position { return positions[t] })
	c.warn(warnings...)
	if doc == nil {
		return err
	}
	doc.Prefixes = maps.Clone(c.graph.Prefixes())
	doc.Namespace = doc.Prefixes[""]
	// Each writer declares those of the standard prefixes that it uses.
	standard := owlvocab.Prefixes()
	maps.DeleteFunc(doc.Prefixes, func(prefix, namespace string) bool {
		return prefix == "" || namespace == standard[prefix] || (prefix == "wsml" || prefix == "wrl") && wsmlvocab.Canonical(namespace) == wsmlvocab.WSML
	})
	name := "wsml-rdf"
	if doc.Dialect == wsml.WRL {
		name = "wrl-rdf"
	}
	c.doc = doc
	c.From, _ = document.ByName(name)
	return nil
}
