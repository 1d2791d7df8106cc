package xsd_test

import (
	"errors"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/xsd"
)

var patterns = [][4]string{ // pattern, flags, a text that matches, one that does not
	{`^a.c$`, "", "abc", "a\rc"},
	{`^a.c$`, "s", "a\nc", "ac"},
	{`^b$`, "m", "a\nb\nc", "ab"},
	{`a b [ ] c`, "x", "ab c", "a b c"},
	{`a.C`, "qi", "A.c", "abc"},
	{`^[a-z-[aeiou]]+$`, "", "xyz", "xaz"},
	{`^[^a-k]$`, "i", "z", "K"},
	{`^[b]\p{Lu}$`, "i", "BÉ", "bé"},
	{`^\d\w\W$`, "", "٣é_", "1a1"},
	{`^\i\c*$`, "", "_a-1", "1a"},
	{`^[\S-]+\s\P{IsBasicLatin}{2}$`, "", "a- αβ", "a- ab"},
	{`^(?:a|\[)+?\$$`, "", "a[$", "a["},
}

func TestPatterns(t *testing.T) {
	for _, c := range patterns {
		p, err := xsd.CompilePattern(c[0], c[1], limits.RegexBytes)
		if err != nil || !matches(t, p, c[2]) || matches(t, p, c[3]) {
			t.Errorf("%q does not hold: %v", c, err)
		}
	}
}

func TestBadPatterns(t *testing.T) {
	for _, pattern := range []string{`(a)\1`, `(?i)a`, `[a`, `[]`, `[z-a]`, `a\`, `\b`, `\p{Nope}`, `(`, `*`} {
		if _, err := xsd.CompilePattern(pattern, "", limits.RegexBytes); err == nil || errors.Is(err, diag.ErrLimit) {
			t.Errorf("%q gives %v", pattern, err)
		}
	}
	for _, pattern := range []string{`(a{1000}){1000}`, strings.Repeat("a{1000}", 100), strings.Repeat(`\w`, 10_000), strings.Repeat("a", 1<<20), strings.Repeat("[a-", 100)} {
		if _, err := xsd.CompilePattern(pattern, "", limits.RegexBytes); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%.20q gives %v", pattern, err)
		}
	}
	if _, err := xsd.CompilePattern("a", "igm", limits.RegexBytes); err == nil {
		t.Error("the flag g is accepted")
	}
}

func TestReplace(t *testing.T) {
	for _, c := range [][4]string{ // pattern, flags, replacement, what becomes of "abcd" or "" for an error
		{`(ab)|(a)`, "", `[$1|$2]`, "[ab|]cd"},
		{`(b)`, "", `$12\$\\$3`, `ab2$\cd`},
		{`b`, "q", `$1`, "a$1cd"},
		{`b`, "", `$`, ""},
		{`x*`, "", `y`, ""},
	} {
		p, _ := xsd.CompilePattern(c[0], c[1], limits.RegexBytes)
		if got, err := p.Replace(t.Context(), "abcd", c[2]); got != c[3] || (err != nil) != (got == "") {
			t.Errorf("%q gives %q, %v", c, got, err)
		}
	}
}

// Long texts are searched another way than short ones.
func TestLongTextsAreReplacedAsShortOnesAre(t *testing.T) {
	const line, lines = "aébb aab\n", 1000
	for _, pattern := range []string{`^a`, `b$`, `(a)|(é)`, `a+b`, `.`, `B(x)?`} {
		p, _ := xsd.CompilePattern(pattern, "mi", limits.RegexBytes)
		short, _ := p.Replace(t.Context(), line, "[$0$1]")
		if long, err := p.Replace(t.Context(), strings.Repeat(line, lines), "[$0$1]"); short == line || long != strings.Repeat(short, lines) {
			t.Errorf("%q gives %q and %.40q, %v", pattern, short, long, err)
		}
	}
}

func matches(t *testing.T, p *xsd.Pattern, text string) bool {
	found, err := p.Matches(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func FuzzPattern(f *testing.F) {
	for _, c := range patterns {
		f.Add(c[0], c[1], c[2])
	}
	f.Fuzz(func(t *testing.T, pattern, flags, text string) {
		p, err := xsd.CompilePattern(pattern, flags, limits.RegexBytes)
		if err != nil || strings.Contains(flags, "q") {
			return
		}
		if got, err := p.Replace(t.Context(), text, "$0"); err == nil && got != text {
			t.Errorf("replacing %q by itself in %q gives %q", pattern, text, got)
		}
	})
}
