package server

import (
	"context"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"unsafe"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
)

// readUpload reads the body, or each file of a form, as statements in a graph.
func (s *Server) readUpload(w *reply, r *http.Request, graph rdf.Term) (documents [][]rdf.Quad, err error) {
	u := upload{options: s.options.Reading, graph: graph, room: s.options.RequestBytes, limit: s.options.RequestBytes, memory: s.options.UploadMemory}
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
	// held is about what the statements take in memory, which prefixes and lists can make far more than their text.
	held, memory int64
	warnings     []diag.Warning
}

const quadBytes = int64(unsafe.Sizeof(rdf.Quad{}))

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
	quads, err := u.collect(ctx, text)
	if u.room = limited.N - 1; u.room < 0 {
		return nil, &http.MaxBytesError{Limit: u.limit}
	}
	if err != nil && !is[*refusal](err) {
		err = malformed(err)
	}
	return quads, err
}

func (u *upload) collect(ctx context.Context, text io.Reader) (quads []rdf.Quad, err error) {
	document, err := rdfsyntax.Open(text, u.options)
	if err != nil {
		return nil, err
	}
	var last rdf.Triple
	err = document.Read(ctx, func(s *rdfsyntax.Statement) error {
		if !s.Graph.IsZero() && s.Graph != u.graph {
			return diag.Errorf(diag.Position{File: u.options.Name, Line: s.Line},
				"found the graph %s, expected only triples for the graph that the URL names", s.Graph.String())
		}
		last = rdf.Triple{Subject: u.keep(s.Subject, last.Subject), Predicate: u.keep(s.Predicate, last.Predicate), Object: u.keep(s.Object, last.Object)}
		if u.held += quadBytes; u.held > u.memory {
			return refuse(http.StatusRequestEntityTooLarge, "the statements need more than %d bytes of memory (--max-query-memory); send them in parts", u.memory)
		}
		quads = append(quads, last.In(u.graph))
		return nil
	})
	u.warnings = append(u.warnings, document.Warnings()...)
	return quads, err
}

// keep copies a term out of the reader's buffer, unless the statement before had it too.
func (u *upload) keep(term, before rdf.Term) rdf.Term {
	if term == before {
		return before
	}
	u.held += int64(len(term.Value()) + len(term.Datatype()))
	return term.Clone()
}
