package server

import (
	"cmp"
	"context"
	"net/http"
	"strings"

	"github.com/gorilla/mux"

	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/web"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

// routePage adds the web page. What is below /page is its own, and may change with it.
func (s *Server) routePage() {
	s.route("/", pageFile, http.MethodGet)
	s.route("/page/static/{file:.*}", pageFile, http.MethodGet)
	s.route("/page/state", s.pageState, http.MethodGet)
	s.route("/page/vocabulary", s.withData(func(w *reply, r *http.Request) error {
		return summarize(s, w, r, s.catalog.Vocabulary)
	}), http.MethodGet)
	s.route("/page/classes", s.withData(func(w *reply, r *http.Request) error {
		return summarize(s, w, r, s.catalog.ClassTree)
	}), http.MethodGet)
	s.route("/page/resource", s.withData(s.pageResource), http.MethodPost)
}

// pageFile needs no token, since the files hold no data and the page must be able to ask for it.
func pageFile(w *reply, r *http.Request) error {
	file, exists := web.Open(cmp.Or(mux.Vars(r)["file"], web.Index))
	if !exists {
		return refuse(http.StatusNotFound, "the page has no such file")
	}
	w.header().Set("Content-Security-Policy", web.Policy)
	w.header().Set("Referrer-Policy", "no-referrer")
	w.header().Set("Cache-Control", "no-cache")
	w.header().Set("ETag", file.ETag)
	if strings.Contains(r.Header.Get("If-None-Match"), file.ETag) {
		w.status = http.StatusNotModified
		return nil
	}
	w.setType(file.MediaType)
	_, err := w.Write(file.Content)
	return err
}

// Progress notes how far loading is, for the page to show.
func (s *Server) Progress(p reasoner.Progress) { s.progress.Store(&p) }

// pageState is what the page must know before it asks for data.
type pageState struct {
	// Locked says that the request lacks the token. It then gets nothing else.
	Locked    bool          `json:"locked,omitzero"`
	Ready     bool          `json:"ready,omitzero"`
	Progress  *pageProgress `json:"progress,omitzero"`
	Reasoning string        `json:"reasoning,omitzero"`
	Semantics string        `json:"semantics,omitzero"`
	Cautious  bool          `json:"cautious,omitzero"`
	Virtual   bool          `json:"virtual,omitzero"`
	Formats   []pageFormat  `json:"formats,omitzero"`
}

type pageProgress struct {
	Phase  string `json:"phase"`
	Source string `json:"source"`
	Done   int64  `json:"done"`
	Total  int64  `json:"total"`
}

type pageFormat struct {
	Name      string `json:"name"`
	MediaType string `json:"mediaType"`
	Extension string `json:"extension"`
}

// pageState always has the status 200, as neither waiting nor a locked door is an error to the page.
func (s *Server) pageState(w *reply, r *http.Request) error {
	w.header().Set("Cache-Control", "no-store")
	if s.checkRead(r) != nil {
		return writeJSON(w, pageState{Locked: true})
	}
	o := s.options
	state := pageState{Ready: s.checkReady() == nil, Reasoning: o.Reasoning.String(), Semantics: o.Semantics.String(), Cautious: o.Cautious}
	if state.Ready {
		_, state.Virtual = s.snapshot().Virtual()
	} else if p := s.progress.Load(); p != nil {
		state.Progress = &pageProgress{p.Phase.String(), p.Source, p.Done, p.Total}
	}
	for _, f := range document.Formats() {
		state.Formats = append(state.Formats, pageFormat{f.Name, f.MediaType, f.Extension})
	}
	return writeJSON(w, state)
}

// pageResource takes an IRI, or a blank node as _:label.
func (s *Server) pageResource(w *reply, r *http.Request) error {
	p, err := readParameters(r, nil)
	if err != nil {
		return err
	}
	name, err := p.one("name")
	if err != nil {
		return err
	}
	var term rdf.Term
	if label, isBlank := strings.CutPrefix(name, "_:"); isBlank {
		term = rdf.Blank(label)
	} else if iris, err := p.iris("name"); err == nil && len(iris) == 1 {
		term = rdf.IRI(iris[0])
	} else {
		return refuse(http.StatusBadRequest, "found %.200q, expected an absolute IRI, a name with a known prefix, or a blank node", name)
	}
	return summarize(s, w, r, func(ctx context.Context, data web.Data) (*web.Resource, error) {
		w.warn(s.warningsOf(data.Snapshot)...)
		return web.Describe(ctx, data, term)
	})
}

func summarize[T any](s *Server, w *reply, r *http.Request, summary func(context.Context, web.Data) (T, error)) error {
	return s.inTurn(r, func(ctx context.Context) error {
		value, err := summary(ctx, web.Data{Snapshot: s.snapshot(), StrictDataset: s.options.StrictDataset})
		if err != nil {
			return err
		}
		return writeJSON(w, value)
	})
}
