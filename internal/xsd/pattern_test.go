package xsd_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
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
		p, err := xsd.CompilePattern(c[0], c[1])
		if err != nil || !p.Matches(c[2]) || p.Matches(c[3]) {
			t.Errorf("%q does not hold: %v", c, err)
		}
	}
}

func TestBadPatterns(t *testing.T) {
	for _, pattern := range []string{`(a)\1`, `(?i)a`, `[a`, `[]`, `[z-a]`, `a\`, `\b`, `\p{Nope}`, `(`, `*`} {
		if _, err := xsd.CompilePattern(pattern, ""); err == nil || errors.Is(err, diag.ErrLimit) {
			t.Errorf("%q gives %v", pattern, err)
		}
	}
	for _, pattern := range []string{`(a{1000}){1000}`, strings.Repeat(`\w`, 10_000), strings.Repeat("a", 1<<20), strings.Repeat("[a-", 100)} {
		if _, err := xsd.CompilePattern(pattern, ""); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%.20q gives %v", pattern, err)
		}
	}
	if _, err := xsd.CompilePattern("a", "igm"); err == nil {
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
		p, _ := xsd.CompilePattern(c[0], c[1])
		if got, err := p.Replace("abcd", c[2]); got != c[3] || (err != nil) != (got == "") {
			t.Errorf("%q gives %q, %v", c, got, err)
		}
	}
}

func TestTokenize(t *testing.T) {
	p, _ := xsd.CompilePattern(`,\s*`, "")
	if got, err := p.Tokenize("a, b,"); !slices.Equal(got, []string{"a", "b", ""}) {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzPattern(f *testing.F) {
	for _, c := range patterns {
		f.Add(c[0], c[1], c[2])
	}
	f.Fuzz(func(t *testing.T, pattern, flags, text string) {
		p, err := xsd.CompilePattern(pattern, flags)
		if err != nil || strings.Contains(flags, "q") {
			return
		}
		if got, err := p.Replace(text, "$0"); err == nil && got != text {
			t.Errorf("replacing %q by itself in %q gives %q", pattern, text, got)
		}
	})
}
