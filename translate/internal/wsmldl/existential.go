// Package wsmldl joins WSML's rules to the witnesses of the ELP translation. It
// restates as OWL axioms what needs a witness, and keeps from the witnesses
// every variable for which sharing them would be unsound.
package wsmldl

import (
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/flogic"
)

// Bridge collects the axioms for the ELP translation.
type Bridge struct {
	Axioms []owl.Axiom
	// roles holds the attributes that an existential gives a value.
	roles map[string]bool
}

// Existential returns the helper class that stands for an existential head, if
// its atoms form a tree below one free term (WSML-DL 2.0, definition 3.5).
func (b *Bridge) Existential(source *flogic.Source, variables []datalog.Var, atoms []flogic.Atom) (flogic.Atom, bool) {
	t := tree{source: source, unvisited: flogic.Bound{}, around: map[datalog.Term][]int{}, atoms: atoms, used: make([]bool, len(atoms))}
	t.unvisited.Add(flogic.Terms(variables)...)
	root, ok := t.index()
	if !ok {
		return flogic.Atom{}, false
	}
	class := t.describe(root)
	for _, used := range t.used {
		if !used {
			return flogic.Atom{}, false
		}
	}
	if b.roles == nil {
		b.roles = map[string]bool{}
	}
	for _, atom := range atoms {
		if atom.Predicate == flogic.HasValue {
			b.roles[flogic.IRI(atom.Args[1])] = true
		}
	}
	name := helperIRI(source, "some")
	b.Axioms = append(append(b.Axioms, t.axioms...), &owl.SubClassOf{Meta: meta(source), Sub: owl.Class(name), Super: class})
	return flogic.Helper.Named(name, root), true
}

func helperIRI(source *flogic.Source, role string) string {
	return theory.HelperIRI + source.NewName(role)
}

func meta(source *flogic.Source) owl.Meta { return owl.Meta{Position: source.Origin.Position} }

// A tree is the atoms of an existential head. Those that fit no class expression stay unused.
type tree struct {
	source *flogic.Source
	atoms  []flogic.Atom
	used   []bool
	// around lists the atoms in which each variable or constant is a subject or a value.
	around    map[datalog.Term][]int
	unvisited flogic.Bound
	axioms    []owl.Axiom
}

// index returns the root: the free variable, or else a constant that an attribute links to a quantified variable.
func (t *tree) index() (root datalog.Term, ok bool) {
	for i, atom := range t.atoms {
		for position, arg := range atom.Args {
			if _, isFunction := arg.(datalog.Func); isFunction {
				return nil, false
			}
			if position == 1 && atom.Predicate != flogic.Equal {
				continue
			}
			t.around[arg] = append(t.around[arg], i)
			v, isVariable := arg.(datalog.Var)
			_, rootIsVariable := root.(datalog.Var)
			anchors := atom.Predicate == flogic.HasValue && !flogic.IsValue(arg) && (root == nil || position == 0)
			if isVariable && !t.unvisited[v] || !isVariable && anchors && !rootIsVariable {
				root = arg
			}
		}
	}
	return root, root != nil
}

// describe returns the class expression for all that is said of a node and below it.
func (t *tree) describe(node datalog.Term) owl.ClassExpression {
	var parts []owl.ClassExpression
	var children []datalog.Var
	links := map[datalog.Var][]owl.ObjectProperty{}
	for _, i := range t.around[node] {
		if t.used[i] {
			continue
		}
		if child, property, ok := t.child(t.atoms[i], node); ok {
			if links[child] == nil {
				children = append(children, child)
			}
			links[child], t.used[i] = append(links[child], property), true
		} else if part := leaf(t.atoms[i], node); part != nil {
			parts, t.used[i] = append(parts, part), true
		}
	}
	for _, child := range children {
		delete(t.unvisited, child)
	}
	for _, child := range children {
		parts = append(parts, t.some(links[child], child))
	}
	switch len(parts) {
	case 0:
		return owl.Thing
	case 1:
		return parts[0]
	}
	return &owl.ObjectIntersectionOf{Operands: parts}
}

// link returns the other end of an attribute, and the property that leads there.
func link(atom flogic.Atom, node datalog.Term) (datalog.Term, owl.ObjectProperty) {
	property := owl.ObjectProperty{IRI: flogic.IRI(atom.Args[1])}
	if atom.Args[0] == node {
		return atom.Args[2], property
	}
	return atom.Args[0], property.Inverted()
}

func (t *tree) child(atom flogic.Atom, node datalog.Term) (datalog.Var, owl.ObjectProperty, bool) {
	if atom.Predicate != flogic.HasValue {
		return "", owl.ObjectProperty{}, false
	}
	other, property := link(atom, node)
	v, ok := other.(datalog.Var)
	return v, property, ok && t.unvisited[v] && property.IRI != ""
}

// leaf returns the class expression for an atom about one node, or nil.
func leaf(atom flogic.Atom, node datalog.Term) owl.ClassExpression {
	switch atom.Predicate {
	case flogic.MemberOf:
		return namedClass(atom.Args[1])
	case flogic.Equal:
		for _, side := range atom.Args {
			if name, ok := side.(datalog.Const); ok && !name.IsLiteral() {
				return &owl.ObjectOneOf{Individuals: []rdf.Term{name.Term}}
			}
		}
	case flogic.HasValue:
		other, property := link(atom, node)
		value, isConstant := other.(datalog.Const)
		switch {
		case property.IRI == "":
		case other == node:
			return &owl.ObjectHasSelf{Property: property}
		case isConstant && !value.IsLiteral():
			return &owl.ObjectHasValue{Property: property, Value: value.Term}
		case isConstant && !property.Inverse:
			return &owl.DataHasValue{Property: owl.DataProperty(property.IRI), Value: value.Term}
		}
	}
	return nil
}

// namedClass returns nil for a term that names no class.
func namedClass(concept datalog.Term) owl.ClassExpression {
	switch iri := flogic.IRI(concept); {
	case iri == wsmlvocab.True:
		return owl.Thing
	case iri == wsmlvocab.False:
		return owl.Nothing
	case iri != "" && !wsmlvocab.IsDatatype(iri):
		return owl.Class(iri)
	}
	return nil
}

func (t *tree) some(links []owl.ObjectProperty, child datalog.Var) owl.ClassExpression {
	property := links[0]
	if len(links) > 1 {
		// OWL has no conjunction of roles, but in a head a common subrole says the same.
		property = owl.ObjectProperty{IRI: helperIRI(t.source, "roles")}
		for _, super := range links {
			t.axioms = append(t.axioms, &owl.SubObjectPropertyOf{Meta: meta(t.source), Sub: property, Super: super})
		}
	} else if around := t.around[child]; len(around) == 2 && !property.Inverse {
		for _, i := range around {
			if atom := t.atoms[i]; atom.Predicate == flogic.MemberOf && flogic.IsDatatype(atom.Args[1]) {
				t.used[i] = true
				return &owl.DataSomeValuesFrom{Property: owl.DataProperty(property.IRI), Filler: owl.Datatype(flogic.IRI(atom.Args[1]))}
			}
		}
	}
	return &owl.ObjectSomeValuesFrom{Property: property, Filler: t.describe(child)}
}
