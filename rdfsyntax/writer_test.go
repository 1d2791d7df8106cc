package rdfsyntax

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"wsml.example/gateway/internal/rdftest"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// Some of these names are unfit for one format or another.
var awkwardPrefixes = rdf.Prefixes{
	"": "http://example.org/", "ex": rdftest.Namespace, "mailto": "urn:x:", "xmlish": "http://example.org/other/", "rdf": vocab.OWL, "ns1": vocab.RDFS,
}

func randomQuads(format Format, seed uint64, size int) []rdf.Quad {
	if format.HasGraphs() {
		return rdftest.Dataset(seed, size)
	}
	return rdftest.Graph(seed, size)
}

func written(format Format, quads []rdf.Quad, batchLimit int) string {
	var out strings.Builder
	w := NewWriter(&out, format, awkwardPrefixes)
	w.limit = batchLimit
	for _, quad := range quads {
		must(0, w.Write(quad))
	}
	must(0, w.Close())
	return out.String()
}

func assertReadsBack(t *testing.T, format Format, quads []rdf.Quad, batchLimit int) {
	t.Helper()
	text := written(format, quads, batchLimit)
	got, err := parse(text, Options{Format: format})
	if err != nil {
		t.Fatalf("%s: %v in\n%s", format, err, text)
	}
	if diff := rdftest.Diff(got.Quads, quads); diff != "" {
		t.Fatalf("%s: %s\nin\n%s", format, diff, text)
	}
}

func TestOutputReadsBack(t *testing.T) {
	for _, format := range Formats() {
		for seed := range 200 {
			quads := randomQuads(format, uint64(seed), seed%40)
			assertReadsBack(t, format, quads, batchSize)
			assertReadsBack(t, format, quads, 7)
		}
	}
}

func TestChainsRingsAndOddLabelsReadBack(t *testing.T) {
	link := func(from, to string) rdf.Quad {
		return rdf.Quad{Subject: rdf.Blank(from), Predicate: rdfRest, Object: rdf.Blank(to)}
	}
	quads := []rdf.Quad{link("a b", "hex-612062"), link("hex-612062", "1."), link("1.", "a b"), link("", "")}
	for i := range 100 {
		cell := link(fmt.Sprint(i), fmt.Sprint(i+1))
		quads = append(quads, cell, rdf.Quad{Subject: cell.Subject, Predicate: rdfFirst, Object: rdf.IRI(fmt.Sprint("e:", i))})
	}
	for _, format := range Formats() {
		assertReadsBack(t, format, quads, batchSize)
		assertReadsBack(t, format, quads, 7)
	}
}

func TestWhatAFormatCannotHoldIsAnError(t *testing.T) {
	e := rdf.IRI("e:x")
	for _, c := range []struct {
		format Format
		quad   rdf.Quad
		want   string
	}{
		{Turtle, rdf.Quad{Subject: e, Predicate: e, Object: e, Graph: e}, "turtle cannot hold the named graph <e:x>"},
		{NTriples, rdf.Quad{Subject: rdf.String(""), Predicate: e, Object: e}, "no RDF statement"},
		{NQuads, rdf.Quad{Subject: e, Predicate: e, Object: rdf.LangString("", "en .\n")}, "no language tag"},
		{RDFXML, rdf.Quad{Subject: e, Predicate: rdf.IRI("e:1"), Object: e}, "cannot hold the predicate <e:1>"},
		{RDFXML, rdf.Quad{Subject: e, Predicate: rdf.IRI(vocab.RDF + "li"), Object: e}, "cannot hold the predicate"},
		{RDFXML, rdf.Quad{Subject: e, Predicate: e, Object: rdf.String("\x00")}, "U+0000"},
	} {
		if err := Write(&strings.Builder{}, c.format, []rdf.Quad{c.quad}, nil); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.format, err, c.want)
		}
	}
}

func TestPeersReadOurOutput(t *testing.T) {
	for _, c := range []struct {
		format  Format
		command []string
	}{
		{NQuads, []string{"serdi", "-i", "nquads", "-o", "nquads", "-"}},
		{Turtle, []string{"serdi", "-i", "turtle", "-o", "nquads", "-"}},
		{TriG, []string{"serdi", "-i", "trig", "-o", "nquads", "-"}},
		{NTriples, []string{"rapper", "-q", "-i", "ntriples", "-o", "nquads", "-", "e:"}},
		{Turtle, []string{"rapper", "-q", "-i", "turtle", "-o", "nquads", "-", "e:"}},
		{RDFXML, []string{"rapper", "-q", "-i", "rdfxml", "-o", "nquads", "-", "e:"}},
	} {
		t.Run(c.command[0]+" "+c.format.String(), func(t *testing.T) {
			quads := randomQuads(c.format, 1, 400)
			peer := exec.Command(testenv.Program(t, c.command[0]), c.command[1:]...)
			peer.Stdin = strings.NewReader(written(c.format, quads, batchSize))
			out, err := peer.CombinedOutput()
			if err != nil {
				t.Fatalf("%v: %.1000s", err, out)
			}
			assertSame(t, must(parse(string(out), Options{Format: NQuads})).Quads, quads)
		})
	}
}
