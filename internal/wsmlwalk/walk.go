// Package wsmlwalk visits the parts of WSML formulas.
package wsmlwalk

import (
	"iter"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/wsml"
)

// Operands returns the formulas directly below f, in written order.
func Operands(f wsml.Formula) []wsml.Formula {
	switch f := f.(type) {
	case *wsml.And:
		return f.Operands
	case *wsml.Or:
		return f.Operands
	case *wsml.Naf:
		return []wsml.Formula{f.Operand}
	case *wsml.Neg:
		return []wsml.Formula{f.Operand}
	case *wsml.Forall:
		return []wsml.Formula{f.Operand}
	case *wsml.Exists:
		return []wsml.Formula{f.Operand}
	case *wsml.Implies:
		if f.Reversed {
			return []wsml.Formula{f.Then, f.If}
		}
		return []wsml.Formula{f.If, f.Then}
	case *wsml.Equivalent:
		return []wsml.Formula{f.Left, f.Right}
	case *wsml.Rule:
		return []wsml.Formula{f.Head, f.Body}
	case *wsml.Constraint:
		return []wsml.Formula{f.Body}
	}
	return nil
}

// Conjuncts returns the operands of a conjunction, and any other formula alone.
func Conjuncts(f wsml.Formula) []wsml.Formula {
	if and, ok := f.(*wsml.And); ok {
		return and.Operands
	}
	return []wsml.Formula{f}
}

// Arguments returns the terms directly below a molecule, an atom or a nominal.
func Arguments(f wsml.Formula) []wsml.Term {
	switch f := f.(type) {
	case *wsml.Molecule:
		if f.Attribute == nil {
			return []wsml.Term{f.Subject, f.Object}
		}
		return []wsml.Term{f.Subject, f.Attribute, f.Object}
	case *wsml.Atom:
		return f.Args
	case *wsml.Nominal:
		return []wsml.Term{f.Individual, f.Argument}
	}
	return nil
}

// Formulas yields f and all formulas below it, each before its operands.
func Formulas(f wsml.Formula) iter.Seq[wsml.Formula] {
	return func(yield func(wsml.Formula) bool) { preorder(f, Operands, yield) }
}

// Subterms yields the terms and all terms below them, each before its arguments.
func Subterms(terms ...wsml.Term) iter.Seq[wsml.Term] {
	arguments := func(t wsml.Term) []wsml.Term {
		if function, ok := t.(*wsml.Function); ok {
			return function.Args
		}
		return nil
	}
	return func(yield func(wsml.Term) bool) {
		for _, term := range terms {
			if !preorder(term, arguments, yield) {
				return
			}
		}
	}
}

func preorder[Node any](node Node, children func(Node) []Node, yield func(Node) bool) bool {
	if !yield(node) {
		return false
	}
	for _, child := range children(node) {
		if !preorder(child, children, yield) {
			return false
		}
	}
	return true
}

// Quantified returns the variables that f binds, if it is a quantifier.
func Quantified(f wsml.Formula) []wsml.Variable {
	switch f := f.(type) {
	case *wsml.Forall:
		return f.Variables
	case *wsml.Exists:
		return f.Variables
	}
	return nil
}

// FreeVariables returns the variables that no quantifier binds, in order of first occurrence.
func FreeVariables(f wsml.Formula) []wsml.Variable {
	var free []wsml.Variable
	// hidden counts the quantifiers around the current formula, and one more once a variable is listed.
	hidden := map[wsml.Variable]int{}
	var visit func(wsml.Formula)
	visit = func(f wsml.Formula) {
		for term := range Subterms(Arguments(f)...) {
			if v, ok := term.(wsml.Variable); ok && hidden[v] == 0 {
				free = append(free, v)
				hidden[v]++
			}
		}
		for _, v := range Quantified(f) {
			hidden[v]++
		}
		for _, operand := range Operands(f) {
			visit(operand)
		}
		for _, v := range Quantified(f) {
			hidden[v]--
		}
	}
	visit(f)
	return free
}

// Axioms yields the top-level formulas of the documents' ontologies.
func Axioms(docs ...*wsml.Document) iter.Seq[wsml.Formula] {
	return func(yield func(wsml.Formula) bool) {
		for element := range Elements(docs...) {
			if axiom, ok := element.(*wsml.Axiom); ok {
				for _, f := range axiom.Formulas {
					if !yield(f) {
						return
					}
				}
			}
		}
	}
}

// Elements yields the elements of the documents' ontologies.
func Elements(docs ...*wsml.Document) iter.Seq[wsml.Element] {
	return func(yield func(wsml.Element) bool) {
		for _, doc := range docs {
			for _, ontology := range doc.Ontologies {
				for _, element := range ontology.Elements {
					if !yield(element) {
						return
					}
				}
			}
		}
	}
}

// NewAtom returns predicate(args) in normal form, where wsml#true and wsml#false are no atoms.
func NewAtom(at diag.Position, predicate wsml.IRI, args []wsml.Term) wsml.Formula {
	if len(args) == 0 && (predicate == wsmlvocab.True || predicate == wsmlvocab.False) {
		return &wsml.Truth{At: at, Value: predicate == wsmlvocab.True}
	}
	return &wsml.Atom{At: at, Predicate: predicate, Args: args}
}

// IsGround reports whether a term can stand outside a formula: it has no
// variable and no numbered anonymous identifier.
func IsGround(t wsml.Term) bool {
	for sub := range Subterms(t) {
		if anonymous, ok := sub.(wsml.Anonymous); ok && anonymous.Number != "" || is[wsml.Variable](sub) {
			return false
		}
	}
	return true
}
