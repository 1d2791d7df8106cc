package form

import (
	"math"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// A cursor takes the arguments of a node in turn. The first error sticks, and
// after it there seem to be no arguments left.
type cursor struct {
	parent Node
	args   []Node
	err    *error
}

func (c *cursor) more() bool { return len(c.args) > 0 && *c.err == nil }

// at reports whether the next argument has a name.
func (c *cursor) at(name string) bool { return c.more() && c.args[0].Name == name }

func (c *cursor) next(expected string) Node {
	if !c.more() {
		c.fail(c.parent.Position, "the end of "+c.parent.Name, expected)
		return Node{}
	}
	n := c.args[0]
	c.args = c.args[1:]
	return n
}

func (c *cursor) fail(at diag.Position, found, expected string) {
	if *c.err == nil {
		*c.err = diag.Errorf(at, "found %s, expected %s", found, expected)
	}
}

func (c *cursor) refuse(n Node, expected string) {
	found := lexical.Describe(n.Name)
	switch {
	case n.Term.IsLiteral():
		found = "the literal " + lexical.Describe(n.Term.Value())
	case n.IsLeaf() && n.Name != "":
		found = "the " + n.Name + " " + n.Term.String()
	case n.IsLeaf():
		found = n.Term.String()
	}
	c.fail(n.Position, found, expected)
}

// inside reads all the arguments of a node.
func inside[T any](c *cursor, n Node, read func(*cursor) T) T {
	inner := cursor{parent: n, args: n.Args, err: c.err}
	result := read(&inner)
	if inner.more() {
		inner.refuse(inner.args[0], "the end of "+n.Name)
	}
	return result
}

// within reads the arguments of the next node, which must have a name.
func within[T any](c *cursor, name string, read func(*cursor) T) T {
	n := c.next(name)
	if n.Name != name {
		c.refuse(n, name)
	}
	return inside(c, n, read)
}

// rest reads the remaining arguments, of which there must be at least least.
func rest[T any](c *cursor, least int, read func(*cursor) T) (results []T) {
	for c.more() || len(results) < least {
		results = append(results, read(c))
	}
	return results
}

// named reads an IRI of a kind; an IRI that the syntax gives no kind passes for any.
func (c *cursor) named(kind owl.EntityKind, expected string) string {
	n := c.next(expected)
	if !n.Term.IsIRI() || n.Name != "" && n.Name != string(kind) {
		c.refuse(n, expected)
	}
	return n.Term.Value()
}

func (c *cursor) iri() string { return c.named("", "an IRI") }

func (c *cursor) namedClass() owl.Class { return owl.Class(c.named(owl.ClassKind, "a class")) }

func (c *cursor) datatype() owl.Datatype {
	return owl.Datatype(c.named(owl.DatatypeKind, "a datatype"))
}

func (c *cursor) dataProperty() owl.DataProperty {
	return owl.DataProperty(c.named(owl.DataPropertyKind, "a data property"))
}

func (c *cursor) annotationProperty() owl.AnnotationProperty {
	return owl.AnnotationProperty(c.named(owl.AnnotationPropertyKind, "an annotation property"))
}

func (c *cursor) objectProperty() owl.ObjectProperty {
	if c.at("ObjectInverseOf") {
		return within(c, "ObjectInverseOf", (*cursor).objectProperty).Inverted()
	}
	return owl.ObjectProperty{IRI: c.named(owl.ObjectPropertyKind, "an object property")}
}

func (c *cursor) individual() rdf.Term {
	if c.more() && c.args[0].Term.IsBlank() {
		return c.next("").Term
	}
	return rdf.IRI(c.named(owl.NamedIndividualKind, "an individual"))
}

func (c *cursor) literal() rdf.Term {
	n := c.next("a literal")
	if !n.Term.IsLiteral() || n.Name == Number {
		c.refuse(n, "a literal in quotes")
	}
	return n.Term
}

func (c *cursor) annotationSubject() rdf.Term {
	if c.more() && c.args[0].Term.IsBlank() {
		return c.next("").Term
	}
	return rdf.IRI(c.iri())
}

func (c *cursor) annotationValue() rdf.Term {
	if c.more() && c.args[0].Term.IsLiteral() {
		return c.literal()
	}
	return c.annotationSubject()
}

func (c *cursor) number() int {
	n := c.next("a cardinality")
	number, err := strconv.ParseUint(n.Term.Value(), 10, 31)
	if err != nil || n.Name != Number {
		c.refuse(n, "a cardinality from 0 to "+strconv.Itoa(math.MaxInt32))
	}
	return int(number)
}

func (c *cursor) annotations() (annotations []owl.Annotation) {
	for c.at("Annotation") {
		annotations = append(annotations, within(c, "Annotation", (*cursor).annotation))
	}
	return annotations
}

func (c *cursor) annotation() owl.Annotation {
	return owl.Annotation{Annotations: c.annotations(), Property: c.annotationProperty(), Value: c.annotationValue()}
}
