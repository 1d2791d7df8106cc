package server

import (
	"context"
	"net/http"

	"wsml.example/gateway/reasoner"
)

// explain answers with status 200 whatever the verdict is.
func (s *Server) explain(w *reply, r *http.Request) error {
	p, err := readParameters(r, nil)
	if err != nil {
		return err
	}
	if len(p["triple"])+len(p["wsml"]) != 1 {
		return refuse(http.StatusBadRequest, `expected one fact, as the parameter "triple" or "wsml"`)
	}
	write, isOffered := explanationWriters[p.first("format")]
	if !isOffered {
		return refuse(http.StatusBadRequest, "found the format %.20q, expected one of json, text, dot, html", p.first("format"))
	}
	return s.inTurn(r, func(ctx context.Context) error {
		snapshot, err := s.view(w, p)
		if err != nil {
			return err
		}
		explanation, err := s.explainFact(ctx, snapshot, p)
		if err != nil {
			return err
		}
		w.warn(explanation.Warnings()...)
		return write(w, explanation)
	})
}

func (s *Server) explainFact(ctx context.Context, snapshot *reasoner.Snapshot, p parameters) (*reasoner.Explanation, error) {
	fact, err := unpack("fact", p.first("triple")+p.first("wsml"), s.options.QueryBytes, "--max-query-size")
	if err != nil {
		return nil, err
	}
	if p.has("wsml") {
		return snapshot.ExplainWSML(ctx, fact)
	}
	triple, err := snapshot.ParseTriple(fact)
	if err != nil {
		return nil, malformed(err)
	}
	return snapshot.Explain(ctx, triple)
}

var explanationWriters = map[string]func(*reply, *reasoner.Explanation) error{
	"":     writeJSON[*reasoner.Explanation],
	"json": writeJSON[*reasoner.Explanation],
	"text": func(w *reply, e *reasoner.Explanation) error { w.setType("text/plain"); return e.WriteText(w) },
	"dot":  func(w *reply, e *reasoner.Explanation) error { w.setType("text/vnd.graphviz"); return e.WriteDOT(w) },
	"html": func(w *reply, e *reasoner.Explanation) error { w.setType("text/html"); return e.WriteHTML(w) },
}
