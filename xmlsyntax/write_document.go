package xmlsyntax

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

type writer struct {
	*xmlio.Writer
	wrl bool
	// undeclared says that the next formula element must declare its namespace.
	undeclared bool
	errs       []error
}

func (w *writer) finish() error { return errors.Join(append(w.errs, w.Close())...) }

func (w *writer) notInWRL(at diag.Position, what string) {
	if w.wrl {
		w.errs = append(w.errs, diag.Errorf(at, "found %s, which WRL cannot say", what))
	}
}

// spell returns an IRI as XML has it: with the datatypes in the language's own namespace.
func (w *writer) spell(name wsml.IRI) string {
	full := string(name)
	if short, ok := wsmlvocab.ShortName(full); ok {
		full = wsmlvocab.WSML + short
	}
	if w.wrl {
		return wsmlvocab.InWRL(full)
	}
	return full
}

func (w *writer) spellID(id wsml.ID) string {
	if anonymous, ok := id.(wsml.Anonymous); ok {
		return "_#" + anonymous.Number
	}
	return w.spell(id.(wsml.IRI))
}

// content ends an element with text, which it guards against being taken for layout.
func (w *writer) content(text string) {
	if text == "" || trim(text) != text {
		w.Attr("xml:space", "preserve")
	}
	w.Text(text).End()
}

func (w *writer) leaf(name, text string) {
	w.Start(name)
	w.content(text)
}

func leaves[ID wsml.ID](w *writer, name string, ids []ID) {
	for _, id := range ids {
		w.leaf(name, w.spellID(id))
	}
}

// open starts an element that has a name attribute, unless the name is "".
func (w *writer) open(element string, name wsml.ID) {
	if w.Start(element); name != wsml.IRI("") {
		w.Attr("name", w.spellID(name))
	}
}

func (w *writer) document(doc *wsml.Document) {
	if w.wrl {
		w.Start("wrl").Attr("xmlns", wsmlvocab.WRL).Attr("xmlns:ruleml", ruleML)
	} else {
		w.Start("wsml").Attr("xmlns", wsmlvocab.WSML)
	}
	// No name uses the prefixes; they are declared so that they survive the trip.
	for _, prefix := range slices.Sorted(maps.Keys(doc.Prefixes)) {
		namespace := doc.Prefixes[prefix]
		reserved := prefix == "ruleml" || strings.HasPrefix(strings.ToLower(prefix), "xml") || namespace == xmlio.XMLNamespace
		if !reserved && lexical.IsNCName(prefix) && iri.IsWritable(namespace) {
			w.Attr("xmlns:"+prefix, namespace)
		}
	}
	if variant := doc.Variant.IRI(doc.Dialect); variant != "" {
		w.Attr("variant", string(variant))
	}
	for _, o := range doc.Ontologies {
		w.open("ontology", o.Name)
		w.header(o.Header)
		for _, element := range o.Elements {
			w.element(element)
		}
		w.End()
	}
	for _, d := range doc.Descriptions {
		w.notInWRL(d.At, "a "+string(d.Kind))
		w.description(d)
	}
}

func (w *writer) header(h wsml.Header) {
	w.annotations(h.Annotations)
	for _, imported := range h.Imports {
		w.leaf("importsOntology", w.spell(imported.IRI))
	}
	for _, mediator := range h.Mediators {
		w.notInWRL(mediator.At, "the use of a mediator")
		w.leaf("usesMediator", w.spell(mediator.IRI))
	}
}

func (w *writer) annotations(values []wsml.AttributeValue) {
	if len(values) > 0 {
		w.Start("nonFunctionalProperties")
		w.attributeValues(values)
		w.End()
	}
}

func (w *writer) attributeValues(values []wsml.AttributeValue) {
	for _, value := range values {
		w.open("attributeValue", value.Attribute)
		w.values(value.At, value.Values)
		w.End()
	}
}

func (w *writer) values(at diag.Position, values []wsml.Term) {
	for _, value := range values {
		w.Start("value")
		switch value := value.(type) {
		case wsml.Literal:
			w.dataValue(value.Value)
		case wsml.ID:
			w.Attr("type", w.spell(wsmlvocab.IRIType))
			w.content(w.spellID(value))
		default:
			if w.Attr("type", w.spell(wsmlvocab.Term)); w.wrl {
				w.ruleMLTerms(at, value)
			} else {
				w.term("term", value)
			}
			w.End()
		}
	}
}

func (w *writer) dataValue(literal rdf.Term) {
	wrapper, args := wsmlvocab.Unwrap(literal)
	if datatype := literal.Datatype(); wrapper == wsmlvocab.TypedLiteral && isForeign(datatype) {
		wrapper, args = datatype, args[:1]
	}
	w.Attr("type", w.spell(wsml.IRI(wrapper)))
	if len(args) == 1 {
		w.content(args[0].Value())
		return
	}
	for _, arg := range args {
		w.leaf("argument", arg.Value())
	}
	w.End()
}

