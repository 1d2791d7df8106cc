package wsmlrdf

import (
	"errors"
	"strconv"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/xmlsyntax"
)

// A writer follows Table 5.2.
type writer struct {
	dialect wsml.Dialect
	triples []rdf.Triple
	written map[rdf.Triple]bool
	// taken holds the names that stand for a definition already.
	taken  map[wsml.ID]bool
	blanks int

	errs     []error
	warnings []diag.Warning
}

func newWriter(doc *wsml.Document) *writer {
	w := &writer{dialect: doc.Dialect, written: map[rdf.Triple]bool{}, taken: map[wsml.ID]bool{}}
	// Facts are stated of concepts and instances by name, so those go first.
	for _, o := range doc.Ontologies {
		w.taken[o.Name] = true
	}
	for element := range wsmlwalk.Elements(doc) {
		switch e := element.(type) {
		case *wsml.Concept:
			w.taken[e.Name] = true
		case *wsml.Instance:
			w.taken[e.Name] = true
		}
	}
	return w
}

func (w *writer) err() error { return errors.Join(w.errs...) }

func (w *writer) iri(name wsml.IRI) rdf.Term {
	if w.dialect == wsml.WRL {
		return rdf.IRI(wsmlvocab.InWRL(string(name)))
	}
	return rdf.IRI(string(name))
}

func (w *writer) blank() rdf.Term {
	w.blanks++
	return rdf.Blank("w" + strconv.Itoa(w.blanks))
}

func (w *writer) id(id wsml.ID) rdf.Term {
	if name, ok := id.(wsml.IRI); ok && name != "" {
		return w.iri(name)
	}
	if anonymous, ok := id.(wsml.Anonymous); ok && !anonymous.Node.IsZero() {
		return rdf.Blank("n" + anonymous.Node.Value())
	}
	return w.blank()
}

// add writes a triple and returns its object.
func (w *writer) add(subject rdf.Term, predicate wsml.IRI, object rdf.Term) rdf.Term {
	if t := (rdf.Triple{Subject: subject, Predicate: w.iri(predicate), Object: object}); !w.written[t] {
		w.written[t], w.triples = true, append(w.triples, t)
	}
	return object
}

func addAll[ID wsml.ID](w *writer, subject rdf.Term, predicate wsml.IRI, ids []ID) {
	for _, id := range ids {
		w.add(subject, predicate, w.id(id))
	}
}

// node returns the subject for a definition that must not merge with another of its name.
func (w *writer) node(name wsml.IRI) rdf.Term {
	if name != "" && w.taken[name] {
		node := w.blank()
		w.add(node, hasName, w.iri(name))
		return node
	}
	w.taken[name] = true
	return w.id(name)
}

func (w *writer) list(subject rdf.Term, predicate wsml.IRI, items []rdf.Term) {
	for _, item := range items {
		subject, predicate = w.add(subject, predicate, w.blank()), vocab.RDFRest
		w.add(subject, vocab.RDFType, rdf.IRI(vocab.RDFList))
		w.add(subject, vocab.RDFFirst, item)
	}
	w.add(subject, predicate, rdf.IRI(vocab.RDFNil))
}

func integer(n int) rdf.Term { return rdf.Literal(strconv.Itoa(n), vocab.XSDInteger) }

func (w *writer) xml(f wsml.Formula) string {
	text, err := xmlsyntax.FormatFormula(f, w.dialect)
	if fault := new(diag.Error); err != nil && !errors.As(err, &fault) {
		err = &diag.Error{Position: f.Pos(), Err: err}
	}
	w.errs = append(w.errs, err)
	return text
}

// values returns terms as RDF. What RDF has no term for becomes a literal of
// type wsml#term, which holds the XML of the atom wsml#term(t).
func (w *writer) values(at diag.Position, terms []wsml.Term) []rdf.Term {
	values := make([]rdf.Term, len(terms))
	for i, t := range terms {
		if id, ok := t.(wsml.ID); ok && wsmlwalk.IsGround(t) {
			values[i] = w.id(id)
		} else if literal, ok := t.(wsml.Literal); ok && !isEncodedTerm(literal.Value) {
			values[i] = literal.Value
		} else {
			atom := &wsml.Atom{At: at, Predicate: wsmlvocab.Term, Args: []wsml.Term{t}}
			values[i] = rdf.Literal(w.xml(atom), w.iri(wsmlvocab.Term).Value())
		}
	}
	return values
}

func isEncodedTerm(t rdf.Term) bool { return wsmlvocab.Canonical(t.Datatype()) == wsmlvocab.Term }

func (w *writer) document(doc *wsml.Document) {
	declare := func(node rdf.Term, class wsml.IRI) {
		w.add(node, vocab.RDFType, w.iri(class))
		if name := doc.Variant.IRI(doc.Dialect); name != "" {
			w.add(node, variant, w.iri(name))
		}
	}
	for _, o := range doc.Ontologies {
		node := w.id(o.Name)
		declare(node, ontologyClass)
		w.header(node, o.Header)
		for _, element := range o.Elements {
			w.element(node, element)
		}
	}
	for _, d := range doc.Descriptions {
		node := w.node(d.Name)
		declare(node, wsml.IRI(wsmlvocab.WSML+d.Kind))
		w.description(node, d)
	}
	if w.triples == nil {
		w.warnings = append(w.warnings, diag.Warning{Message: "the document has no ontology or service, so it gives no triples"})
	}
}

func (w *writer) header(node rdf.Term, h wsml.Header) {
	w.annotations(node, h.Annotations)
	for _, imported := range h.Imports {
		w.add(node, importsOntology, w.iri(imported.IRI))
	}
	for _, mediator := range h.Mediators {
		w.add(node, usesMediator, w.iri(mediator.IRI))
	}
}

