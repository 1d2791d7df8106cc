package server

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/reasoner"
)

// refusal is an error that has its own status.
type refusal struct {
	status int
	cause  error
}

func (r *refusal) Error() string { return r.cause.Error() }

func (r *refusal) Unwrap() error { return r.cause }

// bodyError is a refusal to read on. It goes before whatever a parser has made of it.
type bodyError refusal

func (e *bodyError) Error() string { return e.cause.Error() }

func refuse(status int, format string, args ...any) error {
	return &refusal{status, fmt.Errorf(format, args...)}
}

// malformed blames the request, also for passing a limit of nesting, where trying again cannot help.
func malformed(err error) error { return &refusal{http.StatusBadRequest, err} }

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

func statusOf(err error) int {
	if r, ok := errors.AsType[*refusal](err); ok {
		return r.status
	}
	switch {
	case errors.Is(err, fetch.ErrNotAllowed), errors.Is(err, store.ErrReadOnlyGraph):
		return http.StatusForbidden
	case is[*reasoner.InconsistentError](err):
		return http.StatusConflict
	case errors.Is(err, reasoner.ErrVirtual):
		return http.StatusNotImplemented
	case errors.Is(err, reasoner.ErrStorage):
		return http.StatusInsufficientStorage
	case errors.Is(err, diag.ErrLimit), errors.Is(err, context.Canceled):
		return http.StatusServiceUnavailable
	case errors.Is(err, diag.ErrUnreachable):
		return http.StatusBadGateway
	case is[*diag.Error](err):
		return http.StatusBadRequest
	}
	return http.StatusInternalServerError
}

// refusedWrite blames the request for a write that failed for no other known reason.
func refusedWrite(err error) error {
	if err != nil && statusOf(err) == http.StatusInternalServerError {
		return malformed(err)
	}
	return err
}

// fail makes an error the reply.
func (w *reply) fail(err error) {
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		err = refuse(http.StatusRequestEntityTooLarge, "the request is larger than %d bytes (--max-request-size)", tooLarge.Limit)
	}
	if unread, ok := errors.AsType[*bodyError](err); ok {
		err = (*refusal)(unread)
	}
	w.header().Del("Location")
	switch w.text(statusOf(err), err.Error()); {
	case w.status == http.StatusUnauthorized:
		w.header().Set("WWW-Authenticate", `Bearer realm="gateway"`)
	case errors.Is(err, errNotReady):
		w.header().Set("Retry-After", "1")
	}
	if inconsistent, ok := errors.AsType[*reasoner.InconsistentError](err); ok {
		w.held = nil
		_ = writeJSON(w, struct { // if this fails, the client has left
			Message    string               `json:"message"`
			Violations []reasoner.Violation `json:"violations"`
		}{err.Error(), inconsistent.Violations})
	}
}
