package remote

import (
	"context"
	"fmt"
	"hash/maphash"
	"iter"
	"net/http"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// A batch stays within what stores take in one INSERT DATA; Virtuoso refuses 5,000 triples.
const (
	batchTriples = 1000
	batchBytes   = 512 << 10
)

// Replace makes a graph hold exactly some triples, and returns their number.
// They go to a staging graph and are counted there first, so a failure up to
// then leaves the graph as it was. Triples that no request can spell, such as
// those about a blank node that the store cannot name, are left out with a warning.
//
// If progress is not nil, it is told how many triples have been sent.
func (s *Store) Replace(ctx context.Context, graph string, triples iter.Seq[rdf.Triple], progress func(sent int64)) (int64, []diag.Warning, error) {
	staging, err := s.Stage(ctx, graph)
	if err != nil {
		return 0, nil, err
	}
	p := &push{store: s, staging: staging, progress: progress, batchSize: batchTriples, seed: maphash.MakeSeed()}
	written, err := p.run(ctx, triples)
	warnings := p.warnings()
	if left := staging.Close(ctx); left != nil {
		message := fmt.Sprintf("the staging graph %s is still in the store; the next push-back removes it: %v", staging.Graph, left)
		warnings = append(warnings, diag.Warning{Message: message})
	}
	return written, warnings, err
}

type push struct {
	store    *Store
	staging  *Staging
	progress func(sent int64)

	batch            []rdf.Quad
	batchSize, bytes int
	sent             int64

	// spellings and values hash the triples as terms and as values. A store may
	// keep either, so its count lies between the two.
	spellings, values []uint64
	seed              maphash.Seed

	unnamed, unspellable omission
}

// omission counts the triples left out for one reason.
type omission struct {
	count int
	first rdf.Triple
}

func (o *omission) note(triple rdf.Triple) {
	if o.count++; o.count == 1 {
		o.first = triple
	}
}

func (p *push) run(ctx context.Context, triples iter.Seq[rdf.Triple]) (int64, error) {
	for triple := range triples {
		if p.add(triple); len(p.batch) >= p.batchSize || p.bytes >= batchBytes {
			if err := p.flush(ctx); err != nil {
				return 0, err
			}
		}
	}
	if err := p.flush(ctx); err != nil {
		return 0, err
	}
	written := distinct(p.spellings)
	if err := p.staging.expect(ctx, p.staging.Graph, distinct(p.values), written); err != nil {
		return 0, err
	}
	return written, p.staging.Commit(ctx)
}

func distinct(hashes []uint64) int64 {
	slices.Sort(hashes)
	return int64(len(slices.Compact(hashes)))
}

func (p *push) add(triple rdf.Triple) {
	subject, subjectNamed := p.store.Name(triple.Subject)
	object, objectNamed := p.store.Name(triple.Object)
	if !subjectNamed || !objectNamed {
		p.unnamed.note(triple)
		return
	}
	p.batch = append(p.batch, rdf.Quad{Subject: subject, Predicate: triple.Predicate, Object: object, Graph: p.staging.Graph})
	p.bytes += len(subject.Value()) + len(triple.Predicate.Value()) + len(object.Value())
}

func canSpell(quads ...rdf.Quad) bool {
	_, err := (&algebra.Update{Operations: []algebra.Operation{&algebra.InsertData{Quads: quads}}}).Text()
	return err == nil
}

func (p *push) flush(ctx context.Context) error {
	if !canSpell(p.batch...) {
		p.batch = slices.DeleteFunc(p.batch, func(quad rdf.Quad) bool {
			if canSpell(quad) {
				return false
			}
			p.unspellable.note(quad.Triple())
			return true
		})
	}
	for _, quad := range p.batch {
		p.spellings = append(p.spellings, maphash.Comparable(p.seed, quad))
		if value, err := xsd.Parse(quad.Object); err == nil {
			quad.Object = storedValue(value)
		}
		p.values = append(p.values, maphash.Comparable(p.seed, quad))
	}
	err := p.insert(ctx, p.batch)
	p.batch, p.bytes = p.batch[:0], 0
	return err
}

// storedValue is the coarsest view that a store may take of a literal.
func storedValue(value xsd.Value) rdf.Term {
	if value.Kind().IsNumeric() {
		value = xsd.Double(value.Float64())
	}
	return value.Canonical()
}

// insert sends quads, in smaller batches if the store refuses them.
func (p *push) insert(ctx context.Context, quads []rdf.Quad) error {
	for len(quads) > 0 {
		n := min(len(quads), p.batchSize)
		err := p.store.Ensure(ctx, &algebra.InsertData{Quads: quads[:n]})
		if status := statusOf(err); n > 1 && (status == http.StatusBadRequest || status == http.StatusRequestEntityTooLarge) {
			p.batchSize = n / 2
			continue
		}
		if err != nil {
			return err
		}
		if quads, p.sent = quads[n:], p.sent+int64(n); p.progress != nil {
			p.progress(p.sent)
		}
	}
	return nil
}

func (p *push) warnings() (warnings []diag.Warning) {
	report := func(o omission, reason string) {
		if o.count > 0 {
			warnings = append(warnings, diag.Warning{
				Position:   diag.Position{File: fetch.Redact(p.store.protocol.URL)},
				Message:    fmt.Sprintf("triples not written, because %s: %d, such as %.300s", reason, o.count, o.first),
				Incomplete: true,
			})
		}
	}
	report(p.unnamed, "they are about a blank node that the store cannot name")
	report(p.unspellable, "SPARQL cannot spell one of their terms")
	return warnings
}
