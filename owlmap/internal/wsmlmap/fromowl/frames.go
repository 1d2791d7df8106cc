package fromowl

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/owlmap/internal/wsmlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// section is a keyword of the conceptual syntax. Sections are written in this order.
type section uint8

const (
	concepts section = iota
	relations
	instances
	// general holds the axioms that are about no named entity.
	general
)

type frameKey struct {
	section section
	name    rdf.Term
}

// frame gathers all that is said of one name in the conceptual syntax, and the axioms about it.
type frame struct {
	at diag.Position
	// above holds the superconcepts, the superrelations, or the concepts of an instance.
	above         []wsml.IRI
	domain, image []wsml.IRI
	// values holds the attribute types of a concept, or the attribute values of an instance.
	values      valueList
	annotations valueList
	axioms      []*wsml.Axiom
	// plain finds by name the axioms without annotations, to which formulas can be added.
	plain map[string]*wsml.Axiom
}

type frames struct {
	byKey map[frameKey]*frame
	// order ranks the anonymous instances, whose labels are not written.
	order map[frameKey]int
}

func newFrames() *frames { return &frames{byKey: map[frameKey]*frame{}, order: map[frameKey]int{}} }

func (fs *frames) get(key frameKey, at diag.Position) *frame {
	if fs.byKey[key] == nil {
		fs.byKey[key] = &frame{at: at}
		if key.name.IsBlank() {
			fs.order[key] = len(fs.order) + 1
		}
	}
	return fs.byKey[key]
}

// frame returns a frame for the axiom at hand to add to.
func (t *translation) frame(s section, name rdf.Term) *frame {
	t.kept = true
	return t.frames.get(frameKey{s, name}, t.at)
}

// valueList gathers the values of attributes.
type valueList map[wsml.IRI][]wsml.Term

func (list *valueList) add(attribute wsml.IRI, value wsml.Term) {
	if *list == nil {
		*list = valueList{}
	}
	(*list)[attribute] = append((*list)[attribute], value)
}

// sorted orders attributes and their values, and leaves out repeated values.
func (list valueList) sorted() []wsml.AttributeValue {
	spelling := func(t wsml.Term) rdf.Term {
		switch t := t.(type) {
		case wsml.IRI:
			return rdf.IRI(string(t))
		case wsml.Literal:
			return t.Value
		}
		return rdf.Term{}
	}
	var sorted []wsml.AttributeValue
	for _, attribute := range slices.Sorted(maps.Keys(list)) {
		values := list[attribute]
		slices.SortStableFunc(values, func(a, b wsml.Term) int { return spelling(a).Compare(spelling(b)) })
		values = slices.CompactFunc(values, func(a, b wsml.Term) bool { return a == b && a != wsml.Anonymous{} })
		sorted = append(sorted, wsml.AttributeValue{Attribute: attribute, Values: values})
	}
	return sorted
}

// sectionOf tells where the annotations of a name belong.
func (v *vocabulary) sectionOf(name rdf.Term) section {
	switch iri := name.Value(); {
	case name.IsBlank():
		return instances
	case v.has(owl.ClassKind, iri), v.has(owl.DatatypeKind, iri), iri == vocab.OWLThing, iri == vocab.OWLNothing, wsmlvocab.IsDatatype(iri):
		return concepts
	case v.has(owl.ObjectPropertyKind, iri), v.has(owl.DataPropertyKind, iri):
		return relations
	}
	return instances
}

// declare gives every entity a definition, and marks those that no keyword tells.
func (m *mapper) declare() {
	for entity := range m.entities {
		key := frameKey{sections[entity.Kind], rdf.IRI(entity.IRI)}
		if m.level == wsml.VariantCore && m.isPun(entity) {
			continue
		}
		if entity.Kind == owl.AnnotationPropertyKind && m.frames.byKey[key] == nil && m.annotating[entity.IRI] {
			continue // its uses declare it
		}
		f := m.frames.get(key, diag.Position{})
		switch entity.Kind {
		case owl.DatatypeKind:
			f.annotations.add(vocab.RDFType, wsml.IRI(wsmlmap.DatatypeMark))
		case owl.AnnotationPropertyKind:
			f.annotations.add(vocab.RDFType, wsml.IRI(wsmlmap.AnnotationPropertyMark))
		}
	}
}

