package remote

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"path"
	"strings"

	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
)

// dumpURLs returns where the store, if its product is known, streams all its quads.
func (e *Endpoint) dumpURLs() []*url.URL {
	u, err := fetch.ParseURL(e.protocol.URL)
	if err != nil || u.RawQuery != "" { // parameters may pick a dataset that a dump would not keep to
		return nil
	}
	switch server := e.greeting.Get("Server"); {
	case strings.Contains(server, "Oxigraph"):
		return []*url.URL{u.JoinPath("..", "store")}
	case strings.Contains(server, "Fuseki") || e.greeting.Get("Fuseki-Request-Id") != "":
		if last := path.Base(u.Path); last == "sparql" || last == "query" {
			return []*url.URL{u.JoinPath("..", "data"), u.JoinPath("..", "get")}
		}
		return []*url.URL{u}
	case path.Base(path.Dir(path.Clean(u.Path))) == "repositories": // RDF4J and GraphDB
		statements := u.JoinPath("statements")
		statements.RawQuery = "infer=false"
		return []*url.URL{statements}
	}
	return nil
}

// dump returns the surveyed quads from one streamed dump, as rows of a part that
// spans graphs. It returns nil if no dump agrees with the survey's counts: the
// slower queries then give the copy, or the reason why there is none.
func (e *Endpoint) dump(ctx context.Context, s *survey, progress func(int64)) *table {
	if s.chosen || s.total() == 0 {
		return nil
	}
	for _, u := range e.dumpURLs() {
		rows := &table{width: 4}
		if e.readDump(ctx, u, s, rows, progress) == nil {
			progress(rows.rows % progressRows)
			return rows
		}
		progress(rows.rows%progressRows - rows.rows)
		rows.close()
	}
	return nil
}

var errDumpDiffers = errors.New("the dump differs from the store's counts")

func (e *Endpoint) readDump(ctx context.Context, u *url.URL, s *survey, rows *table, progress func(int64)) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, u.String(), nil)
	if err != nil {
		return err
	}
	request.Header.Set("Accept", rdfsyntax.NQuads.MediaType())
	response, err := e.http.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	document, err := rdfsyntax.Open(response.Body, rdfsyntax.Options{Format: rdfsyntax.NQuads})
	if err != nil {
		return err
	}
	missing := s.expected()
	labeller := newLabeller(e.protocol.URL, "")
	err = document.Read(ctx, func(statement *rdfsyntax.Statement) error {
		count, listed := missing[statement.Graph]
		if !listed {
			return errDumpDiffers
		} else if count == nil {
			return nil
		}
		*count--
		row := [...]rdf.Term{statement.Subject, statement.Object, statement.Predicate, statement.Graph}
		for i, term := range row {
			if term.IsBlank() {
				row[i] = labeller.blank(term.Value())
			}
		}
		if (rows.rows+1)%progressRows == 0 {
			progress(progressRows)
		}
		return rows.add(row[:])
	})
	for _, count := range missing {
		if err == nil && count != nil && *count != 0 {
			err = errDumpDiffers
		}
	}
	return err
}

// expected gives the number of quads in each graph, and nil for a graph that is skipped.
func (s *survey) expected() map[rdf.Term]*int64 {
	counts := map[rdf.Term]*int64{{}: new(s.unnamed)}
	for _, graph := range s.graphs {
		counts[graph.name] = new(graph.count)
	}
	for _, name := range s.skipped {
		counts[name] = nil
	}
	return counts
}
