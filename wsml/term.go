package wsml

import "wsml.example/gateway/rdf"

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
