// Package convert takes a document in any of the gateway's formats to any
// other, with no reasoning and no imports followed, and reports what that loses.
//
// RDF is copied to RDF statement by statement. Everything else goes through the
// model of OWL or of WSML, and through the mapping between the two where needed.
package convert

import (
	"context"
	"errors"
	"fmt"
	"io"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/spool"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/wsml"
)

// ErrLoss is wrapped by the error of a strict conversion that would lose something.
var ErrLoss = errors.New("the conversion is not exact")

// Report says what a conversion found.
type Report struct {
	// From is zero for an endpoint, and until the format is known.
	From document.Format
	// Warnings that are Incomplete are the losses.
	Warnings []diag.Warning
}

// Losses counts what was dropped or weakened.
func (r Report) Losses() (n int) {
	for _, warning := range r.Warnings {
		if warning.Incomplete {
			n++
		}
	}
	return n
}

// Document converts what r holds. The report is also valid with an error.
func Document(ctx context.Context, w io.Writer, r io.Reader, reading document.Options, options Options) (Report, error) {
	opened, err := document.Open(ctx, r, reading)
	if err != nil {
		return Report{}, err
	}
	c := &conversion{Options: options, name: reading.Name, Report: Report{From: opened.Format}, ontology: opened.OWL, doc: opened.WSML}
	c.warn(opened.Warnings...)
	if opened.RDF != nil {
		c.graph = opened.RDF
	}
	return c.run(ctx, w)
}

// conversion holds its source in one of three forms at a time.
type conversion struct {
	Options
	Report
	name string

	graph    graph
	ontology *owl.Ontology
	doc      *wsml.Document
}

func (c *conversion) warn(warnings ...diag.Warning) {
	for _, warning := range warnings {
		if warning.Position.File == "" {
			warning.Position.File = c.name
		}
		c.Warnings = append(c.Warnings, warning)
	}
}

func (c *conversion) run(ctx context.Context, w io.Writer) (Report, error) {
	if !c.Strict {
		err := c.write(ctx, w)
		return c.Report, err
	}
	var held spool.Buffer
	defer held.Close()
	if err := c.write(ctx, &held); err != nil {
		return c.Report, err
	}
	if n := c.Losses(); n > 0 {
		return c.Report, fmt.Errorf("%w: it would drop or weaken %s, so nothing is written", ErrLoss, counted(n, "part"))
	}
	_, err := io.Copy(w, held.Reader())
	return c.Report, err
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func (c *conversion) write(ctx context.Context, w io.Writer) error {
	if c.graph != nil {
		if c.To.RDF != 0 && c.From.WSML == 0 && !c.Core {
			return c.copyStatements(ctx, w)
		}
		if err := c.readModel(ctx); err != nil {
			return err
		}
	}
	if c.doc != nil {
		nameNamespace(c.doc)
	}
	if c.To.WSML != 0 || c.Core {
		if err := c.toWSML(ctx); err != nil {
			return err
		}
	}
	if c.To.WSML != 0 {
		return c.writeWSML(w)
	}
	return c.writeOWL(ctx, w)
}

func (c *conversion) writeOWL(ctx context.Context, w io.Writer) error {
	if c.doc != nil {
		ontology, losses, err := owlmap.FromWSML(ctx, c.doc)
		if err != nil {
			return err
		}
		c.ontology, c.doc = ontology, nil
		c.warn(losses...)
	}
	if c.To.OWL != 0 {
		losses, err := owlmap.Write(w, c.ontology, c.To.OWL)
		c.warn(losses...)
		return err
	}
	writer := rdfsyntax.NewWriter(w, c.To.RDF, c.ontology.Prefixes)
	for _, statement := range owlmap.ToTriples(c.ontology) {
		if err := writer.Write(statement.In(defaultGraph)); err != nil {
			return err
		}
	}
	return writer.Close()
}
