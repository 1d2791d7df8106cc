// Package document opens a document in any of the gateway's formats, told from its content.
package document

import (
	"context"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/xmlsyntax"
)

// Options say how to read a document.
type Options struct {
	// Name is the file name in messages, and MediaType is what a server said. Both are hints at the format.
	Name, MediaType string
	Base            string
	// Format is told from the content if it is zero.
	Format Format
	// These three are as in [rdfsyntax.Options].
	Lenient bool
	Fetch   func(ctx context.Context, url string) (io.ReadCloser, error)
	Limits  rdfsyntax.Limits
}

// Document is RDF that is yet to be read, an OWL ontology, or a WSML or WRL document.
type Document struct {
	Format Format
	// Exactly one of these three is set.
	RDF  *rdfsyntax.Document
	OWL  *owl.Ontology
	WSML *wsml.Document
	// Warnings do not hold those of RDF, which has its own once it is read.
	Warnings []diag.Warning
}

// Open finds a document's format, and reads it unless it is RDF.
func Open(ctx context.Context, r io.Reader, options Options) (*Document, error) {
	text, err := textio.NewReader(r, textio.Options{Name: options.Name, DecompressionRatio: options.Limits.DecompressionRatio})
	if err != nil {
		return nil, err
	}
	d := &Document{Format: options.Format}
	if d.Format == (Format{}) {
		var found bool
		if d.Format, found = detect([]byte(text.Head()), options); !found {
			return nil, diag.Errorf(diag.Position{File: options.Name, Line: 1, Column: 1},
				"found no format that is known, expected one of %s; --from names the format", Names())
		}
	}
	empty := strings.TrimSpace(text.Head()) == "" && len(text.Head()) < textio.HeadBytes
	rules := wsml.Options{File: options.Name, Base: options.Base, Limits: options.Limits}
	switch {
	case d.Format.WSML == Text:
		d.WSML, d.Warnings, err = wsml.Parse(text, rules)
	case d.Format.WSML == XML:
		d.WSML, d.Warnings, err = xmlsyntax.Parse(text, rules)
	case d.Format.OWL != 0:
		d.OWL, err = owlmap.Read(ctx, text, owlmap.Options{Name: options.Name, Base: options.Base, Format: d.Format.OWL, Limits: options.Limits})
	default:
		d.RDF, err = rdfsyntax.Open(text, rdfOptions(d.Format, text.Head(), options))
	}
	if err != nil {
		return nil, err
	}
	if empty {
		d.Warnings = append(d.Warnings, diag.Warning{Position: diag.Position{File: options.Name}, Message: "the document is empty"})
	}
	return d, nil
}

func rdfOptions(format Format, head string, options Options) rdfsyntax.Options {
	// What the reader detects for itself it may revise, as when a graph is named far into a file.
	if detected, _ := rdfsyntax.Detect([]byte(head), options.Name); detected == format.RDF && options.Format.RDF == 0 {
		format.RDF = 0
	}
	return rdfsyntax.Options{
		Name: options.Name, Base: options.Base, Format: format.RDF,
		Lenient: options.Lenient, Fetch: options.Fetch, Limits: options.Limits,
	}
}
