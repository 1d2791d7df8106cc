package convert_test

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/convert"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
)

// The losses of the published ontologies on their way to WSML, as docs/conversion.md gives them. The way back has none.
var publishedLosses = map[string]int{"brick-1.1.nt.gz": 4, "prov-o.ttl": 2, "sosa.ttl": 1, "ssn.ttl": 1, "wine.rdf": 1}

func TestPublishedOntologiesGoToWSMLAndBack(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "suites", "classify", "files"), "*", "*"))
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	for _, path := range paths {
		asWSML, there := file(t, path, to(t, "wsml"))
		if want := publishedLosses[filepath.Base(path)]; there.Losses() != want {
			t.Errorf("%s: got %v, want %d losses", path, there.Warnings, want)
		}
		if _, back := text(t, asWSML, to(t, "owl-functional")); back.Losses() > 0 {
			t.Errorf("%s: the way back loses %v", path, back.Warnings)
		}
	}
}

func TestRapperAndSerdiReadWhatWeWrite(t *testing.T) {
	rapper, serdi := testenv.Program(t, "rapper"), testenv.Program(t, "serdi")
	readers := map[rdfsyntax.Format][][]string{
		rdfsyntax.Turtle:   {{rapper, "-q", "-i", "turtle", "-", "urn:base"}, {serdi, "-i", "turtle", "-"}},
		rdfsyntax.NTriples: {{rapper, "-q", "-i", "ntriples", "-", "urn:base"}, {serdi, "-i", "ntriples", "-"}},
		rdfsyntax.RDFXML:   {{rapper, "-q", "-i", "rdfxml", "-", "urn:base"}},
	}
	sources := []string{testenv.Root(t, "wsml", "testdata", "tidy", "harbour.wrl"), testenv.Root(t, "wsml", "testdata", "tidy", "towing.wsml")}
	for i, c := range wsmltest.Suite(t) {
		if c.Parses && i%8 == 0 {
			sources = append(sources, c.Files[0])
		}
	}
	for _, path := range sources {
		for _, form := range []string{"owl", "wsml-rdf", "wrl-rdf"} {
			write := func(syntax rdfsyntax.Format) string {
				options := to(t, syntax.String())
				if form != "owl" {
					options = convert.Options{To: format(t, form), Syntax: syntax}
				}
				result, _ := file(t, path, options)
				return result
			}
			want := differentLines(write(rdfsyntax.NTriples))
			for syntax, commands := range readers {
				written := write(syntax)
				for _, command := range commands {
					if got, err := countTriples(t, command, written); err != nil || got != want {
						t.Errorf("%s as %s in %s: %s reads %d triples of %d: %v", path, form, syntax, command[0], got, want, err)
					}
				}
			}
		}
	}
}

func differentLines(text string) int { return len(slices.Compact(slices.Sorted(strings.Lines(text)))) }

// countTriples takes any complaint of the reader for an error.
func countTriples(t *testing.T, command []string, input string) (int, error) {
	var complaints bytes.Buffer
	reader := exec.CommandContext(t.Context(), command[0], command[1:]...)
	reader.Stdin, reader.Stderr = strings.NewReader(input), &complaints
	triples, err := reader.Output()
	if complaints.Len() > 0 {
		err = fmt.Errorf("%s", &complaints)
	}
	return differentLines(string(triples)), err
}

func TestSmallOntologiesKeepTheirHierarchyThroughWSML(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "suites", "classify", "files"), "elk-*", "*"))
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	hierarchy := func(source reasoner.Source) []rdf.Triple {
		h, err := reasoner.Classify(t.Context(), reasoner.Options{}, source)
		if err != nil {
			t.Fatal(err)
		}
		return slices.Collect(h.Triples())
	}
	for _, path := range paths {
		asWSML, _ := file(t, path, to(t, "wsml"))
		back, _ := text(t, asWSML, to(t, "owl-xml"))
		if got, want := hierarchy(inline(back)), hierarchy(reasoner.Source{Location: path}); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", path, got, want)
		}
	}
}
