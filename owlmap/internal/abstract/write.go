package abstract

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/internal/manchester"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

var frameDirectives = []struct {
	kind    owl.EntityKind
	keyword string
}{
	{owl.AnnotationPropertyKind, "AnnotationProperty"}, {owl.DatatypeKind, "Datatype"},
	{owl.ObjectPropertyKind, "ObjectProperty"}, {owl.DataPropertyKind, "DatatypeProperty"},
	{owl.ClassKind, "Class"}, {owl.NamedIndividualKind, "Individual"},
}

type writer struct {
	speller
	prefixes   rdf.Prefixes
	text       strings.Builder
	frames     []*frame
	byHeading  map[heading]*frame
	directives []string
	warnings   []diag.Warning
}

// Write writes an ontology, with a warning for each axiom or annotation that OWL 1 cannot say.
func Write(out io.Writer, ontology *owl.Ontology) ([]diag.Warning, error) {
	w := &writer{
		speller:  speller{Speller: notation.NewSpeller(ontology.Prefixes)},
		prefixes: ontology.Prefixes, byHeading: make(map[heading]*frame),
	}
	w.header(ontology)
	for _, axiom := range structure.InFrameOrder(ontology) {
		w.add(axiom)
	}
	for _, d := range frameDirectives {
		for _, f := range w.frames {
			if f.kind == d.kind && !f.referenced {
				w.directive(d.keyword, f)
			}
		}
	}
	for _, f := range w.frames {
		if !f.written { // an anonymous individual on a cycle, or too far down a chain
			w.directive("Individual", f)
		}
	}
	for _, directive := range w.directives {
		w.text.WriteString("  " + directive + "\n")
	}
	w.text.WriteString(")\n")
	_, err := io.WriteString(out, w.text.String())
	return w.warnings, err
}

func (w *writer) header(ontology *owl.Ontology) {
	for prefix, namespace := range w.Declared() {
		w.text.WriteString(call("Namespace", strings.TrimSpace(prefix+" ="), rdf.IRI(namespace).String()) + "\n")
	}
	w.text.WriteString("\nOntology(")
	var annotations []owl.Annotation
	if ontology.IRI != "" {
		w.text.WriteString(rdf.IRI(ontology.IRI).String())
		if ontology.Version != "" {
			annotations = append(annotations, owl.Annotation{Property: versionIRI, Value: rdf.IRI(ontology.Version)})
		}
	}
	w.text.WriteString("\n")
	for _, imported := range ontology.Imports {
		annotations = append(annotations, owl.Annotation{Property: vocab.OWLImports, Value: rdf.IRI(imported.IRI)})
	}
	for _, a := range append(annotations, ontology.Annotations...) {
		w.lacks = ""
		if text := w.annotation("Annotation", a); w.lacks == "" {
			w.text.WriteString("  " + text + "\n")
		} else {
			w.warn(diag.Position{}, "the ontology's annotation "+w.IRI(string(a.Property))+" is left out")
		}
	}
}

func (w *writer) annotation(keyword string, a owl.Annotation) string {
	if len(a.Annotations) > 0 {
		w.warnings = append(w.warnings, diag.Warning{
			Incomplete: true,
			Message:    "an annotation " + w.IRI(string(a.Property)) + " loses its own annotations: the abstract syntax has none on annotations",
		})
	}
	return call(keyword, w.element(a.Property), w.term(a.Value))
}

func (w *writer) add(axiom owl.Axiom) {
	w.lacks = ""
	w.place(axiom)
	_, isRule := axiom.(*owl.Rule)
	if w.lacks != "" {
		w.warnOf(axiom, "is left out")
	} else if len(axiom.Info().Annotations) > 0 && !isRule {
		w.lacks = "annotations on axioms"
		w.warnOf(axiom, "loses its annotations")
	}
}

func (w *writer) warnOf(axiom owl.Axiom, what string) {
	w.warn(axiom.Info().Position, `"`+manchester.Render(axiom, w.prefixes)+`" `+what)
}

func (w *writer) warn(at diag.Position, what string) {
	w.warnings = append(w.warnings, diag.Warning{Position: at, Incomplete: true, Message: what + ": the abstract syntax has no " + w.lacks})
}

func (w *writer) directive(keyword string, f *frame) {
	w.text.WriteString("  ")
	w.writeFrame(keyword, f, 1)
	w.text.WriteString("\n")
}

// maxDepth leaves room, within what a reader takes, for the expressions of a nested individual.
const maxDepth = limits.Nesting / 10

func (w *writer) writeFrame(keyword string, f *frame, depth int) {
	f.written = true
	w.text.WriteString(keyword + "(")
	if f.subject.IsIRI() {
		w.text.WriteString(w.Term(f.subject))
	}
	if f.kind == owl.ClassKind {
		w.text.WriteString(" partial")
	}
	slices.SortStableFunc(f.features, func(a, b feature) int { return cmp.Compare(a.rank, b.rank) })
	separator := "\n" + strings.Repeat("  ", depth+1)
	if len(f.features) == 1 {
		separator = " "
	}
	for _, item := range f.features {
		if item.link == nil {
			w.text.WriteString(separator + item.text)
			continue
		}
		value := w.frame(owl.NamedIndividualKind, item.link.Object)
		if value.written || depth >= maxDepth {
			w.lacks = "names for anonymous individuals"
			w.warnOf(item.link, "is left out")
			continue
		}
		w.text.WriteString(separator + "value(" + item.text + " ")
		w.writeFrame("Individual", value, depth+1)
		w.text.WriteString(")")
	}
	w.text.WriteString(")")
}
