package rdfsyntax

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/sync/errgroup"

	"wsml.example/gateway/diag"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(text string, options Options) (*Contents, error) {
	return Parse(context.Background(), strings.NewReader(text), options)
}

func lines[T fmt.Stringer](items []T) string {
	var all []string
	for _, item := range items {
		all = append(all, item.String())
	}
	return strings.Join(all, "\n")
}

const xmlHead = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="e:">`

func TestDetect(t *testing.T) {
	const triple = "<e:s> <e:p> <e:o> .\n"
	for _, c := range []struct {
		name, text string
		want       Format
	}{
		{"a.owl", triple, NTriples},
		{"a.ttl", triple, Turtle},
		{"a.nq.gz", triple, NQuads},
		{"a.nt", triple + "<e:s> <e:p> <e:o> <e:g> .", NQuads},
		{"a.nt", triple + "<e:s> a <e:o> .", Turtle},
		{"a.nt", "broken\n" + triple, NTriples},
		{"", triple + "broken\n", NTriples},
		{"", strings.Repeat(triple, 5000)[:64<<10], NTriples},
		{"a.rdf", "# note\nPREFIX e: <e:> e:g { e:s e:p 1 }", TriG},
		{"", "@prefix broken", Turtle},
		{"", "[ <e:p> 1 ] .", Turtle},
		{"a.ttl", ` [ {"@id": "e:s"} ]`, JSONLD},
		{"a.ttl", "<?xml version='1.0'?><!DOCTYPE r [<!ENTITY a 'b'>]>" + xmlHead, RDFXML},
		{"a.owl", `<Ontology xmlns="http://www.w3.org/2002/07/owl#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>`, 0},
		{"a.owl", "Prefix(:=<e:>)\nOntology()", 0},
		{"a.owl", "Prefix: e: <e:>\nOntology: <e:o>", 0},
		{"a.owl", "Prefix: : <e:>\nOntology: <e:o>", 0},
		{"", `wsmlVariant _"e:v"`, 0},
		{"", "<!DOCTYPE html>\n<html><body>Not found", 0},
	} {
		if got, _ := Detect([]byte(c.text), c.name); got != c.want {
			t.Errorf("%s, %.80q: got %q, want %q", c.name, c.text, got, c.want)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"f.nt", "\r\n\r<e:é> <e:p> <e:a b> .", `f.nt:3:17: found a space in an IRI, expected a character that IRIs allow (--lenient reads it as "e:a%20b")`},
		{"f.nt", `<e:s> <e:p> "open`, "f.nt:1:13: found the end of the input, expected \" to close the string that starts here (--lenient skips the line)"},
		{"f.nt", "<e:s> <e:p> \"caf\xe9\" .", "f.nt:1:17: found the byte 0xE9, expected UTF-8"},
		{"f.ttl", "<e:s> <e:p> '''\n''' ;\n  foaf:name 1 .", `f.ttl:3:3: found the prefix "foaf:", expected one that @prefix declares`},
		{"f.ttl", "<e:s> <e:p> <o> .", `f.ttl:1:13: found the relative IRI "o"`},
		{"f.ttl", "<< <e:s> <e:p> 1 >> <e:p> 2 .", "RDF-star"},
		{"f.trig", "{ <e:s> <e:p> 1 .", "f.trig:1:18: found the end of the input"},
		{"f.rdf", xmlHead + "\n<e:C><e:p>a<b/></e:p></e:C></rdf:RDF>", "f.rdf:2:12: found <b> within a literal"},
		{"f.json", "{\"e:p\": 1,\n \"e:p\": 2}", `f.json:2:2: found the key "e:p" again`},
		{"f.json", "{\"e:p\":\n [1,]}", "f.json:2:5: found ']}', expected JSON"},
		{"f.json", `{"@id": 1}`, "invalid JSON-LD"},
		{"f.json", `{"@context": "http://127.0.0.1/c"}`, "--allow-fetch"},
		{"f", "\n Dear reader", "f:2:2: found 'Dear', expected the start of an RDF document"},
	} {
		if _, err := parse(c.text, Options{Name: c.name}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q:\n got %v\nwant %s", c.text, err, c.want)
		}
	}
}

