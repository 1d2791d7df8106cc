package owlmap_test

import (
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owltest"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
)

func forRandomOntologies(t *testing.T, check func(*owl.Ontology)) {
	for seed := range uint64(150) {
		if check(owltest.Ontology(seed, 25)); t.Failed() {
			t.Fatalf("with seed %d", seed)
		}
	}
}

// roundTrip writes and reads an ontology, and checks that the text is detected for what it is.
func roundTrip(t *testing.T, ontology *owl.Ontology, format owlmap.Format) (*owl.Ontology, []diag.Warning) {
	t.Helper()
	text, warnings := write(t, ontology, format)
	if detected, _ := owlmap.Detect([]byte(text)); detected != format {
		t.Errorf("%s is detected as %q", format, detected)
	}
	return read(t, text), warnings
}

func checkLosslessFormats(t *testing.T, ontology *owl.Ontology) {
	t.Helper()
	for _, format := range []owlmap.Format{owlmap.Functional, owlmap.XML, owlmap.Manchester} {
		back, warnings := roundTrip(t, ontology, format)
		for _, warning := range warnings {
			if !strings.Contains(warning.Message, "cannot annotate a declaration") {
				t.Errorf("%s: %s", format, warning)
			}
		}
		if (view{noDeclarations: format == owlmap.Manchester}).compare(t, back, ontology); t.Failed() {
			t.Fatalf("through %s", format)
		}
	}
}

func checkRDF(t *testing.T, ontology *owl.Ontology) {
	t.Helper()
	statements := owlmap.ToTriples(ontology)
	back, warnings := fromTriples(t, statements)
	view{pairs: true, noDeclarations: true}.compare(t, back, ontology)

	// The schema is the same whether or not the graph holds what IsSchema calls plain data.
	for _, graph := range [][]owlmap.Statement{statements, slices.DeleteFunc(slices.Clone(statements), func(s owlmap.Statement) bool {
		return !owlvocab.IsSchema(s.Predicate, s.Object)
	})} {
		back, more := schema(t, newGraph(graph))
		view{pairs: true, noDeclarations: true, noAnnotations: true}.compare(t, back, withoutData(ontology))
		warnings = append(warnings, more...)
	}
	if len(warnings) > 0 {
		t.Errorf("through RDF: %v", warnings)
	}
}

func TestRandomOntologiesSurviveEachSyntax(t *testing.T) {
	forRandomOntologies(t, func(ontology *owl.Ontology) { checkLosslessFormats(t, ontology) })
}

func TestRandomOntologiesSurviveRDF(t *testing.T) {
	forRandomOntologies(t, func(ontology *owl.Ontology) { checkRDF(t, ontology) })
}

// Each axiom comes back from the abstract syntax, in its own form or in an equivalent one, or has a warning.
func TestAbstractSyntaxLosesNothingInSilence(t *testing.T) {
	kept, v := 0, view{noDeclarations: true, noAnnotations: true}
	forRandomOntologies(t, func(ontology *owl.Ontology) {
		for i, axiom := range ontology.Axioms {
			axiom.Info().Position.Line = i + 1
		}
		back, warnings := roundTrip(t, ontology, owlmap.Abstract)
		ontology.Axioms = slices.DeleteFunc(ontology.Axioms, func(axiom owl.Axiom) bool {
			return slices.ContainsFunc(warnings, func(w diag.Warning) bool {
				return w.Position == axiom.Info().Position && w.Incomplete && strings.Contains(w.Message, "is left out")
			})
		})
		if len(withAnonymous(back.Axioms, true)) != len(withAnonymous(ontology.Axioms, true)) {
			t.Error("the number of axioms on anonymous individuals has changed")
		}
		back.Axioms, ontology.Axioms = withAnonymous(back.Axioms, false), inOWL1(withAnonymous(ontology.Axioms, false))
		v.compare(t, back, ontology)
		kept += len(back.Axioms)
	})
	if kept < 1000 {
		t.Errorf("only %d axioms were written", kept)
	}
}

// withAnonymous returns the axioms that have an anonymous individual, or those that have none.
func withAnonymous(axioms []owl.Axiom, want bool) []owl.Axiom {
	return slices.DeleteFunc(slices.Clone(axioms), func(axiom owl.Axiom) bool {
		return want != slices.ContainsFunc(owl.Parts(axiom), func(part owl.Element) bool {
			term, ok := part.(interface{ IsBlank() bool })
			return ok && term.IsBlank()
		})
	})
}

func inOWL1(axioms []owl.Axiom) (result []owl.Axiom) {
	for _, axiom := range axioms {
		switch e := axiom.(type) {
		case *owl.DisjointUnion:
			result = append(result, &owl.DisjointClasses{Classes: e.Classes})
			axiom = &owl.EquivalentClasses{Classes: []owl.ClassExpression{e.Class, &owl.ObjectUnionOf{Operands: e.Classes}}}
		case *owl.NegativeObjectPropertyAssertion:
			axiom = &owl.ClassAssertion{Individual: e.Subject, Class: &owl.ObjectComplementOf{Operand: &owl.ObjectHasValue{Property: e.Property, Value: e.Object}}}
		case *owl.NegativeDataPropertyAssertion:
			axiom = &owl.ClassAssertion{Individual: e.Subject, Class: &owl.ObjectComplementOf{Operand: &owl.DataHasValue{Property: e.Property, Value: e.Object}}}
		case *owl.Rule:
			for _, atom := range slices.Concat(e.Body, e.Head) {
				if a, ok := atom.(*owl.ObjectPropertyAtom); ok && a.Property.Inverse {
					a.Property, a.Subject, a.Object = a.Property.Inverted(), a.Object, a.Subject
				}
			}
		}
		result = append(result, axiom)
	}
	return result
}

func TestRenderedAxiomsTakeOneLine(t *testing.T) {
	forRandomOntologies(t, func(ontology *owl.Ontology) {
		for _, axiom := range ontology.Axioms {
			if line := owlmap.Render(axiom, ontology.Prefixes); line == "" || strings.ContainsAny(line, "\r\n") {
				t.Errorf("%s is rendered as %q", owl.Name(axiom), line)
			}
		}
	})
}
