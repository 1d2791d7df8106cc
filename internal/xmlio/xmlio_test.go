package xmlio

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
)

func parse(text string) (*Element, error) {
	return Parse(strings.NewReader(text), Options{Name: "f", Base: "http://e/doc"})
}

func dump(e *Element) string {
	text := "(" + e.Name.Space + e.Name.Local
	for _, attr := range e.Attrs {
		text += fmt.Sprintf(" %s%s=%q", attr.Name.Space, attr.Name.Local, attr.Value)
	}
	if e.Text != "" {
		text += fmt.Sprintf(" %q", e.Text)
	}
	for _, child := range e.Children {
		text += " " + dump(child)
	}
	return text + ")"
}

var wellFormed = map[string]string{
	`<a xmlns="d#" xmlns:p="p#"><p:b p:c='1' e = "2"/><f xmlns=""></f ><g/></a>`:                 `(d#a (p#b p#c="1" e="2") (f) (d#g))`,
	"<a b='x\r\ny&#10;>'>1\r\n&lt;&#xe9;<!-- > --><?p ?><![CDATA[<&\r]]></a><!---->":             `(a b="x y\n>" "1\n<é<&\n")`,
	`<!DOCTYPE a [<!ENTITY n "e#"><!-- ] --><!ENTITY m '&n;&#38;#60;'> ] ><a b="&m;">&m;</a>`:    `(a b="e#<" "e#<")`,
	`<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % d "<!ENTITY e '<b>1</b>'>">%d;]><a>&e;&e;</a>`:       `(a (b "1") (b "1"))`,
	`<!DOCTYPE a [<!ATTLIST a b (x | y) "x" c CDATA #IMPLIED d CDATA #FIXED "1">]><a b="y"/>`:    `(a b="y" d="1")`,
	`<!DOCTYPE a [<!ELEMENT a ((b|c)*)><!ENTITY % o SYSTEM "other.dtd">%o;]><a>größe</a>` + "\n": `(a "größe")`,
}

// The padding moves the end of the first window through every offset of the document.
func TestWellFormedDocumentsAcrossWindows(t *testing.T) {
	for text, want := range wellFormed {
		for cut := range len(text) + 2 {
			root, err := parse(strings.Repeat(" ", 4096-cut) + text)
			if err != nil {
				t.Fatalf("%s cut at %d: %v", text, cut, err)
			}
			if got := dump(root); got != want {
				t.Fatalf("%s cut at %d: got %s, want %s", text, cut, got, want)
			}
		}
	}
}

func TestElementsInherit(t *testing.T) {
	root, err := parse("<a xml:base='x/' xml:lang='de' xmlns:p='p#'>\r\n é<b xml:base='y'/></a>")
	if err != nil {
		t.Fatal(err)
	}
	b := root.Children[0]
	if space, _ := b.Namespace("p"); space != "p#" || b.Base != "http://e/x/y" || b.Lang != "de" || b.Position.String() != "f:2:3" {
		t.Errorf("got %+v", b)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"":                  "f:1:1: found the end of the input, expected an XML element",
		"<a>\n<b></a>":      "f:2:4: found '</a>', expected </b>",
		"<a><b>":            "expected </b>",
		"<a><!-- ":          "f:1:4: found the end of the input, expected the end of '<!--'",
		"<a/><b/>":          "second root",
		"<a/>b":             "after the root element",
		"<a b='1' b='2'/>":  "b twice",
		"<a b=1/>":          "f:1:6: found '1/>', expected a value in quotes",
		"<a b='<'/>":        "found '<' in an attribute",
		"<p:a/>":            `the prefix "p"`,
		"<a>R&D</a>":        "f:1:5: found a bare '&'",
		"<a>&nbsp;&#0;</a>": `the entity "nbsp"`,
		"<a>&#xD800;</a>":   "expected the code of a character",
		`<!DOCTYPE a [<!ENTITY e SYSTEM "notes.txt">]><a>&e;</a>`: "external entity",
		`<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>`:          "not balanced",
	} {
		if _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	doubling := `<!DOCTYPE a [<!ENTITY e0 "">`
	for i := range 30 {
		doubling += fmt.Sprintf(`<!ENTITY e%d "&e%d;&e%[2]d;">`, i+1, i)
	}
	for _, text := range []string{
		strings.Repeat("<a>", 2000),
		"<a>" + strings.Repeat("x", 1<<20) + "</a>",
		doubling + `]><a>&e30;</a>`,
		doubling + `]><a b="&e30;"/>`,
		`<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>`,
	} {
		if _, err := Parse(strings.NewReader(text), Options{TermBytes: 1 << 16, EntityBytes: 1 << 16}); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%.40s: got %v", text, err)
		}
	}
}

func TestWriter(t *testing.T) {
	var out strings.Builder
	w := NewWriter(&out)
	w.Start("a").Start("b").Attr("c", "\"<\n").End().Start("d").Text("]]>&\r").Leaf("e", "")
	const want = `<?xml version="1.0" encoding="UTF-8"?>
<a>
  <b c="&quot;&lt;&#xA;"/>
  <d>]]&gt;&amp;&#xD;<e></e></d>
</a>
`
	if err := w.Close(); err != nil || out.String() != want {
		t.Errorf("got %s, %v", &out, err)
	}
	if err := NewWriter(&out).Leaf("a", "\x01").Close(); err == nil {
		t.Error("a control character was written")
	}
}

func FuzzParse(f *testing.F) {
	for text := range wellFormed {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var placed *diag.Error
		if _, err := parse(text); err != nil && !errors.As(err, &placed) {
			t.Errorf("an error without a place: %v", err)
		}
	})
}
