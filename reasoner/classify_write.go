package reasoner

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// A tree is indented this many levels, and what is deeper goes on in a tree of its own.
// Otherwise the indentation of a long chain of classes would be the square of its length.
const treeDepth = 32

// Prefixes returns those of the sources and the standards. If none stands
// for the namespace that most classes are in, the empty prefix does if it is free.
func (h *Hierarchy) Prefixes() rdf.Prefixes {
	prefixes := lexical.WithStandardPrefixes(h.prefixes)
	common := lexical.CommonNamespace(func(yield func(string) bool) {
		for _, node := range h.Nodes[1:] {
			if !yield(node.Classes[0].IRI) {
				return
			}
		}
	})
	if _, isTaken := prefixes[""]; !isTaken && common != "" && !slices.Contains(slices.Collect(maps.Values(prefixes)), common) {
		prefixes[""] = common
	}
	return prefixes
}

// A hierarchyWriter keeps the first error in its buffer.
type hierarchyWriter struct {
	*Hierarchy
	*bufio.Writer
	short *lexical.Abbreviator
}

func (h *Hierarchy) writer(w io.Writer) hierarchyWriter {
	return hierarchyWriter{h, bufio.NewWriter(w), lexical.NewAbbreviator(h.Prefixes())}
}

// spell names classes, each with its label unless that only repeats the name.
func (w hierarchyWriter) spell(separator string, classes ...Class) string {
	var text []byte
	for i, class := range classes {
		if i > 0 {
			text = append(text, separator...)
		}
		text = w.short.AppendIRI(text, class.IRI)
		if _, local := lexical.SplitIRI(class.IRI); class.Label != "" && !strings.EqualFold(strings.ReplaceAll(class.Label, " ", ""), local) {
			text = strconv.AppendQuote(append(text, ' '), class.Label)
		}
	}
	return string(text)
}

// WriteTree writes the unsatisfiable classes, and then the others indented below their superclasses.
// A class with several of those has its own subclasses listed under the first.
func (h *Hierarchy) WriteTree(out io.Writer) error {
	w := h.writer(out)
	if len(h.Unsatisfiable) > 0 {
		fmt.Fprintln(w, "unsatisfiable:")
		for _, class := range h.Unsatisfiable {
			fmt.Fprintf(w, "  %s\n", w.spell("", class))
		}
		fmt.Fprintln(w)
	}
	roots, listed := []int{0}, make([]bool, len(h.Nodes))
	var write func(node, depth int)
	write = func(node, depth int) {
		children, note := h.Nodes[node].Children, ""
		switch {
		case len(children) == 0, depth == 0:
		case listed[node]:
			children, note = nil, " (subclasses listed elsewhere)"
		case depth == treeDepth:
			children, note, roots = nil, " (continued below)", append(roots, node)
		}
		listed[node] = true
		fmt.Fprintf(w, "%*s%s%s\n", 2*depth, "", w.spell(" = ", h.Nodes[node].Classes...), note)
		for _, child := range children {
			write(child, depth+1)
		}
	}
	write(0, 0)
	for i := 1; i < len(roots); i++ {
		fmt.Fprintln(w)
		write(roots[i], 0)
	}
	if _, isDeclared := h.prefixes[""]; !isDeclared && w.short.Used()[""] != "" {
		fmt.Fprintf(w, "\n: stands for %s\n", rdf.IRI(w.short.Used()[""]))
	}
	return w.Flush()
}

var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")

// WriteDOT writes the hierarchy for Graphviz, with an arrow to each direct superclass and the unsatisfiable classes in red.
func (h *Hierarchy) WriteDOT(out io.Writer) error {
	w := h.writer(out)
	fmt.Fprint(w, "digraph classes {\n  rankdir=BT;\n  node [shape=box];\n")
	if len(h.Unsatisfiable) > 0 {
		empty := slices.Concat([]Class{{IRI: vocab.OWLNothing}}, h.Unsatisfiable)
		fmt.Fprintf(w, "  unsatisfiable [color=red, label=\"%s\"];\n", dotEscapes.Replace(w.spell("\n", empty...)))
	}
	for i, node := range h.Nodes {
		fmt.Fprintf(w, "  n%d [label=\"%s\"];\n", i, dotEscapes.Replace(w.spell("\n", node.Classes...)))
		for _, parent := range node.Parents {
			fmt.Fprintf(w, "  n%d -> n%d;\n", i, parent)
		}
	}
	fmt.Fprintln(w, "}")
	return w.Flush()
}
