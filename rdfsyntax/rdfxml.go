package rdfsyntax

import (
	"io"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/rdf"
)

// xmlReader reads RDF/XML. Its methods bear the names of the productions in section 7.2.
type xmlReader struct {
	*reading
	xml *xmlio.Reader
	ids map[string]bool // the IRIs that rdf:ID has made
}

func readRDFXML(r *reading, text io.Reader) (err error) {
	x := &xmlReader{reading: r, ids: map[string]bool{}}
	x.xml, err = xmlio.NewReader(text, xmlio.Options{
		Name: r.Name, Base: r.Base, Nesting: r.Limits.Nesting, TermBytes: r.Limits.TermBytes, EntityBytes: r.Limits.EntityBytes,
	})
	if err != nil {
		return err
	}
	r.here = x.xml.Position
	root, err := x.xml.NextTag()
	if err != nil {
		return err
	}
	for _, declared := range root.Declared {
		if declared.Prefix != "xml" && iri.IsWritable(declared.IRI) {
			r.prefixes[strings.Clone(declared.Prefix)] = strings.Clone(declared.IRI)
		}
	}
	topLevel := func(tag *xmlio.Tag) error {
		x.release()
		_, err := x.nodeElement(tag)
		return err
	}
	if root.Name == rdfName("RDF") {
		err = x.eachChild(topLevel)
	} else {
		err = x.skipElement(topLevel(&root.Tag), 0)
	}
	if err != nil {
		return err
	}
	return x.xml.Finish()
}

func rdfName(local string) xmlio.Name { return xmlio.Name{Space: vocab.RDF, Local: local} }

// eachChild reads the elements within the current one, and its end.
func (x *xmlReader) eachChild(read func(*xmlio.Tag) error) error {
	for depth := x.xml.Depth(); ; {
		token, err := x.xml.Next()
		switch {
		case err != nil || token.Kind == xmlio.End:
			return err
		case token.Kind == xmlio.Start:
			err = x.skipElement(read(&token.Tag), depth)
		case !xmlio.IsSpace(token.Text):
			err = x.skip(x.strayText(token.Text), "the text")
		}
		if err != nil {
			return err
		}
	}
}

func (x *xmlReader) strayText(text string) error {
	return x.faultf("found text that starts with %s, expected an element", lexical.Describe(strings.TrimLeft(text, space)))
}

// skipElement goes back out to a depth if err is a fault that lenient reading passes over.
func (x *xmlReader) skipElement(err error, depth int) error {
	if err != nil {
		err = x.skip(err, "the rest of the element")
	}
	for err == nil && x.xml.Depth() > depth {
		_, err = x.xml.Next()
	}
	return err
}

func (x *xmlReader) nodeElement(tag *xmlio.Tag) (subject rdf.Term, err error) {
	x.statement.Line = x.xml.Line()
	if isSyntaxName(tag.Name) && tag.Name.Local != "Description" {
		return subject, x.faultf("found <%s>, expected a class or rdf:Description", tag.QName())
	}
	attrs, err := x.attributes(tag, idAttr|aboutAttr|nodeIDAttr|propertyAttr, "an element that describes a node")
	if err != nil {
		return subject, err
	}
	if subject, err = x.nodeTerm(tag, &attrs); err != nil {
		return subject, err
	}
	if tag.Name != rdfName("Description") {
		class, err := x.nameTerm(tag.Name)
		if err == nil {
			err = x.emit(subject, rdfType, class)
		}
		if err != nil {
			return subject, err
		}
	}
	if err := x.propertyAttrs(subject, tag); err != nil {
		return subject, err
	}
	return subject, x.propertyEltList(subject)
}

func (x *xmlReader) propertyEltList(subject rdf.Term) error {
	members := 0
	return x.eachChild(func(tag *xmlio.Tag) error {
		name := tag.Name
		if name == rdfName("li") {
			members++
			name.Local = "_" + strconv.Itoa(members)
		} else if isSyntaxName(name) {
			return x.faultf("found <%s>, expected a property", tag.QName())
		}
		predicate, err := x.nameTerm(name)
		if err != nil {
			return err
		}
		return x.propertyElt(subject, predicate, tag)
	})
}

