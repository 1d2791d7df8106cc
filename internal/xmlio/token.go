// Package xmlio reads and writes XML 1.0 with namespaces.
//
// A [Reader] streams tokens, [Parse] builds a tree of [Element]s, and a
// [Writer] indents and escapes. Internal entities are expanded within a limit;
// external ones are never read. The package stands in for encoding/xml, which
// knows no declared entities and is too slow for large RDF/XML files.
package xmlio

import "strings"

// XMLNamespace is the namespace of xml:base and xml:lang.
const XMLNamespace = "http://www.w3.org/XML/1998/namespace"

// Name is an expanded name: a namespace IRI, or "", and a local name.
type Name struct {
	Space, Local string
}

// Attr is an attribute other than a namespace declaration.
type Attr struct {
	Name   Name
	Prefix string
	Value  string
}

// Namespace is a namespace declaration. The default namespace has the prefix "".
type Namespace struct {
	Prefix, IRI string
}

// Tag is what a start tag says, and what it inherits.
type Tag struct {
	Name   Name
	Prefix string
	Attrs  []Attr
	// Declared lists the namespace declarations on this very tag.
	Declared []Namespace
	// Base and Lang are the xml:base, resolved, and the xml:lang in force.
	Base, Lang string
}

// Attr returns the value of the attribute with a local name and no namespace.
func (t *Tag) Attr(local string) (value string, ok bool) { return t.AttrNS("", local) }

// AttrNS returns the value of the attribute with a namespace and a local name.
func (t *Tag) AttrNS(space, local string) (value string, ok bool) {
	for i := range t.Attrs {
		if t.Attrs[i].Name == (Name{space, local}) {
			return t.Attrs[i].Value, true
		}
	}
	return "", false
}

// QName returns the element's name as it was written.
func (t *Tag) QName() string { return qualified(t.Prefix, t.Name.Local) }

// QName returns the attribute's name as it was written.
func (a *Attr) QName() string { return qualified(a.Prefix, a.Name.Local) }

// QName returns the name of the attribute that makes the declaration.
func (n Namespace) QName() string { return strings.TrimSuffix("xmlns:"+n.Prefix, ":") }

func qualified(prefix, local string) string {
	if prefix == "" {
		return local
	}
	return prefix + ":" + local
}

// Kind tells tokens apart.
type Kind uint8

// The kinds of token. An empty-element tag gives a Start and an End.
const (
	Start Kind = iota + 1
	End
	// Text is character data. One run of text may come as several tokens.
	Text
	// remark is a whole comment or processing instruction, which only canonical content keeps.
	remark
)

// Token is one piece of a document. The next token overwrites it and its
// slices; its strings stay valid.
type Token struct {
	Kind Kind
	// Tag is set for Start.
	Tag
	// Text is set for Text.
	Text string
}

// IsSpace reports whether text is nothing but XML white space.
func IsSpace(text string) bool { return skipSpace(text, 0) == len(text) }

func skipSpace(text string, i int) int {
	for i < len(text) && (text[i] == ' ' || text[i] == '\n' || text[i] == '\t' || text[i] == '\r') {
		i++
	}
	return i
}
