package owlmap_test

import (
	"encoding/xml"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/owltest"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
)

func run(t *testing.T, program string, args ...string) {
	t.Helper()
	if output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", program, err, output)
	}
}

func writeFile(t *testing.T, ontology *owl.Ontology, format owlmap.Format) string {
	t.Helper()
	text, _ := write(t, ontology, format)
	path := filepath.Join(t.TempDir(), "ontology"+format.Extension())
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestXmllintAcceptsOurXML(t *testing.T) {
	xmllint, args := testenv.Program(t, "xmllint"), []string{"--noout"}
	for seed := range uint64(10) {
		args = append(args, writeFile(t, owltest.Ontology(seed, 50), owlmap.XML))
	}
	run(t, xmllint, args...)
}

func TestKoncludeFindsTheSameHierarchyInOurOutput(t *testing.T) {
	konclude := testenv.Program(t, "Konclude")
	for _, c := range cases(t, "classify") {
		if !slices.Contains([]string{"pizza", "wine", "owl2bench-el", "owl2bench-ql", "owl2bench-rl", "ssn"}, c.Name) {
			continue
		}
		ontologies, _ := loadAll(t, c.Files...)
		merged := &owl.Ontology{IRI: "urn:merged", Prefixes: ontologies[0].Prefixes, Axioms: allAxioms(ontologies)}
		want := strings.Split(strings.TrimSpace(readText(t, c.Subsumptions)), "\n")
		slices.Sort(want)
		for _, format := range []owlmap.Format{owlmap.Functional, owlmap.XML} {
			t.Run(c.Name+"/"+format.String(), func(t *testing.T) {
				result := filepath.Join(t.TempDir(), "hierarchy.xml")
				run(t, konclude, "classification", "-w", "2", "-i", writeFile(t, merged, format), "-o", result)
				if got := subsumptions(t, result); !slices.Equal(got, want) {
					t.Errorf("Konclude finds %d subsumptions, which are not the suite's %d", len(got), len(want))
				}
			})
		}
	}
}

// subsumptions closes a hierarchy in OWL/XML, which it reads without the code under test, and lists it as the suite does.
func subsumptions(t *testing.T, path string) (pairs []string) {
	t.Helper()
	type axiom struct {
		Class []struct {
			IRI string `xml:",attr"`
		}
	}
	var hierarchy struct{ SubClassOf, EquivalentClasses []axiom }
	if err := xml.Unmarshal([]byte(readText(t, path)), &hierarchy); err != nil {
		t.Fatal(err)
	}
	supers := make(map[string][]string)
	for _, a := range hierarchy.SubClassOf {
		supers[a.Class[0].IRI] = append(supers[a.Class[0].IRI], a.Class[1].IRI)
	}
	for _, a := range hierarchy.EquivalentClasses {
		for i, class := range a.Class {
			supers[class.IRI] = append(supers[class.IRI], a.Class[(i+1)%len(a.Class)].IRI)
		}
	}
	for class := range supers {
		above := map[string]bool{class: true}
		for pending := slices.Clone(supers[class]); len(pending) > 0; pending = pending[1:] {
			if !above[pending[0]] {
				above[pending[0]] = true
				pending = append(pending, supers[pending[0]]...)
			}
		}
		for super := range maps.Keys(above) {
			if super != class && !above[string(owl.Nothing)] && !owlvocab.IsReserved(class) && !owlvocab.IsReserved(super) {
				pairs = append(pairs, class+"\t"+super)
			}
		}
	}
	slices.Sort(pairs)
	return pairs
}
