package main

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"wsml.example/gateway/internal/textio"
)

// prefixes reads the same in Turtle and in SPARQL.
const prefixes = `PREFIX : <http://e/>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
`

// zoo implies that :rex is an :Animal.
const zoo = prefixes + `:Dog rdfs:subClassOf :Animal ; owl:disjointWith :Cat . :rex a :Dog .`

const (
	queryType  = "application/sparql-query"
	updateType = "application/sparql-update"
)

// numbers is a pattern with n solutions for each variable.
func numbers(n int, variables ...string) string {
	var text strings.Builder
	for _, variable := range variables {
		fmt.Fprintf(&text, "VALUES ?%s {", variable)
		for i := range n {
			fmt.Fprint(&text, " ", i)
		}
		text.WriteString(" } ")
	}
	return text.String()
}

// endless would take hours, and little memory.
var endless = "SELECT (SUM(?a * ?b + ?c * ?d) AS ?sum) { " + numbers(999, "a", "b", "c", "d") + "}"

// wants checks a command's exit code, and that its stderr has a text.
func (o outcome) wants(t *testing.T, code int, stderr string) outcome {
	t.Helper()
	if o.code != code || !strings.Contains(o.stderr, stderr) {
		t.Errorf("want the exit code %d and %q, got %v", code, stderr, o)
	}
	return o
}

// packed compresses a text as the extension says. Packed texts can be joined.
func packed(t *testing.T, extension, text string) string {
	var file strings.Builder
	must(t, textio.Compress(&file, extension, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}))
	return file.String()
}
