package lexical

import (
	"maps"
	"slices"
	"strings"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// Abbreviator writes IRIs as prefixed names, and remembers the prefixes it used.
type Abbreviator struct {
	prefixOf map[string]string
	lengths  []int // of the namespaces, longest first
	used     rdf.Prefixes
}

// NewAbbreviator returns an Abbreviator for those prefixes whose names Turtle
// allows. Of several names for a namespace it takes the alphabetically first.
func NewAbbreviator(prefixes rdf.Prefixes) *Abbreviator {
	a := &Abbreviator{prefixOf: map[string]string{}, used: rdf.Prefixes{}}
	for _, prefix := range slices.Sorted(maps.Keys(prefixes)) {
		namespace := prefixes[prefix]
		if _, taken := a.prefixOf[namespace]; !taken && namespace != "" && ScanPrefix(prefix) == len(prefix) {
			a.prefixOf[namespace] = prefix
			a.lengths = append(a.lengths, len(namespace))
		}
	}
	slices.Sort(a.lengths)
	a.lengths = slices.Compact(a.lengths)
	slices.Reverse(a.lengths)
	return a
}

// Split finds the longest namespace of iri that leaves a local name which valid accepts.
func (a *Abbreviator) Split(iri string, valid func(local string) bool) (prefix, local string, ok bool) {
	for _, n := range a.lengths {
		if n > len(iri) {
			continue
		}
		if prefix, ok := a.prefixOf[iri[:n]]; ok && valid(iri[n:]) {
			if _, known := a.used[prefix]; !known {
				a.used[prefix] = strings.Clone(iri[:n])
			}
			return prefix, iri[n:], true
		}
	}
	return "", "", false
}

// Used returns the prefixes that have served so far.
func (a *Abbreviator) Used() rdf.Prefixes { return a.used }

// IsLocal reports whether text can follow a prefix without any escape.
func IsLocal(text string) bool {
	local, _ := ScanLocal(text)
	return local == text
}

// AppendIRI appends iri as a prefixed name where it has one, else in angle brackets.
func (a *Abbreviator) AppendIRI(dst []byte, iri string) []byte {
	if prefix, local, ok := a.Split(iri, IsLocal); ok {
		return append(append(append(dst, prefix...), ':'), local...)
	}
	return rdf.IRI(iri).Append(dst)
}

// AppendTerm appends the short spelling of a term that Turtle and SPARQL share:
// prefixed names, and bare numbers and booleans where they read back unchanged.
func (a *Abbreviator) AppendTerm(dst []byte, term rdf.Term) []byte {
	value, datatype := term.Value(), term.Datatype()
	switch {
	case term.IsIRI():
		return a.AppendIRI(dst, value)
	case !term.IsLiteral() || term.Language() != "" || datatype == vocab.XSDString:
		return term.Append(dst)
	case datatype == vocab.XSDBoolean && (value == "true" || value == "false"):
		return append(dst, value...)
	}
	if bare, n := ScanNumber(value); n > 0 && n == len(value) && bare == datatype {
		return append(dst, value...)
	}
	return a.AppendIRI(append(rdf.String(value).Append(dst), "^^"...), datatype)
}

// Term returns what [Abbreviator.AppendTerm] appends.
func (a *Abbreviator) Term(term rdf.Term) string { return string(a.AppendTerm(nil, term)) }

// WithStandardPrefixes returns a copy of prefixes with rdf, rdfs, owl and xsd
// added, each unless its name or its namespace is taken.
func WithStandardPrefixes(prefixes rdf.Prefixes) rdf.Prefixes {
	all := rdf.Prefixes{"rdf": vocab.RDF, "rdfs": vocab.RDFS, "owl": vocab.OWL, "xsd": vocab.XSD}
	taken := slices.Collect(maps.Values(prefixes))
	maps.DeleteFunc(all, func(_, namespace string) bool { return slices.Contains(taken, namespace) })
	maps.Copy(all, prefixes)
	return all
}
