package lexical

import (
	"maps"
	"testing"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

func TestScannersTakeTheLongestMatch(t *testing.T) {
	local := func(text string) int { _, n := ScanLocal(text); return n }
	number := func(text string) int { _, n := ScanNumber(text); return n }
	for _, c := range []struct {
		scan        func(string) int
		match, rest string
	}{
		{ScanPrefix, "a.b", ".:"}, {ScanPrefix, "", "_a"}, {ScanPrefix, "größe", "×"},
		{ScanNCName, "_a.", ":b"}, {ScanBlankLabel, "0.a", ". "}, {ScanBlankLabel, "", "-a"},
		{local, `1:a%20\.`, ".."}, {local, "a", "%2x"}, {local, "", ".a"}, {local, "a", `\u0041`},
		{ScanLanguageTag, "de-CH-1996", "-"}, {ScanLanguageTag, "", "1a"},
		{number, "-1", ". "}, {number, "1.e+3", "x"}, {number, ".5", "e"}, {number, "", "+.e1"},
	} {
		if got := c.scan(c.match + c.rest); got != len(c.match) {
			t.Errorf("scanned %d bytes of %q, want %q", got, c.match+c.rest, c.match)
		}
	}
}

func TestQuotedTerminals(t *testing.T) {
	for _, c := range []struct {
		text, value string
		n           int
		fails       bool
	}{
		{`""x`, "", 2, false}, {`'a"\n\u00e9'`, "a\"\né", 12, false}, {"\"\"\"a\"\n\"\"\"", "a\"\n", 9, false},
		{"\"a\nb\"", "", 2, true}, {`"\uD800"`, "", 1, true}, {`'''a''`, "", 0, true},
		{`<a\u00e9>>`, "aé", 9, false}, {"<a b>", "", 2, true}, {`<\u0020>`, "", 1, true}, {"<a", "", 2, true},
	} {
		scan := ScanString
		if c.text[0] == '<' {
			scan = ScanIRI
		}
		if value, n, err := scan(c.text); value != c.value || n != c.n || (err != nil) != c.fails {
			t.Errorf("%s: got %q, %d, %v", c.text, value, n, err)
		}
	}
}

func TestAbbreviator(t *testing.T) {
	a := NewAbbreviator(WithStandardPrefixes(rdf.Prefixes{"e": "http://e/", "in": "http://e/in_", "1": "urn:"}))
	for term, want := range map[rdf.Term]string{
		rdf.IRI("http://e/in_x"):            "in:x",
		rdf.IRI("http://e/in_-x"):           "e:in_-x",
		rdf.IRI("http://e/x."):              "<http://e/x.>",
		rdf.IRI("urn:x"):                    "<urn:x>",
		rdf.Literal("01", vocab.XSDInteger): "01",
		rdf.Literal("1", vocab.XSDDecimal):  `"1"^^xsd:decimal`,
	} {
		if got := a.Term(term); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if want := (rdf.Prefixes{"e": "http://e/", "in": "http://e/in_", "xsd": vocab.XSD}); !maps.Equal(a.Used(), want) {
		t.Errorf("used %v", a.Used())
	}
}