var untidy = []struct {
	format        Format
	text, want    string
	summary       string
	firstWarnedAt int
}{
	{
		NTriples, "<e:a b> <e:p> \"x\"@en_GB .\n<e:s> <e:p .\n<e:a b> <e:p> \"C:\\data\\n\" .\n",
		"<e:a%20b> <e:p> \"x\"@en-GB .\n<e:a%20b> <e:p> \"C:\\\\data\\n\" .", "4 repaired and 1 skipped", 1,
	},
	{
		TriG, "\n<e:g> { <e:s> <e:p> 'x'@1 ; <e:q> ? ;\n <e:r> 2 . # gone\n <e:s> <e:p> !\n}\n<e:s> rdfs:label 'y' .",
		"<e:s> <e:p> \"x\"@und <e:g> .\n<e:s> <http://www.w3.org/2000/01/rdf-schema#label> \"y\" .", "2 repaired and 2 skipped", 2,
	},
	{
		RDFXML, xmlHead + `<rdf:Description rdf:about="e:a b"><e:p>x<b>y</b></e:p><e:q xml:lang="de_CH">z</e:q></rdf:Description></rdf:RDF>`,
		`<e:a%20b> <e:q> "z"@de-CH .`, "2 repaired and 1 skipped", 1,
	},
	{JSONLD, `{"@id": "e:s", "name": "x", "e:p": {"@id": "e:a|b"}}`, `<e:s> <e:p> <e:a%7Cb> .`, "1 repaired and 1 skipped", 1},
}

func TestLenient(t *testing.T) {
	for _, c := range untidy {
		if _, err := parse(c.text, Options{Format: c.format}); err == nil || !strings.Contains(err.Error(), "--lenient") {
			t.Errorf("%s, strict: %v", c.format, err)
		}
		got := must(parse(c.text, Options{Format: c.format, Lenient: true}))
		summary := got.Warnings[len(got.Warnings)-1]
		if lines(got.Quads) != c.want || !strings.Contains(summary.Message, c.summary) || !summary.Incomplete || got.Warnings[0].Position.Line != c.firstWarnedAt {
			t.Errorf("%s: got\n%s\n%s", c.format, lines(got.Quads), lines(got.Warnings))
		}
	}
}

func TestLimits(t *testing.T) {
	long := strings.Repeat("x", 1<<20)
	for _, c := range []struct {
		format Format
		text   string
	}{
		{Turtle, "<e:s> <e:p> " + strings.Repeat("( [ <e:p> ", 501)},
		{Turtle, `<e:s> <e:p> "` + long + `" .`},
		{NTriples, `<e:s> <e:p> "` + long + `" .`},
		{NTriples, `<e:s> <e:p> "` + long[:1001] + `" .`},
		{RDFXML, xmlHead + strings.Repeat("<e:C><e:p>", 501)},
		{JSONLD, strings.Repeat("[", 1001)},
	} {
		if _, err := parse(c.text, Options{Format: c.format, Lenient: true, Limits: Limits{TermBytes: 1000}}); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%s, %.40s: got %v", c.format, c.text, err)
		}
	}
}

// The padding moves the end of the first window through every offset of the document.
func TestTurtleAcrossWindows(t *testing.T) {
	const text = "@prefix e: <e:> . # a comment\r\ne:s a e:long.name ;\re:p \"\"\"two \\u00e9\r\nlines\"\"\"@en-GB , 1.5e3,\n[ e:q (<e:a b> 'c\\d e') ] ."
	options := Options{Format: Turtle, Lenient: true}
	want := must(parse(text, options))
	if !slices.Equal(want.Lines, []int{2, 3, 4, 5, 5, 5, 5, 5, 5}) {
		t.Errorf("lines %v", want.Lines)
	}
	for cut := range len(text) {
		got := must(parse(strings.Repeat(" ", 4096-cut)+text, options))
		if !slices.Equal(got.Quads, want.Quads) || !slices.Equal(got.Lines, want.Lines) {
			t.Fatalf("cut at %d: %v\n%s", cut, got.Lines, lines(got.Quads))
		}
	}
}

