package rdfsyntax

import (
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdf"
)

// turtleReader reads Turtle and TriG by recursive descent, straight from the text.
type turtleReader struct {
	turtleScanner
	depth   int
	inGraph bool
}

func readTurtle(r *reading, text io.Reader) error {
	t := &turtleReader{turtleScanner: turtleScanner{
		scanner: scanner{reading: r},
		window:  textio.NewWindow(text, r.Name, r.Limits.TermBytes),
		line:    1,
	}}
	r.here = func() diag.Position { return t.window.Position(t.pos) }
	for t.next(); t.pos < len(t.text) || t.inGraph; t.next() {
		t.release()
		t.window.Recycle()
		err := t.statementOrBrace()
		if t.failure != nil {
			break
		}
		if err != nil {
			if err := r.skip(err, "the rest of the statement"); err != nil {
				return err
			}
			t.resume()
		}
	}
	return t.failure
}

// resume moves past the next line that ends a statement, or to the brace that ends the graph.
func (t *turtleReader) resume() {
	for t.depth = 0; t.pos < len(t.text); t.next() {
		line := t.restOfLine()
		if t.inGraph && strings.HasPrefix(line, "}") {
			return
		}
		t.pos += len(line)
		if code, _, _ := strings.Cut(line, " #"); strings.HasSuffix(strings.TrimRight(code, space), ".") {
			return
		}
	}
	t.inGraph = false
}

// statementOrBrace reads a directive, a statement of triples, or either end of a graph.
func (t *turtleReader) statementOrBrace() error {
	if t.inGraph {
		if t.accept('}') {
			t.inGraph, t.statement.Graph = false, rdf.Term{}
			return nil
		}
		return t.triples()
	}
	switch c := t.peek(); {
	case c == '@':
		return t.directive()
	case c == '{':
		return t.openGraph(rdf.Term{})
	case c|0x20 == 'p' && t.keyword("PREFIX", strings.EqualFold):
		return t.prefixDeclaration()
	case c|0x20 == 'b' && t.keyword("BASE", strings.EqualFold):
		return t.baseDeclaration()
	case c|0x20 == 'g' && t.keyword("GRAPH", strings.EqualFold):
		name, err := t.graphName()
		if err != nil {
			return err
		}
		return t.openGraph(name)
	}
	return t.triples()
}

func (t *turtleReader) directive() (err error) {
	word := t.rest()[:1+lexical.ScanLanguageTag(t.rest()[1:])]
	switch word {
	case "@prefix":
		t.pos += len(word)
		err = t.prefixDeclaration()
	case "@base":
		t.pos += len(word)
		err = t.baseDeclaration()
	default:
		return t.expected("@prefix or @base")
	}
	if err == nil && !t.accept('.') {
		return t.expected("'.' to end the directive")
	}
	return err
}

func (t *turtleReader) prefixDeclaration() error {
	t.next()
	n := lexical.ScanPrefix(t.rest())
	if !strings.HasPrefix(t.rest()[n:], ":") {
		return t.expected("a prefix name and ':'")
	}
	prefix := strings.Clone(t.rest()[:n])
	t.pos += n + 1
	namespace, err := t.declaredIRI()
	if err == nil {
		t.prefixes[prefix] = namespace
	}
	return err
}

func (t *turtleReader) baseDeclaration() error {
	base, err := t.declaredIRI()
	if err == nil {
		t.Base = base
	}
	return err
}

func (t *turtleReader) declaredIRI() (string, error) {
	if t.next() != '<' {
		return "", t.expected("an IRI in angle brackets")
	}
	value, err := t.resolvedIRI()
	return strings.Clone(value), err
}

func (t *turtleReader) graphName() (rdf.Term, error) {
	if !t.accept('[') {
		return t.resource("a graph name")
	}
	if !t.accept(']') {
		return rdf.Term{}, t.expected("']'")
	}
	return t.freshBlank(), nil
}

