package manchester

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

var (
	frameOrder   = []string{"AnnotationProperty", "Datatype", "ObjectProperty", "DataProperty", "Class", "Individual"}
	sectionOrder = []string{
		"Annotations", "EquivalentTo", "SubClassOf", "SubPropertyOf", "SubPropertyChain", "InverseOf", "Characteristics",
		"Domain", "Range", "DisjointWith", "DisjointUnionOf", "HasKey", "Types", "Facts", "SameAs", "DifferentFrom",
	}
)

type heading struct{ keyword, subject string }

type frame struct {
	heading
	entries []entry
}

type writer struct {
	speller
	frames    []*frame
	byHeading map[heading]*frame
	// bySubject holds the first frame of each subject, which takes its annotations.
	bySubject map[string]*frame
	alone     []entry
	warnings  []diag.Warning
}

// Write writes an ontology as frames, which declare their subjects.
func Write(out io.Writer, ontology *owl.Ontology) ([]diag.Warning, error) {
	w := writer{
		speller:   speller{Speller: notation.NewSpeller(ontology.Prefixes)},
		byHeading: make(map[heading]*frame), bySubject: make(map[string]*frame),
	}
	for _, axiom := range structure.InFrameOrder(ontology) {
		w.add(axiom)
	}
	var text strings.Builder
	w.header(&text, ontology)
	slices.SortStableFunc(w.frames, func(a, b *frame) int {
		return cmp.Compare(slices.Index(frameOrder, a.keyword), slices.Index(frameOrder, b.keyword))
	})
	for _, f := range w.frames {
		f.write(&text)
	}
	for _, e := range w.alone {
		text.WriteString("\n" + e.section + ": " + e.text + "\n")
	}
	_, err := io.WriteString(out, text.String())
	return w.warnings, err
}

func (w *writer) header(text *strings.Builder, ontology *owl.Ontology) {
	for prefix, namespace := range w.Declared() {
		text.WriteString("Prefix: " + prefix + ": " + rdf.IRI(namespace).String() + "\n")
	}
	text.WriteString("\nOntology:")
	if ontology.IRI != "" {
		text.WriteString(" " + rdf.IRI(ontology.IRI).String())
		if ontology.Version != "" {
			text.WriteString(" " + rdf.IRI(ontology.Version).String())
		}
	}
	text.WriteString("\n")
	for _, imported := range ontology.Imports {
		text.WriteString("    Import: " + rdf.IRI(imported.IRI).String() + "\n")
	}
	for i := range ontology.Annotations {
		text.WriteString("    " + strings.TrimSpace(w.annotations(ontology.Annotations[i:i+1])) + "\n")
	}
}

func (w *writer) add(axiom owl.Axiom) {
	if rule, ok := axiom.(*owl.Rule); ok && hasAmbiguousBuiltIn(rule) {
		w.warn(axiom, "is left out: in Manchester syntax its built-in would read as a class or a property")
		return
	}
	e := w.entry(axiom)
	e.text = w.annotations(axiom.Info().Annotations) + e.text
	if e.subject == nil {
		w.alone = append(w.alone, e)
		return
	}
	f := w.frame(e.subject)
	if e.section != "" {
		f.entries = append(f.entries, e)
	} else if e.text != "" {
		w.warn(axiom, "loses its annotations: Manchester syntax cannot annotate a declaration")
	}
}

func hasAmbiguousBuiltIn(rule *owl.Rule) bool {
	return slices.ContainsFunc(slices.Concat(rule.Body, rule.Head), func(atom owl.Atom) bool {
		builtIn, ok := atom.(*owl.BuiltInAtom)
		return ok && !isBuiltIn(builtIn.IRI, len(builtIn.Arguments))
	})
}

func (w *writer) warn(axiom owl.Axiom, message string) {
	w.warnings = append(w.warnings, diag.Warning{
		Position: axiom.Info().Position, Incomplete: true,
		Message: `"` + speller{Speller: w.Speller, forMessage: true}.render(axiom) + `" ` + message,
	})
}

// frame finds or starts the frame of a subject. A term of no kind that has none becomes an individual.
func (w *writer) frame(subject owl.Element) *frame {
	h := heading{frameKeyword(subject), w.element(subject)}
	first := w.bySubject[h.subject]
	if _, kindless := subject.(owl.Value); kindless && first != nil {
		return first
	}
	f := w.byHeading[h]
	if f == nil {
		f = &frame{heading: h}
		w.frames, w.byHeading[h] = append(w.frames, f), f
		w.bySubject[h.subject] = cmp.Or(first, f)
	}
	return f
}

func (f *frame) write(text *strings.Builder) {
	text.WriteString("\n" + f.keyword + ": " + f.subject + "\n")
	slices.SortStableFunc(f.entries, func(a, b entry) int {
		return cmp.Compare(slices.Index(sectionOrder, a.section), slices.Index(sectionOrder, b.section))
	})
	continues := func(i int) bool {
		if i == 0 || i == len(f.entries) {
			return false
		}
		section := f.entries[i].section
		return section == f.entries[i-1].section && section != "DisjointUnionOf" && section != "HasKey" && section != "SubPropertyChain"
	}
	for i, e := range f.entries {
		switch {
		case continues(i):
			text.WriteString("        " + e.text)
		case continues(i + 1):
			text.WriteString("    " + e.section + ":\n        " + e.text)
		default:
			text.WriteString("    " + e.section + ": " + e.text)
		}
		if continues(i + 1) {
			text.WriteByte(',')
		}
		text.WriteByte('\n')
	}
}
