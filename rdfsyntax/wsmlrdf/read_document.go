package wsmlrdf

import (
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// document returns nil if the graph holds nothing in this syntax.
func (r *reader) document() *wsml.Document {
	doc := &wsml.Document{Dialect: wsml.WRL}
	roots := r.roots()
	var instances []func()
	for _, root := range roots {
		kind, _ := localName(root.Object)
		if strings.HasPrefix(root.Object.Value(), wsmlvocab.WSML) {
			doc.Dialect = wsml.WSML
		}
		n := r.follow(statement{Triple: rdf.Triple{Object: r.use(root).Subject}})
		r.variant(doc, n)
		if kind == "ontology" {
			o, readFacts := r.ontology(root, n)
			doc.Ontologies, instances = append(doc.Ontologies, o), append(instances, readFacts...)
		} else {
			doc.Descriptions = append(doc.Descriptions, r.description(root.at, wsml.DescriptionKind(kind), root.Subject, n, 0))
		}
	}
	if loose := r.looseFacts(); loose != nil {
		doc.Ontologies = append(doc.Ontologies, loose)
	}
	// An instance gets what no other definition of its name has claimed.
	for _, readFacts := range instances {
		readFacts()
	}
	r.strays(roots != nil)
	if doc.Ontologies == nil && doc.Descriptions == nil {
		return nil
	}
	doc.Namespace = wsmlwalk.CommonNamespace(doc)
	return doc
}

// roots returns the statements that make something an ontology or a description.
func (r *reader) roots() []statement {
	classes := spellings(ontologyClass)
	for _, kind := range wsmlwalk.TopLevelKinds {
		classes = append(classes, spellings(wsmlvocab.WSML+string(kind))...)
	}
	var roots []statement
	for _, class := range classes {
		for subject := range r.graph.Subjects(rdf.IRI(vocab.RDFType), class) {
			roots = append(roots, r.statement(subject, rdf.IRI(vocab.RDFType), class))
		}
	}
	return r.sorted(roots)
}

// unused returns the statements with a word that nothing has read.
func (r *reader) unused(word string) []statement {
	var unused []statement
	for _, predicate := range spellings(word) {
		for subject, object := range r.graph.WithPredicate(predicate) {
			if !r.used[rdf.Triple{Subject: subject, Predicate: predicate, Object: object}] {
				unused = append(unused, r.statement(subject, predicate, object))
			}
		}
	}
	return r.sorted(unused)
}

// looseFacts reads the relation instances that are in no ontology, as those in
// materialised output are.
func (r *reader) looseFacts() *wsml.Ontology {
	var o *wsml.Ontology
	for _, s := range r.unused(param) {
		if o == nil {
			o = &wsml.Ontology{At: s.at}
		}
		o.Elements = append(o.Elements, r.relationInstance(s, s.Subject, r.about(s.Subject)))
	}
	return o
}

// strays reports the words of the syntax that stand where they mean nothing.
// Without any ontology they may be another program's data, so they only warn.
func (r *reader) strays(hasRoots bool) {
	const expected = "such a triple only in its place below a node of type wsml#ontology or wrl#ontology"
	for _, word := range predicates {
		strays := r.unused(word)
		if !hasRoots && strays != nil {
			message := fmt.Sprintf("%d triples with %s are read as plain data, since nothing has the type wsml#ontology or wrl#ontology",
				len(strays), strays[0].Predicate)
			r.warn(strays[0].at, message, word != hasInstance)
			continue
		}
		for _, s := range strays {
			r.fail(r.use(s), expected)
		}
	}
	for _, s := range r.helpers {
		word := s.Predicate
		if s.word == vocab.RDFType {
			word = s.Object
		}
		if _, isOurs := localName(word); hasRoots && isOurs && !r.used[s.Triple] && s.word != wsmlvocab.Version {
			r.fail(r.use(s), "a word of the RDF syntax of WSML and WRL")
		}
	}
}

// variant raises the document's variant to one that covers a node's too.
func (r *reader) variant(doc *wsml.Document, n node) {
	for _, s := range r.take(n, variant) {
		v, ok := wsml.VariantOf(r.iri(s))
		if !ok {
			r.warn(s.at, wsmlvocab.UnknownVariant(s.Object.Value()), false)
		}
		if min(v, doc.Variant) == wsml.VariantDL && v != doc.Variant {
			v = wsml.VariantFull
		}
		doc.Variant = max(v, doc.Variant)
	}
}

func (r *reader) header(n node) wsml.Header {
	reference := func(s statement) wsml.Reference { return wsml.Reference{At: s.at, IRI: r.iri(s)} }
	return wsml.Header{
		Annotations: r.annotations(n),
		Imports:     each(r.take(n, importsOntology), reference),
		Mediators:   each(r.take(n, usesMediator), reference),
	}
}

// annotations gives them to the first definition of a name that asks.
func (r *reader) annotations(n node) []wsml.AttributeValue {
	var annotations []wsml.AttributeValue
	for _, s := range n {
		if s.word != nfp || r.used[s.Triple] {
			continue
		}
		holder := r.follow(r.use(s))
		exact := wsml.AttributeValue{At: s.at}
		if named, ok := r.optional(holder, attribute); ok {
			exact.Attribute = r.iri(named)
		}
		values := r.attributeValues(slices.DeleteFunc(holder, func(s statement) bool { return s.word == attribute }), r.value)
		for i, value := range values {
			if word, ok := fromRDFS[value.Attribute]; ok && value.Attribute != exact.Attribute {
				values[i].Attribute = word
			}
		}
		if values == nil && exact.Attribute != "" {
			values = append(values, exact)
		}
		annotations = append(annotations, values...)
	}
	return annotations
}

// attributeValues groups statements by their predicate.
func (r *reader) attributeValues(statements []statement, value func(statement) wsml.Term) []wsml.AttributeValue {
	var values []wsml.AttributeValue
	index := map[string]int{}
	for _, s := range statements {
		if _, ok := index[s.word]; !ok {
			index[s.word], values = len(values), append(values, wsml.AttributeValue{At: s.at, Attribute: wsml.IRI(s.word)})
		}
		group := &values[index[s.word]]
		group.Values = append(group.Values, value(r.use(s)))
	}
	return values
}

func (r *reader) formulas(n node) []wsml.Formula {
	var formulas []wsml.Formula
	for _, s := range n {
		// With an IRI, rdfs:isDefinedBy has its usual meaning.
		if s.word == vocab.RDFSIsDefinedBy && s.Object.IsLiteral() {
			formulas = append(formulas, r.xml(r.use(s))...)
		}
	}
	return formulas
}

func (r *reader) description(at diag.Position, kind wsml.DescriptionKind, subject rdf.Term, n node, depth int) *wsml.Description {
	d := &wsml.Description{At: at, Kind: kind, Name: r.name(subject, n), Header: r.header(n), Formulas: r.formulas(n)}
	if terms, ok := r.optional(n, hasTerms); ok {
		d.Terms = each(r.items(terms), r.value)
	}
	if parts, ok := r.optional(n, hasParts); ok {
		for _, s := range r.items(parts) {
			if part := r.part(s, depth+1); part != nil {
				d.Parts = append(d.Parts, part)
			}
		}
	}
	if err := wsmlwalk.Arrange(d); err != nil {
		r.errs = append(r.errs, err)
	}
	return d
}

func (r *reader) part(s statement, depth int) *wsml.Description {
	if depth > limits.Nesting {
		r.errs = append(r.errs, diag.Errorf(s.at, "%w: found more than %d levels of parts", diag.ErrLimit, limits.Nesting))
		return nil
	}
	if !r.first(s) {
		r.fail(s, "each part only once")
		return nil
	}
	n := r.follow(s)
	declared, ok := r.required(s, n, partKind)
	if !ok {
		return nil
	}
	kind, _ := localName(declared.Object)
	if !wsmlwalk.IsDescriptionKind(wsml.DescriptionKind(kind)) {
		r.fail(declared, "a keyword of services or mediators")
		return nil
	}
	return r.description(declared.at, wsml.DescriptionKind(kind), s.Object, n, depth)
}
