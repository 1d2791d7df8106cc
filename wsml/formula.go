package wsml

import "wsml.example/gateway/diag"

// Formula is a logical expression: a pointer to a [Molecule], [Atom], [Nominal],
// [Truth], [And], [Or], [Naf], [Neg], [Implies], [Equivalent], [Forall] or
// [Exists], or at the top of an axiom to a [Rule] or [Constraint].
type Formula interface {
	// Pos returns the place where the formula starts.
	Pos() diag.Position
	isFormula()
}

// MoleculeKind is the keyword of a molecule.
type MoleculeKind uint8

// The kinds of molecule, for subject S, attribute A and object O.
const (
	MemberOf     MoleculeKind = iota // S memberOf O
	SubConceptOf                     // S subConceptOf O
	HasValue                         // S[A hasValue O]
	OfType                           // S[A ofType O]
	ImpliesType                      // S[A impliesType O]
)

// String returns the keyword.
func (k MoleculeKind) String() string {
	return [...]string{"memberOf", "subConceptOf", "hasValue", "ofType", "impliesType"}[k]
}

// Molecule is one statement about a subject. Attribute is nil for [MemberOf]
// and [SubConceptOf].
type Molecule struct {
	At                         diag.Position
	Kind                       MoleculeKind
	Subject, Attribute, Object Term
}

// Atom applies a relation or a built-in. A built-in function has its result
// as the first argument.
type Atom struct {
	At        diag.Position
	Predicate IRI
	Args      []Term
}

// Nominal is "{Individual}(Argument)": the argument is that individual.
type Nominal struct {
	At                   diag.Position
	Individual, Argument Term
}

// Truth is "true" or "false".
type Truth struct {
	At    diag.Position
	Value bool
}

// And is a conjunction of two or more formulas.
type And struct {
	At       diag.Position
	Operands []Formula
}

// Or is a disjunction of two or more formulas.
type Or struct {
	At       diag.Position
	Operands []Formula
}

// Naf is negation as failure.
type Naf struct {
	At      diag.Position
	Operand Formula
}

// Neg is classical negation.
type Neg struct {
	At      diag.Position
	Operand Formula
}

// Implies is "If implies Then", written "Then impliedBy If" if Reversed.
type Implies struct {
	At       diag.Position
	If, Then Formula
	Reversed bool
}

// Equivalent is an implication in both directions.
type Equivalent struct {
	At          diag.Position
	Left, Right Formula
}

// Forall is universal quantification.
type Forall struct {
	At        diag.Position
	Variables []Variable
	Operand   Formula
}

// Exists is existential quantification.
type Exists struct {
	At        diag.Position
	Variables []Variable
	Operand   Formula
}

// Rule is the logic programming rule "Head :- Body".
type Rule struct {
	At         diag.Position
	Head, Body Formula
}

// Constraint is "!- Body": the ontology is inconsistent if the body holds.
type Constraint struct {
	At   diag.Position
	Body Formula
}

// Conjunction returns the conjunction of formulas in normal form: true for
// none, the formula itself for one, and otherwise an [*And] with none nested.
func Conjunction(at diag.Position, operands ...Formula) Formula {
	flat := make([]Formula, 0, len(operands))
	for _, operand := range operands {
		if and, ok := operand.(*And); ok {
			flat = append(flat, and.Operands...)
		} else {
			flat = append(flat, operand)
		}
	}
	switch len(flat) {
	case 0:
		return &Truth{At: at, Value: true}
	case 1:
		return flat[0]
	}
	return &And{At: at, Operands: flat}
}

// Disjunction is to [Or] what [Conjunction] is to [And]; for no formula it returns false.
func Disjunction(at diag.Position, operands ...Formula) Formula {
	flat := make([]Formula, 0, len(operands))
	for _, operand := range operands {
		if or, ok := operand.(*Or); ok {
			flat = append(flat, or.Operands...)
		} else {
			flat = append(flat, operand)
		}
	}
	switch len(flat) {
	case 0:
		return &Truth{At: at}
	case 1:
		return flat[0]
	}
	return &Or{At: at, Operands: flat}
}

// Pos implements [Formula].
func (f *Molecule) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Atom) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Nominal) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Truth) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *And) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Or) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Naf) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Neg) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Implies) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Equivalent) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Forall) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Exists) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Rule) Pos() diag.Position { return f.At }

// Pos implements [Formula].
func (f *Constraint) Pos() diag.Position { return f.At }

func (*Molecule) isFormula()   {}
func (*Atom) isFormula()       {}
func (*Nominal) isFormula()    {}
func (*Truth) isFormula()      {}
func (*And) isFormula()        {}
func (*Or) isFormula()         {}
func (*Naf) isFormula()        {}
func (*Neg) isFormula()        {}
func (*Implies) isFormula()    {}
func (*Equivalent) isFormula() {}
func (*Forall) isFormula()     {}
func (*Exists) isFormula()     {}
func (*Rule) isFormula()       {}
func (*Constraint) isFormula() {}
