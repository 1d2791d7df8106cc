package owlmap

import (
	"context"
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/owlmap/internal/wsmlmap/fromowl"
	"wsml.example/gateway/owlmap/internal/wsmlmap/toowl"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/wsml"
)

// FromWSML maps the ontologies of a WSML or WRL document to one OWL 2 ontology,
// with SWRL rules for what needs them. A Core ontology and its OWL form entail
// the same ground facts.
//
// Each statement that is dropped or weakened has a warning that is Incomplete.
// The error is the context's.
func FromWSML(ctx context.Context, doc *wsml.Document) (*owl.Ontology, []diag.Warning, error) {
	return toowl.Map(ctx, doc)
}

// ToWSML maps an ontology to the part of it that fits within a variant:
// [wsml.VariantCore] gives its Description Logic Program, [wsml.VariantFlight]
// adds equality, built-ins, constraints and any rule, and [wsml.VariantFull] has
// all of first-order logic. The result is in the least variant that loses no more.
//
// Each axiom that is dropped or weakened has a warning that is Incomplete.
func ToWSML(ctx context.Context, ontology *owl.Ontology, within wsml.Variant) (*wsml.Document, []diag.Warning, error) {
	if within != wsml.VariantCore && within != wsml.VariantFlight && within != wsml.VariantFull {
		return nil, nil, fmt.Errorf("found the variant %q, expected core, flight or full", within)
	}
	return fromowl.Map(ctx, ontology, within, func(element owl.Element) string { return Render(element, ontology.Prefixes) })
}
