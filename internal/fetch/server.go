package fetch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"sync"
	"time"

	"wsml.example/gateway/diag"
)

// Parallel is the number of requests that one server gets at a time.
const Parallel = 2

// server is what is known of one origin.
type server struct {
	slots chan struct{}

	mutex      sync.Mutex
	quietUntil time.Time
	// heard says that the server has answered, and so has had its chance to ask for Digest.
	heard  bool
	digest *digestChallenge
}

func (n *network) server(u *url.URL) *server {
	n.mutex.Lock()
	defer n.mutex.Unlock()
	origin := Origin(u)
	if n.servers[origin] == nil {
		n.servers[origin] = &server{slots: make(chan struct{}, Parallel)}
	}
	return n.servers[origin]
}

// acquire waits for a free slot, and for the end of a pause that the server asked for.
func (s *server) acquire(ctx context.Context) (release func(), err error) {
	select {
	case s.slots <- struct{}{}:
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
	release = sync.OnceFunc(func() { <-s.slots })
	s.mutex.Lock()
	pause := time.Until(s.quietUntil)
	s.mutex.Unlock()
	if err := sleep(ctx, pause); err != nil {
		release()
		return nil, err
	}
	return release, nil
}

// pause holds back every request to the server, not just the one that it refused.
func (s *server) pause(wait time.Duration) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if until := time.Now().Add(wait); until.After(s.quietUntil) {
		s.quietUntil = until
	}
}

// learn notes how the server authenticates, and reports whether it sent a Digest challenge.
func (s *server) learn(response *http.Response) bool {
	challenge := parseDigestChallenge(response.Header.Values("WWW-Authenticate"))
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.heard = true
	if challenge != nil {
		s.digest = challenge
	}
	return challenge != nil
}

// authorization returns the header for a request, or "". A password goes in
// the clear only after the server has passed up asking for Digest.
func (s *server) authorization(c credentials, request *http.Request, wanted bool) string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	switch {
	case c.token != "" && wanted:
		return "Bearer " + c.token
	case c.token == "" && s.digest != nil:
		return s.digest.answer(c, request.Method, request.URL.RequestURI(), newClientNonce())
	case c.token == "" && wanted && s.heard:
		return "Basic " + c.basic()
	}
	return ""
}

var errSilent = errors.New("the server stayed silent")

// watch ends an exchange in which the server falls silent. It stands in for
// the reply's body, and frees the server's slot when it is closed.
type watch struct {
	context context.Context
	cancel  context.CancelCauseFunc
	timer   *time.Timer
	timeout time.Duration
	release func()

	body    io.ReadCloser
	bounded bool
	read    int64
}

func newWatch(ctx context.Context, timeout time.Duration, release func()) *watch {
	w := &watch{timeout: timeout, release: release, body: http.NoBody}
	w.context, w.cancel = context.WithCancelCause(ctx)
	w.timer = time.AfterFunc(timeout, func() { w.cancel(fmt.Errorf("%w for %v", errSilent, timeout)) })
	return w
}

func (w *watch) attach(body io.ReadCloser, bounded bool) {
	w.timer.Stop()
	w.body, w.bounded = body, bounded
}

func (w *watch) Read(p []byte) (int, error) {
	w.timer.Reset(w.timeout)
	n, err := w.body.Read(p)
	w.timer.Stop()
	if w.read += int64(n); w.bounded && w.read > maxReplyBytes {
		return n, fmt.Errorf("%w: the reply is larger than %d bytes", diag.ErrLimit, maxReplyBytes)
	}
	return n, w.explain(err)
}

func (w *watch) explain(err error) error {
	switch {
	case err != nil && w.context.Err() != nil:
		return context.Cause(w.context)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the connection broke off in mid-reply")
	}
	return err
}

func (w *watch) Close() error {
	defer w.release()
	defer w.cancel(nil)
	w.timer.Stop()
	return w.body.Close()
}
