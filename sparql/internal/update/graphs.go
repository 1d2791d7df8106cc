package update

import (
	"context"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/rdf"
)

// This file holds the operations on whole graphs (§3.1.5, §3.2). SILENT forgives
// that a graph is or is not there, and no failure of the store.

func absent(graph rdf.Term, at diag.Position, silent bool) error {
	if silent {
		return nil
	}
	return diag.Errorf(at, "found %s, expected a graph that exists, or SILENT", graph)
}

func (r Request) create(c *algebra.Create) error {
	switch {
	case !r.HasGraph(c.Graph):
		return r.Create(c.Graph)
	case c.Silent:
		return nil
	}
	return diag.Errorf(c.Position, "found %s, expected a graph that does not exist yet, or SILENT", c.Graph)
}

func (r Request) clear(ctx context.Context, c *algebra.Clear) error {
	var graphs []rdf.Term
	switch {
	case c.Target == algebra.NamedGraphs:
		graphs = r.Graphs()
	case c.Target == algebra.AllGraphs:
		graphs = append(r.Graphs(), rdf.Term{})
	case r.HasGraph(c.Graph):
		graphs = []rdf.Term{c.Graph}
	default:
		return absent(c.Graph, c.Position, c.Silent)
	}
	if c.Drop {
		return each(ctx, graphs, r.Drop)
	}
	return each(ctx, graphs, r.Clear)
}

func (r Request) transfer(t *algebra.Transfer) error {
	if !r.HasGraph(t.From) {
		return absent(t.From, t.Position, t.Silent)
	}
	if t.From == t.To {
		return nil
	}
	if t.Mode != algebra.Add {
		if err := r.Clear(t.To); err != nil {
			return err
		}
	}
	if err := r.Add(t.From, t.To); err != nil || t.Mode != algebra.Move {
		return err
	}
	return r.Drop(t.From)
}