func (x *xmlReader) propertyElt(subject, predicate rdf.Term, tag *xmlio.Tag) error {
	line := x.xml.Line()
	x.statement.Line = line
	attrs, err := x.attributes(tag, ^aboutAttr, "a property element")
	if err != nil {
		return err
	}
	var reified, object rdf.Term
	if attrs.given&idAttr != 0 {
		if reified, err = x.idTerm(tag, attrs.id); err != nil {
			return err
		}
	}
	switch attrs.given &= ^idAttr; {
	case attrs.given == parseTypeAttr:
		object, err = x.parseTypeContent(attrs.parseType)
	case attrs.given&^datatypeAttr == 0:
		object, err = x.content(tag, &attrs)
	case attrs.given&(parseTypeAttr|datatypeAttr) == 0:
		object, err = x.emptyPropertyElt(tag, &attrs)
	default:
		err = x.faultf("found rdf:parseType or rdf:datatype beside other attributes, expected only rdf:ID there")
	}
	if err != nil {
		return err
	}
	x.statement.Line = line
	if err := x.emit(subject, predicate, object); err != nil || reified.IsZero() {
		return err
	}
	return x.reify(reified, rdf.Triple{Subject: subject, Predicate: predicate, Object: object})
}

func (x *xmlReader) reify(name rdf.Term, t rdf.Triple) error {
	for _, pair := range [][2]rdf.Term{
		{rdfType, rdf.IRI(vocab.RDFStatement)}, {rdf.IRI(vocab.RDFSubject), t.Subject},
		{rdf.IRI(vocab.RDFPredicate), t.Predicate}, {rdf.IRI(vocab.RDFObject), t.Object},
	} {
		if err := x.emit(name, pair[0], pair[1]); err != nil {
			return err
		}
	}
	return nil
}

func (x *xmlReader) parseTypeContent(parseType string) (rdf.Term, error) {
	switch parseType {
	case "Resource":
		node := x.freshBlank()
		return node, x.propertyEltList(node)
	case "Collection":
		var items list
		err := x.eachChild(func(tag *xmlio.Tag) error {
			item, err := x.nodeElement(tag)
			if err != nil {
				return err
			}
			return items.add(x.reading, item)
		})
		if err != nil {
			return rdf.Term{}, err
		}
		return items.end(x.reading)
	}
	markup, err := x.xml.CanonicalContent()
	return rdf.Literal(markup, vocab.RDFXMLLiteral), err
}

// content reads a literalPropertyElt or a resourcePropertyElt, which only their content tells apart.
func (x *xmlReader) content(tag *xmlio.Tag, attrs *syntaxAttrs) (object rdf.Term, err error) {
	language, typed := tag.Lang, attrs.given&datatypeAttr != 0
	var datatype rdf.Term
	if typed {
		if datatype, err = x.iriTerm(tag, attrs.datatype); err != nil {
			return object, err
		}
	}
	text, token, err := x.xml.TextUntilTag()
	switch {
	case err != nil:
		return object, err
	case token.Kind == xmlio.End && typed:
		return rdf.Literal(text, datatype.Value()), nil
	case token.Kind == xmlio.End:
		return x.plainLiteral(text, language)
	case typed || !xmlio.IsSpace(text):
		return object, x.faultf(`found <%s> within a literal, expected text alone, or rdf:parseType="Literal" on the property`, token.QName())
	}
	if object, err = x.nodeElement(&token.Tag); err != nil {
		return object, err
	}
	return object, x.endOfProperty("it holds one node at most")
}

func (x *xmlReader) emptyPropertyElt(tag *xmlio.Tag, attrs *syntaxAttrs) (rdf.Term, error) {
	object, err := x.nodeTerm(tag, attrs)
	if err == nil {
		err = x.propertyAttrs(object, tag)
	}
	if err == nil {
		err = x.endOfProperty("its attributes give its value")
	}
	return object, err
}

func (x *xmlReader) endOfProperty(reason string) error {
	text, token, err := x.xml.TextUntilTag()
	switch {
	case err != nil:
		return err
	case !xmlio.IsSpace(text):
		return x.faultf("found text that starts with %s, expected the end of the property, since %s", lexical.Describe(strings.TrimLeft(text, space)), reason)
	case token.Kind == xmlio.Start:
		return x.faultf("found <%s>, expected the end of the property, since %s", token.QName(), reason)
	}
	return nil
}
