package server

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/textio"
)

// The defaults of the limits in [Options].
const (
	DefaultTimeout       = 60 * time.Second
	DefaultClientTimeout = 60 * time.Second
	DefaultRequestBytes  = 256 << 20
	DefaultQueryBytes    = 8 << 20
	// DefaultConvertBytes is low since anyone who may read can convert, and an ontology is held whole, at many times its size.
	DefaultConvertBytes = 4 << 20
	DefaultQueries      = 64
)

// smallBytes of any request are read without asking for room.
const smallBytes = 256 << 10

// timed bounds work by the time limit.
func (s *Server) timed(r *http.Request) (context.Context, context.CancelFunc) {
	if s.options.Timeout == 0 {
		return context.WithCancel(r.Context())
	}
	return context.WithTimeoutCause(r.Context(), s.options.Timeout,
		fmt.Errorf("%w: the request took more than %s (--timeout)", diag.ErrLimit, s.options.Timeout))
}

// inTurn runs a query once there is room for it, within the time limit.
func (s *Server) inTurn(r *http.Request, answer func(context.Context) error) error {
	ctx, cancel := s.timed(r)
	defer cancel()
	if s.turns.Acquire(ctx, 1) != nil {
		return fmt.Errorf("%w, waiting behind %d other queries (--max-queries)", context.Cause(ctx), s.options.Queries)
	}
	defer s.turns.Release(1)
	s.metrics.running.Inc()
	defer s.metrics.running.Dec()
	return answer(ctx)
}

// A sharedBody takes room for a large request before more of it is read, so
// that many at once hold no more memory than the largest that is allowed.
type sharedBody struct {
	io.ReadCloser
	server     *Server
	request    *http.Request
	read, held int64
}

func (b *sharedBody) Read(p []byte) (int, error) {
	if b.read < smallBytes {
		p = p[:min(int64(len(p)), smallBytes-b.read)]
	} else if b.held == 0 {
		if err := b.reserve(); err != nil {
			return 0, err
		}
	}
	n, err := b.ReadCloser.Read(p)
	b.read += int64(n)
	return n, err
}

func (b *sharedBody) reserve() error {
	size := b.request.ContentLength
	if size < 0 {
		size = b.server.options.RequestBytes
	}
	ctx, cancel := b.server.timed(b.request)
	defer cancel()
	if b.server.room.Acquire(ctx, size) != nil {
		return &bodyError{http.StatusServiceUnavailable, fmt.Errorf("%w, waiting behind other large requests (--max-request-size)", context.Cause(ctx))}
	}
	b.held = size
	return nil
}

func (b *sharedBody) release() { b.server.room.Release(b.held) }

// unpack returns the text of a query or an update, which may have come compressed.
func unpack(name, sent string, limit int64, flag string) (string, error) {
	reader, err := textio.NewReader(strings.NewReader(sent), textio.Options{Name: name})
	var text strings.Builder
	if err == nil {
		_, err = io.Copy(&text, io.LimitReader(reader, limit+1))
	}
	switch {
	case err != nil:
		return "", malformed(err)
	case int64(text.Len()) > limit:
		return "", refuse(http.StatusRequestEntityTooLarge, "the %s is larger than %d bytes (%s)", name, limit, flag)
	}
	return text.String(), nil
}
