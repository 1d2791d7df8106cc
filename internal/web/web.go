// Package web is the gateway's web page: its files, and the summaries of the
// data that only the page needs. docs/web-page.md describes it.
//
// The files in static are served as they are written. js/main.js starts the
// page, and js/dom.js makes every element, so that no text is ever read as markup.
package web

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"path"
)

// Policy is the page's Content-Security-Policy: it may load and ask nothing but its own server.
const Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

// Index names the file that is the page itself.
const Index = "index.html"

//go:embed static
var static embed.FS

// mediaTypes does not ask the system, whose table may be wrong about modules.
var mediaTypes = map[string]string{".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}

// File is one of the page's files.
type File struct {
	Content         []byte
	MediaType, ETag string
}

// Open finds a file by its path below static.
func Open(name string) (_ File, exists bool) {
	content, err := static.ReadFile("static/" + name)
	if err != nil {
		return File{}, false
	}
	return File{content, mediaTypes[path.Ext(name)], fmt.Sprintf(`W/"%.12x"`, sha256.Sum256(content))}, true
}
