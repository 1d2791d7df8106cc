package owlmap_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/wsml"
)

// Each heading takes two lines, so a case starts on line 3.
const (
	wsmlHeading  = "namespace _\"http://a.example/\"\nontology o\n"
	draftHeading = "ontology <http://a.example/o>\nnamespace <http://a.example/>\n"
	owlHeading   = "Prefix(:=<http://a.example/>)\nOntology(<http://a.example/o>\n"
)

// mappingCases runs the cases of a file: an input, "=>", the result, and warnings after "!".
func mappingCases(t *testing.T, file string, check func(t *testing.T, input, want string) []diag.Warning) {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/wsml/" + file)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range archive.Files {
		t.Run(file+"/"+c.Name, func(t *testing.T) {
			input, expected, _ := strings.Cut(string(c.Data), "=>\n")
			var want, wantWarnings, gotWarnings strings.Builder
			for line := range strings.Lines(expected) {
				if warning, ok := strings.CutPrefix(line, "! "); ok {
					wantWarnings.WriteString(warning)
				} else {
					want.WriteString(line)
				}
			}
			for _, warning := range check(t, input, want.String()) {
				warning.Position.File = ""
				fmt.Fprintln(&gotWarnings, warning)
			}
			if gotWarnings.String() != wantWarnings.String() {
				t.Errorf("warned\n%swant\n%s", &gotWarnings, &wantWarnings)
			}
		})
	}
}

var shortVariable = regexp.MustCompile(`\?(\w+)`)

func parseAxioms(t testing.TB, text string) *owl.Ontology {
	t.Helper()
	return read(t, owlHeading+shortVariable.ReplaceAllString(text, "Variable(<urn:swrl:var#$1>)")+")")
}

// unmatched returns the axioms of a that b lacks, annotations included.
func unmatched(a, b *owl.Ontology, counts func(owl.Axiom) bool) []string {
	key := func(axiom owl.Axiom) string { return structure.Key(axiom) + fmt.Sprint(axiom.Info().Annotations) }
	known := map[string]bool{}
	for _, axiom := range b.Axioms {
		known[key(axiom)] = true
	}
	var missing []string
	for _, axiom := range a.Axioms {
		if counts(axiom) && !known[key(axiom)] {
			missing = append(missing, owlmap.Render(axiom, a.Prefixes))
		}
	}
	return missing
}

func anyAxiom(owl.Axiom) bool { return true }

func noDeclaration(axiom owl.Axiom) bool {
	_, declares := axiom.(*owl.Declaration)
	return !declares
}

func TestFromWSML(t *testing.T) {
	for file, heading := range map[string]string{
		"wrl-table-6.1.txt": wsmlHeading, "core-2004-tables-1-2.txt": draftHeading, "beyond-the-tables.txt": wsmlHeading,
	} {
		mappingCases(t, file, func(t *testing.T, input, want string) []diag.Warning {
			got, warnings, err := owlmap.FromWSML(t.Context(), wsmltest.Parse(t, heading+input))
			if err != nil {
				t.Fatal(err)
			}
			counts, expected := noDeclaration, parseAxioms(t, want)
			if strings.Contains(want, "Declaration") {
				counts = anyAxiom
			}
			for _, axiom := range unmatched(got, expected, counts) {
				t.Errorf("extra %s", axiom)
			}
			for _, axiom := range unmatched(expected, got, counts) {
				t.Errorf("missing %s", axiom)
			}
			return warnings
		})
	}
}

var bareDefinition = regexp.MustCompile(`(?m)^(concept \w+|relation \w+/2|instance \w+)\n(\n|\z)`)

