package server

import (
	"context"
	"errors"
	"io"
	"mime/multipart"
	"net/http"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
)

// readUpload reads the body, or each file of a form, as statements in a graph.
func (s *Server) readUpload(w *reply, r *http.Request, graph rdf.Term) (documents [][]rdf.Quad, err error) {
	u := upload{options: s.options.Reading, graph: graph, room: s.options.RequestBytes, limit: s.options.RequestBytes}
	if u.options.Base = graph.Value(); graph.IsZero() {
		u.options.Base = s.publicURL(r, "/data")
	}
	defer func() { w.warn(u.warnings...) }()
	form, err := r.MultipartReader()
	if errors.Is(err, http.ErrNotMultipart) {
		quads, err := u.read(r.Context(), r.Body, r.Header.Get("Content-Type"))
		return [][]rdf.Quad{quads}, err
	}
	for err == nil {
		var part *multipart.Part
		if part, err = form.NextPart(); err == nil {
			quads, err := u.read(r.Context(), part, part.Header.Get("Content-Type"))
			if err != nil {
				return nil, err
			}
			documents = append(documents, quads)
		}
	}
	if err != io.EOF { //nolint:errorlint // a wrapped EOF is a form that was cut short
		return nil, malformed(err)
	}
	return documents, nil
}

type upload struct {
	options rdfsyntax.Options
	graph   rdf.Term
	// room is what is left of limit, in bytes of unpacked text.
	room, limit int64
	warnings    []diag.Warning
}

// read takes the media type as a hint, since tools label files carelessly.
func (u *upload) read(ctx context.Context, body io.Reader, contentType string) ([]rdf.Quad, error) {
	hint, labelled := rdfsyntax.FormatByMediaType(contentType)
	u.options.Name = "request" + hint.Extension()
	text, err := textio.NewReader(body, textio.Options{
		Name: u.options.Name, Windows1252: u.options.Lenient, DecompressionRatio: u.options.Limits.DecompressionRatio,
	})
	if err != nil {
		return nil, malformed(err)
	}
	if _, detected := rdfsyntax.Detect([]byte(text.Head()), ""); !detected && !labelled {
		return nil, refuse(http.StatusUnsupportedMediaType, "found the Content-Type %.100q, expected RDF, such as text/turtle", contentType)
	}
	limited := &io.LimitedReader{N: u.room + 1}
	text.Filter(func(unpacked io.Reader) io.Reader {
		limited.R = unpacked
		return limited
	})
	contents, err := rdfsyntax.Parse(ctx, text, u.options)
	if u.room = limited.N - 1; u.room < 0 {
		return nil, &http.MaxBytesError{Limit: u.limit}
	}
	if err != nil {
		return nil, malformed(err)
	}
	u.warnings = append(u.warnings, contents.Warnings...)
	for i, quad := range contents.Quads {
		if !quad.Graph.IsZero() && quad.Graph != u.graph {
			return nil, refuse(http.StatusBadRequest, "%s:%d: found the graph %s, expected only triples for the graph that the URL names",
				u.options.Name, contents.Lines[i], quad.Graph)
		}
		contents.Quads[i].Graph = u.graph
	}
	return contents.Quads, nil
}
