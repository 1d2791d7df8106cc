package wsml

import (
	"slices"

	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
)

// Term is an [IRI], an [Anonymous], a [Literal], a [Variable] or a [*Function].
type Term interface{ isTerm() }

// ID is a term that can name a concept or an instance: an [IRI] or an [Anonymous].
type ID interface {
	Term
	isID()
}

// IRI is an absolute IRI.
type IRI string

// Anonymous is an identifier that is new to the whole knowledge base. Each
// occurrence of the zero value, "_#", is a different one.
type Anonymous struct {
	// Number holds the digits of "_#1", which is one identifier throughout a
	// top-level formula.
	Number string
	// Node is set only where definitions were read from among other triples:
	// the identifier then is that blank node.
	Node rdf.Term
}

// Literal is a data value.
type Literal struct{ Value rdf.Term }

// Variable is "?name", or "!name" if it is safe: a safe variable ranges over
// named instances only (WSML-DL 2.0).
type Variable struct {
	Name string
	Safe bool
}

// Function is a constructed term. Its name is a function symbol, an arithmetic
// built-in with its two operands, or a datatype whose wrapper has an argument
// that is not constant.
type Function struct {
	Name IRI
	Args []Term
}

func (IRI) isTerm()       {}
func (Anonymous) isTerm() {}
func (Literal) isTerm()   {}
func (Variable) isTerm()  {}
func (*Function) isTerm() {}

func (IRI) isID()       {}
func (Anonymous) isID() {}

// Apply returns name(args) in normal form: the value that a datatype wrapper
// makes of constant arguments, and otherwise a [*Function].
func Apply(name IRI, args ...Term) (Term, error) {
	if !wsmlvocab.IsWrapper(string(name)) {
		return &Function{Name: name, Args: args}, nil
	}
	texts := make([]string, len(args))
	for i, arg := range args {
		literal, isLiteral := arg.(Literal)
		identifier, isIRI := arg.(IRI)
		switch {
		case isLiteral:
			texts[i] = literal.Value.Value()
		case identifier == wsmlvocab.True, identifier == wsmlvocab.False:
			texts[i] = string(identifier[len(wsmlvocab.WSML):])
		case isIRI && (name == wsmlvocab.TypedLiteral || name == wsmlvocab.IRIType || name == wsmlvocab.SQNameType):
			texts[i] = string(identifier)
		default:
			return &Function{Name: name, Args: args}, nil
		}
	}
	value, err := wsmlvocab.Wrap(string(name), texts)
	switch {
	case err != nil:
		return nil, err
	case value.IsIRI():
		return IRI(wsmlvocab.Canonical(value.Value())), nil
	}
	return Literal{value}, nil
}

// Same reports whether two terms are written alike and denote the same thing,
// which two occurrences of "_#" do not.
func Same(a, b Term) bool {
	f, isFunction := a.(*Function)
	if g, ok := b.(*Function); ok && isFunction {
		return f.Name == g.Name && slices.EqualFunc(f.Args, g.Args, Same)
	}
	return a == b && a != Anonymous{}
}
