// Package update carries out the operations of SPARQL 1.1 Update.
package update

import (
	"context"
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/internal/budget"
	"wsml.example/gateway/sparql/internal/eval"
)

// Request is what the operations of one request share.
type Request struct {
	store.Transaction
	eval.Options
	// Load reads a document, and is nil if LOAD is not allowed.
	Load func(ctx context.Context, iri string, add func(rdf.Quad) error) error
}

// Apply carries out the operations in order, up to the first that fails.
func (r Request) Apply(ctx context.Context, update *algebra.Update) error {
	for _, operation := range update.Operations {
		if err := budget.Interruption(ctx); err != nil {
			return err
		}
		if err := r.apply(ctx, operation); err != nil {
			return err
		}
	}
	return nil
}

func (r Request) apply(ctx context.Context, operation algebra.Operation) error {
	switch o := operation.(type) {
	case *algebra.InsertData:
		return r.insertNew(ctx, o.Quads)
	case *algebra.DeleteData:
		return each(ctx, o.Quads, r.Delete)
	case *algebra.Modify:
		return r.modify(ctx, o)
	case *algebra.Load:
		return r.load(ctx, o)
	case *algebra.Create:
		return r.create(o)
	case *algebra.Clear:
		return r.clear(ctx, o)
	case *algebra.Transfer:
		return r.transfer(o)
	}
	return nil
}

func each[T any](ctx context.Context, items []T, do func(T) error) error {
	for _, item := range items {
		if ctx.Err() != nil {
			return budget.Interruption(ctx)
		}
		if err := do(item); err != nil {
			return err
		}
	}
	return nil
}

// insertNew inserts quads with new blank nodes in place of theirs.
func (r Request) insertNew(ctx context.Context, quads []rdf.Quad) error {
	blanks := map[rdf.Term]rdf.Term{}
	renamed := func(term rdf.Term) rdf.Term {
		if !term.IsBlank() {
			return term
		}
		if _, seen := blanks[term]; !seen {
			blanks[term] = r.NewBlank()
		}
		return blanks[term]
	}
	return each(ctx, quads, func(q rdf.Quad) error {
		return r.Insert(rdf.Quad{Subject: renamed(q.Subject), Predicate: q.Predicate, Object: renamed(q.Object), Graph: renamed(q.Graph)})
	})
}

// modify finds all solutions before it changes anything, and deletes before it inserts (§3.1.3).
func (r Request) modify(ctx context.Context, m *algebra.Modify) error {
	dataset, err := r.Dataset(ctx)
	if err != nil {
		return err
	}
	var with rdf.Term
	if m.With != "" {
		with = rdf.IRI(m.With)
	}
	if m.Using != nil {
		dataset = eval.Restrict(dataset, m.Using, r.Warn)
	} else if m.With != "" {
		// WITH may well name a graph that the operation is to create.
		dataset = eval.WithDefault(dataset, []string{m.With}, func(diag.Warning) {})
	}
	r.Base = m.Base
	where := &algebra.Select{Where: m.Where, Projection: algebra.Project(eval.TemplateVars(m.Delete, m.Insert)...)}
	run, err := eval.Prepare(ctx, dataset, where, r.Options)
	if err != nil {
		return err
	}
	deleted, inserted, err := run.Changes(m.Delete, m.Insert)
	if err != nil {
		return err
	}
	write := func(quads []eval.Quad, change func(rdf.Quad) error) error {
		return each(ctx, quads, func(q eval.Quad) error { return change(inGraph(run.Decode(q), with)) })
	}
	if err := write(deleted, r.Delete); err != nil {
		return err
	}
	return write(inserted, r.Insert)
}

// inGraph moves a quad of the default graph to another.
func inGraph(q rdf.Quad, graph rdf.Term) rdf.Quad {
	if q.Graph.IsZero() {
		q.Graph = graph
	}
	return q
}

// quadBytes is what holding a quad costs besides its text.
const quadBytes = 160

// load reads the whole document first, so that a failure under SILENT leaves no part of it behind.
func (r Request) load(ctx context.Context, l *algebra.Load) error {
	var quads []rdf.Quad
	memory := budget.New(ctx, r.MemoryBytes)
	err := fmt.Errorf("%w: updates may read no documents", diag.ErrUnreachable)
	if r.Load != nil {
		err = r.Load(ctx, l.Source, func(q rdf.Quad) error {
			q = rdf.Quad{Subject: q.Subject.Clone(), Predicate: q.Predicate.Clone(), Object: q.Object.Clone(), Graph: q.Graph.Clone()}
			if !l.Into.IsZero() {
				q.Graph = l.Into
			}
			quads = append(quads, q)
			memory.Charge(quadBytes + len(q.Subject.Value()) + len(q.Predicate.Value()) + len(q.Object.Value()))
			return memory.Err()
		})
	}
	switch source := rdf.IRI(l.Source); {
	case memory.Err() != nil:
		return memory.Err()
	case err != nil && l.Silent:
		r.Warn(diag.Warning{Position: l.Position, Message: fmt.Sprintf("LOAD SILENT %s is left out: %v", source, err), Incomplete: true})
		return nil
	case err != nil:
		return diag.Errorf(l.Position, "LOAD %s: %w", source, err)
	}
	if err := r.Create(l.Into); err != nil {
		return err
	}
	return r.insertNew(ctx, quads)
}