func (w *writer) annotations(node rdf.Term, annotations []wsml.AttributeValue) {
	for _, a := range annotations {
		holder := w.add(node, nfp, w.blank())
		// Name the attribute where the values alone would not tell it.
		if fromRDFS[a.Attribute] != "" || len(a.Values) == 0 {
			w.add(holder, attribute, w.iri(a.Attribute))
		}
		if word, ok := toRDFS[a.Attribute]; ok {
			a.Attribute = word
		}
		w.attributeValue(holder, a)
	}
}

func (w *writer) attributeValue(node rdf.Term, a wsml.AttributeValue) {
	for _, value := range w.values(a.At, a.Values) {
		if IsVocabulary(w.iri(a.Attribute), value) {
			w.errs = append(w.errs, diag.Errorf(a.At, "found a value of <%s>, which the RDF syntax needs for itself", a.Attribute))
		}
		w.add(node, a.Attribute, value)
	}
}

func (w *writer) element(ontology rdf.Term, element wsml.Element) {
	switch e := element.(type) {
	case *wsml.Concept:
		node := w.add(ontology, hasConcept, w.id(e.Name))
		w.annotations(node, e.Annotations)
		addAll(w, node, vocab.RDFSSubClassOf, e.SuperConcepts)
		for _, a := range e.Attributes {
			w.attribute(w.add(node, hasAttribute, w.blank()), a)
		}
	case *wsml.Instance:
		node := w.add(ontology, hasInstance, w.id(e.Name))
		memberships := wsml.AttributeValue{At: e.At, Attribute: vocab.RDFType}
		for _, concept := range e.MemberOf {
			memberships.Values = append(memberships.Values, concept)
		}
		w.attributeValue(node, memberships)
		w.annotations(node, e.Annotations)
		for _, value := range e.Values {
			w.attributeValue(node, value)
		}
	case *wsml.Relation:
		w.relation(w.add(ontology, hasRelation, w.node(e.Name)), e)
	case *wsml.RelationInstance:
		node := w.add(ontology, hasRelationInstance, w.node(e.Name))
		w.add(node, vocab.RDFType, w.iri(e.Relation))
		w.list(node, param, w.values(e.At, e.Args))
		w.annotations(node, e.Annotations)
	case *wsml.Axiom:
		node := w.add(ontology, hasAxiom, w.node(e.Name))
		w.annotations(node, e.Annotations)
		w.formulas(node, e.Formulas)
	}
}

// formulas repeats a formula within its literal as often as it occurs, because
// each occurrence has anonymous identifiers of its own.
func (w *writer) formulas(node rdf.Term, formulas []wsml.Formula) {
	var texts []string
	counts := map[string]int{}
	for _, f := range formulas {
		text := w.xml(f)
		if counts[text]++; counts[text] == 1 {
			texts = append(texts, text)
		}
	}
	for _, text := range texts {
		w.add(node, vocab.RDFSIsDefinedBy, rdf.Literal(strings.Repeat(text, counts[text]), vocab.RDFXMLLiteral))
	}
}

func (w *writer) types(node rdf.Term, typing wsml.Typing, types []wsml.ID) {
	predicate := wsml.IRI(vocab.RDFSRange)
	if typing == wsml.Constraining {
		predicate = ofType
	}
	if addAll(w, node, predicate, types); len(types) == 0 {
		w.add(node, predicate, rdf.IRI(vocab.RDFNil))
	}
}

func (w *writer) attribute(node rdf.Term, a wsml.Attribute) {
	w.add(node, attribute, w.iri(a.Name))
	if a.Transitive {
		w.add(node, vocab.RDFType, w.iri(transitiveAttribute))
	}
	if a.Symmetric {
		w.add(node, vocab.RDFType, w.iri(symmetricAttribute))
	}
	if a.Reflexive {
		w.add(node, vocab.RDFType, w.iri(reflexiveAttribute))
	}
	addAll(w, node, inverseOf, a.InverseOf)
	addAll(w, node, subAttributeOf, a.SubAttributeOf)
	w.types(node, a.Typing, a.Types)
	if c := a.Cardinality; c != nil {
		if w.add(node, minCardinality, integer(c.Min)); c.Max != wsml.Unbounded {
			w.add(node, maxCardinality, integer(c.Max))
		}
	}
	w.annotations(node, a.Annotations)
}

func (w *writer) relation(node rdf.Term, r *wsml.Relation) {
	if r.Arity > 0 {
		w.add(node, arity, integer(r.Arity))
	}
	if len(r.Parameters) > 0 {
		nodes := w.blanksFor(len(r.Parameters))
		w.list(node, param, nodes)
		for i, parameter := range r.Parameters {
			w.types(nodes[i], parameter.Typing, parameter.Types)
		}
	}
	addAll(w, node, subRelationOf, r.SuperRelations)
	w.annotations(node, r.Annotations)
}

func (w *writer) blanksFor(n int) []rdf.Term {
	nodes := make([]rdf.Term, n)
	for i := range nodes {
		nodes[i] = w.blank()
	}
	return nodes
}

func (w *writer) description(node rdf.Term, d *wsml.Description) {
	w.header(node, d.Header)
	if len(d.Terms) > 0 {
		w.list(node, hasTerms, w.values(d.At, d.Terms))
	}
	w.formulas(node, d.Formulas)
	if len(d.Parts) == 0 {
		return
	}
	nodes := w.blanksFor(len(d.Parts))
	w.list(node, hasParts, nodes)
	for i, part := range d.Parts {
		w.add(nodes[i], partKind, w.iri(wsml.IRI(wsmlvocab.WSML+part.Kind)))
		if part.Name != "" {
			w.add(nodes[i], hasName, w.iri(part.Name))
		}
		w.description(nodes[i], part)
	}
}
