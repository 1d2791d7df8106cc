package flogic

import (
	"iter"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/wsmlvocab"
)

// Predicate is the kind of an atom.
type Predicate uint8

// The predicates, with their arguments.
const (
	MemberOf     Predicate = iota // instance, concept
	SubConceptOf                  // subconcept, superconcept
	HasValue                      // instance, attribute, value; also a binary relation
	OfType                        // concept, attribute, type
	ImpliesType                   // concept, attribute, type
	Relation                      // a relation that is not binary, with its IRI as the Name
	Helper                        // a predicate of the translation's own
	Equal                         // two terms
	Call                          // the arguments of the Builtin
	Wrapper                       // a data value and its fields, with the datatype as the Name
)

// Atom is a molecule or a predicate with its arguments.
type Atom struct {
	Predicate Predicate
	Name      string
	Builtin   *datalog.Builtin
	Args      []datalog.Term
}

// Of returns the atom of a predicate that has no name.
func (p Predicate) Of(args ...datalog.Term) Atom { return Atom{Predicate: p, Args: args} }

// Named returns the atom of a [Relation], a [Helper] or a [Wrapper].
func (p Predicate) Named(name string, args ...datalog.Term) Atom {
	if p == Relation && len(args) == 2 {
		return HasValue.Of(args[0], datalog.IRI(name), args[1])
	}
	return Atom{Predicate: p, Name: name, Args: args}
}

// Calling returns the atom of a built-in.
func Calling(builtin *datalog.Builtin, args ...datalog.Term) Atom {
	return Atom{Predicate: Call, Builtin: builtin, Args: args}
}

// Formula returns the atom as a formula.
func (a Atom) Formula() *Formula { return &Formula{Atom: a} }

// Holds returns the positive literal.
func (a Atom) Holds() Literal { return Literal{Atom: a} }

// Fails returns the negative literal.
func (a Atom) Fails() Literal { return Literal{Atom: a, Negated: true} }

// IsStored reports whether the atom is matched against facts, and not computed.
func (a Atom) IsStored() bool {
	return a.Predicate < Equal && (a.Predicate != MemberOf || !IsDatatype(a.Args[1]))
}

// IRI returns the IRI that a term is, or "".
func IRI(term datalog.Term) string {
	if constant, ok := term.(datalog.Const); ok && constant.IsIRI() {
		return constant.Value()
	}
	return ""
}

// IsDatatype reports whether a term names a datatype.
func IsDatatype(term datalog.Term) bool { return wsmlvocab.IsDatatype(IRI(term)) }

// IsValue reports whether a term is a data value.
func IsValue(term datalog.Term) bool {
	constant, ok := term.(datalog.Const)
	return ok && constant.IsLiteral()
}

// Terms returns variables as terms.
func Terms(variables []datalog.Var) []datalog.Term {
	terms := make([]datalog.Term, len(variables))
	for i, v := range variables {
		terms[i] = v
	}
	return terms
}

// Subterms yields the terms and all terms below them.
func Subterms(terms ...datalog.Term) iter.Seq[datalog.Term] {
	return func(yield func(datalog.Term) bool) { walkTerms(terms, yield) }
}

func walkTerms(terms []datalog.Term, yield func(datalog.Term) bool) bool {
	for _, term := range terms {
		if !yield(term) {
			return false
		}
		if function, ok := term.(datalog.Func); ok && !walkTerms(function.Args, yield) {
			return false
		}
	}
	return true
}

// Variables yields each occurrence of a variable in the terms.
func Variables(terms ...datalog.Term) iter.Seq[datalog.Var] {
	return func(yield func(datalog.Var) bool) {
		walkTerms(terms, func(term datalog.Term) bool {
			v, ok := term.(datalog.Var)
			return !ok || yield(v)
		})
	}
}

// StatedSignatures names the helpers for the signatures that heads state. A body sees inherited ones as well.
var StatedSignatures = map[Predicate]string{OfType: theory.Signature + "OfType", ImpliesType: theory.Signature + "ImpliesType"}

// Stated returns the helper's atom for a signature, and any other atom as it is.
func (a Atom) Stated() Atom {
	if name, ok := StatedSignatures[a.Predicate]; ok {
		return Helper.Named(name, a.Args...)
	}
	return a
}

// Context returns the helper that brings the rules for a helper's atom the values of some of its arguments.
func (a Atom) Context(args ...datalog.Term) Atom {
	return Helper.Named(a.Name+theory.ContextSuffix, args...)
}

// IsContext reports whether a predicate is that of an [Atom.Context].
func IsContext(predicate datalog.Term) bool {
	name, isHelper := predicate.(datalog.Hidden)
	return isHelper && strings.HasSuffix(string(name), theory.ContextSuffix) && !theory.IsRelation(string(name))
}
