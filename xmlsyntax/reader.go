package xmlsyntax

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/wsml"
)

type element = xmlio.Element

// A reader goes on after an error, with a stand-in for what was wrong, so that
// it reports them all.
type reader struct {
	// place replaces the positions within an XML literal.
	place *diag.Position
	// statement is the top-level formula being read, and numbers are the
	// numbers of its anonymous identifiers, once they are needed.
	statement *element
	numbers   map[string]bool

	errs     []error
	warnings []diag.Warning
}

func (r *reader) at(e *element) diag.Position {
	if r.place != nil {
		return *r.place
	}
	return e.Position
}

func (r *reader) fail(e *element, found, expected string) {
	r.errs = append(r.errs, diag.Errorf(r.at(e), "found %s, expected %s", found, expected))
}

func (r *reader) report(e *element, err error) {
	r.errs = append(r.errs, &diag.Error{Position: r.at(e), Err: err})
}

func tag(e *element) string { return "<" + e.QName() + ">" }

func (r *reader) unexpected(e *element, expected string) {
	found := tag(e)
	if ownName(e.Name) == "" && e.Name.Space != ruleML {
		found += " in the namespace " + e.Name.Space
	}
	r.fail(e, found, expected)
}

// allow refuses the attributes that are not listed, other than those in a namespace.
func (r *reader) allow(e *element, attributes ...string) {
	for _, a := range e.Attrs {
		if a.Name.Space == "" && !slices.Contains(attributes, a.Name.Local) {
			r.fail(e, "the attribute "+a.Name.Local+" on "+tag(e), cmp.Or(strings.Join(attributes, " or "), "none"))
		}
	}
}

// children returns the content of an element that holds no text.
func (r *reader) children(e *element, attributes ...string) []*element {
	r.allow(e, attributes...)
	if !xmlio.IsSpace(e.Text) {
		r.fail(e, "the text "+lexical.Describe(trim(e.Text))+" in "+tag(e), "only elements")
	}
	return e.Children
}

// exactly returns the n children of an element, or nil.
func (r *reader) exactly(n int, e *element, attributes ...string) []*element {
	if children := r.children(e, attributes...); len(children) != n {
		r.fail(e, strconv.Itoa(len(children))+" elements in "+tag(e), strconv.Itoa(n))
		return nil
	}
	return e.Children
}

// all reads the children of an element, which must all have one name.
func all[Item any](r *reader, children []*element, name string, read func(*element) Item) []Item {
	var items []Item
	for _, child := range children {
		if ownName(child.Name) == name {
			items = append(items, read(child))
		} else {
			r.unexpected(child, "<"+name+">")
		}
	}
	return items
}

func trim(text string) string { return strings.Trim(text, " \t\r\n") }

func preserves(e *element) bool {
	space, _ := e.AttrNS(xmlio.XMLNamespace, "space")
	return space == "preserve"
}

// text returns the content of an element that holds no elements. White space
// around it that has a line break is layout, as in the paper's Table 4.3.
func (r *reader) text(e *element, attributes ...string) string {
	r.allow(e, attributes...)
	if len(e.Children) > 0 {
		r.unexpected(e.Children[0], "only text in "+tag(e))
	}
	trimmed := trim(e.Text)
	if !preserves(e) && strings.Count(e.Text, "\n") > strings.Count(trimmed, "\n") {
		return trimmed
	}
	return e.Text
}

// token is text without any white space around it.
func (r *reader) token(e *element, attributes ...string) string {
	if text := r.text(e, attributes...); preserves(e) {
		return text
	}
	return trim(e.Text)
}

// missing stands in for a required attribute, once its absence has been reported.
const missing = "urn:missing"

func (r *reader) required(e *element, attribute string) string {
	value, ok := e.Attr(attribute)
	if !ok {
		r.fail(e, tag(e), "it to have the attribute "+attribute)
		return missing
	}
	return value
}

func (r *reader) count(e *element, text string) int {
	n, err := strconv.ParseUint(text, 10, 31)
	if err != nil {
		r.fail(e, strconv.Quote(text)+" in "+tag(e), "a whole number below 2147483648")
	}
	return int(n)
}

// identifier reads an IRI or an anonymous identifier in any of their spellings.
func (r *reader) identifier(e *element, text string) wsml.ID {
	// The paper's tables abbreviate their own namespace.
	if prefix, local, ok := strings.Cut(text, "#"); ok && (prefix == "wrl" || prefix == "wsml") {
		text = wsmlvocab.WSML + local
	}
	if number, ok := anonymousNumber(text); ok {
		return wsml.Anonymous{Number: number}
	}
	escaped := iri.Escape(text)
	if escaped != text {
		r.warnings = append(r.warnings, diag.Warning{Position: r.at(e), Message: wsmlvocab.EscapedIRI(text, escaped)})
	}
	resolved := iri.Resolve(e.Base, escaped)
	if text == "" || strings.ContainsAny(text[:1], "?!") || !iri.IsAbsolute(resolved) {
		r.fail(e, strconv.Quote(text)+" in "+tag(e), "an absolute IRI")
	}
	return wsml.IRI(wsmlvocab.Canonical(resolved))
}

func anonymousNumber(text string) (number string, ok bool) {
	if number, ok = strings.CutPrefix(text, "_#"); !ok {
		number, ok = strings.CutPrefix(wsmlvocab.Canonical(text), anonymousID)
	}
	return number, ok && strings.Trim(number, "0123456789") == ""
}

// id reads an identifier outside a formula.
func (r *reader) id(e *element, text string) wsml.ID {
	id := r.identifier(e, text)
	if anonymous, ok := id.(wsml.Anonymous); ok && anonymous.Number != "" {
		r.fail(e, "a numbered anonymous identifier in "+tag(e), "one only in a formula")
	}
	return id
}

func (r *reader) iri(e *element, text string) wsml.IRI {
	name, ok := r.identifier(e, text).(wsml.IRI)
	if !ok {
		r.fail(e, "an anonymous identifier in "+tag(e), "an IRI")
	}
	return name
}

func (r *reader) idText(e *element) wsml.ID { return r.id(e, r.token(e)) }

func (r *reader) iriText(e *element) wsml.IRI { return r.iri(e, r.token(e)) }

// name reads the attribute name, without which a definition is anonymous.
func (r *reader) name(e *element) wsml.ID {
	if text, ok := e.Attr("name"); ok {
		return r.id(e, text)
	}
	return wsml.Anonymous{}
}

func (r *reader) optionalName(e *element) wsml.IRI {
	name, _ := r.name(e).(wsml.IRI)
	return name
}

func (r *reader) requiredName(e *element) wsml.IRI { return r.iri(e, r.required(e, "name")) }

func (r *reader) typing(e *element) wsml.Typing {
	switch kind := r.required(e, "type"); kind {
	case "constraining":
		return wsml.Constraining
	case "inferring", missing:
	default:
		r.fail(e, "the type "+strconv.Quote(kind), "constraining or inferring")
	}
	return wsml.Inferring
}

func (r *reader) apply(e *element, name wsml.IRI, args []wsml.Term) wsml.Term {
	t, err := wsml.Apply(name, args...)
	if err != nil {
		r.report(e, err)
		return name
	}
	return t
}
