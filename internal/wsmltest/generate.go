package wsmltest

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// Random returns a document in normal form that uses whatever its dialect can
// say. It defines no name twice and repeats nothing in a list, so that it
// survives a syntax of sets too.
func Random(seed uint64, dialect wsml.Dialect) *wsml.Document {
	g := generator{Rand: rand.New(rand.NewPCG(seed, uint64(dialect))), dialect: dialect}
	doc := &wsml.Document{Dialect: dialect, Namespace: "urn:t:", Prefixes: rdf.Prefixes{"ex": "http://example.org/ns#"}}
	doc.Variant = oneOf(&g, wsml.NoVariant, wsml.VariantCore, wsml.VariantFlight, wsml.VariantRule)
	if dialect == wsml.Core2004 {
		doc.Variant = wsml.VariantCore
	}
	doc.Ontologies = between(&g, 1, 2, g.ontology)
	if g.isWSML() {
		doc.Descriptions = slices.Concat(between(&g, 0, 1, g.capability), between(&g, 0, 1, g.service), between(&g, 0, 1, g.mediator))
	}
	return doc
}

type generator struct {
	*rand.Rand
	dialect wsml.Dialect
	names   int
}

func (g *generator) isWSML() bool { return g.dialect == wsml.WSML || g.dialect == wsml.WSML2 }

func (g *generator) chance() bool { return g.IntN(3) == 0 }

func oneOf[Item any](g *generator, items ...Item) Item { return items[g.IntN(len(items))] }

func between[Item any](g *generator, least, most int, item func() Item) []Item {
	var items []Item
	for range least + g.IntN(most-least+1) {
		items = append(items, item())
	}
	return items
}

// distinct is between without repetitions.
func distinct[Item wsml.Term](g *generator, least, most int, item func() Item) []Item {
	var items []Item
	for _, candidate := range between(g, least, most, item) {
		if !slices.ContainsFunc(items, func(other Item) bool { return reflect.DeepEqual(other, candidate) }) {
			items = append(items, candidate)
		}
	}
	return items
}

// iri favours the names that a printer must take care with.
func (g *generator) iri() wsml.IRI {
	return oneOf[wsml.IRI](g, "urn:t:a", "urn:t:b", "urn:t:Long-name.v2", "urn:t:concept", "urn:t:source", "urn:t:goal", "urn:t:comment",
		"urn:t:true", "urn:t:_date", "urn:t:version", "urn:t:range", "urn:t:7up", "urn:t:", "http://example.org/ns#relation",
		"http://example.org/ns#größe", "http://example.org/a?b=c&d=%20#e", "urn:odd:'quoted'(%22)*/",
		vocab.RDFSLabel, "http://purl.org/dc/elements/1.1#title", wsmlvocab.Version)
}

func (g *generator) fresh() wsml.IRI {
	g.names++
	return oneOf[wsml.IRI](g, "urn:t:n", "http://example.org/ns#n-", "http://example.org/other/") + wsml.IRI(strconv.Itoa(g.names))
}

func (g *generator) optionalName() wsml.IRI { return oneOf(g, "", g.fresh()) }

func (g *generator) freshID() wsml.ID {
	return oneOf[wsml.ID](g, g.fresh(), g.fresh(), wsml.Anonymous{})
}

func (g *generator) id() wsml.ID {
	if g.chance() {
		return oneOf[wsml.ID](g, wsml.Anonymous{}, wsml.IRI(vocab.XSDDate), wsml.IRI(vocab.XSD+"gYear"), wsml.IRI(vocab.XSD+"int"),
			wsml.IRI(wsmlvocab.IRIType), wsml.IRI(wsmlvocab.True))
	}
	return g.iri()
}

func (g *generator) ids() []wsml.ID { return distinct(g, 0, 2, g.id) }

// types may be empty only in WSML 2.0.
func (g *generator) types() []wsml.ID {
	if g.dialect == wsml.WSML2 {
		return g.ids()
	}
	return distinct(g, 1, 2, g.id)
}

func (g *generator) references() []wsml.Reference {
	return between(g, 0, 2, func() wsml.Reference { return wsml.Reference{IRI: g.fresh()} })
}

func (g *generator) attributeValues(value func() wsml.Term) []wsml.AttributeValue {
	var values []wsml.AttributeValue
	for _, name := range distinct(g, 0, 2, g.iri) {
		values = append(values, wsml.AttributeValue{Attribute: name, Values: distinct(g, 1, 3, value)})
	}
	return values
}

func (g *generator) annotations() []wsml.AttributeValue {
	if g.chance() {
		return g.attributeValues(g.value)
	}
	return nil
}

func (g *generator) header() wsml.Header {
	h := wsml.Header{Annotations: g.annotations(), Imports: g.references()}
	if g.dialect != wsml.WRL {
		h.Mediators = g.references()
	}
	return h
}

func (g *generator) ontology() *wsml.Ontology {
	return &wsml.Ontology{Name: g.optionalName(), Header: g.header(), Elements: between(g, 0, 8, g.element)}
}

func (g *generator) element() wsml.Element {
	switch g.IntN(6) {
	case 0:
		return &wsml.Concept{Name: g.freshID(), SuperConcepts: g.ids(), Annotations: g.annotations(), Attributes: between(g, 0, 3, g.attribute)}
	case 1:
		return &wsml.Instance{Name: g.freshID(), MemberOf: g.ids(), Annotations: g.annotations(), Values: g.attributeValues(g.value)}
	case 2:
		return g.relation()
	case 3:
		return &wsml.RelationInstance{Name: g.optionalName(), Relation: g.iri(), Args: between(g, 1, 3, g.value), Annotations: g.annotations()}
	}
	return &wsml.Axiom{Name: g.optionalName(), Annotations: g.annotations(), Formulas: between(g, 0, 3, g.statement)}
}

func (g *generator) typing() wsml.Typing {
	if g.dialect == wsml.Core2004 {
		return wsml.Inferring
	}
	return oneOf(g, wsml.Inferring, wsml.Constraining)
}

func (g *generator) attribute() wsml.Attribute {
	a := wsml.Attribute{
		Name: g.iri(), Typing: g.typing(), Types: g.types(), Annotations: g.annotations(),
		Cardinality: oneOf(g, nil, &wsml.Cardinality{Min: 1, Max: 1}, &wsml.Cardinality{Max: 2}, &wsml.Cardinality{},
			&wsml.Cardinality{Min: g.IntN(2), Max: wsml.Unbounded}),
		Transitive: g.chance(), Symmetric: g.chance(), Reflexive: g.chance(), InverseOf: distinct(g, 0, 2, g.iri),
	}
	if g.dialect == wsml.WSML2 {
		a.SubAttributeOf = distinct(g, 0, 1, g.iri)
	}
	return a
}

func (g *generator) relation() *wsml.Relation {
	r := &wsml.Relation{Name: g.fresh(), Arity: g.IntN(4), SuperRelations: distinct(g, 0, 2, g.iri), Annotations: g.annotations()}
	if g.dialect == wsml.Core2004 {
		r.Arity = 2
	}
	if !g.chance() {
		r.Parameters = between(g, r.Arity, r.Arity, func() wsml.Parameter { return wsml.Parameter{Typing: g.typing(), Types: g.types()} })
	}
	return r
}
