package reasoner

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
)

// ParseTriple reads one triple in Turtle, in which the prefixes of the sources and of the standards need no declaration.
// The full stop may be left out.
func (s *Snapshot) ParseTriple(text string) (rdf.Triple, error) {
	var document strings.Builder
	for name, namespace := range lexical.WithStandardPrefixes(s.Prefixes()) {
		if lexical.ScanPrefix(name) == len(name) && iri.IsAbsolute(namespace) && strings.Contains(text, name+":") {
			fmt.Fprintf(&document, "PREFIX %s: %s ", name, rdf.IRI(namespace))
		}
	}
	text = strings.TrimSuffix(strings.TrimRight(text, " \t\r\n"), ".")
	document.WriteString("\n" + text + " .")
	options := rdfsyntax.Options{Name: "triple", Format: rdfsyntax.Turtle, Base: s.reasoner.options.Base, Limits: s.reasoner.options.Limits.Reading}
	contents, err := rdfsyntax.Parse(context.Background(), strings.NewReader(document.String()), options)
	if fault, ok := errors.AsType[*diag.Error](err); ok {
		// The prefixes took the first line.
		fault.Position.Line = max(1, fault.Position.Line-1)
		// Nothing can be skipped here.
		if message, _, hints := strings.Cut(fault.Err.Error(), " (--lenient"); hints {
			fault.Err = errors.New(message)
		}
		return rdf.Triple{}, fault
	}
	if err != nil {
		return rdf.Triple{}, err
	}
	if len(contents.Quads) != 1 {
		return rdf.Triple{}, diag.Errorf(diag.Position{File: "triple"}, "found %d triples, expected one", len(contents.Quads))
	}
	return contents.Quads[0].Triple(), nil
}
