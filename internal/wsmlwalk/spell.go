package wsmlwalk

import (
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// Speller returns the function that spells a constant as a document with this scope would.
func Speller(scope wsml.Scope) func(rdf.Term) string {
	return func(term rdf.Term) string {
		switch {
		case term.IsIRI():
			return scope.Term(wsml.IRI(term.Value()))
		case term.IsLiteral():
			return scope.Term(wsml.Literal{Value: term})
		}
		return term.String()
	}
}