func TestPartsInParallelKnowTheirLines(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		// The comment makes the first part end at each offset of a line, so also within a CRLF.
		for shift := range 30 {
			text := []byte("#" + strings.Repeat(" ", shift) + end)
			for line := 2; line <= 8000; line++ {
				text = fmt.Appendf(text, `<e:s> <e:é> "%d" .%s`, line, end)
			}
			d := must(Open(strings.NewReader(string(text)+"broken"), Options{Lenient: true}))
			var group errgroup.Group
			var count atomic.Int64
			for part, err := range d.Parts() {
				must(0, err)
				group.Go(func() error {
					return part.Read(t.Context(), func(s *Statement) error {
						if count.Add(1); s.Object.Value() != fmt.Sprint(s.Line) {
							return fmt.Errorf("%s is on line %d", s, s.Line)
						}
						return nil
					})
				})
			}
			if err := group.Wait(); err != nil || count.Load() != 7999 || d.Warnings()[0].Position.Line != 8001 {
				t.Fatalf("%q: %d statements, %v, %v", end, count.Load(), err, d.Warnings())
			}
		}
	}
}

func TestLabelsNeverMeetFreshNodes(t *testing.T) {
	got := must(parse("_:anon1 <e:p> [], _:anon_1 .", Options{}))
	if a, b, c := got.Quads[0].Subject, got.Quads[0].Object, got.Quads[1].Object; a == b || b == c || a == c {
		t.Errorf("got %s", lines(got.Quads))
	}
}

func TestHandlerAndContextStopTheReading(t *testing.T) {
	stop := errors.New("enough")
	for _, c := range untidy {
		options := Options{Format: c.format, Lenient: true}
		if err := must(Open(strings.NewReader(c.text), options)).Read(t.Context(), func(*Statement) error { return stop }); !errors.Is(err, stop) {
			t.Errorf("%s: got %v", c.format, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	d := must(Open(strings.NewReader(strings.Repeat("[] a [] .", 5000)), Options{}))
	if err := d.Read(ctx, func(*Statement) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestJSONLD(t *testing.T) {
	contexts := map[string]string{
		"http://c/people": `{"@context": {"name": "e:name", "child": {"@reverse": "e:parent"}, "data": {"@id": "e:data", "@type": "@json"}}}`,
		"http://c/loop":   `{"@context": "http://c/loop"}`,
	}
	options := Options{Base: "http://c/doc", Fetch: func(_ context.Context, url string) (io.ReadCloser, error) {
		if contexts[url] == "" {
			return nil, diag.ErrUnreachable
		}
		return io.NopCloser(strings.NewReader(contexts[url])), nil
	}}
	got := must(parse(`{"@context": ["people", {"n": "e:n/"}], "@id": "#g", "@graph": {
		"@id": "e:ada", "@type": "n:P", "nick": "A", "name": {"@value": "Ada", "@language": "en"}, "data": {"b": [1.0], "a": "<"},
		"child": {"@id": "_:b", "n:v": {"@list": [1, 2.5, true, 12345678901234567891]}}}}`, options))
	assertSame(t, got.Quads, must(parse(`<#g> { <e:ada> a <e:n/P> ; <e:name> "Ada"@en ;
		<e:data> '{"a":"<","b":[1]}'^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON> .
		[] <e:parent> <e:ada> ; <e:n/v> (1 2.5E0 true 12345678901234567891) }`, options)).Quads)
	if want := `2:35: left out the key "nick", which the JSON-LD context maps to no IRI`; lines(got.Warnings) != want {
		t.Errorf("warnings: %v", got.Warnings)
	}
	if got.Prefixes["n"] != "e:n/" || slices.Min(got.Lines) != 1 || slices.Max(got.Lines) != 3 {
		t.Errorf("prefixes %v, lines %v", got.Prefixes, got.Lines)
	}
	for name, want := range map[string]error{"loop": diag.ErrLimit, "absent": diag.ErrUnreachable} {
		if _, err := parse(`{"@context": "`+name+`"}`, options); !errors.Is(err, want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
