package main

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"wsml.example/gateway/rdfsyntax"
)

const (
	menu      = prefixes + "# Desserts\n:Cake rdfs:subClassOf :Product .\n:crème a :Cake ;\n  rdfs:label \"Crème brûlée, 3 €\"@fr .\n"
	menuQuery = prefixes + "# Products\nSELECT ?label {\n  :crème a :Product ; rdfs:label ?label\n}\n"
	menuRows  = "?label\n\"Crème brûlée, 3 €\"@fr\n"
)

// savedForms returns a text in the ways that people save it, each under a file name.
func savedForms(t *testing.T, extension, text string) map[string]string {
	return map[string]string{
		"bom" + extension:                            "\ufeff" + text,
		"utf16" + extension:                          encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text),
		"utf16-without-bom" + extension:              encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), text),
		"crlf" + extension:                           strings.ReplaceAll(text, "\n", "\r\n"),
		"cr" + extension:                             strings.ReplaceAll(text, "\n", "\r"),
		"no-last-line-end" + extension:               strings.TrimSpace(text),
		"padded" + extension:                         strings.ReplaceAll(text, "\n", " \t\n  \n"),
		"packed" + extension + ".gz":                 packed(t, ".gz", text),
		"packed-in-secret" + extension:               packed(t, ".zst", text),
		"misleading.owl":                             text,
		"меню #1 (50%)" + strings.ToUpper(extension): text,
	}
}

func encoded(t *testing.T, as encoding.Encoding, text string) string {
	bytes, err := as.NewEncoder().String(text)
	must(t, err)
	return bytes
}

func wantMenu(t *testing.T, query, source string, flags ...string) outcome {
	t.Helper()
	got := runGateway(t, slices.Concat([]string{"query", "--format", "tsv", "--query-file", query, source}, flags)...)
	if got.stdout != menuRows {
		t.Errorf("%s on %s: %v", query, source, got)
	}
	return got
}

func TestEachRDFFormatIsReadAsPeopleSaveIt(t *testing.T) {
	t.Parallel()
	query, source := saved(t, "menu.rq", menuQuery), saved(t, "menu.ttl", menu)
	for _, format := range rdfsyntax.Formats() {
		text := runGateway(t, "convert", "--to", format.String(), source).wants(t, exitDone, "").stdout
		for name, content := range savedForms(t, format.Extension(), text) {
			wantMenu(t, query, saved(t, name, content))
		}
		legacy := saved(t, "legacy"+format.Extension(), encoded(t, charmap.Windows1252, text))
		runGateway(t, "check", legacy).wants(t, exitBadInput, "save the file as UTF-8 (--lenient reads it as Windows-1252)")
		wantMenu(t, query, legacy, "--lenient").wants(t, exitDone, "was read as Windows-1252")
		runGateway(t, "check", saved(t, "export"+format.Extension(), "\n")).wants(t, exitDone, "the document is empty")
	}
}

func TestAQueryIsReadAsPeopleSaveIt(t *testing.T) {
	t.Parallel()
	source := saved(t, "menu.ttl", menu)
	for name, content := range savedForms(t, ".rq", menuQuery) {
		wantMenu(t, saved(t, name, content), source)
	}
	legacy := saved(t, "legacy.rq", encoded(t, charmap.Windows1252, menuQuery))
	runGateway(t, "query", "--query-file", legacy).wants(t, exitBadInput, "legacy.rq:6:6: found the byte 0xE8, expected UTF-8")
}
