// Package lloydtopor flattens logical expressions into clauses: the steps τ_norm
// and τ_lt of Grimm et al., extended to quantifiers and implication in bodies
// as Lloyd and Topor do.
package lloydtopor

import (
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/constraints"
	"wsml.example/gateway/translate/internal/flogic"
)

// Existentials returns the head that stands for an existential conclusion, or
// false if there is none. Each of the atoms has one of the variables.
type Existentials func(source *flogic.Source, variables []datalog.Var, atoms []flogic.Atom) (flogic.Atom, bool)

// Normalize returns rules that say what the axioms say. What no rule can say is noted as an omission.
func Normalize(axioms []flogic.Axiom, existentials Existentials) []flogic.Rule {
	n := normalizer{existentials: existentials, rules: make([]flogic.Rule, 0, len(axioms))}
	for _, axiom := range axioms {
		n.source, n.taken, n.local, n.introduced, n.named = axiom.Source, nil, nil, nil, nil
		if axiom.Formula.Connective != flogic.Atomic {
			n.taken, n.local = flogic.Bound{}, flogic.LocalToNaf(axiom.Formula)
			n.taken.Add(flogic.Terms(axiom.Formula.Free())...)
		}
		n.head(axiom.Formula, flogic.True, scope{classical: !axiom.ClosedWorld})
	}
	return n.rules
}

type normalizer struct {
	existentials Existentials
	rules        []flogic.Rule

	// The rest is about the axiom at hand.
	source *flogic.Source
	// taken holds the names that a quantifier may not keep.
	taken flogic.Bound
	local map[*flogic.Formula][]datalog.Var
	// introduced lists the variables that belong to the enclosing quantifiers.
	introduced []datalog.Var
	named      map[*flogic.Formula]*flogic.Formula
}

// head adds the rules by which f holds wherever a body in normal form does.
func (n *normalizer) head(f, body *flogic.Formula, s scope) {
	if body == flogic.False {
		return
	}
	switch f.Connective {
	case flogic.Atomic, flogic.And:
		n.conjunction(flogic.And.Parts(f), body, s)
	case flogic.If:
		s.classical = false
		n.implication(f.Operands[1], f.Operands[0], body, s)
	case flogic.Implies:
		n.implication(f.Operands[0], f.Operands[1], body, s)
	case flogic.Equivalent:
		n.implication(f.Operands[0], f.Operands[1], body, s)
		n.implication(f.Operands[1], f.Operands[0], body, s)
	case flogic.Forall:
		n.head(f.Operand(), body, n.bind(f.Variables, s))
	case flogic.Exists:
		n.existential(f, body, s)
	case flogic.Or:
		n.disjunction(f, body, s)
	case flogic.Neg:
		n.negation(f.Operand(), body, s)
	case flogic.Naf:
		if f.Operand().Connective != flogic.Atomic || f.Operand().Atom.IsStored() {
			n.source.Omit("negation as failure in a head")
			return
		}
		n.negation(f.Operand(), body, s)
	default:
		n.omitBuiltin(f.Atom.Name)
	}
}

func (n *normalizer) implication(condition, conclusion, body *flogic.Formula, s scope) {
	n.head(conclusion, flogic.And.Of(body, n.condition(condition, true, s)), s)
}

func (n *normalizer) negation(f, body *flogic.Formula, s scope) {
	if f.Connective == flogic.Neg {
		n.head(f.Operand(), body, s)
		return
	}
	n.forbid(flogic.And.Of(body, n.condition(f, true, s)))
}

// disjunction handles the Horn case, where all operands but one are negated.
func (n *normalizer) disjunction(f, body *flogic.Formula, s scope) {
	var negated, positive []*flogic.Formula
	for _, operand := range f.Operands {
		if operand.Connective == flogic.Neg {
			negated = append(negated, operand.Operand())
		} else {
			positive = append(positive, operand)
		}
	}
	switch len(positive) {
	case 0:
		n.negation(flogic.And.Of(negated...), body, s)
	case 1:
		n.implication(flogic.And.Of(negated...), positive[0], body, s)
	default:
		n.source.Omit("a disjunction in a head")
	}
}

