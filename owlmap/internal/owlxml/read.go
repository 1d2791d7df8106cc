// Package owlxml reads and writes the XML serialization of OWL 2
// (https://www.w3.org/TR/owl2-xml-serialization/), with DLSafeRule for SWRL rules.
package owlxml

import (
	"context"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/owlmap/internal/form"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

type reader struct {
	ontology *owl.Ontology
	// err is the first error.
	err error
}

// Read reads a document, holding only one axiom's elements at a time.
func Read(ctx context.Context, source io.Reader, options xmlio.Options) (*owl.Ontology, error) {
	in, err := xmlio.NewReader(source, options)
	if err != nil {
		return nil, err
	}
	root, err := in.NextTag()
	if err != nil {
		return nil, err
	}
	r := reader{ontology: &owl.Ontology{Prefixes: rdf.Prefixes{}}}
	r.header(&xmlio.Element{Tag: root.Tag, Position: in.Position()})
	for r.err == nil {
		tag, err := in.NextTag()
		if err != nil {
			return nil, err
		}
		if tag.Kind == xmlio.End {
			return r.ontology, in.Finish()
		}
		element, err := in.Element()
		if err != nil {
			return nil, err
		}
		if r.add(element); r.err == nil {
			r.err = ctx.Err()
		}
	}
	return nil, r.err
}

// IsOntology reports whether a document's root is the Ontology of OWL/XML. In
// RDF/XML the same element can be the root too, but has other attributes and children.
func IsOntology(head string) bool {
	in, err := xmlio.NewReader(strings.NewReader(head), xmlio.Options{})
	if err != nil {
		return false
	}
	root, err := in.NextTag()
	if err != nil || root.Name != (xmlio.Name{Space: vocab.OWL, Local: "Ontology"}) {
		return false
	}
	for _, attribute := range root.Attrs {
		if attribute.Name.Space == vocab.RDF {
			return false
		}
	}
	child, err := in.NextTag()
	return err != nil || child.Kind == xmlio.End || child.Name.Space == vocab.OWL && child.Name.Local[0] <= 'Z'
}

func (r *reader) fail(e *xmlio.Element, found, expected string) {
	if r.err == nil {
		r.err = diag.Errorf(e.Position, "found %s, expected %s", found, expected)
	}
}

func (r *reader) header(root *xmlio.Element) {
	if root.Name != (xmlio.Name{Space: vocab.OWL, Local: "Ontology"}) {
		r.fail(root, "<"+root.QName()+">", "<Ontology> in the namespace "+vocab.OWL)
	}
	if name, ok := root.Attr("ontologyIRI"); ok {
		r.ontology.IRI = r.resolve(root, name).Value()
	}
	if version, ok := root.Attr("versionIRI"); ok {
		r.attribute(root, "ontologyIRI")
		r.ontology.Version = r.resolve(root, version).Value()
	}
}

func (r *reader) add(e *xmlio.Element) {
	if e.Name == (xmlio.Name{Space: vocab.OWL, Local: "Prefix"}) {
		// OWLAPI declares an empty prefix with an empty IRI for an ontology that has no name.
		if namespace := r.attribute(e, "IRI"); namespace != "" || e.Base != "" {
			r.ontology.Prefixes[r.attribute(e, "name")] = r.resolve(e, namespace).Value()
		}
	} else if n := r.node(e); r.err == nil {
		r.err = form.Add(r.ontology, n)
	}
}

func (r *reader) node(e *xmlio.Element) form.Node {
	if e.Name.Space != vocab.OWL {
		r.fail(e, "<"+e.QName()+">", "an element in the namespace "+vocab.OWL)
	}
	if leaf, ok := r.leaf(e); ok {
		if len(e.Children) > 0 {
			r.fail(e.Children[0], "<"+e.Children[0].QName()+">", "the end of <"+e.QName()+">")
		}
		return leaf
	}
	if !xmlio.IsSpace(e.Text) {
		r.fail(e, "text in <"+e.QName()+">", "elements only")
	}
	n := form.Node{Name: e.Name.Local, Position: e.Position}
	first := form.Node{Position: e.Position}
	switch {
	case strings.HasSuffix(n.Name, "Cardinality"):
		first.Name, first.Term = form.Number, rdf.Literal(strings.TrimSpace(r.attribute(e, "cardinality")), vocab.XSDInteger)
	case n.Name == "FacetRestriction":
		first.Term = r.resolve(e, r.attribute(e, "facet"))
	case n.Name == "BuiltInAtom":
		first.Term = r.name(e)
	}
	if first.IsLeaf() {
		n.Args = append(n.Args, first)
	}
	for _, child := range e.Children {
		n.Args = append(n.Args, r.node(child))
	}
	return n
}

// leaf reads an element that holds no others, if it is one.
func (r *reader) leaf(e *xmlio.Element) (form.Node, bool) {
	n := form.Node{Position: e.Position}
	switch name := e.Name.Local; {
	case form.NamesLeaf(name):
		n.Name, n.Term = name, r.name(e)
	case name == "AnonymousIndividual":
		n.Term = rdf.Blank(notation.Label(strings.TrimPrefix(r.attribute(e, "nodeID"), "_:")))
	case name == "Literal":
		n.Term = r.literal(e)
	case name == "IRI":
		n.Term = r.resolve(e, e.Text)
	case name == "AbbreviatedIRI":
		n.Term = r.expand(e, e.Text)
	case name == "Import":
		n.Name, n.Args = name, []form.Node{{Term: r.resolve(e, e.Text)}}
	default:
		return n, false
	}
	return n, true
}

func (r *reader) attribute(e *xmlio.Element, name string) string {
	value, ok := e.Attr(name)
	if !ok {
		r.fail(e, "<"+e.QName()+">", "the attribute "+name+" on it")
	}
	return value
}

func (r *reader) name(e *xmlio.Element) rdf.Term {
	if abbreviated, ok := e.Attr("abbreviatedIRI"); ok {
		return r.expand(e, abbreviated)
	}
	return r.resolve(e, r.attribute(e, "IRI"))
}

func (r *reader) resolve(e *xmlio.Element, ref string) rdf.Term {
	ref = strings.TrimSpace(ref)
	resolved := iri.Resolve(e.Base, ref)
	if strings.HasSuffix(e.Base, "#") && lexical.IsNCName(ref) {
		resolved = e.Base + ref // editors cut such a base off the front of a name
	}
	if !iri.IsAbsolute(resolved) {
		r.fail(e, lexical.Describe(ref), "an absolute IRI, since there is no base")
	}
	return r.checked(e, resolved)
}

func (r *reader) checked(e *xmlio.Element, text string) rdf.Term {
	if n := iri.Span(text); n < len(text) {
		r.fail(e, lexical.DescribeRune(rune(text[n]))+" in an IRI", "its percent-encoding")
	}
	return rdf.IRI(text)
}

func (r *reader) expand(e *xmlio.Element, name string) rdf.Term {
	prefix, local, prefixed := strings.Cut(strings.TrimSpace(name), ":")
	if !prefixed {
		prefix, local = "", prefix
	}
	namespace, declared := notation.Namespace(r.ontology.Prefixes, prefix)
	if !declared {
		r.fail(e, lexical.Describe(name), "a name whose prefix a <Prefix> declares")
	}
	return r.checked(e, namespace+local)
}

func (r *reader) literal(e *xmlio.Element) rdf.Term {
	if datatype, typed := e.Attr("datatypeIRI"); typed {
		if datatype = r.resolve(e, datatype).Value(); datatype != vocab.RDFPlainLiteral && datatype != vocab.RDFLangString {
			return rdf.Literal(e.Text, datatype)
		}
	}
	if e.Lang != "" && !lexical.IsLanguageTag(e.Lang) {
		r.fail(e, lexical.Describe(e.Lang), "a language tag")
	}
	return rdf.LangString(e.Text, e.Lang)
}
