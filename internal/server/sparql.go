package server

import (
	"cmp"
	"context"
	"iter"
	"maps"
	"net/http"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

// sparql serves the SPARQL 1.1 Protocol.
func (s *Server) sparql(w *reply, r *http.Request) error {
	p, err := readParameters(r, map[string]string{queryType: "query", updateType: "update"})
	switch {
	case err != nil:
		return err
	case p.has("query") && p.has("update"):
		return refuse(http.StatusBadRequest, "found both a query and an update, expected one of them")
	case p.has("query"):
		return s.query(w, r, p)
	case p.has("update") && r.Method == http.MethodPost:
		return s.update(w, r, p)
	case p.has("update"):
		return refuse(http.StatusBadRequest, "found an update in a %s request, expected POST", r.Method)
	case r.Method == http.MethodPost:
		return refuse(http.StatusBadRequest, "found no parameter named query or update, expected one of them")
	}
	return s.describeService(w, r)
}

// rdflibDefaultGraph is the name that RDFLib sends when it means the default graph.
const rdflibDefaultGraph = "urn:x-rdflib:default"

// operation reads the text of a query or an update, and the parameters that name its graphs.
func (p parameters) operation(name, defaultGraphs, namedGraphs string) (text string, dataset sparql.Dataset, err error) {
	if text, err = p.one(name); err == nil {
		dataset.Default, err = p.iris(defaultGraphs)
	}
	if slices.Equal(dataset.Default, []string{rdflibDefaultGraph}) {
		dataset.Default = nil
	}
	if err == nil {
		dataset.Named, err = p.iris(namedGraphs)
	}
	return text, dataset, err
}

func (s *Server) parseOptions(r *http.Request, name string) sparql.ParseOptions {
	return sparql.ParseOptions{Name: name, Base: s.publicURL(r, "/sparql"), Nesting: s.options.Reading.Limits.Nesting, Parts: s.options.QueryParts}
}

func (s *Server) query(w *reply, r *http.Request, p parameters) error {
	text, dataset, err := p.operation("query", "default-graph-uri", "named-graph-uri")
	if err != nil {
		return err
	}
	return s.inTurn(r, func(ctx context.Context) error {
		text, err := unpack("query", text, s.options.QueryBytes, "--max-query-size")
		if err != nil {
			return err
		}
		query, err := sparql.ParseQuery(text, s.parseOptions(r, "query"))
		if err != nil {
			return malformed(err)
		}
		snapshot, err := s.view(w, p)
		if err != nil {
			return err
		}
		result, err := snapshot.Query(ctx, query.WithDataset(dataset))
		if err != nil {
			return err
		}
		early := result.Warnings()
		w.warn(early...)
		if err := writeResult(w, r, result, snapshot); err != nil {
			return err
		}
		w.warn(result.Warnings()[len(early):]...)
		return nil
	})
}

func writeResult(w *reply, r *http.Request, result *sparql.Result, snapshot *reasoner.Snapshot) error {
	if result.Triples != nil {
		prefixes := rdf.Prefixes{}
		maps.Copy(prefixes, snapshot.Prefixes())
		maps.Copy(prefixes, result.Prefixes)
		return writeGraph(w, r, result.Triples, prefixes)
	}
	format, err := resultsFormat(r)
	if err != nil {
		return err
	}
	if w.setType(format.MediaType()); result.Solutions == nil {
		return results.WriteBoolean(w, format, result.Boolean)
	}
	return results.Write(w, format, result.Solutions)
}

func writeGraph(w *reply, r *http.Request, triples iter.Seq2[rdf.Triple, error], prefixes rdf.Prefixes) error {
	format, err := graphFormat(r)
	if err != nil {
		return err
	}
	if w.setType(format.MediaType()); r.Method == http.MethodHead {
		return nil
	}
	return rdfsyntax.WriteTriples(w, format, triples, prefixes)
}

// caveats are a snapshot's warnings, which take too long to find for each query.
type caveats struct {
	of       *reasoner.Snapshot
	warnings []diag.Warning
}

func (s *Server) warningsOf(snapshot *reasoner.Snapshot) []diag.Warning {
	known := s.caveats.Load()
	if known == nil || known.of != snapshot {
		known = &caveats{snapshot, snapshot.Warnings()}
		s.caveats.Store(known)
	}
	return known.warnings
}

// view returns the data that a request asks for, and warns of what is amiss in it.
func (s *Server) view(w *reply, p parameters) (*reasoner.Snapshot, error) {
	snapshot := s.snapshot()
	if infer, err := p.infers(); err != nil || !infer {
		return snapshot.WithoutInferences(), err
	}
	w.warn(s.warningsOf(snapshot)...)
	return snapshot, nil
}

func (s *Server) update(w *reply, r *http.Request, p parameters) error {
	text, dataset, err := p.operation("update", "using-graph-uri", "using-named-graph-uri")
	if err := cmp.Or(s.checkWrite(r), err); err != nil {
		return err
	}
	if text, err = unpack("update", text, s.options.RequestBytes, "--max-request-size"); err != nil {
		return err
	}
	update, err := sparql.ParseUpdate(text, s.parseOptions(r, "update"))
	if err == nil {
		update, err = update.WithDataset(dataset)
	}
	if err != nil {
		return malformed(err)
	}
	ctx, cancel := s.timed(r)
	defer cancel()
	warnings, err := s.reasoner.Load().Update(ctx, update)
	w.warn(warnings...)
	w.status = http.StatusNoContent
	return refusedWrite(err)
}