// forbid adds the constraint that a body in normal form must not hold.
func (n *normalizer) forbid(body *flogic.Formula) {
	if body != flogic.False {
		n.add(body, constraints.User(n.source, culprits(body)))
	}
}

// culprits picks the variables to report: those that are no attribute's value, or else the first.
// The others stay free to match the witness of an existential.
func culprits(body *flogic.Formula) []datalog.Var {
	always, values := flogic.Always(body, flogic.Atom.IsStored), flogic.Bound{}
	for f := range body.All() {
		if f.Atom.Predicate == flogic.HasValue {
			values.Add(f.Atom.Args[2])
		}
	}
	var first []datalog.Var
	for _, v := range body.Free() {
		if always[v] && !values[v] {
			return []datalog.Var{v}
		}
		if always[v] && first == nil {
			first = []datalog.Var{v}
		}
	}
	return first
}

func (n *normalizer) add(body *flogic.Formula, heads ...flogic.Atom) {
	if len(heads) > 0 && body != flogic.False {
		n.rules = append(n.rules, flogic.Rule{Heads: heads, Body: body, Source: n.source})
	}
}

func (n *normalizer) conjunction(parts []*flogic.Formula, body *flogic.Formula, s scope) {
	var plain []flogic.Atom
	for _, part := range parts {
		if part.Connective != flogic.Atomic {
			n.head(part, body, s)
			continue
		}
		atom, computed := n.lift(part.Atom, s)
		switch meaning := fixedMeaning(atom); {
		case meaning != nil || !atom.IsStored() && atom.Predicate != flogic.Equal:
			// What is computed cannot be made true, only found false.
			n.forbid(flogic.And.Of(body, computed, literal(atom, false)))
		case computed == flogic.True:
			plain = append(plain, atom)
		default:
			n.add(flogic.And.Of(body, computed), atom)
		}
	}
	n.add(body, plain...)
}

// existential hands the atoms about the quantified variables over, and concludes the others as usual.
func (n *normalizer) existential(f, body *flogic.Formula, s scope) {
	start := len(n.introduced)
	atoms, whole := n.atomsOf(f, s)
	variables := n.introduced[start:]
	quantified := flogic.Bound{}
	quantified.Add(flogic.Terms(variables)...)
	var about []flogic.Atom
	var others []*flogic.Formula
	for _, atom := range atoms {
		if mentions(atom, quantified) {
			about = append(about, atom)
		} else {
			others = append(others, atom.Formula())
		}
	}
	n.conjunction(others, body, scope{classical: s.classical})
	if len(about) > 0 {
		head, ok := n.existentials(n.source, variables, about)
		if whole = whole && ok; ok {
			n.add(body, head)
		}
	}
	if !whole {
		n.source.Omit("an existential in a head that is no concept description of WSML-DL 2.0")
	}
}

// atomsOf lists the atoms of a conjunction under existential quantifiers, and
// reports whether it has nothing else.
func (n *normalizer) atomsOf(f *flogic.Formula, s scope) (atoms []flogic.Atom, whole bool) {
	switch f.Connective {
	case flogic.Exists:
		return n.atomsOf(f.Operand(), n.bind(f.Variables, s))
	case flogic.And:
		whole = true
		for _, operand := range f.Operands {
			more, all := n.atomsOf(operand, s)
			atoms, whole = append(atoms, more...), whole && all
		}
	case flogic.Atomic:
		if atom, computed := n.lift(f.Atom, s); computed == flogic.True {
			return []flogic.Atom{atom}, true
		}
	}
	return atoms, whole
}

func mentions(atom flogic.Atom, variables flogic.Bound) bool {
	for v := range flogic.Variables(atom.Args...) {
		if variables[v] {
			return true
		}
	}
	return false
}
