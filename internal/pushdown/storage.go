package pushdown

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
)

// privateIRIs starts the names with which helpers are kept in a store.
const privateIRIs = "urn:gateway:private:"

func privateIRI(name string, number int) rdf.Term {
	digest := sha256.Sum256([]byte(name))
	return rdf.IRI(fmt.Sprintf("%s%x:%d", privateIRIs, digest[:8], number))
}

var private = &datalog.Builtin{Name: "private", Solve: func(args []rdf.Term) (bool, error) {
	return args[0].IsIRI() && strings.HasPrefix(args[0].Value(), privateIRIs), nil
}}

// holder is the subject of the facts of helpers with less than two arguments.
var holder = constant{Term: privateIRI("holder", 0)}

// flat returns a helper of up to two arguments as a triple with a private predicate, and any other atom as it is.
func (a atom) flat() atom {
	if a.isTriple() || len(a.args) > 2 {
		return a
	}
	ends := append(slices.Repeat([]term{holder}, 2-len(a.args)), a.args...)
	return triple(ends[0], constant{Term: privateIRI(a.helper, len(a.args))}, ends[1])
}

// tuple returns the triples that keep a flat atom as a node with a property for each argument. That
// serves the helpers with more arguments, and what rules derive about literals, which is no RDF triple.
func (a atom) tuple(node term) []atom {
	triples := make([]atom, len(a.args))
	for i, arg := range a.args {
		triples[i] = triple(node, constant{Term: privateIRI(fmt.Sprint("tuple ", len(a.args), a.helper), i)}, arg)
	}
	return triples
}

// A stock knows which relations have facts in a store, as triples and as tuples.
type stock struct {
	*names
	triples, tuples relations
}

// relations is a set of them.
type relations struct {
	index[struct{}]
	has map[relation]bool
}

func (s *relations) include(r relation) {
	if s.has == nil {
		s.has = map[relation]bool{}
	}
	if !s.has[r] {
		s.has[r] = true
		s.add(r, struct{}{})
	}
}

// read returns the formula for the facts that match an atom.
func (s *stock) read(a atom) formula {
	var asTriple, asTuple formula
	if s.triples.overlaps(a.relation()) && !valueOf(a.flat().args[0]).IsLiteral() {
		asTriple = &scan{triple: a.flat()}
	}
	if s.tuples.overlaps(a.relation()) {
		asTuple = scansOf(a.flat().tuple(s.fresh()), rdf.Term{})
	}
	if a.relation() == anyTriple {
		return where(anyOf(asTriple, asTuple), private.Of(a.args[1]).Not())
	}
	return anyOf(asTriple, asTuple)
}

func scansOf(triples []atom, graph rdf.Term) formula {
	return allOf(mapped(triples, func(t atom) formula { return &scan{triple: t, graph: graph} })...)
}

// body returns the formula for the solutions of a rule's body.
func (s *stock) body(r *rule) formula {
	f := where(allOf(mapped(r.positive, s.read)...), r.calls...)
	for _, a := range r.negative {
		f = unless(f, s.read(a))
	}
	return f
}
