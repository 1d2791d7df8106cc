package server

import (
	"context"
	"net/http"

	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/wsml"
)

// wsml answers a WSML formula as the SPARQL Protocol answers a SELECT or an ASK query.
func (s *Server) wsml(w *reply, r *http.Request) error {
	p, err := readParameters(r, map[string]string{wsml.MediaType: "query"})
	if err != nil {
		return err
	}
	var query reasoner.WSMLQuery
	if query.Formula, err = p.one("query"); err != nil {
		return err
	}
	if query.Undefined, err = p.flag("undefined", false); err != nil {
		return err
	}
	return s.inTurn(r, func(ctx context.Context) error {
		if query.Formula, err = unpack("query", query.Formula, s.options.QueryBytes, "--max-query-size"); err != nil {
			return err
		}
		snapshot, err := s.view(w, p)
		if err != nil {
			return err
		}
		result, err := snapshot.QueryWSML(ctx, query)
		if err != nil {
			return err
		}
		w.warn(result.Warnings...)
		return writeResult(w, r, &sparql.Result{Solutions: result.Solutions, Boolean: result.Boolean}, snapshot)
	})
}
