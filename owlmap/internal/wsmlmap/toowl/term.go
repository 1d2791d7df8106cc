package toowl

import (
	"crypto/sha256"
	"fmt"
	"strconv"

	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

func fresh(name string) term { return term{variable: &variable{name: name}} }

func (s *statement) variable(name wsml.Variable) *variable {
	if s.variables[name] == nil {
		s.variables[name] = &variable{name: name.Name, safe: name.Safe}
	}
	return s.variables[name]
}

func (s *statement) term(t wsml.Term) term {
	switch t := t.(type) {
	case wsml.Variable:
		return term{variable: s.variable(t)}
	case wsml.Anonymous:
		if t.Number == "" {
			break
		}
		if _, ok := s.numbered[t.Number]; !ok {
			s.numbered[t.Number] = term{constant: s.constant(t)}
		}
		return s.numbered[t.Number]
	case *wsml.Function:
		return s.function(t)
	}
	return term{constant: s.constant(t)}
}

func (s *statement) function(f *wsml.Function) term {
	result := fresh("result")
	switch {
	case wsmlvocab.IsBuiltin(string(f.Name)):
		terms := []term{result}
		for _, arg := range f.Args {
			terms = append(terms, s.term(arg))
		}
		s.computed = append(s.computed, onData(string(f.Name), terms))
	case isGround(f):
		s.lose("OWL has no function symbols, so a function term becomes an anonymous individual")
		return term{constant: s.constant(f)}
	default:
		s.computed = append(s.computed, foreign("OWL has no function symbols"))
	}
	return result
}

func isGround(f *wsml.Function) bool {
	for t := range wsmlwalk.Subterms(f) {
		switch t.(type) {
		case wsml.Variable, wsml.Anonymous:
			return false
		}
	}
	return true
}

// constant returns the RDF term for a term without variables. Each call for "_#" gives a new blank node.
func (m *mapper) constant(t wsml.Term) rdf.Term {
	switch t := t.(type) {
	case wsml.IRI:
		return rdf.IRI(string(t))
	case wsml.Literal:
		return t.Value
	case wsml.Anonymous:
		if !t.Node.IsZero() {
			return m.blankFor(t.Node.String())
		}
	case *wsml.Function:
		return m.blankFor(m.scope.Term(t))
	}
	return m.newBlank()
}

func (m *mapper) newBlank() rdf.Term {
	m.blankCount++
	return rdf.Blank("a" + strconv.Itoa(m.blankCount))
}

func (m *mapper) blankFor(key string) rdf.Term {
	if _, ok := m.blanks[key]; !ok {
		m.blanks[key] = m.newBlank()
	}
	return m.blanks[key]
}

// conceptName returns the IRI of a concept. An anonymous identifier that can
// occur twice is given one that no other ontology has (WRL, section 2.1.3).
func (s *statement) conceptName(concept wsml.Term) (iri string, ok bool) {
	switch c := concept.(type) {
	case wsml.IRI:
		return string(c), true
	case wsml.Anonymous:
		if c != (wsml.Anonymous{}) {
			origin := sha256.Sum256([]byte(s.ontology.IRI + " " + s.source.at.File))
			return fmt.Sprintf("urn:gateway:anonymous:%x:%s", origin[:8], s.term(c).constant.Value()), true
		}
	}
	return "", false
}
