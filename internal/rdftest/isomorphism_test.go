package rdftest

import (
	"slices"
	"strconv"
	"testing"

	"wsml.example/gateway/rdf"
)

func rings(sizes ...int) (quads []rdf.Quad) {
	for _, size := range sizes {
		first := len(quads)
		node := func(i int) rdf.Term { return rdf.Blank(strconv.Itoa(first + i%size)) }
		for i := range size {
			quads = append(quads, rdf.Quad{Subject: node(i), Predicate: rdf.IRI("urn:next"), Object: node(i + 1)})
		}
	}
	return quads
}

func TestRingsNeedSearch(t *testing.T) {
	if !Isomorphic(rings(3, 4, 3), rings(4, 3, 3)) {
		t.Error("the same rings in another order differ")
	}
	if Diff(rings(3, 3), rings(6)) == "" {
		t.Error("two rings pass for one")
	}
}

func TestLabelsDoNotMatterButStatementsDo(t *testing.T) {
	for seed := range uint64(50) {
		original := Dataset(seed, 30)
		var renamed []rdf.Quad
		for _, q := range slices.Backward(original) {
			s := statement{q.Subject, q.Predicate, q.Object, q.Graph}.mapBlanks(func(node rdf.Term) rdf.Term {
				return rdf.Blank("x" + node.Value())
			})
			renamed = append(renamed, rdf.Quad{Subject: s[0], Predicate: s[1], Object: s[2], Graph: s[3]})
		}
		if diff := Diff(renamed, original); diff != "" {
			t.Fatalf("seed %d: %s", seed, diff)
		}
		if renamed[0].Predicate = rdf.IRI("urn:other"); Isomorphic(renamed, original) {
			t.Fatalf("seed %d: a changed statement went unnoticed", seed)
		}
	}
}
