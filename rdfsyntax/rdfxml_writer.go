package rdfsyntax

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/rdf"
)

// localPrefix is declared on an element whose namespace came too late for the root.
const localPrefix = "ns"

// xmlEncoder writes RDF/XML.
type xmlEncoder struct {
	sink  io.Writer
	xml   *xmlio.Writer
	names *lexical.Abbreviator
}

func (e *xmlEncoder) encode(l *layout, prefixes rdf.Prefixes) error {
	if e.xml == nil {
		e.start(l, prefixes)
	}
	for _, q := range l.quads {
		if err := checkXMLPredicate(l.terms.term(q.predicate).Value()); err != nil {
			return err
		}
	}
	for _, descriptions := range l.graphs() {
		for d := range descriptions {
			if e.node(d); e.xml.Err() != nil {
				break
			}
		}
	}
	return e.xml.Err()
}

func (e *xmlEncoder) finish() error { return e.xml.Close() }

// splitName cuts an IRI before the longest XML name that it ends in.
func splitName(iri string) xmlio.Name {
	start := len(iri)
	for i := len(iri); i > 0; {
		r, size := utf8.DecodeLastRuneInString(iri[:i])
		if i -= size; r != '.' && !lexical.IsPNChars(r) {
			break
		}
		if lexical.IsPNCharsU(r) {
			start = i
		}
	}
	return xmlio.Name{Space: iri[:start], Local: iri[start:]}
}

func canNameElement(iri string) bool {
	name := splitName(iri)
	return name.Space != "" && name.Local != "" && !isSyntaxName(name)
}

func checkXMLPredicate(iri string) error {
	if canNameElement(iri) {
		return nil
	}
	return fmt.Errorf("rdfxml cannot hold the predicate %.300s, since it ends in no XML name or is part of that syntax: choose another format", rdf.IRI(iri).String())
}

// start declares a prefix for each predicate of the first batch, and those given for its classes.
func (e *xmlEncoder) start(l *layout, prefixes rdf.Prefixes) {
	maps.DeleteFunc(prefixes, func(prefix, namespace string) bool {
		return prefix == "" || prefix == localPrefix || strings.HasPrefix(strings.ToLower(prefix), "xml") ||
			strings.HasPrefix(namespace, vocab.RDF) || namespace == xmlio.XMLNamespace
	})
	prefixes["rdf"] = vocab.RDF
	given := lexical.NewAbbreviator(prefixes)
	declared := rdf.Prefixes{"rdf": vocab.RDF}
	invented := map[string]bool{}
	for _, q := range l.quads {
		if q.predicate == typeID && l.terms.term(q.object).IsIRI() {
			given.Split(l.terms.term(q.object).Value(), lexical.IsNCName)
		}
		predicate := l.terms.term(q.predicate).Value()
		if _, _, ok := given.Split(predicate, lexical.IsNCName); !ok && !invented[splitName(predicate).Space] {
			namespace := splitName(predicate).Space
			invented[namespace] = true
			declared[localPrefix+strconv.Itoa(len(invented))] = namespace
		}
	}
	maps.Copy(declared, given.Used())
	e.names, e.xml = lexical.NewAbbreviator(declared), xmlio.NewWriter(e.sink).Start("rdf:RDF")
	for _, prefix := range slices.Sorted(maps.Keys(declared)) {
		e.xml.Attr("xmlns:"+prefix, declared[prefix])
	}
}

func (e *xmlEncoder) qname(iri string) (string, bool) {
	prefix, local, ok := e.names.Split(iri, lexical.IsNCName)
	return prefix + ":" + local, ok
}

func (e *xmlEncoder) node(d *description) {
	element, properties := "rdf:Description", d.properties
	if len(properties) > 0 && properties[0].predicate == vocab.RDFType {
		class := properties[0].values[0].term
		if qname, ok := e.qname(class.Value()); ok && class.IsIRI() && canNameElement(class.Value()) {
			element, properties[0].values = qname, properties[0].values[1:]
		}
	}
	e.xml.Start(element)
	e.reference("rdf:about", d.subject)
	for _, p := range properties {
		for _, v := range p.values {
			e.property(p.predicate, v)
		}
	}
	e.xml.End()
}

func (e *xmlEncoder) reference(attribute string, term rdf.Term) {
	if term.IsIRI() {
		e.xml.Attr(attribute, term.Value())
	} else if term.IsBlank() {
		e.xml.Attr("rdf:nodeID", writableLabel(term.Value(), lexical.ScanNCName))
	}
}

func (e *xmlEncoder) property(predicate string, v value) {
	if qname, ok := e.qname(predicate); ok {
		e.xml.Start(qname)
	} else {
		name := splitName(predicate)
		e.xml.Start(localPrefix+":"+name.Local).Attr("xmlns:"+localPrefix, name.Space)
	}
	switch term := v.term; {
	case v.nested != nil:
		e.node(v.nested)
	case v.list != nil:
		e.xml.Attr("rdf:parseType", "Collection")
		for _, item := range v.list {
			if item.nested == nil {
				item.nested = &description{subject: item.term}
			}
			e.node(item.nested)
		}
	case !term.IsLiteral():
		e.reference("rdf:resource", term)
	case term.Language() != "":
		e.xml.Attr("xml:lang", term.Language()).Text(term.Value())
	case term.Datatype() != vocab.XSDString:
		e.xml.Attr("rdf:datatype", term.Datatype()).Text(term.Value())
	default:
		e.xml.Text(term.Value())
	}
	e.xml.End()
}
