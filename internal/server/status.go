package server

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/reasoner"
)

var errNotReady = refuse(http.StatusServiceUnavailable, "the data is still being loaded")

func (s *Server) checkReady() error {
	if s.reasoner.Load() == nil {
		return errNotReady
	}
	return nil
}

func (s *Server) health(w *reply, _ *http.Request) error {
	w.text(http.StatusOK, "alive")
	return nil
}

func (s *Server) readiness(w *reply, _ *http.Request) error {
	w.text(http.StatusOK, "ready")
	return s.checkReady()
}

func (s *Server) check(w *reply, r *http.Request) error {
	return s.inTurn(r, func(ctx context.Context) error {
		snapshot := s.snapshot()
		report := snapshot.Check()
		if err := snapshot.Prove(ctx, report); err != nil {
			return err
		}
		return writeJSON(w, report)
	})
}

// freshness says when the sources were last read whole, and what has failed since.
type freshness struct {
	LastGood  time.Time `json:"lastGood"`
	LastError string    `json:"lastError,omitzero"`
	FailedAt  time.Time `json:"failedAt,omitzero"`
}

func (s *Server) status(w *reply, _ *http.Request) error {
	snapshot := s.snapshot()
	status := struct {
		Asserted int                 `json:"asserted"`
		Inferred int                 `json:"inferred"`
		Virtual  bool                `json:"virtual,omitzero"`
		Writable bool                `json:"writable"`
		Sources  []reasoner.Document `json:"sources"`
		Refresh  *freshness          `json:"refresh"`
		Warnings []string            `json:"warnings"`
	}{Writable: s.options.AllowUpdate, Sources: snapshot.Documents(), Refresh: s.fresh.Load(), Warnings: []string{}}
	status.Asserted, status.Inferred = snapshot.Count()
	omitted, isVirtual := snapshot.Virtual()
	status.Virtual = isVirtual
	for _, warning := range slices.Concat(s.warningsOf(snapshot), omitted) {
		status.Warnings = append(status.Warnings, warning.String())
	}
	return writeJSON(w, status)
}

func (s *Server) refresh(w *reply, r *http.Request) error {
	if err := s.checkWrite(r); err != nil {
		return err
	}
	switch err := s.readAgain(r.Context()); {
	case err == nil:
		return s.status(w, r)
	case errors.Is(err, diag.ErrLimit):
		return err
	default: // a broken source is no fault of the request
		return &refusal{http.StatusBadGateway, err}
	}
}

// keepFresh reads the sources again and again, each time an interval after the last ended.
func (s *Server) keepFresh(ctx context.Context) {
	for s.options.Refresh > 0 {
		select {
		case <-ctx.Done():
			return
		case <-time.After(s.options.Refresh):
			_ = s.readAgain(ctx) // it logs and keeps its error
		}
	}
}

func (s *Server) readAgain(ctx context.Context) error {
	start := time.Now()
	err := s.reasoner.Load().Refresh(ctx)
	switch {
	case err == nil:
		s.fresh.Store(&freshness{LastGood: time.Now()})
		s.options.Log.Info("refreshed", "took", time.Since(start))
	case ctx.Err() == nil:
		lastGood := s.fresh.Load().LastGood
		s.fresh.Store(&freshness{LastGood: lastGood, LastError: err.Error(), FailedAt: time.Now()})
		s.metrics.failedRefreshes.Inc()
		s.options.Log.Error("the refresh failed; still serving the last good copy", "error", err, "lastGood", lastGood)
	}
	return err
}