// elements writes the frames in the order of their names, each followed by its axioms.
func (m *mapper) elements() []wsml.Element {
	m.anonymous.file(m.frames)
	keys := slices.SortedFunc(maps.Keys(m.frames.byKey), func(a, b frameKey) int {
		return cmp.Or(cmp.Compare(a.section, b.section), m.frames.order[a]-m.frames.order[b], a.name.Compare(b.name))
	})
	taken := map[string]int{m.ontology.IRI: 1}
	for _, key := range keys {
		taken[key.name.Value()] = 1
	}
	var elements []wsml.Element
	for _, key := range keys {
		f := m.frames.byKey[key]
		switch name := wsml.IRI(key.name.Value()); key.section {
		case concepts:
			elements = append(elements, f.concept(name))
		case relations:
			elements = append(elements, f.relation(name, m.has(owl.DataPropertyKind, string(name)) && !m.has(owl.ObjectPropertyKind, string(name))))
		case instances:
			elements = append(elements, f.instance(key.name))
		}
		for _, axiom := range f.axioms {
			axiom.Name = m.freshName(string(axiom.Name), taken)
			elements = append(elements, axiom)
		}
	}
	return elements
}

// freshName puts a local name in the default namespace, with a number if it is taken.
func (m *mapper) freshName(local string, taken map[string]int) wsml.IRI {
	if m.namespace == "" {
		return ""
	}
	base := m.namespace + local
	name := base
	for taken[name] > 0 {
		taken[base]++
		name = base + strconv.Itoa(taken[base])
	}
	taken[name] = 1
	return wsml.IRI(name)
}

func sortedIDs(names []wsml.IRI) []wsml.ID {
	slices.Sort(names)
	var ids []wsml.ID
	for _, name := range slices.Compact(names) {
		ids = append(ids, name)
	}
	return ids
}

// typingOf checks a value against WSML's own datatypes, and infers any other type.
func typingOf(types []wsml.ID) wsml.Typing {
	if slices.ContainsFunc(types, func(t wsml.ID) bool { return !wsmlvocab.IsDatatype(string(t.(wsml.IRI))) }) {
		return wsml.Inferring
	}
	return wsml.Constraining
}

func (f *frame) concept(name wsml.IRI) *wsml.Concept {
	c := &wsml.Concept{At: f.at, Name: name, SuperConcepts: sortedIDs(f.above), Annotations: f.annotations.sorted()}
	for _, attribute := range f.values.sorted() {
		var types []wsml.ID
		for _, t := range attribute.Values {
			types = append(types, t.(wsml.IRI))
		}
		c.Attributes = append(c.Attributes, wsml.Attribute{At: f.at, Name: attribute.Attribute, Typing: typingOf(types), Types: types})
	}
	return c
}

func (f *frame) relation(name wsml.IRI, ofData bool) *wsml.Relation {
	slices.Sort(f.above)
	r := &wsml.Relation{At: f.at, Name: name, Arity: 2, SuperRelations: slices.Compact(f.above), Annotations: f.annotations.sorted()}
	if f.image == nil && ofData {
		f.image = []wsml.IRI{vocab.RDFSLiteral}
	}
	if f.domain == nil && f.image == nil {
		return r
	}
	for _, types := range [][]wsml.IRI{f.domain, f.image} {
		if types == nil {
			types = []wsml.IRI{wsmlvocab.True}
		}
		ids := sortedIDs(types)
		r.Parameters = append(r.Parameters, wsml.Parameter{Typing: typingOf(ids), Types: ids})
	}
	return r
}

func (f *frame) instance(name rdf.Term) *wsml.Instance {
	i := &wsml.Instance{At: f.at, Name: wsml.Anonymous{}, MemberOf: sortedIDs(f.above), Annotations: f.annotations.sorted(), Values: f.values.sorted()}
	if name.IsIRI() {
		i.Name = wsml.IRI(name.Value())
	}
	return i
}
