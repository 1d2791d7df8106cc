// Package form holds the tree of constructors that the functional syntax and
// OWL/XML both spell out, and converts it from and to the structural model.
package form

import (
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Node is a constructor with its arguments, or a leaf, which has a Term.
type Node struct {
	// Name is the constructor. That of a leaf is its kind of entity, Variable or
	// Number, or empty where the syntax does not tell.
	Name     string
	Term     rdf.Term
	Args     []Node
	Position diag.Position
}

// The names of nodes that are no element's name.
const (
	Variable = "Variable"
	Number   = "number"
	// Group is a pair of bare brackets, which only HasKey has.
	Group = "("
)

// IsLeaf reports whether the node is a term.
func (n Node) IsLeaf() bool { return !n.Term.IsZero() }

// NamesLeaf reports whether a constructor does no more than give the kind of an IRI.
func NamesLeaf(name string) bool { return isEntityKind(name) || name == Variable }

func isEntityKind(name string) bool {
	switch owl.EntityKind(name) {
	case owl.ClassKind, owl.DatatypeKind, owl.ObjectPropertyKind, owl.DataPropertyKind, owl.AnnotationPropertyKind, owl.NamedIndividualKind:
		return true
	}
	return false
}

// Of returns the tree of an element, with the annotations of an axiom.
func Of(element owl.Element) Node {
	if entity, ok := owl.EntityOf(element); ok {
		leaf := Node{Name: string(entity.Kind), Term: rdf.IRI(entity.IRI)}
		if property, ok := element.(owl.ObjectProperty); ok && property.Inverse {
			return Node{Name: "ObjectInverseOf", Args: []Node{leaf}}
		}
		return leaf
	}
	switch e := element.(type) {
	case owl.Individual:
		return Node{Term: e.Term}
	case owl.Value:
		return Node{Term: e.Term}
	case owl.Argument:
		if e.Variable {
			return Node{Name: Variable, Term: e.Term}
		}
		return Node{Term: e.Term}
	case owl.Axiom:
		return Node{Name: owl.Name(e), Args: append(OfAnnotations(e.Info().Annotations), arguments(e)...)}
	}
	return Node{Name: owl.Name(element), Args: arguments(element)}
}

// OfAnnotations returns a tree for each annotation.
func OfAnnotations(annotations []owl.Annotation) (nodes []Node) {
	for _, a := range annotations {
		nodes = append(nodes, Node{Name: "Annotation", Args: append(OfAnnotations(a.Annotations), Of(a.Property), Node{Term: a.Value})})
	}
	return nodes
}

func arguments(element owl.Element) (args []Node) {
	for _, part := range owl.Parts(element) {
		args = append(args, Of(part))
	}
	switch e := element.(type) {
	case *owl.ObjectCardinality:
		return cardinality(e.N, args, e.Filler == owl.Thing)
	case *owl.DataCardinality:
		return cardinality(e.N, args, e.Filler == owl.RDFSLiteral)
	case *owl.SubPropertyChainOf:
		return []Node{{Name: "ObjectPropertyChain", Args: args[:len(e.Chain)]}, args[len(e.Chain)]}
	case *owl.HasKey:
		split := 1 + len(e.ObjectProperties)
		return []Node{args[0], {Name: Group, Args: args[1:split]}, {Name: Group, Args: args[split:]}}
	case *owl.Rule:
		return []Node{{Name: "Body", Args: args[:len(e.Body)]}, {Name: "Head", Args: args[len(e.Body):]}}
	}
	return args
}

func cardinality(n int, args []Node, unqualified bool) []Node {
	if unqualified {
		args = args[:1]
	}
	return append([]Node{{Name: Number, Term: rdf.Literal(strconv.Itoa(n), vocab.XSDInteger)}}, args...)
}
