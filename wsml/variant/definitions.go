package variant

import (
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// A role is one of the sets of names that Core and DL keep disjoint.
type role string

const (
	asConcept  role = "a concept"
	asInstance role = "an instance"
	asRelation role = "a relation"
	asConcrete role = "a datatype"
)

// definitions checks the conceptual syntax and the vocabulary of Core and DL
// (WRL 2.3.2 to 2.3.4, WSML-DL 2.0 definition 3.1).
type definitions struct {
	findings
	roles, ranges map[wsml.IRI]role
}

func checkDefinitions(docs []*wsml.Document) findings {
	d := definitions{roles: map[wsml.IRI]role{}, ranges: map[wsml.IRI]role{}}
	for element := range wsmlwalk.Elements(docs...) {
		switch e := element.(type) {
		case *wsml.Concept:
			d.concept(e)
		case *wsml.Instance:
			d.instance(e)
		case *wsml.Relation:
			d.relation(e)
		case *wsml.RelationInstance:
			if len(e.Args) == 2 {
				d.value(e.At, e.Args[0], e.Relation, e.Args[1])
			} else {
				d.add(e.At, "a relation that is not binary", e.Relation)
			}
		case *wsml.Axiom:
			for _, f := range e.Formulas {
				d.formula(f)
			}
		}
	}
	return d.findings
}

func (d *definitions) concept(c *wsml.Concept) {
	d.use(c.At, asConcept, c.Name)
	for _, super := range c.SuperConcepts {
		d.use(c.At, asConcept, super)
	}
	for _, a := range c.Attributes {
		if a.Cardinality != nil && *a.Cardinality != (wsml.Cardinality{Max: wsml.Unbounded}) {
			d.add(a.At, "a cardinality", a.Name)
		}
		if a.Transitive || a.Symmetric || a.Reflexive || len(a.InverseOf)+len(a.SubAttributeOf) > 0 {
			d.add(a.At, "an attribute feature", a.Name)
		}
		for _, t := range a.Types {
			d.signature(a.At, a.Name, a.Typing.Kind(), t)
		}
	}
}

func (d *definitions) instance(i *wsml.Instance) {
	d.use(i.At, asInstance, i.Name)
	for _, concept := range i.MemberOf {
		d.use(i.At, asConcept, concept)
	}
	for _, values := range i.Values {
		for _, value := range values.Values {
			d.value(values.At, i.Name, values.Attribute, value)
		}
	}
}

func (d *definitions) relation(r *wsml.Relation) {
	if r.Arity != 0 && r.Arity != 2 {
		d.add(r.At, "a relation that is not binary", r.Name)
		return
	}
	d.use(r.At, asRelation, r.Name)
	for _, super := range r.SuperRelations {
		d.use(r.At, asRelation, super)
	}
	if len(r.Parameters) == 0 {
		return
	}
	domain, image := r.Parameters[0], r.Parameters[1]
	if domain.Typing == wsml.Constraining || slices.ContainsFunc(domain.Types, func(t wsml.ID) bool { return isDatatype(t) }) {
		d.add(r.At, "`ofType` or a datatype for the first parameter", r.Name)
	}
	for _, t := range domain.Types {
		d.use(r.At, asConcept, t)
	}
	for _, t := range image.Types {
		d.signature(r.At, r.Name, image.Typing.Kind(), t)
	}
}

func (d *definitions) formula(top wsml.Formula) {
	for f := range wsmlwalk.Formulas(top) {
		if edge, ok := asEdge(f); ok {
			d.value(f.Pos(), edge.from, edge.relation, edge.to)
			continue
		}
		switch m, ok := f.(*wsml.Molecule); {
		case !ok:
		case m.Kind == wsml.MemberOf:
			d.use(m.At, asInstance, m.Subject)
			d.use(m.At, asConcept, m.Object)
		case m.Kind == wsml.SubConceptOf:
			d.use(m.At, asConcept, m.Subject)
			d.use(m.At, asConcept, m.Object)
		default:
			d.use(m.At, asConcept, m.Subject)
			d.signature(m.At, m.Attribute, m.Kind, m.Object)
		}
	}
}

func (d *definitions) value(at diag.Position, subject, relation, value wsml.Term) {
	d.use(at, asInstance, subject)
	d.use(at, asRelation, relation)
	if _, isData := value.(wsml.Literal); !isData {
		d.use(at, asInstance, value)
	}
}

func (d *definitions) signature(at diag.Position, relation wsml.Term, kind wsml.MoleculeKind, t wsml.Term) {
	d.use(at, asRelation, relation)
	d.use(at, asConcept, t)
	image := asConcrete
	if !isDatatype(t) {
		image = asConcept
		if kind == wsml.OfType {
			d.add(at, "`ofType` with a concept", t)
		}
	}
	if name, ok := relation.(wsml.IRI); ok && claim(d.ranges, name, image) != image {
		d.add(at, "a relation whose range is both a concept and a datatype", name)
	}
}

func (d *definitions) use(at diag.Position, as role, t wsml.Term) {
	switch t := t.(type) {
	case wsml.IRI:
		if first := claim(d.roles, t, as); first != as {
			d.add(at, "one name for "+string(first)+" and "+string(as), t)
		}
	case wsml.Variable:
		if as != asInstance {
			d.add(at, "a variable in place of "+string(as), t)
		}
	case wsml.Literal:
		d.add(at, "a data value in place of "+string(as), t)
	case *wsml.Function:
		d.add(at, "a constructed term", t)
	}
}

// claim gives a name its first role, and returns that.
func claim(roles map[wsml.IRI]role, name wsml.IRI, as role) role {
	if _, ok := roles[name]; !ok {
		roles[name] = as
	}
	return roles[name]
}

func isDatatype(t wsml.Term) bool {
	name, ok := t.(wsml.IRI)
	return ok && wsmlvocab.IsDatatype(string(name))
}

func isBuiltin(a *wsml.Atom) bool { return wsmlvocab.IsBuiltin(string(a.Predicate)) }

// An edge is an attribute value or an atom of a binary relation, which mean the same.
type edge struct{ from, relation, to wsml.Term }

func asEdge(f wsml.Formula) (edge, bool) {
	switch f := f.(type) {
	case *wsml.Molecule:
		return edge{f.Subject, f.Attribute, f.Object}, f.Kind == wsml.HasValue
	case *wsml.Atom:
		if len(f.Args) == 2 && !isBuiltin(f) {
			return edge{f.Args[0], f.Predicate, f.Args[1]}, true
		}
	}
	return edge{}, false
}

func isMembership(f wsml.Formula) bool {
	m, ok := f.(*wsml.Molecule)
	return ok && m.Kind == wsml.MemberOf
}

func isVariable(t wsml.Term) bool {
	_, ok := t.(wsml.Variable)
	return ok
}
