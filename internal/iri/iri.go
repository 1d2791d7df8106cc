// Package iri resolves IRI references (RFC 3986 and 3987) and names files by IRI.
//
// Unlike net/url it changes no spelling, because RDF compares IRIs character by character.
package iri

import "strings"

// IsWritable reports whether ref is absolute, and free of the characters which no IRI may hold.
func IsWritable(ref string) bool { return IsAbsolute(ref) && Span(ref) == len(ref) }

// IsAbsolute reports whether ref starts with a scheme.
func IsAbsolute(ref string) bool { return schemeLength(ref) > 0 }

// schemeLength returns the length of ref's scheme with its colon, or 0.
func schemeLength(ref string) int {
	for i := range len(ref) {
		switch c := ref[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z':
		case i == 0:
			return 0
		case c == ':':
			return i + 1
		case (c < '0' || c > '9') && c != '+' && c != '-' && c != '.':
			return 0
		}
	}
	return 0
}

// components are the parts of RFC 3986, section 3. Each keeps its delimiter,
// so that an empty part differs from an absent one.
type components struct {
	scheme, authority, path, query, fragment string
}

func split(ref string) components {
	var c components
	n := schemeLength(ref)
	c.scheme, ref = ref[:n], ref[n:]
	if i := strings.IndexByte(ref, '#'); i >= 0 {
		ref, c.fragment = ref[:i], ref[i:]
	}
	if i := strings.IndexByte(ref, '?'); i >= 0 {
		ref, c.query = ref[:i], ref[i:]
	}
	if rest, ok := strings.CutPrefix(ref, "//"); ok {
		host, _, _ := strings.Cut(rest, "/")
		c.authority, ref = ref[:2+len(host)], rest[len(host):]
	}
	c.path = ref
	return c
}

// Resolve resolves ref against base as in RFC 3986, section 5.2. It returns
// ref unchanged if that is absolute or base is empty.
func Resolve(base, ref string) string {
	if base == "" || IsAbsolute(ref) {
		return ref
	}
	b, r := split(base), split(ref)
	switch {
	case r.authority != "":
		b.authority, b.path, b.query = r.authority, removeDotSegments(r.path), r.query
	case r.path != "":
		b.path, b.query = removeDotSegments(merge(b, r.path)), r.query
	case r.query != "":
		b.query = r.query
	}
	return b.scheme + b.authority + b.path + b.query + r.fragment
}

func merge(base components, path string) string {
	switch {
	case path[0] == '/':
		return path
	case base.authority != "" && base.path == "":
		return "/" + path
	}
	return base.path[:strings.LastIndexByte(base.path, '/')+1] + path
}

// removeDotSegments follows RFC 3986, section 5.2.4.
func removeDotSegments(path string) string {
	if !strings.HasPrefix(path, ".") && !strings.Contains(path, "/.") {
		return path
	}
	path, rooted := strings.CutPrefix(path, "/")
	segments := strings.Split(path, "/")
	var kept []string
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if segment == ".." && len(kept) > 0 {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	if path = strings.Join(kept, "/"); rooted {
		return "/" + path
	}
	return path
}
