package reasoner_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

// A file of cases has blocks of lines. The first line names the case, and the
// others are sources, in Turtle or functional syntax, or say what to expect:
//
//	infers:, lacks:      a graph pattern that the inferred triples have, or that no triples have
//	yes:, no:, unknown:  a conclusion with that verdict
//	clash:               the kind of the violation; otherwise there must be none
//	warns:               a part of a warning; otherwise there must be none
//	warns under rl:      the same, for that reasoning alone
func TestOWLCases(t *testing.T) {
	paths, err := filepath.Glob("../testdata/owl/cases/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no cases: %v", err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		must(t, err)
		reasonings := []reasoner.Reasoning{reasoner.ELP}
		if filepath.Base(path) == "rl.txt" {
			reasonings = append(reasonings, reasoner.RL)
		}
		for block := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n\n") {
			name, body, _ := strings.Cut(strings.TrimPrefix(block, "# "), "\n")
			for _, reasoning := range reasonings {
				t.Run(filepath.Base(path)+"/"+name+"/"+reasoning.String(), func(t *testing.T) { runOWLCase(t, reasoning, body) })
			}
		}
	}
}

var (
	expectation  = regexp.MustCompile(`^(infers|lacks|yes|no|unknown|clash|warns|warns under rl): (.*)`)
	isFunctional = regexp.MustCompile(`^\w+\(`)
)

func owlText(text string) reasoner.Source {
	if isFunctional.MatchString(text) {
		return inline("case.ofn", "Prefix(:=<urn:x:>) Prefix(swrlb:=<"+strings.TrimSuffix(owlvocab.SWRL, "#")+"b#>) Ontology("+text+")")
	}
	return inline("case.ttl", turtle(text))
}

func runOWLCase(t *testing.T, reasoning reasoner.Reasoning, body string) {
	var source string
	expected := map[string][]string{}
	for line := range strings.Lines(body) {
		if match := expectation.FindStringSubmatch(line); match != nil {
			expected[match[1]] = append(expected[match[1]], match[2])
		} else {
			source += line
		}
	}
	if len(expected) == 0 {
		t.Fatal("the case expects nothing")
	}
	snapshot := open(t, reasoner.Options{Reasoning: reasoning}, owlText(source)).Snapshot()
	expectReport(t, snapshot.Check(), expected["clash"], slices.Concat(expected["warns"], expected["warns under "+reasoning.String()]))
	matches := func(pattern string) bool {
		query, err := sparql.ParseQuery("ASK {"+pattern+"}", sparql.ParseOptions{Prefixes: prefixes})
		must(t, err)
		result, err := snapshot.Query(t.Context(), query)
		must(t, err)
		return result.Boolean
	}
	for _, pattern := range expected["infers"] {
		if !matches("GRAPH <" + reasoner.InferredGraph + "> {" + pattern + "}") {
			t.Errorf("not inferred: %s", pattern)
		}
	}
	for _, pattern := range expected["lacks"] {
		if matches(pattern) {
			t.Errorf("found: %s", pattern)
		}
	}
	for _, want := range []reasoner.Verdict{reasoner.Yes, reasoner.No, reasoner.Unknown} {
		for _, conclusion := range expected[want.String()] {
			got, err := snapshot.Entails(t.Context(), owlText(conclusion))
			if must(t, err); got.Verdict != want {
				t.Errorf("got %s, want %s: %s %s", got.Verdict, want, conclusion, got.Warnings)
			}
		}
	}
}

func expectReport(t *testing.T, report *reasoner.Report, clashes, warnings []string) {
	var kinds []string
	for _, violation := range report.Violations {
		kinds = append(kinds, violation.Kind)
	}
	if kinds = slices.Compact(slices.Sorted(slices.Values(kinds))); !slices.Equal(kinds, clashes) {
		t.Errorf("got the violations %v, want %v", kinds, clashes)
	}
	var all string
	for _, warning := range report.Warnings {
		all += warning.String() + "\n"
	}
	if len(warnings) == 0 && all != "" || slices.ContainsFunc(warnings, func(part string) bool { return !strings.Contains(all, part) }) {
		t.Errorf("got the warnings %q, want %q", all, warnings)
	}
}
