// Package sparql answers SPARQL 1.1 queries and applies SPARQL 1.1 updates.
//
// [ParseQuery] and [ParseUpdate] check a text. What they return does not change,
// and can be used any number of times and at once: pass it to a snapshot's Query
// or a reasoner's Update in [wsml.example/gateway/reasoner].
//
// Those call [Query.Evaluate] and [Update.Apply], whose datasets only the gateway
// can make. Neither touches a file or the network: SERVICE and LOAD go through
// the hooks in [Options], and are refused without them.
//
// Bad syntax gives a [*diag.Error]. Running out of time or memory gives an
// error that wraps [diag.ErrLimit].
package sparql

import (
	"cmp"
	"context"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/internal/eval"
	"wsml.example/gateway/sparql/results"
)

// ParseOptions are the context of a query's or an update's text.
type ParseOptions struct {
	// Name is the file name in messages.
	Name string
	// Base resolves relative IRIs. Without it and without BASE they are errors.
	Base string
	// Prefixes can be used without being declared.
	Prefixes rdf.Prefixes
	// Nesting bounds the depth of brackets and the length of chains such as a+b+c. 0 means 1,000.
	Nesting int
	// Parts bounds the patterns, path steps and expressions of a query, or of one operation
	// of an update. With its data, a text may hold twenty times as many. 0 means 100,000.
	Parts int
}

// DefaultMemoryBytes is the memory budget of a query unless [Options] gives another.
const DefaultMemoryBytes = 1 << 30

// Options are the surroundings of an evaluation. The zero value is ready for use.
type Options struct {
	// MemoryBytes bounds what a query holds for joins, groups, sorting, DISTINCT and new terms.
	MemoryBytes int64
	// RegexBytes bounds a regular expression. 0 means 64 KiB.
	RegexBytes int
	// Federation serves SERVICE, and Loader serves LOAD.
	Federation Federation
	Loader     Loader
}

// Federation sends a SELECT query to an endpoint. It decides which endpoints may be reached.
type Federation interface {
	Select(ctx context.Context, endpoint, query string) (*results.Solutions, error)
}

// Loader reads the document at an IRI and calls add for each statement. It
// decides which documents may be read. Blank node labels need be unique only within the document.
type Loader interface {
	Load(ctx context.Context, iri string, add func(rdf.Quad) error) error
}

// Dataset names the graphs that a request ranges over, as the Protocol's
// default-graph-uri and named-graph-uri, or using-graph-uri and using-named-graph-uri, do.
type Dataset struct{ Default, Named []string }

func (d Dataset) isEmpty() bool { return len(d.Default) == 0 && len(d.Named) == 0 }

// mostWarnings bounds the warnings of a request, since data can cause one for each row.
const mostWarnings = 1000

// warnings gathers the different warnings of one request.
type warnings struct {
	list []diag.Warning
	seen map[diag.Warning]bool
}

func (w *warnings) add(warning diag.Warning) {
	if len(w.list) >= mostWarnings {
		warning = diag.Warning{Message: "further warnings are not shown", Incomplete: true}
	}
	if w.seen == nil {
		w.seen = map[diag.Warning]bool{}
	}
	if !w.seen[warning] {
		w.seen[warning], w.list = true, append(w.list, warning)
	}
}

func (o Options) forEvaluation(w *warnings) eval.Options {
	return eval.Options{
		Now: time.Now().UTC(), Federation: o.Federation, Warn: w.add,
		MemoryBytes: cmp.Or(o.MemoryBytes, DefaultMemoryBytes), RegexBytes: cmp.Or(o.RegexBytes, limits.RegexBytes),
	}
}
