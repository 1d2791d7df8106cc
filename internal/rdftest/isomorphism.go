// Package rdftest helps tests compare graphs and make random ones.
package rdftest

import (
	"fmt"
	"hash/maphash"
	"maps"
	"slices"
	"strings"

	"wsml.example/gateway/rdf"
)

// Quads places triples in the default graph.
func Quads(triples []rdf.Triple) []rdf.Quad {
	quads := make([]rdf.Quad, len(triples))
	for i, triple := range triples {
		quads[i] = triple.In(rdf.Term{})
	}
	return quads
}

// Isomorphic reports whether two datasets are the same but for the labels of
// their blank nodes, order, repeats and the case of language tags.
func Isomorphic(a, b []rdf.Quad) bool {
	x, y := newDataset(a), newDataset(b)
	return len(x) == len(y) && match(x, y, x.uniform(), y.uniform())
}

// Diff returns "" for isomorphic datasets, and otherwise the statements that set them apart.
func Diff(got, want []rdf.Quad) string {
	if Isomorphic(got, want) {
		return ""
	}
	surplus := map[string]int{}
	for sign, quads := range map[int][]rdf.Quad{1: got, -1: want} {
		for s := range newDataset(quads) {
			s = s.mapBlanks(func(rdf.Term) rdf.Term { return rdf.Blank("") })
			surplus[rdf.Quad{Subject: s[0], Predicate: s[1], Object: s[2], Graph: s[3]}.String()] += sign
		}
	}
	var lines []string
	for _, line := range slices.Sorted(maps.Keys(surplus)) {
		if n := surplus[line]; n != 0 && len(lines) < 40 {
			lines = append(lines, fmt.Sprintf("%+d %s", n, line))
		}
	}
	if lines == nil {
		return "the blank nodes are linked differently"
	}
	return "statements in excess (+) or missing (-):\n" + strings.Join(lines, "\n")
}

type (
	statement [4]rdf.Term
	dataset   map[statement]bool
	// A colouring gives blank nodes that cannot be told apart the same number.
	colouring map[rdf.Term]uint64
)

func newDataset(quads []rdf.Quad) dataset {
	d := dataset{}
	for _, q := range quads {
		if language := q.Object.Language(); language != "" {
			q.Object = rdf.LangString(q.Object.Value(), strings.ToLower(language))
		}
		d[statement{q.Subject, q.Predicate, q.Object, q.Graph}] = true
	}
	return d
}

func (s statement) mapBlanks(f func(rdf.Term) rdf.Term) statement {
	for i, term := range s {
		if term.IsBlank() {
			s[i] = f(term)
		}
	}
	return s
}

func (d dataset) uniform() colouring {
	colours := colouring{}
	for s := range d {
		for _, term := range s {
			if term.IsBlank() {
				colours[term] = 0
			}
		}
	}
	return colours
}

var seed = maphash.MakeSeed()

// refine recolours each blank node by its statements until no class splits.
func (d dataset) refine(colours colouring) colouring {
	for {
		next := maps.Clone(colours)
		for s := range d {
			var hashes [5]uint64
			for i, term := range s {
				if hashes[i] = colours[term]; !term.IsBlank() {
					hashes[i] = maphash.Comparable(seed, term)
				}
			}
			for i, term := range s {
				if hashes[4] = uint64(i); term.IsBlank() {
					next[term] += maphash.Comparable(seed, hashes)
				}
			}
		}
		if len(next.classes()) <= len(colours.classes()) {
			return next
		}
		colours = next
	}
}

func (c colouring) classes() map[uint64][]rdf.Term {
	classes := map[uint64][]rdf.Term{}
	for node, colour := range c {
		classes[colour] = append(classes[colour], node)
	}
	return classes
}

// match searches for a bijection that keeps colours, singling out one node at a time.
func match(a, b dataset, coloursA, coloursB colouring) bool {
	coloursA, coloursB = a.refine(coloursA), b.refine(coloursB)
	classesA, classesB := coloursA.classes(), coloursB.classes()
	if !maps.EqualFunc(classesA, classesB, func(x, y []rdf.Term) bool { return len(x) == len(y) }) {
		return false
	}
	if mapsOnto(a, b, classesA, classesB) {
		return true
	}
	for colour, class := range classesA {
		if len(class) > 1 {
			coloursA[class[0]]++
			return slices.ContainsFunc(classesB[colour], func(candidate rdf.Term) bool {
				guess := maps.Clone(coloursB)
				guess[candidate]++
				return match(a, b, coloursA, guess)
			})
		}
	}
	return false
}

// mapsOnto tries the bijection that pairs the nodes of each class in order.
func mapsOnto(a, b dataset, classesA, classesB map[uint64][]rdf.Term) bool {
	image := map[rdf.Term]rdf.Term{}
	for colour, class := range classesA {
		for i, node := range class {
			image[node] = classesB[colour][i]
		}
	}
	for s := range a {
		if !b[s.mapBlanks(func(node rdf.Term) rdf.Term { return image[node] })] {
			return false
		}
	}
	return true
}
