// Package structure compares elements of ontologies by what they are made of.
package structure

import (
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/owlmap/owl"
)

// Key returns a text that two elements share exactly if they are structurally
// equivalent (Structural Specification, section 2.1), leaving annotations aside.
func Key(element owl.Element) string {
	switch e := element.(type) {
	case owl.Class:
		return "C" + strconv.Quote(string(e))
	case owl.Datatype:
		return "T" + strconv.Quote(string(e))
	case owl.DataProperty:
		return "D" + strconv.Quote(string(e))
	case owl.AnnotationProperty:
		return "A" + strconv.Quote(string(e))
	case owl.ObjectProperty:
		if e.Inverse {
			return "-O" + strconv.Quote(e.IRI)
		}
		return "O" + strconv.Quote(e.IRI)
	case owl.Entity:
		return string(e.Kind) + strconv.Quote(e.IRI)
	case owl.Individual:
		return e.String()
	case owl.Value:
		return e.String()
	case owl.Argument:
		if e.Variable {
			return "?" + e.Term.String()
		}
		return e.Term.String()
	}
	var keys []string
	for _, part := range owl.Parts(element) {
		keys = append(keys, Key(part))
	}
	return owl.Name(element) + "(" + strings.Join(arrange(element, keys), " ") + ")"
}

// arrange sorts the keys of parts that form a set, and adds what is not a part.
func arrange(element owl.Element, keys []string) []string {
	switch e := element.(type) {
	case *owl.ObjectIntersectionOf, *owl.ObjectUnionOf, *owl.ObjectOneOf,
		*owl.DataIntersectionOf, *owl.DataUnionOf, *owl.DataOneOf,
		*owl.EquivalentClasses, *owl.DisjointClasses, *owl.SameIndividual, *owl.DifferentIndividuals,
		*owl.EquivalentObjectProperties, *owl.DisjointObjectProperties, *owl.InverseObjectProperties,
		*owl.EquivalentDataProperties, *owl.DisjointDataProperties:
		slices.Sort(keys)
	case *owl.DisjointUnion, *owl.HasKey:
		slices.Sort(keys[1:])
	case *owl.ObjectCardinality:
		return append(keys, strconv.Itoa(e.N))
	case *owl.DataCardinality:
		return append(keys, strconv.Itoa(e.N))
	case *owl.Rule:
		return slices.Insert(keys, len(e.Body), "->")
	}
	return keys
}
