package lloydtopor

import (
	"maps"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/flogic"
)

// A scope says how the formula at hand is to be read.
type scope struct {
	// renamed gives the quantified variables names that occur nowhere else.
	renamed map[datalog.Var]datalog.Var
	// classical says that the world is open, so that "forall" cannot be decided by looking at what is known.
	classical bool
	// denied says that the formula stands under an odd number of "naf exists".
	denied bool
}

// unknown stands for a condition that cannot be decided, so that the rule fires too seldom and never too often.
func (s scope) unknown() *flogic.Formula {
	if s.denied {
		return flogic.True
	}
	return flogic.False
}

func (n *normalizer) bind(variables []datalog.Var, s scope) scope {
	renamed := make(map[datalog.Var]datalog.Var, len(s.renamed)+len(variables))
	maps.Copy(renamed, s.renamed)
	for _, v := range variables {
		name := v
		if n.taken[v] {
			name = n.source.NewVariable(v)
		}
		renamed[v], n.taken[name] = name, true
		n.introduced = append(n.introduced, name)
	}
	s.renamed = renamed
	return s
}

// condition returns the normal form of f, or of "naf f" if it is not to hold.
func (n *normalizer) condition(f *flogic.Formula, holds bool, s scope) *flogic.Formula {
	switch f.Connective {
	case flogic.Atomic:
		return n.atomic(f.Atom, holds, s)
	case flogic.Test:
		atom, _ := n.lift(f.Atom, s)
		test := &flogic.Formula{Connective: flogic.Test, Atom: atom}
		if holds {
			return test
		}
		return flogic.Naf.Of(test)
	case flogic.And, flogic.Or:
		operands := make([]*flogic.Formula, len(f.Operands))
		for i, operand := range f.Operands {
			operands[i] = n.condition(operand, holds, s)
		}
		if (f.Connective == flogic.And) == holds {
			return flogic.And.Of(operands...)
		}
		return flogic.Or.Of(operands...)
	case flogic.Naf:
		for _, v := range n.local[f] {
			n.source.Warn(v.String() + " occurs only under naf, and is read as if \"exists " + v.String() + "\" followed the naf")
		}
		return n.exists(n.local[f], f.Operand(), !holds, true, s)
	case flogic.Exists:
		return n.exists(f.Variables, f.Operand(), holds, true, s)
	case flogic.Neg:
		n.source.Omit("classical negation in a condition")
		return s.unknown()
	case flogic.Unknown:
		n.omitBuiltin(f.Atom.Name)
		return s.unknown()
	}
	if s.classical {
		n.source.Omit("a universal or an implication in the condition of a classical implication")
		return s.unknown()
	}
	switch f.Connective {
	case flogic.Forall:
		return n.exists(f.Variables, f.Operand(), !holds, false, s)
	case flogic.Implies:
		return n.implies(f.Operands[0], f.Operands[1], holds, s)
	}
	return n.equivalence(f, holds, s)
}

// exists returns the normal form of "exists variables (f)", where f is negated
// unless inner is set, and the whole unless outer is set.
func (n *normalizer) exists(variables []datalog.Var, f *flogic.Formula, outer, inner bool, s scope) *flogic.Formula {
	if len(variables) == 0 {
		return n.condition(f, outer == inner, s)
	}
	start := len(n.introduced)
	if s = n.bind(variables, s); outer {
		return n.condition(f, inner, s)
	}
	s.denied = !s.denied
	operand := n.condition(f, inner, s)
	variables, n.introduced = slices.Clone(n.introduced[start:]), n.introduced[:start]
	switch operand {
	case flogic.True:
		return flogic.False
	case flogic.False:
		return flogic.True
	}
	return flogic.Naf.Of(flogic.Exists.Over(variables, operand))
}

func (n *normalizer) implies(condition, conclusion *flogic.Formula, holds bool, s scope) *flogic.Formula {
	left, right := n.condition(condition, !holds, s), n.condition(conclusion, holds, s)
	if holds {
		return flogic.Or.Of(left, right)
	}
	return flogic.And.Of(left, right)
}

func (n *normalizer) equivalence(f *flogic.Formula, holds bool, s scope) *flogic.Formula {
	left, right := n.abbreviate(f.Operands[0]), n.abbreviate(f.Operands[1])
	return flogic.Or.Of(
		flogic.And.Of(n.condition(left, true, s), n.condition(right, holds, s)),
		flogic.And.Of(n.condition(left, false, s), n.condition(right, !holds, s)))
}

// abbreviate gives a helper to an operand of an equivalence that holds
// another, since each level of them would double the formula.
func (n *normalizer) abbreviate(f *flogic.Formula) *flogic.Formula {
	if test, ok := n.named[f]; ok {
		return test
	}
	nested, undecidable := false, false
	inside := flogic.Bound{}
	for part := range f.All() {
		nested = nested || part.Connective == flogic.Equivalent
		undecidable = undecidable || part.Connective == flogic.Neg || part.Connective == flogic.Unknown
		inside.Add(flogic.Terms(n.local[part])...)
	}
	switch {
	case !nested:
		return f
	case undecidable:
		return flogic.Neg.Of(f)
	case n.named == nil:
		n.named = map[*flogic.Formula]*flogic.Formula{}
	}
	free := slices.DeleteFunc(f.Free(), func(v datalog.Var) bool { return inside[v] })
	atom := flogic.Helper.Named(n.source.NewName("equivalence"), flogic.Terms(free)...)
	n.named[f] = &flogic.Formula{Connective: flogic.Test, Atom: atom}
	start := len(n.introduced)
	n.taken.Add(atom.Args...)
	n.add(flogic.And.Of(atom.Context(atom.Args...).Formula(), n.condition(f, true, scope{})), atom)
	n.introduced = n.introduced[:start]
	return n.named[f]
}
