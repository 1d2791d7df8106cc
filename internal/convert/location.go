package convert

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
)

// File converts the document at a path. Its name and, unless given, its base come from that.
func File(ctx context.Context, w io.Writer, path string, reading document.Options, options Options) (Report, error) {
	if local, isIRI := iri.ToPath(path); isIRI {
		path = local
	}
	file, err := os.Open(path)
	if err != nil {
		return Report{}, &diag.Error{Position: diag.Position{File: path}, Err: errors.Unwrap(err)}
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return Report{}, diag.Errorf(diag.Position{File: path}, "found a folder, expected one document")
	}
	return Stream(ctx, w, file, path, reading, options)
}

// Stream converts what r holds as if it were a file of that name.
func Stream(ctx context.Context, w io.Writer, r io.Reader, name string, reading document.Options, options Options) (Report, error) {
	reading.Name, reading.Base = name, cmp.Or(reading.Base, iri.FromPath(name))
	return Document(ctx, w, r, reading, options)
}

// URL converts a document on the web, or all that a SPARQL endpoint holds.
func URL(ctx context.Context, w io.Writer, web *fetch.Client, url string, reading document.Options, options Options) (Report, error) {
	named, err := web.Named(url)
	if err != nil {
		return Report{}, err
	}
	endpoint, reply, err := remote.Open(ctx, named, url)
	if err != nil {
		return Report{}, err
	}
	if endpoint != nil {
		c := &conversion{Options: options, name: fetch.Redact(url), Report: Report{From: reading.Format}, graph: &store{endpoint: endpoint}}
		return c.run(ctx, w)
	}
	defer reply.Close()
	reading.Name, reading.Base, reading.MediaType = fetch.Redact(url), cmp.Or(reading.Base, reply.URL), reply.MediaType
	return Document(ctx, w, reply, reading, options)
}

// store is the graph behind an endpoint.
type store struct {
	endpoint *remote.Endpoint
	warnings []diag.Warning
}

func (s *store) Read(ctx context.Context, handle rdfsyntax.Handler) (err error) {
	var statement rdfsyntax.Statement
	s.warnings, err = s.endpoint.Copy(ctx, remote.CopyOptions{}, func(quad rdf.Quad) error {
		statement.Quad = quad
		return handle(&statement)
	})
	return err
}

func (s *store) Prefixes() rdf.Prefixes { return nil }

func (s *store) Warnings() []diag.Warning { return s.warnings }