func (t *turtleReader) openGraph(name rdf.Term) error {
	if t.next() != '{' {
		return t.expected("'{' to open the graph")
	}
	if !t.graphs {
		return diag.Errorf(t.here(), "found '{', expected a triple, since Turtle has no graphs (TriG has)")
	}
	t.pos++
	t.inGraph, t.statement.Graph = true, name.Clone()
	return nil
}

// triples reads: subject predicateObjectList '.' | blankNodePropertyList predicateObjectList? '.'
// What seemed a subject may turn out to name a graph.
func (t *turtleReader) triples() (err error) {
	var subject rdf.Term
	described, opening := false, t.peek()
	switch opening {
	case '[':
		subject, described, err = t.blankNodePropertyList()
	case '(':
		subject, err = t.collection()
	default:
		subject, err = t.resource("a subject: an IRI, a prefixed name or a blank node")
	}
	if err != nil {
		return err
	}
	if t.next() == '{' && !t.inGraph && !described && opening != '(' {
		return t.openGraph(subject)
	}
	if c := t.next(); !described || c != '.' && c != '}' {
		if err := t.predicateObjectList(subject); err != nil {
			return err
		}
	}
	if t.accept('.') || t.inGraph && t.peek() == '}' {
		return nil
	}
	return t.expected("',', ';' or '.' after the object")
}

// predicateObjectList reads: verb objectList (';' (verb objectList)?)*
func (t *turtleReader) predicateObjectList(subject rdf.Term) error {
	for {
		predicate, err := t.verb()
		if err != nil {
			return err
		}
		for more := true; more; more = t.accept(',') {
			object, err := t.object()
			if err != nil {
				return err
			}
			if err := t.emit(subject, predicate, object); err != nil {
				return err
			}
		}
		if t.peek() != ';' {
			return nil
		}
		for t.next() == ';' {
			t.pos++
		}
		if c := t.peek(); c == '.' || c == ']' || c == '}' {
			return nil
		}
	}
}

func (t *turtleReader) verb() (rdf.Term, error) {
	if t.next() == 'a' && t.keyword("a", identical) {
		return rdfType, nil
	}
	value, err := t.iri("a predicate: an IRI, a prefixed name or 'a'")
	return rdf.IRI(value), err
}

// object reads an object, and leaves the line where it starts in t.statement.
func (t *turtleReader) object() (object rdf.Term, err error) {
	c := t.next()
	line := t.line
	switch c {
	case '[':
		object, _, err = t.blankNodePropertyList()
	case '(':
		object, err = t.collection()
	case '"', '\'':
		object, err = t.literal()
	default:
		if object = t.bareLiteral(); object.IsZero() {
			object, err = t.resource("an object: an IRI, a prefixed name, a blank node or a literal")
		}
	}
	t.statement.Line = line
	return object, err
}

// enter steps into a bracket.
func (t *turtleReader) enter() error {
	if t.depth++; t.depth > t.Limits.Nesting {
		return tooDeep(t.here(), t.Limits.Nesting)
	}
	t.pos++
	return nil
}

// blankNodePropertyList reads: '[' predicateObjectList? ']'
func (t *turtleReader) blankNodePropertyList() (node rdf.Term, described bool, err error) {
	if err := t.enter(); err != nil {
		return node, false, err
	}
	node, described = t.freshBlank(), t.next() != ']'
	if described {
		err = t.predicateObjectList(node)
	}
	if t.depth--; err == nil && !t.accept(']') {
		err = t.expected("',', ';' or ']' after the object")
	}
	return node, described, err
}

// collection reads: '(' object* ')'
func (t *turtleReader) collection() (rdf.Term, error) {
	var items list
	err := t.enter()
	for err == nil && !t.accept(')') {
		var item rdf.Term
		if item, err = t.object(); err == nil {
			err = items.add(t.reading, item)
		}
	}
	if t.depth--; err != nil {
		return rdf.Term{}, err
	}
	return items.end(t.reading)
}
