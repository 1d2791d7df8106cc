package axiomatize

import (
	"iter"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// Triples yields the statements of a document that are triples as they stand. A large
// document has little else, and no step would change them, so [Rules] leaves them out.
func Triples(document *wsml.Document) iter.Seq2[rdf.Triple, diag.Position] {
	return func(yield func(rdf.Triple, diag.Position) bool) {
		more := true
		offer := func(s statement, at diag.Position) {
			if more && s.isTriple() {
				more = yield(s.triple(), at)
			}
		}
		for element := range wsmlwalk.Elements(document) {
			switch e := element.(type) {
			case *wsml.Instance:
				statementsOf(e, offer)
			case *wsml.RelationInstance:
				offer(tuple(e.Relation, e.Args), e.At)
			case *wsml.Axiom:
				for _, formula := range e.Formulas {
					offer(statementOf(formula), formula.Pos())
				}
			}
		}
	}
}

// A statement gives an attribute a value or, if it has no attribute, an instance a concept. The zero value is neither.
type statement struct {
	subject   wsml.Term
	attribute wsml.IRI
	object    wsml.Term
}

func statementsOf(instance *wsml.Instance, found func(statement, diag.Position)) {
	for _, concept := range instance.MemberOf {
		found(statement{subject: instance.Name, object: concept}, instance.At)
	}
	for _, values := range instance.Values {
		for _, value := range values.Values {
			found(statement{instance.Name, values.Attribute, value}, values.At)
		}
	}
}

func tuple(relation wsml.IRI, args []wsml.Term) statement {
	if len(args) != 2 {
		return statement{}
	}
	return statement{args[0], relation, args[1]}
}

func statementOf(formula wsml.Formula) statement {
	switch f := formula.(type) {
	case *wsml.Atom:
		return tuple(f.Predicate, f.Args)
	case *wsml.Molecule:
		if attribute, named := f.Attribute.(wsml.IRI); f.Kind == wsml.MemberOf || f.Kind == wsml.HasValue && named {
			return statement{f.Subject, attribute, f.Object}
		}
	}
	return statement{}
}

func (s statement) isTriple() bool {
	if _, named := s.subject.(wsml.IRI); !named {
		return false
	}
	switch object := s.object.(type) {
	case wsml.IRI:
		return s.attribute == "" && isOrdinary(object) || isOrdinary(s.attribute)
	case wsml.Literal:
		return isOrdinary(s.attribute)
	}
	return false
}

// isOrdinary reports whether a name is outside the namespaces that have datatypes, built-ins and top entities.
func isOrdinary(name wsml.IRI) bool {
	return name != "" && !strings.HasPrefix(string(name), "http://www.w3.org/") && !strings.HasPrefix(string(name), wsmlvocab.WSML)
}

func (s statement) triple() rdf.Triple {
	t := rdf.Triple{Subject: rdf.IRI(string(s.subject.(wsml.IRI))), Predicate: rdf.IRI(string(s.attribute))}
	if s.attribute == "" {
		t.Predicate = rdf.IRI(vocab.RDFType)
	}
	if value, isValue := s.object.(wsml.Literal); isValue {
		t.Object = value.Value
	} else {
		t.Object = rdf.IRI(string(s.object.(wsml.IRI)))
	}
	return t
}

// passesOver reports whether a statement is left to [Triples], and then notes what the rules must know of it.
func (a *axiomatizer) passesOver(s statement) bool {
	if !a.withoutTriples || !s.isTriple() {
		return false
	}
	if s.attribute == "" {
		a.Concepts[string(s.object.(wsml.IRI))] = true
	} else {
		a.noteArity(s.attribute, 2)
	}
	return true
}
