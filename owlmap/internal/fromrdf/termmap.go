package fromrdf

import "wsml.example/gateway/rdf"

// A termMap is keyed by IRIs and blank nodes. Maps on plain strings are smaller and quicker than one on terms.
type termMap[V any] struct{ iris, blanks map[string]V }

func newTermMap[V any]() termMap[V] { return termMap[V]{make(map[string]V), make(map[string]V)} }

// part returns nil for a literal and for the zero Term.
func (m termMap[V]) part(term rdf.Term) map[string]V {
	switch {
	case term.IsBlank():
		return m.blanks
	case term.IsIRI():
		return m.iris
	}
	return nil
}

func (m termMap[V]) get(term rdf.Term) V { return m.part(term)[term.Value()] }

func (m termMap[V]) put(term rdf.Term, value V) {
	if part := m.part(term); part != nil {
		part[term.Value()] = value
	}
}

func (m termMap[V]) len() int { return len(m.iris) + len(m.blanks) }
