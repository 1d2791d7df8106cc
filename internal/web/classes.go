package web

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

// ClassTree is the class hierarchy. A class may have several parents, and stated links may form a cycle.
type ClassTree struct {
	// Nodes starts with owl:Thing, from which all others can be reached.
	Nodes []ClassNode `json:"nodes"`
	// Counted says whether the nodes have their counts.
	Counted  bool     `json:"counted"`
	Warnings warnings `json:"warnings,omitempty"`
}

// ClassNode is a class with those that are equivalent to it.
type ClassNode struct {
	IRI         string   `json:"iri"`
	Label       string   `json:"label,omitempty"`
	Equivalents []string `json:"equivalents,omitempty"`
	// Instances counts those of the subclasses too, as far as that is inferred.
	Instances     int   `json:"instances,omitempty"`
	Asserted      int   `json:"asserted,omitempty"`
	Unsatisfiable bool  `json:"unsatisfiable,omitempty"`
	Children      []int `json:"children,omitempty"`
}

func newClassTree(ctx context.Context, data Data, c *census) (*ClassTree, error) {
	t := &ClassTree{Counted: c.counted, Warnings: slices.Clone(c.warnings)}
	hierarchy, err := data.Snapshot.Classify(ctx)
	switch {
	case err == nil:
		t.addHierarchy(hierarchy)
	case ctx.Err() != nil || errors.Is(err, diag.ErrLimit):
		return nil, err
	default:
		t.Warnings.add(fmt.Sprintf("the tree has only the stated subclass links: %v", err))
		t.Nodes = []ClassNode{{IRI: vocab.OWLThing}}
	}
	if err := t.addUnclassified(ctx, data, c); err != nil {
		return nil, err
	}
	for i := range t.Nodes {
		node := &t.Nodes[i]
		node.Instances, node.Asserted = c.classes[node.IRI].all, c.classes[node.IRI].asserted
	}
	return t, nil
}

func (t *ClassTree) addHierarchy(h *reasoner.Hierarchy) {
	for _, node := range h.Nodes {
		added := ClassNode{IRI: node.Classes[0].IRI, Label: node.Classes[0].Label, Children: node.Children}
		for _, class := range node.Classes[1:] {
			added.Equivalents = append(added.Equivalents, class.IRI)
		}
		t.Nodes = append(t.Nodes, added)
	}
	if len(h.Unsatisfiable) > 0 {
		nothing := t.addBelow(0, ClassNode{IRI: vocab.OWLNothing, Unsatisfiable: true})
		for _, class := range h.Unsatisfiable {
			t.addBelow(nothing, ClassNode{IRI: class.IRI, Label: class.Label, Unsatisfiable: true})
		}
	}
	if h.Inconsistent {
		t.Warnings.add("the data is inconsistent, so the tree goes by the class axioms alone")
	}
	if slices.ContainsFunc(h.Warnings, func(w diag.Warning) bool { return w.Incomplete }) {
		t.Warnings.add("links may be missing, as some axioms are left out; Health names them")
	}
}

func (t *ClassTree) addBelow(parent int, node ClassNode) (index int) {
	t.Nodes[parent].Children = append(t.Nodes[parent].Children, len(t.Nodes))
	t.Nodes = append(t.Nodes, node)
	return len(t.Nodes) - 1
}

// addUnclassified adds the classes that the tree lacks, below their stated superclasses.
func (t *ClassTree) addUnclassified(ctx context.Context, data Data, c *census) error {
	index, first := map[string]int{}, len(t.Nodes)
	for i, node := range t.Nodes {
		for _, iri := range append([]string{node.IRI}, node.Equivalents...) {
			index[iri] = i
		}
	}
	var added []rdf.Term
	for _, iri := range slices.Sorted(maps.Keys(c.classes)) {
		if _, isKnown := index[iri]; !isKnown && isOwn(iri) {
			index[iri], t.Nodes, added = len(t.Nodes), append(t.Nodes, ClassNode{IRI: iri}), append(added, rdf.IRI(iri))
		}
	}
	if len(added) == 0 {
		return nil
	}
	asserted, _ := data.views(&t.Warnings)
	hasParent := make([]bool, len(t.Nodes))
	err := asserted.each(ctx, selection(triple(s, algebra.IRI(vocab.RDFSSubClassOf), o), s, o), func(row []rdf.Term) {
		child := index[row[0].Value()]
		if parent, isKnown := index[row[1].Value()]; isKnown && row[0].IsIRI() && row[1].IsIRI() && child >= first && child != parent {
			t.Nodes[parent].Children, hasParent[child] = append(t.Nodes[parent].Children, child), true
		}
	})
	if err != nil {
		return err
	}
	t.connect(hasParent)
	labels, err := asserted.labels(ctx, added)
	for iri, label := range labels {
		t.Nodes[index[iri]].Label = label
	}
	return err
}

// connect puts below the root each node without a parent, and then one of each cycle that is still out of reach.
func (t *ClassTree) connect(hasParent []bool) {
	reached := make([]bool, len(t.Nodes))
	reach := func(start int) {
		for stack := []int{start}; len(stack) > 0; {
			node := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; !reached[node] {
				reached[node], stack = true, append(stack, t.Nodes[node].Children...)
			}
		}
	}
	reach(0)
	for _, inCycle := range []bool{false, true} {
		for node := range t.Nodes {
			if !reached[node] && hasParent[node] == inCycle {
				t.Nodes[0].Children = append(t.Nodes[0].Children, node)
				reach(node)
			}
		}
	}
}
