package server

import (
	"context"
	"crypto/rand"
	"fmt"
	"net/http"
	"strings"

	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

// graphStore serves the SPARQL 1.1 Graph Store HTTP Protocol.
func (s *Server) graphStore(w *reply, r *http.Request) error {
	p, err := parseParameters(r.URL.RawQuery)
	if err != nil {
		return err
	}
	graph, err := s.identifyGraph(w, r, p)
	if err != nil {
		return err
	}
	if r.Method == http.MethodGet || r.Method == http.MethodHead {
		return s.getGraph(w, r, p, graph)
	}
	if err := s.checkWrite(r); err != nil {
		return err
	}
	if graph == rdf.IRI(reasoner.AssertedGraph) || graph == rdf.IRI(reasoner.InferredGraph) {
		return refuse(http.StatusForbidden, "the graph %s is a view and cannot be written", graph)
	}
	var documents [][]rdf.Quad
	if r.Method != http.MethodDelete {
		if documents, err = s.readUpload(w, r, graph); err != nil {
			return err
		}
	}
	ctx, cancel := s.timed(r)
	defer cancel()
	return refusedWrite(s.reasoner.Load().Write(ctx, func(tx *reasoner.Transaction) (err error) {
		w.status, err = changeGraph(tx, r.Method, graph, documents)
		return err
	}))
}

// identifyGraph follows section 4. The zero Term is the default graph.
func (s *Server) identifyGraph(w *reply, r *http.Request, p parameters) (rdf.Term, error) {
	names, err := p.iris("graph")
	if err != nil {
		return rdf.Term{}, err
	}
	if strings.Trim(r.URL.Path, "/") != "data" {
		names = append(names, s.publicURL(r, r.URL.EscapedPath()))
	}
	switch {
	case len(names) == 1 && !p.has("default"):
		return rdf.IRI(names[0]), nil
	case len(names) == 0 && p.has("default"):
		return rdf.Term{}, nil
	case len(names) == 0 && r.Method == http.MethodPost && !p.has("graph"):
		name := s.publicURL(r, "/data/"+strings.ToLower(rand.Text()))
		w.header().Set("Location", name)
		return rdf.IRI(name), nil
	}
	return rdf.Term{}, refuse(http.StatusBadRequest, "expected one graph, as /data?graph=IRI, /data?default or /data/NAME")
}

func noSuchGraph(graph rdf.Term) error {
	return refuse(http.StatusNotFound, "there is no graph %s", graph)
}

// getGraph has no time limit, since its work is in proportion to what it sends.
func (s *Server) getGraph(w *reply, r *http.Request, p parameters, graph rdf.Term) error {
	snapshot, err := s.view(w, p)
	if err != nil {
		return err
	}
	if _, isVirtual := snapshot.Virtual(); isVirtual {
		return fmt.Errorf("%w; ask the store for its graphs, or send a CONSTRUCT query", reasoner.ErrVirtual)
	}
	if !snapshot.HasGraph(graph) {
		return noSuchGraph(graph)
	}
	return s.inTurn(r, func(context.Context) error {
		return writeGraph(w, r, snapshot.Graph(r.Context(), graph), snapshot.Prefixes())
	})
}

// changeGraph carries out PUT, POST or DELETE, and returns the status of success.
func changeGraph(tx *reasoner.Transaction, method string, graph rdf.Term, documents [][]rdf.Quad) (status int, err error) {
	status = http.StatusNoContent
	switch exists := graph.IsZero() || tx.HasGraph(graph); {
	case !exists && method == http.MethodDelete:
		return 0, noSuchGraph(graph)
	case !exists:
		status = http.StatusCreated
	case method != http.MethodPost:
		err = tx.Drop(graph)
	}
	if err == nil && method != http.MethodDelete && !graph.IsZero() {
		err = tx.Create(graph)
	}
	for i := 0; err == nil && i < len(documents); i++ {
		err = tx.Load(documents[i])
	}
	return status, err
}
