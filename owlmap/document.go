package owlmap

import (
	"context"
	"errors"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/owlmap/internal/abstract"
	"wsml.example/gateway/owlmap/internal/functional"
	"wsml.example/gateway/owlmap/internal/manchester"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/internal/owlxml"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Options say how to read a document.
type Options struct {
	// Name is the file name in messages and positions.
	Name string
	// Base is the IRI against which relative ones are resolved. Without it they are errors.
	Base string
	// Format is told from the content if it is zero.
	Format Format
	Limits diag.Limits
}

var errUnknownFormat = errors.New("unknown OWL format")

// Read reads a document, whose compression and encoding are told from its
// content. It follows no imports. Bad input gives a [*diag.Error].
func Read(ctx context.Context, r io.Reader, options Options) (*owl.Ontology, error) {
	ontology, err := read(ctx, r, options)
	if err != nil {
		return nil, err
	}
	return ontology, nil
}

func read(ctx context.Context, r io.Reader, options Options) (*owl.Ontology, error) {
	limits := options.Limits
	in, err := textio.NewReader(r, textio.Options{Name: options.Name, DecompressionRatio: limits.DecompressionRatio})
	if err != nil {
		return nil, err
	}
	if options.Format == 0 {
		var ok bool
		if options.Format, ok = Detect([]byte(in.Head())); !ok {
			return nil, diag.Errorf(diag.Position{File: options.Name},
				"found no ontology, expected OWL in functional, XML, Manchester or abstract syntax")
		}
	}
	if options.Format == XML {
		return owlxml.Read(ctx, in, xmlio.Options{
			Name: options.Name, Base: options.Base, Nesting: limits.Nesting, TermBytes: limits.TermBytes, EntityBytes: limits.EntityBytes,
		})
	}
	text, _, err := textio.ReadAll(in, textio.Options{Name: options.Name})
	if err != nil {
		return nil, err
	}
	source := notation.Source{Text: withLineFeeds(text), Name: options.Name, Base: options.Base, Nesting: limits.Nesting}
	switch options.Format {
	case Functional:
		return functional.Read(ctx, source)
	case Manchester:
		return manchester.Read(ctx, source)
	case Abstract:
		return abstract.Read(ctx, source)
	}
	return nil, errUnknownFormat
}

// withLineFeeds undoes the line ends of a file that has no other than CRLF, or than CR, also within
// its strings. In any other file a CR is a string's own, for which these syntaxes have no escape.
func withLineFeeds(text string) string {
	switch feeds := strings.Count(text, "\n"); feeds {
	case 0:
		return strings.ReplaceAll(text, "\r", "\n")
	case strings.Count(text, "\r\n"):
		return strings.ReplaceAll(text, "\r\n", "\n")
	}
	return text
}

// Write writes an ontology with its prefixes. The warnings name what the format cannot say.
func Write(w io.Writer, ontology *owl.Ontology, format Format) ([]diag.Warning, error) {
	switch format {
	case Functional:
		return nil, functional.Write(w, ontology)
	case XML:
		return nil, owlxml.Write(w, ontology)
	case Manchester:
		return manchester.Write(w, ontology)
	case Abstract:
		return abstract.Write(w, ontology)
	}
	return nil, errUnknownFormat
}

// Render returns an axiom or any part of one as a line of Manchester syntax, for
// messages and proofs: "Parent SubClassOf hasChild some Person". Annotations are not shown.
func Render(element owl.Element, prefixes rdf.Prefixes) string {
	return manchester.Render(element, prefixes)
}
