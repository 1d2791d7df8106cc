// Package server serves a reasoner over HTTP: the SPARQL 1.1 Protocol, the
// Graph Store Protocol, and routes for checks and operations. docs/http.md lists them.
package server

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"runtime/debug"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/gorilla/mux"
	"golang.org/x/sync/semaphore"

	"wsml.example/gateway/internal/web"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

// Options configure a [Server].
type Options struct {
	AllowUpdate bool
	// Durable says that the reasoner has a data folder.
	Durable bool
	// Token guards writes, and ReadToken reads. Each is off if it is empty.
	Token, ReadToken string
	// Loopback says that the server listens on loopback, where it answers only to local host names and that of PublicURL.
	Loopback bool
	// PublicURL is where clients reach the server, if that is through a proxy.
	PublicURL *url.URL

	// These are the reasoner's options, for the service description and the page.
	Reasoning               reasoner.Reasoning
	Semantics               reasoner.Semantics
	Cautious, StrictDataset bool

	// Timeout bounds a query or an update, with its wait for a turn; 0 is no bound.
	Timeout time.Duration
	// ClientTimeout bounds the time for a request's headers, and a silence within a body in either direction.
	ClientTimeout time.Duration
	// RequestBytes bounds a request's body, QueryBytes the text of a query, and ConvertBytes a document to convert, all unpacked.
	RequestBytes, QueryBytes, ConvertBytes int64
	// UploadMemory bounds what the statements of an upload hold.
	UploadMemory int64
	// Queries is how many are answered at a time.
	Queries int
	// QueryParts is as in a query's parse options.
	QueryParts int
	// Reading says how to read uploaded documents. Its limit on nesting holds for queries too.
	Reading rdfsyntax.Options

	// Refresh is the interval at which [Server.Run] reads the sources again; 0 is never.
	Refresh time.Duration
	Log     *slog.Logger
}

// Server is an [http.Handler]. Until it is given a reasoner, it is alive but not ready.
type Server struct {
	options  Options
	router   *mux.Router
	reasoner atomic.Pointer[reasoner.Reasoner]
	turns    *semaphore.Weighted // for queries
	room     *semaphore.Weighted // for the bytes of large requests
	metrics  *metrics
	caveats  atomic.Pointer[caveats]
	fresh    atomic.Pointer[freshness]
	progress atomic.Pointer[reasoner.Progress]
	catalog  web.Catalog
}

// A handler writes a reply or returns an error, which becomes the reply if none has been sent.
type handler func(*reply, *http.Request) error

// New returns a server that is not ready yet.
func New(options Options) *Server {
	options.ClientTimeout = cmp.Or(options.ClientTimeout, DefaultClientTimeout)
	options.RequestBytes = cmp.Or(options.RequestBytes, DefaultRequestBytes)
	options.QueryBytes = cmp.Or(options.QueryBytes, DefaultQueryBytes)
	options.ConvertBytes = cmp.Or(options.ConvertBytes, DefaultConvertBytes)
	options.UploadMemory = cmp.Or(options.UploadMemory, sparql.DefaultMemoryBytes)
	options.Queries = cmp.Or(options.Queries, DefaultQueries)
	options.Log = cmp.Or(options.Log, slog.New(slog.DiscardHandler))
	s := &Server{options: options, router: mux.NewRouter().SkipClean(true)}
	s.turns, s.room = semaphore.NewWeighted(int64(options.Queries)), semaphore.NewWeighted(options.RequestBytes)
	s.metrics = newMetrics(s)

	const get, post, put, remove = http.MethodGet, http.MethodPost, http.MethodPut, http.MethodDelete
	s.route("/sparql", s.withData(s.sparql), get, post)
	s.route("/sparql/", s.withData(s.sparql), get, post)
	s.route("/data", s.withData(s.graphStore), get, post, put, remove)
	s.route("/data/{graph:.*}", s.withData(s.graphStore), get, post, put, remove)
	s.route("/wsml", s.withData(s.wsml), get, post)
	s.route("/explain", s.withData(s.explain), get, post)
	s.route("/check", s.withData(s.check), get)
	s.route("/convert", s.convert, post)
	s.route("/refresh", s.withData(s.refresh), post)
	s.route("/backup", s.withData(s.backup), get)
	s.route("/status", s.withData(s.status), get)
	s.route("/metrics", s.serveMetrics, get)
	s.route("/healthz", s.health, get)
	s.route("/readyz", s.readiness, get)
	s.routePage()
	s.router.NotFoundHandler = s.adapt("other", func(*reply, *http.Request) error {
		return refuse(http.StatusNotFound, "there is no such route; SPARQL is served at /sparql")
	})
	return s
}

