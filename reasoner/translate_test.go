package reasoner_test

import (
	"errors"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

var exampleTriple = regexp.MustCompile(`triple\("(<http://example[^"]*)","([^"]*)","(<http://example[^"]*)"\)`)

// isData leaves out the hierarchy, which the reasoner closes only for output.
func isData(predicate string) bool {
	return strings.HasPrefix(predicate, "<http://example") || strings.HasSuffix(predicate, "#type>")
}

// agreesWithClingo compares the verdict, and the triples among the examples' IRIs.
func agreesWithClingo(t *testing.T, s *reasoner.Snapshot) {
	t.Helper()
	var program, complaints strings.Builder
	_, err := s.WriteClingo(t.Context(), &program)
	must(t, err)
	command := exec.CommandContext(t.Context(), testenv.Program(t, "clingo"), "0")
	command.Stdin, command.Stderr = strings.NewReader(program.String()), &complaints
	output, err := command.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited || complaints.Len() > 0 {
		t.Fatalf("%v %s", err, &complaints)
	}
	consistent := s.Check().Consistent
	if consistent == strings.Contains(string(output), "UNSATISFIABLE") {
		t.Fatalf("the reasoner says consistent: %t, and clingo says\n%s", consistent, output)
	}
	var got, want []string
	for _, match := range exampleTriple.FindAllStringSubmatch(string(output), -1) {
		if isData(match[2]) {
			got = append(got, strings.Join(match[1:], " ")+" .")
		}
	}
	isExample := func(term rdf.Term) bool { return strings.HasPrefix(term.String(), "<http://example") }
	for triple, err := range s.Triples(t.Context()) {
		if must(t, err); consistent && isExample(triple.Subject) && isData(triple.Predicate.String()) && isExample(triple.Object) {
			want = append(want, triple.String())
		}
	}
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Errorf("clingo finds\n%s\nand the reasoner\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestClingoAgreesOnTheWSMLCases(t *testing.T) {
	paths, err := filepath.Glob(wsmlCases + "/*.w*l")
	must(t, err)
	for _, path := range paths {
		// Where facts are undefined, a stable model has more than the well-founded one.
		if c := readWSMLCase(t, path); c.comments["limit"] == nil && filepath.Base(path) != "undefined.wsml" {
			t.Run(filepath.Base(path), func(t *testing.T) { agreesWithClingo(t, open(t, reasoner.Options{}, c.sources(path)...).Snapshot()) })
		}
	}
}

func TestClingoCountsAsWORLDoes(t *testing.T) {
	r := open(t, reasoner.Options{Reasoning: reasoner.WORL}, inline("count.ttl", turtle(`@prefix e: <http://example.org/> .
		[] owl:onProperty e:child ; owl:minCardinality 3 ; rdfs:subClassOf e:Large .
		e:ann e:child e:a, e:b, e:c . e:bob e:child e:a, e:b, e:d . e:d owl:sameAs e:a .`)))
	expect(t, r, "SELECT ?x { ?x a <http://example.org/Large> }", "<http://example.org/ann>")
	agreesWithClingo(t, r.Snapshot())
}
