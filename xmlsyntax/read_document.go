package xmlsyntax

import (
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

func (r *reader) document(root *element) *wsml.Document {
	dialect, ok := dialectOf(root.Name)
	if !ok {
		r.unexpected(root, "<wsml> or <wrl>")
		return nil
	}
	doc := &wsml.Document{Dialect: dialect, Prefixes: rdf.Prefixes{}}
	if name, declared := root.Attr("variant"); declared {
		if doc.Variant, ok = wsml.VariantOf(wsml.IRI(name)); !ok {
			r.warnings = append(r.warnings, diag.Warning{Position: root.Position, Message: wsmlvocab.UnknownVariant(name)})
		}
	}
	for _, namespace := range root.Declared {
		if namespace.Prefix != "" && namespace.IRI != ruleML && namespace.IRI != xsi && iri.IsWritable(namespace.IRI) {
			doc.Prefixes[namespace.Prefix] = namespace.IRI
		}
	}
	for _, child := range r.children(root, "variant") {
		switch name := ownName(child.Name); {
		case name == "ontology":
			doc.Ontologies = append(doc.Ontologies, r.ontology(child))
		case slices.Contains(wsmlwalk.TopLevelKinds, wsml.DescriptionKind(name)):
			doc.Descriptions = append(doc.Descriptions, r.description(child))
		default:
			r.unexpected(child, "<ontology>, <goal>, <webService> or a mediator")
		}
	}
	doc.Namespace = wsmlwalk.CommonNamespace(doc)
	return doc
}

// header reads a child into the header, if it belongs there.
func (r *reader) header(h *wsml.Header, e *element) bool {
	switch ownName(e.Name) {
	case "nonFunctionalProperties":
		h.Annotations = append(h.Annotations, r.annotations(e)...)
	case "importsOntology":
		h.Imports = append(h.Imports, wsml.Reference{At: r.at(e), IRI: r.iriText(e)})
	case "usesMediator":
		h.Mediators = append(h.Mediators, wsml.Reference{At: r.at(e), IRI: r.iriText(e)})
	default:
		return false
	}
	return true
}

func (r *reader) annotations(e *element) []wsml.AttributeValue {
	return all(r, r.children(e), "attributeValue", func(e *element) wsml.AttributeValue { return r.attributeValue(e, r.value) })
}

// annotated reads the annotations of a definition, and returns its other children.
func (r *reader) annotated(e *element, annotations *[]wsml.AttributeValue, attributes ...string) []*element {
	var others []*element
	for _, child := range r.children(e, attributes...) {
		if ownName(child.Name) == "nonFunctionalProperties" {
			*annotations = append(*annotations, r.annotations(child)...)
		} else {
			others = append(others, child)
		}
	}
	return others
}

func (r *reader) attributeValue(e *element, value func(*element) wsml.Term) wsml.AttributeValue {
	return wsml.AttributeValue{At: r.at(e), Attribute: r.requiredName(e), Values: all(r, r.children(e, "name"), "value", value)}
}

func (r *reader) value(e *element) wsml.Term {
	kind := r.identifier(e, r.required(e, "type"))
	datatype, named := kind.(wsml.IRI)
	switch isWrapper := wsmlvocab.IsWrapper(string(datatype)); {
	case datatype == wsmlvocab.Term:
		if children := r.exactly(1, e, "type"); children != nil {
			return r.anyTerm(children[0])
		}
		return kind
	case len(e.Children) > 0 && named:
		args := all(r, r.children(e, "type"), "argument", func(e *element) wsml.Term {
			return wsml.Literal{Value: wsmlvocab.Simple(r.text(e))}
		})
		if !isWrapper && len(args) == 1 {
			return wsml.Literal{Value: rdf.Literal(r.text(e.Children[0]), string(datatype))}
		}
		return r.apply(e, datatype, args)
	case !named, !isWrapper && xmlio.IsSpace(e.Text) && !preserves(e):
		// wsmo4j puts an instance's IRI in place of its type.
		r.exactly(0, e, "type")
		return kind
	case datatype == wsmlvocab.IRIType:
		return r.identifier(e, r.token(e, "type"))
	}
	return r.literal(e, datatype, "type")
}

// literal reads an element's text as a value of a datatype.
func (r *reader) literal(e *element, datatype wsml.IRI, attributes ...string) wsml.Term {
	switch {
	case datatype == vocab.XSDString:
		return r.apply(e, vocab.RDFPlainLiteral, []wsml.Term{stringTerm(r.text(e, attributes...)), stringTerm(e.Lang)})
	case wsmlvocab.IsWrapper(string(datatype)):
		return r.apply(e, datatype, []wsml.Term{stringTerm(r.token(e, attributes...))})
	}
	return wsml.Literal{Value: rdf.Literal(r.text(e, attributes...), string(datatype))}
}

func stringTerm(text string) wsml.Term { return wsml.Literal{Value: rdf.String(text)} }

func (r *reader) groundValue(e *element) wsml.Term {
	t := r.value(e)
	if !wsmlwalk.IsGround(t) {
		r.fail(e, "a variable or a numbered anonymous identifier in "+tag(e), "one only in a formula")
	}
	return t
}

func (r *reader) ontology(e *element) *wsml.Ontology {
	o := &wsml.Ontology{At: r.at(e), Name: r.optionalName(e)}
	for _, child := range r.children(e, "name") {
		switch ownName(child.Name) {
		case "concept":
			o.Elements = append(o.Elements, r.concept(child))
		case "instance":
			o.Elements = append(o.Elements, r.instance(child))
		case "relation":
			o.Elements = append(o.Elements, r.relation(child))
		case "relationInstance":
			o.Elements = append(o.Elements, r.relationInstance(child))
		case "axiom":
			o.Elements = append(o.Elements, r.axiom(child))
		default:
			if !r.header(&o.Header, child) {
				r.unexpected(child, "a header, <concept>, <instance>, <relation>, <relationInstance> or <axiom>")
			}
		}
	}
	return o
}

func (r *reader) concept(e *element) *wsml.Concept {
	c := &wsml.Concept{At: r.at(e), Name: r.id(e, r.required(e, "name"))}
	for _, child := range r.annotated(e, &c.Annotations, "name") {
		switch ownName(child.Name) {
		case "superConcept":
			c.SuperConcepts = append(c.SuperConcepts, r.idText(child))
		case "attribute":
			c.Attributes = append(c.Attributes, r.attribute(child))
		default:
			r.unexpected(child, "<superConcept> or <attribute>")
		}
	}
	return c
}

func (r *reader) attribute(e *element) wsml.Attribute {
	a := wsml.Attribute{At: r.at(e), Name: r.requiredName(e), Typing: r.typing(e)}
	flags := map[string]*bool{"transitive": &a.Transitive, "symmetric": &a.Symmetric, "reflexive": &a.Reflexive}
	var bounds []*element
	for _, child := range r.annotated(e, &a.Annotations, "name", "type") {
		switch name := ownName(child.Name); name {
		case "range":
			a.Types = append(a.Types, r.idText(child))
		case "transitive", "symmetric", "reflexive":
			r.exactly(0, child)
			*flags[name] = true
		case "inverseOf":
			a.InverseOf = append(a.InverseOf, r.otherAttribute(child))
		case "subAttributeOf":
			a.SubAttributeOf = append(a.SubAttributeOf, r.otherAttribute(child))
		case "cardinality", "minCardinality", "maxCardinality":
			bounds = append(bounds, child)
		default:
			r.unexpected(child, "<range>, a feature or a cardinality")
		}
	}
	a.Cardinality = r.cardinality(bounds)
	return a
}

// otherAttribute reads an IRI from where WSML/XML has it, or WRL/XML.
func (r *reader) otherAttribute(e *element) wsml.IRI {
	if name, ok := e.Attr("type"); ok {
		r.exactly(0, e, "type")
		return r.iri(e, name)
	}
	return r.iriText(e)
}

func (r *reader) cardinality(bounds []*element) *wsml.Cardinality {
	if bounds == nil {
		return nil
	}
	c := &wsml.Cardinality{Max: wsml.Unbounded}
	var hasMin, hasMax bool
	for _, e := range bounds {
		isMin, isMax := e.Name.Local != "maxCardinality", e.Name.Local != "minCardinality"
		if isMin && hasMin || isMax && hasMax {
			r.unexpected(e, "each bound only once")
		}
		hasMin, hasMax = hasMin || isMin, hasMax || isMax
		n := wsml.Unbounded
		if text := r.token(e); text != "*" || isMin {
			n = r.count(e, text)
		}
		if isMin {
			c.Min = n
		}
		if isMax {
			c.Max = n
		}
	}
	return c
}

func (r *reader) instance(e *element) *wsml.Instance {
	i := &wsml.Instance{At: r.at(e), Name: r.name(e)}
	for _, child := range r.annotated(e, &i.Annotations, "name") {
		switch ownName(child.Name) {
		case "memberOf":
			i.MemberOf = append(i.MemberOf, r.idText(child))
		case "attributeValue":
			i.Values = append(i.Values, r.attributeValue(child, r.groundValue))
		default:
			r.unexpected(child, "<memberOf> or <attributeValue>")
		}
	}
	return i
}

func (r *reader) relation(e *element) *wsml.Relation {
	relation := &wsml.Relation{At: r.at(e), Name: r.requiredName(e)}
	for _, child := range r.annotated(e, &relation.Annotations, "name", "arity") {
		switch ownName(child.Name) {
		case "parameters":
			relation.Parameters = append(relation.Parameters, all(r, r.children(child), "parameter", r.parameter)...)
		case "superRelation":
			relation.SuperRelations = append(relation.SuperRelations, r.iriText(child))
		default:
			r.unexpected(child, "<parameters> or <superRelation>")
		}
	}
	relation.Arity = len(relation.Parameters)
	if text, ok := e.Attr("arity"); ok {
		if relation.Arity = r.count(e, text); relation.Parameters != nil && len(relation.Parameters) != relation.Arity {
			r.fail(e, fmt.Sprint(len(relation.Parameters), " parameters"), text+" as the arity says")
		}
	}
	return relation
}

func (r *reader) parameter(e *element) wsml.Parameter {
	return wsml.Parameter{Typing: r.typing(e), Types: all(r, r.children(e, "type"), "range", r.idText)}
}

func (r *reader) relationInstance(e *element) *wsml.RelationInstance {
	fact := &wsml.RelationInstance{At: r.at(e), Name: r.optionalName(e)}
	for _, child := range r.annotated(e, &fact.Annotations, "name") {
		switch name := ownName(child.Name); {
		case name == "memberOf" && fact.Relation == "":
			fact.Relation = r.iriText(child)
		case name == "value":
			fact.Args = append(fact.Args, r.groundValue(child))
		case name == "parameterValue":
			fact.Args = append(fact.Args, all(r, r.children(child), "value", r.groundValue)...)
		default:
			r.unexpected(child, "one <memberOf>, then <value> or <parameterValue>")
		}
	}
	if fact.Relation == "" {
		r.fail(e, tag(e)+" without its relation", "<memberOf>")
	}
	return fact
}

func (r *reader) axiom(e *element) *wsml.Axiom {
	a := &wsml.Axiom{At: r.at(e), Name: r.optionalName(e)}
	for _, child := range r.annotated(e, &a.Annotations, "name") {
		if ownName(child.Name) == "definedBy" {
			a.Formulas = append(a.Formulas, r.statements(child)...)
		} else {
			a.Formulas = append(a.Formulas, r.topFormula(child))
		}
	}
	return a
}
