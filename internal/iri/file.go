package iri

import (
	"net/url"
	"path/filepath"
	"strings"
)

// FromPath returns the file:/// IRI of a path, which is made absolute first.
func FromPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return "file:///" + escape(strings.TrimPrefix(filepath.ToSlash(path), "/"), "%#?[]\x7f")
}

// ToPath returns the path that a file IRI names on this machine, if it is one.
func ToPath(ref string) (path string, ok bool) {
	c := split(ref)
	local := c.authority == "" || c.authority == "//" || strings.EqualFold(c.authority, "//localhost")
	if !strings.EqualFold(c.scheme, "file:") || !local || c.path == "" {
		return "", false
	}
	path, err := url.PathUnescape(c.path)
	if err != nil {
		path = c.path
	}
	if filepath.VolumeName(path[1:]) != "" {
		path = path[1:] // "/C:/data" on Windows
	}
	return filepath.FromSlash(path), true
}
