package lloydtopor

import (
	"slices"

	"wsml.example/gateway/internal/builtins"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/translate/internal/flogic"
)

func (n *normalizer) atomic(atom flogic.Atom, holds bool, s scope) *flogic.Formula {
	l := lifter{normalizer: n, scope: s}
	if side := slices.IndexFunc(atom.Args, isComputed); side >= 0 && atom.Predicate == flogic.Equal && holds {
		// "?z = (?x + ?y)" needs no variable for the sum.
		l.compute(l.term(atom.Args[1-side]), atom.Args[side].(datalog.Func))
	} else {
		atom.Args = l.terms(atom.Args)
		l.conditions = append(l.conditions, literal(atom, holds))
	}
	if l.failed {
		return s.unknown()
	}
	return flogic.And.Of(l.conditions...)
}

// literal returns an atom or its negation in normal form.
func literal(atom flogic.Atom, holds bool) *flogic.Formula {
	f := fixedMeaning(atom)
	switch {
	case f == nil:
		return flogic.Literal{Atom: atom, Negated: !holds}.Formula()
	case holds:
		return f
	case f == flogic.True:
		return flogic.False
	case f == flogic.False:
		return flogic.True
	}
	return f.Operand()
}

// fixedMeaning returns what an atom about a top or bottom entity amounts to, and nil for other atoms.
func fixedMeaning(atom flogic.Atom) *flogic.Formula {
	if atom.Predicate != flogic.MemberOf && atom.Predicate != flogic.HasValue {
		return nil
	}
	switch flogic.IRI(atom.Args[1]) {
	case wsmlvocab.True,
		wsmlvocab.WSML + "topObjectProperty", vocab.OWL + "topObjectProperty",
		wsmlvocab.WSML + "topDataProperty", vocab.OWL + "topDataProperty":
		return flogic.True
	case wsmlvocab.False, vocab.OWLNothing,
		wsmlvocab.WSML + "bottomObjectProperty", vocab.OWL + "bottomObjectProperty",
		wsmlvocab.WSML + "bottomDataProperty", vocab.OWL + "bottomDataProperty":
		return flogic.False
	case vocab.OWLThing:
		return flogic.Calling(datalog.IsLiteral, atom.Args[0]).Fails().Formula()
	}
	return nil
}

// lift returns an atom with a new variable for each computed term, and the
// conditions that compute them (WRL, appendix A.3).
func (n *normalizer) lift(atom flogic.Atom, s scope) (flogic.Atom, *flogic.Formula) {
	l := lifter{normalizer: n, scope: s}
	if atom.Args = l.terms(atom.Args); l.failed {
		return atom, flogic.False
	}
	return atom, flogic.And.Of(l.conditions...)
}

type lifter struct {
	*normalizer
	scope
	conditions []*flogic.Formula
	failed     bool
}

func isComputed(term datalog.Term) bool {
	function, ok := term.(datalog.Func)
	return ok && (wsmlvocab.IsBuiltin(function.Functor.Value()) || wsmlvocab.IsWrapper(function.Functor.Value()))
}

func (l *lifter) terms(terms []datalog.Term) []datalog.Term {
	lifted := make([]datalog.Term, len(terms))
	for i, term := range terms {
		lifted[i] = l.term(term)
	}
	return lifted
}

func (l *lifter) term(term datalog.Term) datalog.Term {
	switch t := term.(type) {
	case datalog.Var:
		if name, ok := l.renamed[t]; ok {
			return name
		}
	case datalog.Func:
		if !isComputed(t) {
			return datalog.Func{Functor: t.Functor, Args: l.terms(t.Args)}
		}
		result := l.source.NewVariable("")
		l.introduced = append(l.introduced, result)
		l.compute(result, t)
		return result
	}
	return term
}

func (l *lifter) compute(result datalog.Term, function datalog.Func) {
	name, args := function.Functor.Value(), append([]datalog.Term{result}, l.terms(function.Args)...)
	if wsmlvocab.IsWrapper(name) {
		l.conditions = append(l.conditions, flogic.Wrapper.Named(name, args...).Formula())
	} else if builtin, ok := builtins.WSML(name, len(args)); ok && slices.Contains(builtin.Computes, 0) {
		l.conditions = append(l.conditions, flogic.Calling(builtin, args...).Formula())
	} else {
		l.omitBuiltin(name)
		l.failed = true
	}
}

func (n *normalizer) omitBuiltin(iri string) {
	n.source.Omit("the built-in <" + iri + ">, which is unknown or takes another number of arguments")
}
