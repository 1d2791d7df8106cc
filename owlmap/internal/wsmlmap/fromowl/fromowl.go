// Package fromowl maps OWL 2 ontologies to WSML.
//
// An axiom goes into the definition of a concept, relation or instance if that
// can say it, and else becomes formulas. Below WSML-Full a class that the variant
// lacks is read as true in a conclusion and as false in a condition, so all that
// is written follows from the ontology.
package fromowl

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap/internal/wsmlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/wsml/variant"
)

// Renderer puts an element on one line, for a report.
type Renderer func(owl.Element) string

// Map returns the part of an ontology that fits within a variant: Core, Flight
// or Full. For Full, it picks the least variant that loses no more. The error is the context's.
func Map(ctx context.Context, ontology *owl.Ontology, within wsml.Variant, render Renderer) (*wsml.Document, []diag.Warning, error) {
	v := survey(ontology)
	attempt := func(level wsml.Variant) (*mapper, error) {
		m := &mapper{vocabulary: v, level: level, render: render, frames: newFrames(), anonymous: newComponents()}
		return m, m.run(ctx, level != within)
	}
	m, err := attempt(wsml.VariantCore)
	if err == nil && m.narrowed && within != wsml.VariantCore {
		m, err = attempt(within)
	}
	if err == nil && within == wsml.VariantFull && m.doc.Variant > wsml.VariantDL {
		var rules *mapper
		if rules, err = attempt(wsml.VariantFlight); !rules.narrowed {
			m = rules
		}
	}
	if err != nil {
		return nil, nil, err
	}
	if within == wsml.VariantCore && m.doc.Variant > within {
		// Each axiom fits, but a name of the W3C's vocabularies has two roles.
		m.warnings = append(m.warnings, variant.Violations(m.doc, within)...)
	}
	return m.doc, m.warnings, nil
}

// mapper is one attempt to write an ontology at one level.
type mapper struct {
	*vocabulary
	level  wsml.Variant
	render Renderer

	frames    *frames
	anonymous *components
	doc       *wsml.Document
	warnings  []diag.Warning
	// narrowed is set once the level has lost something that WSML-Full would keep.
	narrowed bool
}

// run leaves the document nil if it is to be exact and cannot be.
func (m *mapper) run(ctx context.Context, exact bool) error {
	for _, axiom := range m.axioms {
		if err := ctx.Err(); err != nil {
			return err
		}
		t := &translation{mapper: m, at: axiom.Info().Position}
		t.axiom(axiom)
		if exact && m.narrowed {
			return nil
		}
		t.report(axiom)
	}
	ontology := &wsml.Ontology{Name: wsml.IRI(m.ontology.IRI), Header: m.header()}
	m.declare()
	ontology.Elements = m.elements()
	m.doc = &wsml.Document{Namespace: m.namespace, Prefixes: rdf.Prefixes{}, Ontologies: []*wsml.Ontology{ontology}}
	maps.Copy(m.doc.Prefixes, m.ontology.Prefixes)
	// The printer declares those of the standard prefixes that it uses.
	standard := owlvocab.Prefixes()
	maps.DeleteFunc(m.doc.Prefixes, func(prefix, namespace string) bool {
		return prefix == "" || prefix == "xml" || namespace == m.namespace || namespace == standard[prefix]
	})
	// Core is the least variant that every WSML tool knows.
	m.doc.Variant = max(variant.Least(m.doc), wsml.VariantCore)
	slices.SortStableFunc(m.warnings, func(a, b diag.Warning) int { return cmp.Compare(a.Position.Line, b.Position.Line) })
	return nil
}

func (m *mapper) header() wsml.Header {
	var header wsml.Header
	for _, imported := range m.ontology.Imports {
		header.Imports = append(header.Imports, wsml.Reference{At: imported.Position, IRI: wsml.IRI(imported.IRI)})
	}
	var properties valueList
	if m.ontology.Version != "" {
		properties.add(wsmlmap.VersionIRI, wsml.IRI(m.ontology.Version))
	}
	t := &translation{mapper: m}
	t.annotate(&properties, m.ontology.Annotations...)
	header.Annotations = properties.sorted()
	if len(t.reasons) > 0 {
		m.warnings = append(m.warnings, wsmlmap.Loss(diag.Position{}, true, "the ontology's annotations", t.reasons...))
	}
	return header
}

// translation is the work on one axiom.
type translation struct {
	*mapper
	at diag.Position
	// formulas wait for the axiom of WSML that will hold them.
	formulas []wsml.Formula
	// logical is set if all must be said in formulas, none in definitions.
	logical bool
	// conjoined is set if the formulas will be parts of one conjunction, where "!-" cannot stand.
	conjoined bool
	kept      bool
	reasons   []string
	// variables counts those in use.
	variables int
	// reserved holds the names of a SWRL rule's own variables.
	reserved map[string]bool
	// copies is how often cardinalities repeat the class at hand.
	copies int
}

func (t *translation) lose(reason string) {
	if !slices.Contains(t.reasons, reason) {
		t.reasons = append(t.reasons, reason)
	}
}

// lacks reports whether the level is below the least that has a construct, and notes the loss if so.
func (t *translation) lacks(least wsml.Variant, construct string) bool {
	if t.level >= least {
		return false
	}
	t.narrowed = true
	title := "WSML-Core"
	if t.level == wsml.VariantFlight {
		title = "WSML-Flight"
	}
	t.lose(title + " does not allow " + construct)
	return true
}

func (t *translation) report(axiom owl.Axiom) {
	if len(t.reasons) > 0 {
		t.warnings = append(t.warnings, wsmlmap.Loss(t.at, t.kept, t.render(axiom), t.reasons...))
	}
}
