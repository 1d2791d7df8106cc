package reasoner

import (
	"context"
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// Push makes a graph of the store with that update endpoint hold just the
// inferred triples, and returns how many it holds. After an error the graph is
// as it was. [Options.ExcludeGraph] should name the graph, or it is read as asserted.
//
// A virtual snapshot has the store run the rules, so it must be the source, and the graph must be excluded.
//
// The warnings name the rules that the store could not run, and the triples that
// it could not be told, such as those about a blank node that it cannot name.
func (s *Snapshot) Push(ctx context.Context, updateURL, graph string) (int64, []diag.Warning, error) {
	if !iri.IsAbsolute(graph) {
		return 0, nil, fmt.Errorf("found %q as a graph's name, expected an absolute IRI", graph)
	}
	target, err := s.reasoner.storeAt(updateURL)
	if err != nil {
		return 0, nil, err
	}
	if s.virtual != nil {
		return s.materializeInStore(ctx, target, fetch.Redact(updateURL), graph)
	}
	view, err := s.view()
	if err != nil {
		return 0, nil, err
	}
	labels := s.sources.EndpointLabels()
	// The store finds its blank nodes by the labels that they came with.
	term := func(id store.ID) rdf.Term {
		if label, fromEndpoint := labels[id]; fromEndpoint {
			return rdf.Blank(label)
		}
		return view.Dictionary.Decode(id)
	}
	triples := func(yield func(rdf.Triple) bool) {
		for t := range store.Triples(view.Inferred(), store.Triple{}) {
			if !yield(rdf.Triple{Subject: term(t.S), Predicate: term(t.P), Object: term(t.O)}) {
				return
			}
		}
	}
	_, total := s.Count()
	return target.Replace(ctx, graph, triples, func(sent int64) {
		s.reasoner.report(Progress{Phase: Pushing, Source: fetch.Redact(updateURL), Done: sent, Total: int64(total)})
	})
}

func (r *Reasoner) storeAt(updateURL string) (*remote.Store, error) {
	web, err := r.web.Named(updateURL)
	if err != nil {
		return nil, err
	}
	return remote.NewStore(web, updateURL), nil
}