func TestToWSML(t *testing.T) {
	for file, within := range map[string]wsml.Variant{"to-core.txt": wsml.VariantCore, "to-least.txt": wsml.VariantFull} {
		mappingCases(t, file, func(t *testing.T, input, want string) []diag.Warning {
			doc, warnings, err := owlmap.ToWSML(t.Context(), parseAxioms(t, input), within)
			if err != nil {
				t.Fatal(err)
			}
			if within == wsml.VariantCore {
				want = "core\n" + want
			}
			_, body, _ := strings.Cut(wsmltest.Text(t, doc), "ontology o\n")
			got := doc.Variant.String() + "\n" + bareDefinition.ReplaceAllString(body, "")
			if !slices.Equal(strings.Fields(got), strings.Fields(want)) {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
			return warnings
		})
	}
}

// throughWSML takes an ontology to the text of WSML and back. It also returns that text's document, and the losses.
func throughWSML(t *testing.T, ontology *owl.Ontology, within wsml.Variant) (*owl.Ontology, *wsml.Document, []diag.Warning) {
	t.Helper()
	doc, there, err := owlmap.ToWSML(t.Context(), ontology, within)
	if err != nil {
		t.Fatal(err)
	}
	doc = wsmltest.Parse(t, wsmltest.Text(t, doc))
	result, back, err := owlmap.FromWSML(t.Context(), doc)
	if err != nil {
		t.Fatal(err)
	}
	return result, doc, slices.Concat(there, back)
}

func TestAxiomsComeBackFromWSML(t *testing.T) {
	original := read(t, readText(t, "testdata/wsml/round-trip.ofn"))
	result, _, losses := throughWSML(t, original, wsml.VariantFull)
	for _, loss := range losses {
		t.Error(loss)
	}
	for _, axiom := range unmatched(original, result, anyAxiom) {
		t.Errorf("missing %s", axiom)
	}
	for _, axiom := range unmatched(result, original, noDeclaration) {
		t.Errorf("extra %s", axiom)
	}
	header := func(o *owl.Ontology) string {
		return fmt.Sprint(o.IRI, o.Version, len(o.Imports), o.Imports[0].IRI, o.Annotations, o.Prefixes[""], o.Prefixes["b"])
	}
	if header(result) != header(original) {
		t.Errorf("the header is %s, want %s", header(result), header(original))
	}
}

// The first three rows of WRL's Table 6.1, and the version of the 2004 draft's Table 1.
func TestHeadersMapBothWays(t *testing.T) {
	doc := wsmltest.Parse(t, wsmlHeading+`nfp note hasValue "n" wsml#version hasValue "2" endnfp importsOntology {a, b}`)
	want := parseAxioms(t, `Import(:a) Import(:b) Annotation(:note "n") Annotation(owl:versionInfo "2")
		Declaration(AnnotationProperty(:note))`)
	got, warnings, err := owlmap.FromWSML(t.Context(), doc)
	if err != nil || warnings != nil {
		t.Fatal(warnings, err)
	}
	gotText, _ := write(t, got, owlmap.Functional)
	if wantText, _ := write(t, want, owlmap.Functional); gotText != wantText {
		t.Errorf("got\n%swant\n%s", gotText, wantText)
	}
	_, back, _ := throughWSML(t, want, wsml.VariantCore)
	doc.Variant = wsml.VariantCore
	wsmltest.Equal(t, back, doc)
}

func TestLongListsStaySmallInWSML(t *testing.T) {
	const n = 2000
	var classes strings.Builder
	for i := range n {
		fmt.Fprintf(&classes, " :C%d", i)
	}
	doc, _, err := owlmap.ToWSML(t.Context(), parseAxioms(t, "DisjointClasses("+classes.String()+")"), wsml.VariantFull)
	if err != nil {
		t.Fatal(err)
	}
	if names := strings.Count(wsmltest.Text(t, doc), "C"); names > n*n/20 {
		t.Errorf("%d classes are named %d times", n, names)
	}
}

func TestExponentialFormulasAreRefused(t *testing.T) {
	nested, cases := "?x memberOf A", "?x memberOf A"
	for i := range 40 {
		nested = fmt.Sprintf("(%s equivalent ?x memberOf B%d)", nested, i)
		cases += fmt.Sprintf(" and (p(?x, ?y%d) or q(?x, ?y%[1]d)) and ?y%[1]d memberOf B", i)
	}
	for _, formula := range []string{nested, cases + " implies ?x memberOf C"} {
		_, warnings, err := owlmap.FromWSML(t.Context(), wsmltest.Parse(t, wsmlHeading+"axiom definedBy "+formula+"."))
		if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0].Message, "too large") {
			t.Errorf("got %v, %v", warnings, err)
		}
	}
}

func TestMappingStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	ontology := parseAxioms(t, "SubClassOf(:A :B)")
	if _, _, err := owlmap.ToWSML(ctx, ontology, wsml.VariantFull); !errors.Is(err, context.Canceled) {
		t.Errorf("ToWSML: %v", err)
	}
	if _, _, err := owlmap.FromWSML(ctx, wsmltest.Parse(t, wsmlHeading+"concept A")); !errors.Is(err, context.Canceled) {
		t.Errorf("FromWSML: %v", err)
	}
	if _, _, err := owlmap.ToWSML(t.Context(), ontology, wsml.VariantQuark); err == nil {
		t.Error("Quark is taken as a target")
	}
}

func ExampleToWSML() {
	ontology := &owl.Ontology{Axioms: []owl.Axiom{
		&owl.SubClassOf{Sub: owl.Class("urn:zoo:Cat"), Super: &owl.ObjectIntersectionOf{Operands: []owl.ClassExpression{
			owl.Class("urn:zoo:Animal"),
			&owl.ObjectAllValuesFrom{Property: owl.ObjectProperty{IRI: "urn:zoo:eats"}, Filler: owl.Class("urn:zoo:Animal")},
		}}},
	}}
	doc, _, _ := owlmap.ToWSML(context.Background(), ontology, wsml.VariantCore)
	_ = wsml.Write(os.Stdout, doc)
	// Output:
	// wsmlVariant _"http://www.wsmo.org/wsml/wsml-syntax/wsml-core"
	//
	// namespace _"urn:zoo:"
	//
	// ontology
	//
	// concept Animal
	//
	// concept Cat subConceptOf Animal
	//   eats impliesType Animal
	//
	// relation eats/2
}