// Ready starts serving a reasoner.
func (s *Server) Ready(r *reasoner.Reasoner) {
	s.fresh.Store(&freshness{LastGood: time.Now()})
	s.reasoner.Store(r)
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.router.ServeHTTP(w, r) }

func (s *Server) snapshot() *reasoner.Snapshot { return s.reasoner.Load().Snapshot() }

func (s *Server) route(path string, handle handler, methods ...string) {
	if slices.Contains(methods, http.MethodGet) {
		methods = append(methods, http.MethodHead)
	}
	s.router.Handle(path, s.adapt(path, func(w *reply, r *http.Request) error {
		switch {
		case r.Method == http.MethodOptions:
			return s.preflight(w, r)
		case !slices.Contains(methods, r.Method):
			w.header().Set("Allow", strings.Join(methods, ", "))
			return refuse(http.StatusMethodNotAllowed, "found the method %.20s, expected one of %s", r.Method, strings.Join(methods, ", "))
		}
		return handle(w, r)
	}))
}

// withData guards a route that shows or changes data.
func (s *Server) withData(handle handler) handler {
	return func(w *reply, r *http.Request) error {
		if err := cmp.Or(s.checkRead(r), s.checkReady()); err != nil {
			return err
		}
		return handle(w, r)
	}
}

// adapt does what all routes share, and records the request under the route's name.
func (s *Server) adapt(route string, handle handler) http.Handler {
	return http.HandlerFunc(func(response http.ResponseWriter, r *http.Request) {
		start := time.Now()
		setCommonHeaders(response.Header())
		r = r.WithContext(r.Context()) // a copy, since net/http looks at the original's body
		body := &sharedBody{ReadCloser: patientBody{r.Body, response, s.options.ClientTimeout}, server: s, request: r}
		defer body.release()
		r.Body = http.MaxBytesReader(response, body, s.options.RequestBytes)
		w := &reply{client: patientWriter{response, s.options.ClientTimeout}, request: r, status: http.StatusOK}
		err := s.attempt(handle, w, r)
		cut := err != nil && w.body != nil
		if err != nil && !cut {
			w.fail(err)
		}
		cut = cut || w.finish() != nil
		s.record(route, w, err, cut, time.Since(start))
		if cut {
			w.abort()
		}
	})
}

func (s *Server) attempt(handle handler, w *reply, r *http.Request) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.options.Log.Error("panic", "cause", cause, "stack", string(debug.Stack()))
			err = errors.New("an internal error, which the server's log describes")
		}
	}()
	if err := s.checkHost(r); err != nil {
		return err
	}
	if r.ContentLength > s.options.RequestBytes {
		return &http.MaxBytesError{Limit: s.options.RequestBytes}
	}
	return handle(w, r)
}

// record logs no parameters, which may hold data or secrets.
func (s *Server) record(route string, w *reply, err error, cut bool, took time.Duration) {
	s.metrics.observe(route, w.status, cut, took)
	level, fields := slog.LevelDebug, []slog.Attr{
		slog.String("method", w.request.Method), slog.String("route", route), slog.Int("status", w.status), slog.Duration("took", took),
	}
	if err != nil {
		fields = append(fields, slog.String("error", err.Error()), slog.Bool("cut", cut))
		if (cut || w.status >= http.StatusInternalServerError) && w.request.Context().Err() == nil && !errors.Is(err, errNotReady) {
			level = slog.LevelWarn
		}
	}
	s.options.Log.LogAttrs(context.Background(), level, "request", fields...)
}

// publicURL returns the URL by which the client knows a path of this server.
func (s *Server) publicURL(r *http.Request, path string) string {
	switch {
	case s.options.PublicURL != nil:
		return strings.TrimSuffix(s.options.PublicURL.String(), "/") + path
	case r.TLS != nil:
		return "https://" + r.Host + path
	}
	return "http://" + r.Host + path
}
