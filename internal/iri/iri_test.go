package iri

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestResolve(t *testing.T) {
	const shelf = "http://lib.example/maps/old/index?sort#top"
	for _, c := range []struct{ base, ref, want string }{
		{shelf, "", "http://lib.example/maps/old/index?sort"},
		{shelf, "#é", "http://lib.example/maps/old/index?sort#é"},
		{shelf, "?", "http://lib.example/maps/old/index?"},
		{shelf, "../new/./x?a/../b", "http://lib.example/maps/new/x?a/../b"},
		{shelf, "../../../..", "http://lib.example/"},
		{shelf, ".", "http://lib.example/maps/old/"},
		{shelf, "..x//y", "http://lib.example/maps/old/..x//y"},
		{shelf, "//other/../a", "http://other/a"},
		{shelf, "URN:a/../b", "URN:a/../b"},
		{shelf, "1a:b", "http://lib.example/maps/old/1a:b"},
		{"http://lib.example", "a", "http://lib.example/a"},
		{"file:///a/b", "/c", "file:///c"},
		{"urn:a:b", "#c", "urn:a:b#c"},
		{"", "../a", "../a"},
	} {
		if got := Resolve(c.base, c.ref); got != c.want {
			t.Errorf("Resolve(%q, %q) = %q, want %q", c.base, c.ref, got, c.want)
		}
	}
}

func TestOddFileNamesRoundTrip(t *testing.T) {
	path := filepath.Join(t.TempDir(), "50% café #1?.ttl")
	ref := FromPath(path)
	if !strings.HasPrefix(ref, "file:///") || !strings.HasSuffix(ref, "/50%25%20café%20%231%3F.ttl") {
		t.Errorf("FromPath = %q", ref)
	}
	if got, ok := ToPath(ref); !ok || got != path {
		t.Errorf("ToPath(%q) = %q, %v", ref, got, ok)
	}
	for _, ref := range []string{"file://elsewhere/a", "http://localhost/a", "file:"} {
		if path, ok := ToPath(ref); ok {
			t.Errorf("ToPath(%q) = %q", ref, path)
		}
	}
}

func TestSpanStopsAtEveryOffset(t *testing.T) {
	for n := range 40 {
		for _, stop := range "\x00 <>\"{}|^`\\" {
			if got := Span(strings.Repeat("a", n) + string(stop) + "bbbbbbbbbbbbbbbbb"); got != n {
				t.Errorf("Span stopped at %d for %q at %d", got, stop, n)
			}
		}
	}
}