// isForeign reports whether a reader takes an IRI for no more than the datatype of a text.
func isForeign(datatype string) bool {
	canonical := wsmlvocab.Canonical(datatype)
	return iri.IsAbsolute(datatype) && !wsmlvocab.IsWrapper(canonical) && !strings.HasPrefix(canonical, wsmlvocab.WSML)
}

func (w *writer) element(element wsml.Element) {
	switch e := element.(type) {
	case *wsml.Concept:
		w.open("concept", e.Name)
		w.annotations(e.Annotations)
		leaves(w, "superConcept", e.SuperConcepts)
		for _, attribute := range e.Attributes {
			w.attribute(attribute)
		}
	case *wsml.Instance:
		w.open("instance", e.Name)
		leaves(w, "memberOf", e.MemberOf)
		w.annotations(e.Annotations)
		w.attributeValues(e.Values)
	case *wsml.Relation:
		w.relation(e)
	case *wsml.RelationInstance:
		w.open("relationInstance", e.Name)
		w.leaf("memberOf", w.spell(e.Relation))
		w.inWSMLWithin("parameterValue", func() { w.values(e.At, e.Args) })
		w.annotations(e.Annotations)
	case *wsml.Axiom:
		w.open("axiom", e.Name)
		w.annotations(e.Annotations)
		w.definedBy(e.Formulas)
	}
	w.End()
}

// inWSMLWithin writes content in an element that WRL's Table 4.1 does without.
func (w *writer) inWSMLWithin(element string, content func()) {
	if !w.wrl {
		w.Start(element)
		defer w.End()
	}
	content()
}

func (w *writer) definedBy(formulas []wsml.Formula) {
	if len(formulas) == 0 {
		return
	}
	w.inWSMLWithin("definedBy", func() {
		for _, f := range formulas {
			w.formula(f)
		}
	})
}

func typingName(t wsml.Typing) string {
	if t == wsml.Constraining {
		return "constraining"
	}
	return "inferring"
}

func (w *writer) attribute(a wsml.Attribute) {
	w.open("attribute", a.Name)
	w.Attr("type", typingName(a.Typing))
	leaves(w, "range", a.Types)
	if a.Transitive {
		w.Start("transitive").End()
	}
	if a.Symmetric {
		w.Start("symmetric").End()
	}
	if a.Reflexive {
		w.Start("reflexive").End()
	}
	for _, inverse := range a.InverseOf {
		if w.wrl {
			w.leaf("inverseOf", w.spell(inverse))
		} else {
			w.Start("inverseOf").Attr("type", w.spell(inverse)).End()
		}
	}
	for _, super := range a.SubAttributeOf {
		w.notInWRL(a.At, "subAttributeOf")
		w.Start("subAttributeOf").Attr("type", w.spell(super)).End()
	}
	switch c := a.Cardinality; {
	case c == nil:
	case c.Min == c.Max && w.wrl:
		w.leaf("cardinality", strconv.Itoa(c.Min))
	default:
		if w.leaf("minCardinality", strconv.Itoa(c.Min)); c.Max != wsml.Unbounded {
			w.leaf("maxCardinality", strconv.Itoa(c.Max))
		}
	}
	w.annotations(a.Annotations)
	w.End()
}

func (w *writer) relation(r *wsml.Relation) {
	if w.open("relation", r.Name); r.Arity > 0 {
		w.Attr("arity", strconv.Itoa(r.Arity))
	}
	if len(r.Parameters) > 0 {
		w.Start("parameters")
		for _, parameter := range r.Parameters {
			w.Start("parameter").Attr("type", typingName(parameter.Typing))
			leaves(w, "range", parameter.Types)
			w.End()
		}
		w.End()
	}
	leaves(w, "superRelation", r.SuperRelations)
	w.annotations(r.Annotations)
}

func (w *writer) description(d *wsml.Description) {
	if namedByText(d.Kind) {
		w.leaf(string(d.Kind), cmp.Or(w.spell(d.Name), "_#"))
		return
	}
	w.open(string(d.Kind), d.Name)
	w.header(d.Header)
	for _, t := range d.Terms {
		switch id, isID := t.(wsml.ID); {
		case d.Kind == wsml.Property:
			w.values(d.At, []wsml.Term{t})
		case isID:
			w.leaf(termElements[d.Kind], w.spellID(id))
		default:
			w.term(termElements[d.Kind], t)
		}
	}
	w.definedBy(d.Formulas)
	for _, part := range d.Parts {
		w.description(part)
	}
	w.End()
}
