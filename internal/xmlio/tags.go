package xmlio

import (
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
)

type openElement struct {
	qname      string
	base, lang string
	scope      *scope
	shadowed   int // the height of Reader.shadowed before this element
}

// scanQName returns the name that text starts with, and its length.
func scanQName(text string) (prefix, local string, n int) {
	n = lexical.ScanNCName(text)
	if n > 0 && n < len(text) && text[n] == ':' {
		if size := lexical.ScanNCName(text[n+1:]); size > 0 {
			return text[:n], text[n+1 : n+1+size], n + 1 + size
		}
	}
	return "", text[:n], n
}

func (r *Reader) scanStartTag() error {
	tag, text := &r.token.Tag, r.text
	var n int
	if tag.Prefix, tag.Name.Local, n = scanQName(text[r.pos+1:]); n == 0 {
		return r.expected(r.pos+1, "an element name (a '<' in text is written &lt;)")
	}
	i := r.pos + 1 + n
	qname := text[r.pos+1 : i]
	tag.Attrs, tag.Declared = tag.Attrs[:0], nil
	for {
		next := skipSpace(text, i)
		if empty := strings.HasPrefix(text[next:], "/>"); empty || strings.HasPrefix(text[next:], ">") {
			if err := r.openElement(qname); err != nil {
				return err
			}
			if r.pos, r.selfClosed = next+1, empty; empty {
				r.pos++
			}
			return nil
		}
		if next == i {
			return r.expected(i, "'>' or a space and an attribute")
		}
		attr, end, err := r.scanAttribute(next)
		if err != nil {
			return err
		}
		tag.add(attr)
		i = end
	}
}

func (t *Tag) add(attr Attr) {
	switch {
	case attr.Prefix == "xmlns":
		t.Declared = append(t.Declared, Namespace{attr.Name.Local, attr.Value})
	case attr.Prefix == "" && attr.Name.Local == "xmlns":
		t.Declared = append(t.Declared, Namespace{"", attr.Value})
	default:
		t.Attrs = append(t.Attrs, attr)
	}
}

func (r *Reader) scanAttribute(i int) (attr Attr, end int, err error) {
	var n int
	if attr.Prefix, attr.Name.Local, n = scanQName(r.text[i:]); n == 0 {
		return attr, 0, r.expected(i, "an attribute name or '>'")
	}
	if i = skipSpace(r.text, i+n); !strings.HasPrefix(r.text[i:], "=") {
		return attr, 0, r.expected(i, "'=' and the attribute's value")
	}
	i = skipSpace(r.text, i+1)
	raw, end, err := r.scanQuoted(i)
	if err == nil {
		attr.Value, err = r.attributeValue(raw, i)
	}
	return attr, end, err
}

func (r *Reader) scanQuoted(i int) (raw string, end int, err error) {
	if i == len(r.text) || r.text[i] != '"' && r.text[i] != '\'' {
		return "", 0, r.expected(i, "a value in quotes")
	}
	n := strings.IndexByte(r.text[i+1:], r.text[i])
	if n < 0 {
		return "", 0, errShort
	}
	return r.text[i+1 : i+1+n], i + n + 2, nil
}

// openElement completes the start tag in r.token with what is in scope.
func (r *Reader) openElement(qname string) error {
	tag := &r.token.Tag
	element := openElement{base: r.options.Base}
	switch depth := len(r.open); {
	case depth >= r.options.Nesting:
		return r.errorAt(r.pos, "%w: elements are nested more than %d deep (--max-nesting)", diag.ErrLimit, r.options.Nesting)
	case depth > 0:
		element = r.open[depth-1]
	case r.inSubset:
		return r.errorAt(r.pos, "found <%s>, expected ']>' to close the DOCTYPE", qname)
	case r.sawRoot:
		return r.errorAt(r.pos, "found a second root element <%s>, expected the end of the input", qname)
	}
	element.qname, element.shadowed = qname, len(r.shadowed)
	if err := r.addDefaults(qname); err != nil {
		return err
	}
	if tag.Declared != nil {
		element.scope = &scope{outer: element.scope, declared: tag.Declared}
	}
	for _, declared := range tag.Declared {
		r.shadowed = append(r.shadowed, Namespace{declared.Prefix, r.namespaces[declared.Prefix]})
		r.namespaces[declared.Prefix] = declared.IRI
	}
	if err := r.resolveNames(); err != nil {
		return err
	}
	if base, ok := tag.AttrNS(XMLNamespace, "base"); ok {
		element.base = iri.Resolve(element.base, base)
	}
	if lang, ok := tag.AttrNS(XMLNamespace, "lang"); ok {
		element.lang = lang
	}
	tag.Base, tag.Lang = element.base, element.lang
	r.open, r.sawRoot, r.token.Kind = append(r.open, element), true, Start
	return nil
}

func (r *Reader) resolveNames() error {
	const undeclared = "found the prefix %q, expected one that an xmlns attribute declares"
	tag := &r.token.Tag
	if tag.Name.Space = r.namespaces[tag.Prefix]; tag.Name.Space == "" && tag.Prefix != "" {
		return r.errorAt(r.pos, undeclared, tag.Prefix)
	}
	for i := range tag.Attrs {
		if attr := &tag.Attrs[i]; attr.Prefix != "" {
			if attr.Name.Space = r.namespaces[attr.Prefix]; attr.Name.Space == "" {
				return r.errorAt(r.pos, undeclared, attr.Prefix)
			}
		}
	}
	if attr := repeated(tag.Attrs); attr != nil {
		return r.errorAt(r.pos, "found the attribute %s twice, expected it once", attr.QName())
	}
	return nil
}

func repeated(attrs []Attr) *Attr {
	if len(attrs) < 2 {
		return nil
	}
	seen := map[Name]bool{}
	for i := range attrs {
		if seen[attrs[i].Name] {
			return &attrs[i]
		}
		seen[attrs[i].Name] = true
	}
	return nil
}

func (r *Reader) scanEndTag() error {
	if len(r.open) == 0 {
		return r.expected(r.pos, "no end tag, since no element is open")
	}
	qname := r.open[len(r.open)-1].qname
	if strings.HasPrefix(r.text[r.pos+2:], qname) {
		if i := skipSpace(r.text, r.pos+2+len(qname)); i < len(r.text) && r.text[i] == '>' {
			r.pos = i + 1
			r.closeElement()
			return nil
		}
	}
	return r.expected(r.pos, "</"+qname+">")
}

func (r *Reader) closeElement() {
	height := r.open[len(r.open)-1].shadowed
	for i := len(r.shadowed) - 1; i >= height; i-- {
		r.namespaces[r.shadowed[i].Prefix] = r.shadowed[i].IRI
	}
	r.open, r.shadowed, r.token.Kind = r.open[:len(r.open)-1], r.shadowed[:height], End
}
