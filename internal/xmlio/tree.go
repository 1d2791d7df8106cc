package xmlio

import (
	"errors"
	"io"
	"slices"

	"wsml.example/gateway/diag"
)

// Element is an element with all that it holds.
type Element struct {
	Tag
	Position diag.Position
	Children []*Element
	// Text is all the character data that stands directly in the element, untrimmed.
	Text string

	scope *scope
}

// scope is a chain of namespace declarations, innermost first.
type scope struct {
	outer    *scope
	declared []Namespace
}

// Namespace returns the IRI that a prefix has at this element, for names that stand in text or values.
func (e *Element) Namespace(prefix string) (iri string, ok bool) {
	for s := e.scope; s != nil; s = s.outer {
		if i := slices.IndexFunc(s.declared, func(n Namespace) bool { return n.Prefix == prefix }); i >= 0 {
			return s.declared[i].IRI, s.declared[i].IRI != ""
		}
	}
	if prefix == "xml" {
		return XMLNamespace, true
	}
	return "", false
}

// Parse reads a whole document and returns its root element.
func Parse(source io.Reader, options Options) (*Element, error) {
	r, err := NewReader(source, options)
	if err != nil {
		return nil, err
	}
	if _, err := r.NextTag(); err != nil {
		return nil, err
	}
	root, err := r.Element()
	if err != nil {
		return nil, err
	}
	return root, r.Finish()
}

// Finish reads and checks the rest of the document.
func (r *Reader) Finish() error {
	for {
		if _, err := r.Next(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// Element reads, up to its End, the element whose Start was the last token.
func (r *Reader) Element() (*Element, error) {
	if r.token.Kind != Start {
		return nil, diag.Errorf(r.Position(), "found no start tag, expected an element")
	}
	element := &Element{Tag: r.token.Tag, Position: r.Position(), scope: r.open[len(r.open)-1].scope}
	element.Attrs = slices.Clone(element.Attrs)
	var text []byte
	for {
		token, err := r.Next()
		if err != nil {
			return nil, err
		}
		switch token.Kind {
		case Start:
			child, err := r.Element()
			if err != nil {
				return nil, err
			}
			element.Children = append(element.Children, child)
		case Text:
			text = append(text, token.Text...)
		case End:
			element.Text = string(text)
			return element, nil
		}
	}
}
