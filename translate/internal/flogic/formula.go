// Package flogic holds the formulas and clauses that the steps of the WSML
// translation hand to each other. They are WSML's logical expressions on
// Datalog's terms, with helper predicates added.
package flogic

import (
	"iter"

	"wsml.example/gateway/internal/datalog"
)

// Connective says how a formula is made of its operands.
type Connective uint8

// The connectives.
const (
	Atomic     Connective = iota
	And                   // true if there is no operand
	Or                    // false if there is no operand
	Naf                   // negation as failure
	Neg                   // classical negation
	Implies               // the first operand implies the second
	Equivalent            // an implication in both directions
	Forall                // binds Variables
	Exists                // binds Variables
	If                    // "head :- body"
	Never                 // "!- body"
	Test                  // a helper's Atom that binds nothing: it is defined for the arguments in its [Atom.Context]
	Unknown               // a built-in that cannot be computed; the Atom's Name says which
)

// Formula is a logical expression. It is never changed, so formulas may share parts.
type Formula struct {
	Connective Connective
	Atom       Atom
	Variables  []datalog.Var
	Operands   []*Formula
}

// The truth values.
var (
	True  = &Formula{Connective: And}
	False = &Formula{Connective: Or}
)

// Of returns the formula with these operands.
func (c Connective) Of(operands ...*Formula) *Formula {
	if c == And || c == Or {
		return c.flattened(operands)
	}
	return &Formula{Connective: c, Operands: operands}
}

// flattened also removes the truth values, so that they occur only on their own.
func (c Connective) flattened(operands []*Formula) *Formula {
	neutral, absorbing := True, False
	if c == Or {
		neutral, absorbing = False, True
	}
	flat := make([]*Formula, 0, len(operands))
	for _, operand := range operands {
		switch {
		case operand == absorbing:
			return absorbing
		case operand.Connective == c:
			flat = append(flat, operand.Operands...)
		default:
			flat = append(flat, operand)
		}
	}
	switch len(flat) {
	case 0:
		return neutral
	case 1:
		return flat[0]
	}
	return &Formula{Connective: c, Operands: flat}
}

// Over returns the quantified formula, or the operand itself if there is no variable.
func (c Connective) Over(variables []datalog.Var, operand *Formula) *Formula {
	if len(variables) == 0 {
		return operand
	}
	return &Formula{Connective: c, Variables: variables, Operands: []*Formula{operand}}
}

// Parts returns the operands of a formula with this connective, and any other formula alone.
func (c Connective) Parts(f *Formula) []*Formula {
	if f.Connective == c {
		return f.Operands
	}
	return []*Formula{f}
}

// Operand returns the operand of a negation, a quantifier or a constraint.
func (f *Formula) Operand() *Formula { return f.Operands[0] }

// All yields f and the formulas below it, each before its operands.
func (f *Formula) All() iter.Seq[*Formula] {
	return func(yield func(*Formula) bool) { f.walk(yield) }
}

func (f *Formula) walk(yield func(*Formula) bool) bool {
	if !yield(f) {
		return false
	}
	for _, operand := range f.Operands {
		if !operand.walk(yield) {
			return false
		}
	}
	return true
}

// Free returns the variables that no quantifier binds, in order of first occurrence.
func (f *Formula) Free() []datalog.Var {
	var free []datalog.Var
	// hidden counts the quantifiers around the formula at hand, and one more once a variable is listed.
	hidden := map[datalog.Var]int{}
	var visit func(*Formula)
	visit = func(f *Formula) {
		for v := range Variables(f.Atom.Args...) {
			if hidden[v] == 0 {
				free = append(free, v)
				hidden[v]++
			}
		}
		for _, v := range f.Variables {
			hidden[v]++
		}
		for _, operand := range f.Operands {
			visit(operand)
		}
		for _, v := range f.Variables {
			hidden[v]--
		}
	}
	visit(f)
	return free
}

// Axiom is a formula whose free variables are universally quantified.
type Axiom struct {
	Formula *Formula
	// Violation describes a constraint that stands for conceptual syntax. It is nil for a user's own.
	Violation *Violation
	*Source
}

// Rule is an axiom in normal form. Its body is made of [And] and [Or] over
// atoms, negated atoms and "naf exists", and its terms hold no arithmetic.
type Rule struct {
	Heads []Atom
	Body  *Formula
	*Source
}

// Clause has one head and a conjunction of literals.
type Clause struct {
	Head Atom
	Body []Literal
	*Source
}

// Literal is an atom or its negation as failure.
type Literal struct {
	Atom
	Negated bool
}

// Formula returns the rule as a formula.
func (r Rule) Formula() *Formula {
	heads := make([]*Formula, len(r.Heads))
	for i, head := range r.Heads {
		heads[i] = head.Formula()
	}
	return provided(And.Of(heads...), r.Body)
}

// Formula returns the clause as a formula.
func (c Clause) Formula() *Formula {
	body := make([]*Formula, len(c.Body))
	for i, literal := range c.Body {
		body[i] = literal.Formula()
	}
	return provided(c.Head.Formula(), And.Of(body...))
}

func provided(head, body *Formula) *Formula {
	if body == True {
		return head
	}
	return If.Of(head, body)
}

// Formula returns the literal as a formula.
func (l Literal) Formula() *Formula {
	if l.Negated {
		return Naf.Of(l.Atom.Formula())
	}
	return l.Atom.Formula()
}
