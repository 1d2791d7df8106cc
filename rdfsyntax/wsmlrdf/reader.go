package wsmlrdf

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/xmlsyntax"
)

// A statement is a triple with its place and its predicate's canonical IRI.
type statement struct {
	rdf.Triple
	word string
	at   diag.Position
}

// A reader goes on after an error, with a stand-in for what was wrong, so that
// it reports them all.
type reader struct {
	ctx   context.Context
	graph Graph
	// whole reads the facts about instances too, and lets go of the blank nodes.
	whole bool

	// used holds every triple that was read; structure those that state no fact.
	used      map[rdf.Triple]bool
	structure []rdf.Triple
	// helpers are the statements about nodes that hold nothing but the syntax.
	helpers []statement
	// defined holds each node under the word for what it was read as.
	defined map[[2]rdf.Term]bool
	// uses counts the occurrences of each blank node as an identifier, and
	// shared holds those that need a name.
	uses   map[rdf.Term]int
	shared map[rdf.Term]bool

	errs     []error
	warnings []diag.Warning
}

func newReader(ctx context.Context, g Graph, whole bool) *reader {
	return &reader{ctx: ctx, graph: g, whole: whole, used: map[rdf.Triple]bool{}, defined: map[[2]rdf.Term]bool{}, uses: map[rdf.Term]int{}}
}

func (r *reader) err() error { return cmp.Or(r.ctx.Err(), errors.Join(r.errs...)) }

func (r *reader) warn(at diag.Position, message string, incomplete bool) {
	r.warnings = append(r.warnings, diag.Warning{Position: at, Message: message, Incomplete: incomplete})
}

// fail quotes the triple, since an endpoint's has no other place.
func (r *reader) fail(s statement, expected string) {
	r.errs = append(r.errs, diag.Errorf(s.at, "found %s %s %.200s, expected %s", s.Subject, s.Predicate, s.Object, expected))
}

func (r *reader) statement(subject, predicate, object rdf.Term) statement {
	t := rdf.Triple{Subject: subject, Predicate: predicate, Object: object}
	return statement{t, wsmlvocab.Canonical(predicate.Value()), r.graph.Position(t)}
}

// sorted puts statements in the order in which they were written, as far as that is known.
func (r *reader) sorted(statements []statement) []statement {
	slices.SortFunc(statements, func(a, b statement) int {
		if l, ok := r.graph.(*list); ok {
			return l.index[a.Triple] - l.index[b.Triple]
		}
		return cmp.Or(strings.Compare(a.at.File, b.at.File), a.at.Line-b.at.Line, a.at.Column-b.at.Column,
			a.Subject.Compare(b.Subject), a.Predicate.Compare(b.Predicate), a.Object.Compare(b.Object))
	})
	return statements
}

// A node is all that the graph says about one subject.
type node []statement

func (r *reader) about(subject rdf.Term) node {
	if r.ctx.Err() != nil {
		return nil
	}
	var n node
	for predicate, object := range r.graph.About(subject) {
		n = append(n, r.statement(subject, predicate, object))
	}
	return r.sorted(n)
}

// follow returns what is said about a statement's object. An unknown word of
// the WSML namespace there is reported at the end.
func (r *reader) follow(s statement) node {
	if s.Object.IsLiteral() {
		r.fail(s, "an IRI or a blank node")
		return nil
	}
	n := r.about(s.Object)
	r.helpers = append(r.helpers, n...)
	return n
}

// first reports whether a statement's object is new in its role. A definition
// that two ontologies hold goes to the first.
func (r *reader) first(s statement) bool {
	key := [2]rdf.Term{rdf.IRI(s.word), s.Object}
	defer func() { r.defined[key] = true }()
	return !r.defined[key]
}

func (r *reader) use(s statement) statement {
	if !r.used[s.Triple] {
		r.used[s.Triple], r.structure = true, append(r.structure, s.Triple)
	}
	return s
}

// take returns the statements with a word, and marks them as a part of the syntax.
func (r *reader) take(n node, word string) []statement {
	var taken []statement
	for _, s := range n {
		if s.word == word {
			taken = append(taken, r.use(s))
		}
	}
	return taken
}

func (r *reader) optional(n node, word string) (statement, bool) {
	taken := r.take(n, word)
	if len(taken) == 0 {
		return statement{}, false
	}
	if len(taken) > 1 {
		r.fail(taken[1], "only one such triple")
	}
	return taken[0], true
}

