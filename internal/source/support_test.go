package source_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

const (
	prefixes = `@prefix : <urn:x:> . @prefix owl: <http://www.w3.org/2002/07/owl#> . `
	// statement is a whole document in Turtle, and in N-Triples.
	statement = `<urn:x:a> <urn:x:p> <urn:x:b> .`
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// files maps names to contents.
type files map[string]string

// enter writes the files to a new folder, and makes that the working one.
func (f files) enter(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range f {
		save(t, name, text)
	}
}

func save(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(text), 0o600))
}

// site serves handlers by path, and remembers what it was asked.
type site struct {
	*httptest.Server
	mutex    sync.Mutex
	requests []*http.Request
}

type routes map[string]http.HandlerFunc

func (r routes) serve(t *testing.T) *site {
	t.Helper()
	s := &site{}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		s.mutex.Lock()
		s.requests = append(s.requests, request)
		s.mutex.Unlock()
		if handler := r[request.URL.Path]; handler != nil {
			handler(w, request)
		} else {
			http.NotFound(w, request)
		}
	}))
	t.Cleanup(s.Close)
	return s
}

func (s *site) asked() []*http.Request {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.requests)
}

func content(mediaType, text string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", mediaType)
		_, _ = io.WriteString(w, text)
	}
}

func redirect(target string) http.HandlerFunc {
	return http.RedirectHandler(target, http.StatusFound).ServeHTTP
}

// allowing returns options that follow imports, with an impatient client for some sites.
func allowing(t *testing.T, sites ...*site) source.Options {
	t.Helper()
	options := fetch.Options{Backoff: time.Microsecond, Credentials: "reader:secret"}
	for _, s := range sites {
		options.Allow = append(options.Allow, s.Listener.Addr().String())
	}
	web, err := fetch.New(options)
	must(t, err)
	return source.Options{Web: web, FollowImports: true}
}

func at(locations ...string) (specs []source.Spec) {
	for _, location := range locations {
		specs = append(specs, source.Spec{Location: location})
	}
	return specs
}

// reading is a loader with its dictionary, and the outcome of its last load.
type reading struct {
	*source.Set
	t      *testing.T
	loader *source.Loader
	terms  *store.Dictionary
	err    error
}

func readWith(t *testing.T, options source.Options, specs ...source.Spec) *reading {
	t.Helper()
	return reading{t: t, loader: source.NewLoader(specs, options), terms: store.NewDictionary()}.again()
}

func read(t *testing.T, locations ...string) *reading {
	t.Helper()
	return readWith(t, allowing(t), at(locations...)...)
}

func (r reading) again() *reading {
	r.Set, r.err = r.loader.Load(r.t.Context(), r.terms)
	return &r
}

func (r *reading) compare(what string, got, want []string) *reading {
	r.t.Helper()
	if !slices.Equal(got, want) {
		r.t.Errorf("got the %s %q, want %q", what, got, want)
	}
	return r
}

// hasQuads takes quads in sorted order, without brackets and "urn:x:", and with "_" for any blank node.
func (r *reading) hasQuads(want ...string) *reading {
	r.t.Helper()
	must(r.t, r.err)
	var got []string
	for t, graph := range r.Quads.All {
		got = append(got, strings.TrimSpace(r.spell(t.S)+r.spell(t.P)+r.spell(t.O)+r.spell(graph)))
	}
	slices.Sort(got)
	return r.compare("quads", got, want)
}

func (r *reading) spell(id store.ID) string {
	term := r.terms.Decode(id)
	if term.IsBlank() {
		term = rdf.IRI("_")
	}
	return strings.TrimPrefix(term.Value(), "urn:x:") + " "
}

// hasDocuments takes names in the order of reading.
func (r *reading) hasDocuments(want ...string) *reading {
	r.t.Helper()
	must(r.t, r.err)
	return r.compare("documents", names(r.Documents), want)
}

func names(documents []*source.Document) (names []string) {
	for _, d := range documents {
		names = append(names, filepath.ToSlash(d.Name))
	}
	return names
}

// warns takes a part of each warning. One that makes the result incomplete starts with "!".
func (r *reading) warns(want ...string) *reading {
	r.t.Helper()
	must(r.t, r.err)
	var got []string
	for _, warning := range r.Warnings {
		got = append(got, map[bool]string{true: "!"}[warning.Incomplete]+warning.String())
	}
	if !slices.EqualFunc(got, want, strings.Contains) {
		r.t.Errorf("got the warnings %q, want %q", got, want)
	}
	return r
}

func (r *reading) fails(want string) error {
	r.t.Helper()
	if r.err == nil || !strings.Contains(fmt.Sprint(r.err), want) {
		r.t.Errorf("got the error %v, want %q", r.err, want)
	}
	return r.err
}
