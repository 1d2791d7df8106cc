// Package xmlsyntax reads and writes WSML/XML, and WRL/XML with its formulas in
// RuleML 0.89 (chapter 4 of the WRL submission).
package xmlsyntax

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/wsml"
)

// The media types of WSML/XML and WRL/XML.
const (
	MediaType    = "application/x-wsml+xml"
	MediaTypeWRL = "application/x-wrl+xml"
)

const (
	ruleML = "http://www.ruleml.org/0.89/xsd"
	xsi    = "http://www.w3.org/2001/XMLSchema-instance"
	// anonymousID, with its number appended, is an anonymous identifier in a formula.
	anonymousID = wsmlvocab.WSML + "anonymousID"
)

// Detect reports whether a text starts like WSML/XML or WRL/XML, and which.
func Detect(head []byte) (wsml.Dialect, bool) {
	r, err := xmlio.NewReader(bytes.NewReader(head), xmlio.Options{})
	if err != nil {
		return wsml.WSML, false
	}
	root, err := r.NextTag()
	if err != nil {
		return wsml.WSML, false
	}
	return dialectOf(root.Name)
}

func dialectOf(root xmlio.Name) (wsml.Dialect, bool) {
	if ownName(root) == "wrl" {
		return wsml.WRL, true
	}
	return wsml.WSML, ownName(root) == "wsml"
}

// ownName returns the local part of a name in the namespace of WSML or WRL or in
// none, and otherwise "".
func ownName(name xmlio.Name) string {
	if name.Space == "" || wsmlvocab.Canonical(name.Space) == wsmlvocab.WSML {
		return name.Local
	}
	return ""
}

// Parse reads a document in either syntax. The error joins a [*diag.Error] for each fault.
func Parse(source io.Reader, options wsml.Options) (*wsml.Document, []diag.Warning, error) {
	limits := options.Limits
	text, err := textio.NewReader(source, textio.Options{Name: options.File, DecompressionRatio: limits.DecompressionRatio})
	if err != nil {
		return nil, nil, err
	}
	root, err := xmlio.Parse(text, xmlio.Options{
		Name: options.File, Base: options.Base, Nesting: limits.Nesting, TermBytes: limits.TermBytes, EntityBytes: limits.EntityBytes,
	})
	if err != nil {
		return nil, nil, err
	}
	var r reader
	doc := r.document(root)
	if err := errors.Join(r.errs...); err != nil {
		return nil, r.warnings, err
	}
	return doc, r.warnings, nil
}

// Write writes WRL/XML if the document's dialect is WRL, and otherwise WSML/XML.
// It fails on a character that XML cannot hold, and on what WRL lacks, which
// package wrlmap removes.
func Write(out io.Writer, doc *wsml.Document) error {
	w := writer{Writer: xmlio.NewWriter(out), wrl: doc.Dialect == wsml.WRL}
	w.document(doc)
	return w.finish()
}

// FormatFormula returns a formula as one self-contained element on one line:
// RuleML for WRL, and WSML/XML for the other dialects.
func FormatFormula(f wsml.Formula, dialect wsml.Dialect) (string, error) {
	var text strings.Builder
	w := writer{Writer: xmlio.NewWriter(&text), wrl: dialect == wsml.WRL, undeclared: true}
	// Text in the enclosing element turns indentation off.
	w.Start("formula").Text("")
	w.formula(f)
	if err := w.finish(); err != nil {
		return "", err
	}
	_, content, _ := strings.Cut(text.String(), "<formula>")
	return strings.TrimSuffix(content, "</formula>\n"), nil
}

// ParseFormulas reads a sequence of formulas in either form, such as the
// content of an XML literal. They and any error get the given position.
func ParseFormulas(text string, at diag.Position) ([]wsml.Formula, error) {
	// The paper's literals use the prefix ruleml without declaring it.
	document := `<definedBy xmlns:ruleml="` + ruleML + `">` + text + "</definedBy>"
	root, err := xmlio.Parse(strings.NewReader(document), xmlio.Options{})
	if fault := new(diag.Error); errors.As(err, &fault) {
		err = fault.Err
	}
	if err != nil {
		return nil, &diag.Error{Position: at, Err: fmt.Errorf("in the XML of a formula: %w", err)}
	}
	r := reader{place: &at}
	formulas := r.statements(root)
	if err := errors.Join(r.errs...); err != nil {
		return nil, err
	}
	return formulas, nil
}
