package server

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"

	"wsml.example/gateway/internal/atomicfile"
	"wsml.example/gateway/reasoner"
)

func decode[T any](a answer) (value T) {
	a.t.Helper()
	must(a.t, json.Unmarshal([]byte(a.wantHeader("Content-Type", "application/json").body), &value))
	return value
}

func save(t *testing.T, path, text string) {
	t.Helper()
	must(t, atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}))
}

// run is [Server.Run] in the background. Calling stop asks it to end, and wait gives its error.
func run(t *testing.T, options Options, open func(context.Context) (*reasoner.Reasoner, error)) (g *gateway, stop func(), wait func() error) {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	g = &gateway{t, New(options), "http://" + listener.Addr().String()}
	ctx, stop := context.WithCancel(t.Context())
	ended := make(chan error, 1)
	go func() { ended <- g.server.Run(ctx, listener, open, func(*reasoner.Snapshot) {}) }()
	return g, stop, func() error { return <-ended }
}

func TestTheServerIsNotReadyBeforeItsData(t *testing.T) {
	content, feed := io.Pipe()
	g, stop, wait := run(t, Options{}, func(ctx context.Context) (*reasoner.Reasoner, error) {
		return reasoner.Open(ctx, reasoner.Options{}, reasoner.Source{Location: "slow", Content: content})
	})
	_, err := io.WriteString(feed, zoo)
	must(t, err)
	g.get("/healthz").want(200)
	g.get("/metrics").want(200, "gateway_ready 0")
	for _, path := range []string{"/readyz", queryPath(animals), "/data?default", "/check", "/status"} {
		g.get(path).want(503).wantHeader("Retry-After", "1")
	}
	must(t, feed.Close())
	g.eventually("/readyz", "ready")
	g.query(animals).want(200, "rex")
	stop()
	must(t, wait())
}

func TestAFailedLoadEndsTheServer(t *testing.T) {
	failure := errors.New("no data")
	g, _, wait := run(t, Options{}, func(context.Context) (*reasoner.Reasoner, error) { return nil, failure })
	if err := wait(); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	if _, err := g.try(http.MethodGet, "/healthz", ""); err == nil {
		t.Error("the server still answers")
	}
}

func TestAStopLetsARequestFinish(t *testing.T) {
	g, stop, wait := run(t, Options{}, func(ctx context.Context) (*reasoner.Reasoner, error) {
		return reasoner.Open(ctx, reasoner.Options{})
	})
	g.eventually("/readyz", "ready")
	// The reply is larger than the sockets hold, so it is still being sent at the stop. Few long rows
	// without gzip take little of the grace, even under the race detector.
	query := "SELECT * { " + numbers("a", 100) + numbers("b", 100) + `BIND("` + strings.Repeat("x", 4000) + `" AS ?c) }`
	request, err := http.NewRequest(http.MethodGet, g.url+queryPath(query), nil)
	must(t, err)
	request.Header.Set("Accept-Encoding", "identity")
	response, err := http.DefaultClient.Do(request)
	must(t, err)
	defer response.Body.Close()
	stop()
	_, err = io.Copy(io.Discard, response.Body)
	must(t, errors.Join(err, wait()))
}

func TestAFailedRefreshKeepsTheLastGoodCopy(t *testing.T) {
	path := filepath.Join(t.TempDir(), "zoo.ttl")
	save(t, path, zoo)
	g := startWith(t, Options{AllowUpdate: true}, reasoner.Options{}, reasoner.Source{Location: path})
	type status struct {
		Asserted, Inferred int
		Sources            []reasoner.Document
		Refresh            freshness
	}
	first := decode[status](g.get("/status"))
	if first.Asserted != 3 || first.Inferred != 1 || len(first.Sources) != 1 || first.Sources[0].Name != path {
		t.Errorf("got %+v", first)
	}

	save(t, path, prefixes+":fido a :Dog . :broken")
	g.send(http.MethodPost, "/refresh", "").want(502, "zoo.ttl:4:")
	g.isUnchanged()
	if now := decode[status](g.get("/status")).Refresh; !now.LastGood.Equal(first.Refresh.LastGood) || !strings.Contains(now.LastError, "zoo.ttl:4:") {
		t.Errorf("got %+v", now)
	}
	g.get("/metrics").want(200, "gateway_refresh_failures_total 1")

	save(t, path, zoo+":fido a :Dog .")
	if now := decode[status](g.send(http.MethodPost, "/refresh", "").want(200)).Refresh; !now.LastGood.After(first.Refresh.LastGood) || now.LastError != "" {
		t.Errorf("got %+v", now)
	}
	g.holds(":fido a :Animal", true)
}

func TestSourcesAreReadAgainAtAnInterval(t *testing.T) {
	path := filepath.Join(t.TempDir(), "zoo.ttl")
	save(t, path, zoo)
	g, stop, wait := run(t, Options{Refresh: 5 * time.Millisecond}, func(ctx context.Context) (*reasoner.Reasoner, error) {
		return reasoner.Open(ctx, reasoner.Options{}, reasoner.Source{Location: path})
	})
	g.eventually("/readyz", "ready")
	must(t, os.Remove(path))
	g.eventually("/status", "lastError")
	save(t, path, zoo+":fido a :Dog .")
	g.eventually(queryPath(animals), "fido")
	stop()
	must(t, wait())
}

func TestMetricsAreReadByPrometheus(t *testing.T) {
	g := start(t, Options{}, zoo)
	g.query(animals).want(200)
	g.get("/no/such/route").want(404)
	g.eventually("/metrics", `gateway_requests_total{route="other",status="404"} 1`)
	a := g.get("/metrics").want(200, `gateway_requests_total{route="/sparql",status="200"} 1`, "gateway_inferred_triples 1", "go_goroutines")
	parser := expfmt.NewTextParser(model.LegacyValidation)
	_, err := parser.TextToMetricFamilies(strings.NewReader(a.body))
	must(t, err)
}

func TestTheLogHasRequestsWithoutTheirParameters(t *testing.T) {
	var log strings.Builder
	s := start(t, Options{Log: slog.New(slog.NewJSONHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))}).server
	s.ServeHTTP(httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), http.MethodGet, queryPath(`ASK { ?s ?p "private" }`), nil))
	if got := log.String(); !strings.Contains(got, `"method":"GET","route":"/sparql","status":200`) || strings.Contains(got, "private") {
		t.Errorf("got %s", got)
	}
}

func TestAPanicCostsOneRequest(t *testing.T) {
	g := start(t, Options{}, zoo)
	w := httptest.NewRecorder()
	faulty := g.server.adapt("faulty", func(*reply, *http.Request) error { panic("a private detail") })
	faulty.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/", nil))
	if w.Code != 500 || strings.Contains(w.Body.String(), "private") {
		t.Errorf("got %d: %s", w.Code, w.Body)
	}
}
