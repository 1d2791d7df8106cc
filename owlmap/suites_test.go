package owlmap_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
)

type suiteCase struct {
	Name, Conclusion, Subsumptions string
	Files, Profiles                []string
}

// cases reads a suite's list, with its paths made absolute.
func cases(t testing.TB, suite string) (list []suiteCase) {
	t.Helper()
	dir := testenv.Shared(t, "suites", suite)
	if err := json.Unmarshal(must(os.ReadFile(filepath.Join(dir, "cases.json")))(t), &list); err != nil || len(list) == 0 {
		t.Fatalf("no cases in %s: %v", dir, err)
	}
	for i := range list {
		c := &list[i]
		for j, file := range c.Files {
			c.Files[j] = filepath.Join(dir, file)
		}
		for _, path := range []*string{&c.Conclusion, &c.Subsumptions} {
			if *path != "" {
				*path = filepath.Join(dir, *path)
			}
		}
	}
	return list
}

// loadAll reads files, each with the declarations of those before it.
func loadAll(t *testing.T, paths ...string) (ontologies []*owl.Ontology, losses []diag.Warning) {
	t.Helper()
	for _, path := range paths {
		ontology, warnings := load(t, path, ontologies...)
		ontologies, losses = append(ontologies, ontology), append(losses, warnings...)
	}
	return ontologies, slices.DeleteFunc(losses, func(w diag.Warning) bool { return !w.Incomplete })
}

func profileNames(ontologies []*owl.Ontology) (names []string) {
	for _, profile := range owlmap.Profiles(allAxioms(ontologies)) {
		names = append(names, profile.String())
	}
	return names
}

func allAxioms(ontologies []*owl.Ontology) (axioms []owl.Axiom) {
	for _, ontology := range ontologies {
		axioms = append(axioms, ontology.Axioms...)
	}
	return axioms
}

// W3C gives these tests a profile whose grammar they are outside of, for this reason.
var looseLabels = map[string]string{
	"New-Feature-ReflexiveProperty-001": "uses ReflexiveObjectProperty",
	"WebOnt-I5.26-001":                  "uses an anonymous individual",
	"WebOnt-Nothing-001":                "uses an anonymous individual",
	"WebOnt-description-logic-104":      "uses an anonymous individual",
	"bnode2somevaluesfrom":              "uses an anonymous individual",
	"owl2-rl-anonymous-individual":      "uses owl:Thing as a superclass",
}

// In these tests a list ends in the RDF namespace in place of rdf:nil.
var brokenLists = []string{"New-Feature-Rational-002", "New-Feature-Rational-003"}

func TestW3COntologies(t *testing.T) {
	for _, c := range cases(t, "owl2") {
		t.Run(c.Name, func(t *testing.T) {
			test := strings.TrimSuffix(c.Name, filepath.Ext(c.Name))
			slices.Reverse(c.Files) // imports first
			if c.Conclusion != "" {
				c.Files = append(c.Files, c.Conclusion)
			}
			ontologies, losses := loadAll(t, c.Files...)
			if len(losses) > 0 != slices.Contains(brokenLists, test) {
				t.Errorf("left out: %v", losses)
			}
			reason := ""
			for _, profile := range []owlmap.Profile{owlmap.EL, owlmap.QL, owlmap.RL} {
				if found := profile.Violations(allAxioms(ontologies)); len(found) > 0 && slices.Contains(c.Profiles, profile.String()) {
					reason = found[0].Reason
				}
			}
			if reason != looseLabels[test] {
				t.Errorf("outside its profiles because it %q, want %q", reason, looseLabels[test])
			}
			for _, ontology := range ontologies {
				checkLosslessFormats(t, ontology)
				checkRDF(t, ontology)
			}
		})
	}
}

func TestPublishedOntologiesHaveTheirProfiles(t *testing.T) {
	for _, c := range cases(t, "classify") {
		t.Run(c.Name, func(t *testing.T) {
			ontologies, losses := loadAll(t, c.Files...)
			if len(losses) > 0 {
				t.Errorf("left out: %v", losses)
			}
			want := slices.DeleteFunc(c.Profiles, func(name string) bool { return name == "DL" })
			if c.Name == "elk-classification-DuplicateConjuncts" {
				want = append(want, "RL") // the suite's checker merges repeated operands, and then finds too few
			}
			if got := profileNames(ontologies); !slices.Equal(got, want) {
				t.Errorf("in the profiles %v, want %v", got, want)
			}
			for _, ontology := range ontologies {
				if len(ontology.Axioms) < 10_000 {
					checkLosslessFormats(t, ontology)
					checkRDF(t, ontology)
				}
			}
		})
	}
}

func BenchmarkGalen(b *testing.B) {
	list := cases(b, "classify")
	path := list[slices.IndexFunc(list, func(c suiteCase) bool { return c.Name == "galen-el" })].Files[0]
	statements := parseRDF(b, readText(b, path), path, "")
	b.Run("Schema", func(b *testing.B) {
		g := newGraph(statements)
		for b.Loop() {
			schema(b, g)
		}
	})
	b.Run("FromTriples", func(b *testing.B) {
		for b.Loop() {
			fromTriples(b, statements)
		}
	})
}
