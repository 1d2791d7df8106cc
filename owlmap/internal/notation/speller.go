package notation

import (
	"encoding/hex"
	"iter"
	"maps"
	"slices"
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// Speller writes terms as a [Scanner] reads them.
type Speller struct {
	prefixes rdf.Prefixes
	names    *lexical.Abbreviator
}

// NewSpeller returns a Speller for some prefixes and the standard ones, which OWL forbids to redefine.
func NewSpeller(prefixes rdf.Prefixes) Speller {
	all := owlvocab.Prefixes()
	for prefix, namespace := range prefixes {
		if _, standard := all[prefix]; !standard && !owlvocab.IsReserved(namespace) && prefix != "xml" &&
			lexical.ScanPrefix(prefix) == len(prefix) {
			all[prefix] = namespace
		}
	}
	return Speller{all, lexical.NewAbbreviator(all)}
}

// Split returns an IRI's prefix and local name. OWL takes these from SPARQL 1.0, which has no escapes or colons in them.
func (s Speller) Split(iri string) (prefix, local string, ok bool) {
	return s.names.Split(iri, func(local string) bool {
		return local != "" && lexical.ScanBlankLabel(local) == len(local)
	})
}

// Declared yields the prefixes with their namespaces, in order.
func (s Speller) Declared() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for _, prefix := range slices.Sorted(maps.Keys(s.prefixes)) {
			if !yield(prefix, s.prefixes[prefix]) {
				return
			}
		}
	}
}

// IRI returns a prefixed name where there is one, and else the IRI in angle brackets.
func (s Speller) IRI(iri string) string {
	if prefix, local, ok := s.Split(iri); ok {
		return prefix + ":" + local
	}
	return rdf.IRI(iri).String()
}

var escape = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// Term spells an IRI, a blank node or a literal.
func (s Speller) Term(term rdf.Term) string {
	switch {
	case term.IsIRI():
		return s.IRI(term.Value())
	case term.IsBlank():
		return "_:" + Label(term.Value())
	}
	quoted := `"` + escape.Replace(term.Value()) + `"`
	switch {
	case term.Language() != "":
		return quoted + "@" + term.Language()
	case term.Datatype() == vocab.XSDString:
		return quoted
	}
	return quoted + "^^" + s.IRI(term.Datatype())
}

// Label returns a label that every syntax allows for a blank node. Different labels stay different.
func Label(label string) string {
	const encoded = "hex-"
	if lexical.IsNCName(label) && lexical.ScanBlankLabel(label) == len(label) && !strings.HasPrefix(label, encoded) {
		return label
	}
	return encoded + hex.EncodeToString([]byte(label))
}