// required returns the one statement with a word about the object of from.
func (r *reader) required(from statement, n node, word string) (statement, bool) {
	s, ok := r.optional(n, word)
	if !ok && !from.Object.IsLiteral() {
		r.fail(from, "its object to have <"+word+">")
	}
	return s, ok
}

func each[Item any](statements []statement, read func(statement) Item) []Item {
	var items []Item
	for _, s := range statements {
		items = append(items, read(s))
	}
	return items
}

// items returns the rdf:first statements of the list that is a statement's
// object. As in Table 5.2, the last cell may lack its rdf:rest.
func (r *reader) items(s statement) []statement {
	var items []statement
	seen := map[rdf.Term]bool{}
	for more := true; more && s.Object != rdf.IRI(vocab.RDFNil); {
		if seen[s.Object] {
			r.fail(s, "a list that ends")
			break
		}
		seen[s.Object] = true
		cell := r.follow(s)
		r.hasType(cell, vocab.RDFList)
		if item, ok := r.required(s, cell, vocab.RDFFirst); ok {
			items = append(items, item)
		}
		s, more = r.optional(cell, vocab.RDFRest)
	}
	return items
}

func (r *reader) hasType(n node, class string) bool {
	found := false
	for _, s := range n {
		if s.word == vocab.RDFType && s.Object.IsIRI() && wsmlvocab.Canonical(s.Object.Value()) == class {
			r.use(s)
			found = true
		}
	}
	return found
}

func (r *reader) iri(s statement) wsml.IRI {
	if !s.Object.IsIRI() {
		r.fail(s, "an IRI")
	}
	return wsml.IRI(wsmlvocab.Canonical(s.Object.Value()))
}

func (r *reader) id(s statement) wsml.ID {
	switch blank := s.Object; {
	case !blank.IsBlank():
		return r.iri(s)
	case !r.whole:
		return wsml.Anonymous{Node: blank}
	case r.shared[blank]:
		// "_#" is new at each occurrence, so it cannot stand for this node.
		name := fmt.Sprintf("urn:wsml:anonymous:%.8x", sha256.Sum256([]byte(s.at.File+" "+blank.Value())))
		if r.uses[blank]++; r.uses[blank] == 1 {
			r.warn(s.at, fmt.Sprintf("the blank node %s occurs more than once, so it is given the name <%s>", blank, name), false)
		}
		return wsml.IRI(name)
	default:
		r.uses[blank]++
		return wsml.Anonymous{}
	}
}

func (r *reader) sharedNodes() map[rdf.Term]bool {
	shared := map[rdf.Term]bool{}
	for blank, n := range r.uses {
		if n > 1 {
			shared[blank] = true
		}
	}
	return shared
}

// name returns the name of the definition that a term stands for, or "".
func (r *reader) name(subject rdf.Term, n node) wsml.IRI {
	if s, ok := r.optional(n, hasName); ok {
		return r.iri(s)
	}
	if subject.IsIRI() {
		return wsml.IRI(wsmlvocab.Canonical(subject.Value()))
	}
	return ""
}

func (r *reader) count(s statement) int {
	n, err := strconv.ParseUint(strings.TrimPrefix(s.Object.Value(), "+"), 10, 31)
	if err != nil || !s.Object.IsLiteral() {
		r.fail(s, "a whole number below 2147483648")
	}
	return int(n)
}

func (r *reader) value(s statement) wsml.Term {
	switch {
	case !s.Object.IsLiteral():
		return r.id(s)
	case !isEncodedTerm(s.Object):
		return wsml.Literal{Value: s.Object}
	}
	formulas := r.xml(s)
	if len(formulas) == 1 {
		if atom, ok := formulas[0].(*wsml.Atom); ok && atom.Predicate == wsmlvocab.Term && len(atom.Args) == 1 {
			return atom.Args[0]
		}
	}
	r.fail(s, "the atom wsml#term with one argument")
	return wsml.Anonymous{}
}

func (r *reader) xml(s statement) []wsml.Formula {
	formulas, err := xmlsyntax.ParseFormulas(s.Object.Value(), s.at)
	if err != nil && s.at.Line == 0 {
		err = fmt.Errorf("in the definition of %s: %w", s.Subject, err)
	}
	if err != nil {
		r.errs = append(r.errs, err)
	}
	return formulas
}
