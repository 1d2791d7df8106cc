package wsmlrdf

import (
	"fmt"
	"slices"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// ontology leaves the facts about each instance to a function that it returns.
func (r *reader) ontology(root statement, n node) (o *wsml.Ontology, instances []func()) {
	o = &wsml.Ontology{At: root.at, Name: r.name(root.Subject, n), Header: r.header(n)}
	for _, s := range n {
		if !slices.Contains([]string{hasConcept, hasInstance, hasRelation, hasRelationInstance, hasAxiom}, s.word) {
			continue
		}
		var content node
		if r.use(s); r.first(s) {
			content = r.follow(s)
		} else if s.word != hasConcept && s.word != hasInstance {
			continue
		}
		switch s.word {
		case hasConcept:
			o.Elements = append(o.Elements, r.concept(s, content))
		case hasInstance:
			i := &wsml.Instance{At: s.at, Name: r.id(s), Annotations: r.annotations(content)}
			o.Elements, instances = append(o.Elements, i), append(instances, func() { r.facts(i, content) })
		case hasRelation:
			o.Elements = append(o.Elements, r.relations(s, content)...)
		case hasRelationInstance:
			o.Elements = append(o.Elements, r.relationInstance(s, s.Object, content))
		case hasAxiom:
			axiom := &wsml.Axiom{At: s.at, Name: r.name(s.Object, content), Annotations: r.annotations(content), Formulas: r.formulas(content)}
			o.Elements = append(o.Elements, axiom)
		}
	}
	return o, instances
}

func (r *reader) concept(from statement, n node) *wsml.Concept {
	c := &wsml.Concept{At: from.at, Name: r.id(from), Annotations: r.annotations(n)}
	for _, s := range n {
		if s.word == vocab.RDFSSubClassOf && !s.Object.IsLiteral() {
			r.used[s.Triple] = true
			c.SuperConcepts = append(c.SuperConcepts, r.id(s))
		}
	}
	for _, s := range r.take(n, hasAttribute) {
		c.Attributes = append(c.Attributes, r.attributes(s)...)
	}
	return c
}

// typings returns what a node says with rdfs:range and with wsml#ofType: one entry at least.
func (r *reader) typings(n node) []wsml.Parameter {
	var typings []wsml.Parameter
	for typing, word := range []string{wsml.Inferring: vocab.RDFSRange, wsml.Constraining: ofType} {
		if types := r.take(n, word); types != nil {
			types = slices.DeleteFunc(types, func(s statement) bool { return s.Object == rdf.IRI(vocab.RDFNil) })
			typings = append(typings, wsml.Parameter{Typing: wsml.Typing(typing), Types: each(types, r.id)})
		}
	}
	if typings == nil {
		return []wsml.Parameter{{}}
	}
	return typings
}

// attributes returns two definitions for a node with both kinds of type.
func (r *reader) attributes(from statement) []wsml.Attribute {
	n := r.follow(from)
	a := wsml.Attribute{
		At:             from.at,
		Transitive:     r.hasType(n, transitiveAttribute),
		Symmetric:      r.hasType(n, symmetricAttribute),
		Reflexive:      r.hasType(n, reflexiveAttribute),
		InverseOf:      each(r.take(n, inverseOf), r.iri),
		SubAttributeOf: each(r.take(n, subAttributeOf), r.iri),
		Cardinality:    r.cardinality(n),
		Annotations:    r.annotations(n),
	}
	if name, ok := r.required(from, n, attribute); ok {
		a.Name = r.iri(name)
	}
	var attributes []wsml.Attribute
	for _, typing := range r.typings(n) {
		a.Typing, a.Types = typing.Typing, typing.Types
		attributes, a = append(attributes, a), wsml.Attribute{At: a.At, Name: a.Name}
	}
	return attributes
}

func (r *reader) cardinality(n node) *wsml.Cardinality {
	least, hasMin := r.optional(n, minCardinality)
	most, hasMax := r.optional(n, maxCardinality)
	if !hasMin && !hasMax {
		return nil
	}
	c := &wsml.Cardinality{Max: wsml.Unbounded}
	if hasMin {
		c.Min = r.count(least)
	}
	if hasMax && most.Object.Value() != "*" {
		c.Max = r.count(most)
	}
	return c
}

func (r *reader) facts(i *wsml.Instance, n node) {
	var values []statement
	for _, s := range n {
		switch {
		case r.used[s.Triple], IsVocabulary(s.Predicate, s.Object):
		case !r.whole && meansItself(s):
			r.used[s.Triple] = true
		case s.word == vocab.RDFType && !s.Object.IsLiteral():
			i.MemberOf = append(i.MemberOf, r.id(r.use(s)))
		default:
			values = append(values, s)
		}
	}
	i.Values = r.attributeValues(values, r.groundValue)
}

// meansItself reports whether a triple is spelled as the model would spell its fact.
func meansItself(s statement) bool {
	return s.word == s.Predicate.Value() && !isEncodedTerm(s.Object) &&
		(!s.Object.IsIRI() || wsmlvocab.Canonical(s.Object.Value()) == s.Object.Value())
}

func (r *reader) groundValue(s statement) wsml.Term {
	t := r.value(s)
	if !wsmlwalk.IsGround(t) {
		r.fail(s, "a term without variables or numbered anonymous identifiers")
	}
	return t
}

// relations returns one definition for each list of parameters and each other
// arity, since graphs that are merged may define one name several times.
func (r *reader) relations(from statement, n node) []wsml.Element {
	shared := wsml.Relation{At: from.at, Name: r.name(from.Object, n), SuperRelations: each(r.take(n, subRelationOf), r.iri)}
	if shared.Name == "" {
		r.fail(from, "an IRI")
	}
	var relations []wsml.Element
	annotations := r.annotations(n)
	arities := map[int]bool{}
	define := func(arity int, parameters []wsml.Parameter) {
		relation := shared
		relation.Arity, relation.Parameters, relation.Annotations = arity, parameters, annotations
		relations, arities[arity], annotations = append(relations, &relation), true, nil
	}
	lists := each(r.take(n, param), r.items)
	if unordered := r.take(n, hasParameter); unordered != nil {
		r.warn(unordered[0].at, "hasParameter gives no order, so the parameters are taken as they are written: use the list param", false)
		lists = append(lists, unordered)
	}
	declared := each(r.take(n, arity), r.count)
	for _, items := range lists {
		if declared != nil && !slices.Contains(declared, len(items)) {
			r.fail(from, fmt.Sprintf("%d parameters as the arity says, not %d", declared[0], len(items)))
		}
		define(len(items), each(items, r.parameter))
	}
	for _, arity := range declared {
		if !arities[arity] {
			define(arity, nil)
		}
	}
	if relations == nil {
		define(0, nil)
	}
	return relations
}

func (r *reader) parameter(s statement) wsml.Parameter {
	typings := r.typings(r.follow(s))
	if len(typings) > 1 {
		r.fail(s, "a parameter with ofType or rdfs:range, not both")
	}
	return typings[0]
}

func (r *reader) relationInstance(from statement, subject rdf.Term, n node) *wsml.RelationInstance {
	fact := &wsml.RelationInstance{At: from.at, Name: r.name(subject, n), Annotations: r.annotations(n)}
	relation, hasRelation := r.optional(n, vocab.RDFType)
	args, hasArgs := r.optional(n, param)
	if !hasRelation || !hasArgs {
		r.fail(from, fmt.Sprintf("%s to have its relation as rdf:type and its arguments as <%s>", subject, param))
		return fact
	}
	fact.Relation, fact.Args = r.iri(relation), each(r.items(args), r.groundValue)
	return fact
}
