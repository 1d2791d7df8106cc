package rdfsyntax

import (
	"fmt"
	"math/bits"
	"strings"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/rdf"
)

// attrKinds is a set of the kinds of attribute in RDF/XML.
type attrKinds uint8

const (
	idAttr attrKinds = 1 << iota
	aboutAttr
	nodeIDAttr
	resourceAttr
	parseTypeAttr
	datatypeAttr
	propertyAttr
)

// syntaxAttrs are the attributes of an element that are not properties.
type syntaxAttrs struct {
	given                                attrKinds
	id, iri, nodeID, parseType, datatype string
}

// isSyntaxName reports whether a name belongs to the syntax, now or formerly, and so names no class or property.
func isSyntaxName(name xmlio.Name) bool {
	switch name.Local {
	case "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "Description", "li", "aboutEach", "aboutEachPrefix", "bagID":
		return name.Space == vocab.RDF
	}
	return false
}

// attrName applies section 6.1.4: XML's own attributes do not count, and a few names may lack their namespace.
func attrName(attr *xmlio.Attr) (name xmlio.Name, counts bool) {
	written := attr.Prefix
	if written == "" {
		switch written = attr.Name.Local; written {
		case "ID", "about", "resource", "parseType", "type":
			return rdfName(written), true
		}
	}
	return attr.Name, len(written) < 3 || !strings.EqualFold(written[:3], "xml")
}

func (x *xmlReader) attributes(tag *xmlio.Tag, allowed attrKinds, place string) (attrs syntaxAttrs, err error) {
	for i := range tag.Attrs {
		attr := &tag.Attrs[i]
		name, counts := attrName(attr)
		if !counts {
			continue
		}
		kind := propertyAttr
		if isSyntaxName(name) {
			kind = attrs.set(name.Local, attr.Value)
		}
		if kind&allowed == 0 {
			return attrs, x.faultf("found the attribute %s, expected one that %s may have", attr.QName(), place)
		}
		attrs.given |= kind
	}
	return attrs, nil
}

// set returns no kind for a name that is never an attribute.
func (a *syntaxAttrs) set(local, value string) (kind attrKinds) {
	switch local {
	case "ID":
		kind, a.id = idAttr, value
	case "about":
		kind, a.iri = aboutAttr, value
	case "resource":
		kind, a.iri = resourceAttr, value
	case "nodeID":
		kind, a.nodeID = nodeIDAttr, value
	case "parseType":
		kind, a.parseType = parseTypeAttr, value
	case "datatype":
		kind, a.datatype = datatypeAttr, value
	}
	return kind
}

// nodeTerm returns the node that an element's attributes name, or a fresh one.
func (x *xmlReader) nodeTerm(tag *xmlio.Tag, attrs *syntaxAttrs) (rdf.Term, error) {
	switch naming := attrs.given &^ propertyAttr; {
	case bits.OnesCount8(uint8(naming)) > 1:
		return rdf.Term{}, x.faultf("found several of rdf:about, rdf:resource, rdf:ID and rdf:nodeID, expected one name for the node")
	case naming == 0:
		return x.freshBlank(), nil
	case naming == idAttr:
		return x.idTerm(tag, attrs.id)
	case naming == nodeIDAttr:
		return x.labelledBlank(attrs.nodeID), x.checkNCName("rdf:nodeID", attrs.nodeID)
	}
	return x.iriTerm(tag, attrs.iri)
}

func (x *xmlReader) checkNCName(attribute, value string) error {
	if lexical.IsNCName(value) {
		return nil
	}
	return x.repair(fmt.Sprintf("found %s=%.60q, expected an XML name", attribute, value), value)
}

func (x *xmlReader) idTerm(tag *xmlio.Tag, id string) (rdf.Term, error) {
	if err := x.checkNCName("rdf:ID", id); err != nil {
		return rdf.Term{}, err
	}
	term, err := x.iriTerm(tag, "#"+id)
	if err == nil && x.ids[term.Value()] {
		err = x.repair(fmt.Sprintf("found rdf:ID=%.60q again, expected rdf:about for a node that has its ID", id), term.Value())
	}
	x.ids[term.Value()] = true
	return term, err
}

func (x *xmlReader) iriTerm(tag *xmlio.Tag, ref string) (rdf.Term, error) {
	value, err := x.resolve(tag.Base, ref)
	if err == nil {
		value, err = x.tidyIRI(value)
	}
	return rdf.IRI(value), err
}

// nameTerm returns the IRI that an element's or attribute's name stands for.
func (x *xmlReader) nameTerm(name xmlio.Name) (rdf.Term, error) {
	if !iri.IsAbsolute(name.Space) {
		return rdf.Term{}, x.faultf("found the name %q, expected one whose namespace is an absolute IRI", name.Space+name.Local)
	}
	value, err := x.tidyIRI(x.join(name.Space, name.Local))
	return rdf.IRI(value), err
}

// propertyAttrs emits the attributes of tag that are properties.
func (x *xmlReader) propertyAttrs(subject rdf.Term, tag *xmlio.Tag) error {
	for i := range tag.Attrs {
		name, counts := attrName(&tag.Attrs[i])
		if !counts || isSyntaxName(name) {
			continue
		}
		predicate, err := x.nameTerm(name)
		if err != nil {
			return err
		}
		var object rdf.Term
		if predicate == rdfType {
			object, err = x.iriTerm(tag, tag.Attrs[i].Value)
		} else {
			object, err = x.plainLiteral(tag.Attrs[i].Value, tag.Lang)
		}
		if err == nil {
			err = x.emit(subject, predicate, object)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
