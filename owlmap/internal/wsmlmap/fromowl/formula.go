package fromowl

import (
	"slices"
	"strconv"

	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// polarity says on which side of an implication a formula stands.
type polarity bool

const (
	concluding polarity = true
	testing    polarity = false
)

// without stands in for what cannot be said, and makes the whole formula say less.
func (t *translation) without(p polarity) wsml.Formula { return t.truth(bool(p)) }

// first starts the variables of a new formula.
func (t *translation) first() wsml.Variable {
	t.variables = 0
	return t.fresh()
}

// fresh returns ?x, ?y, ?z, ?x1, ?y1 and so on.
func (t *translation) fresh() wsml.Variable {
	name := string("xyz"[t.variables%3])
	if round := t.variables / 3; round > 0 {
		name += strconv.Itoa(round)
	}
	t.variables++
	if t.reserved[name] {
		return t.fresh()
	}
	return wsml.Variable{Name: name}
}

// named limits a variable to named individuals. Below WSML-Full there are no others.
func (t *translation) named(v wsml.Variable) wsml.Variable {
	v.Safe = t.level == wsml.VariantFull
	return v
}

func (t *translation) term(term rdf.Term) wsml.Term {
	switch {
	case term.IsLiteral():
		return wsml.Literal{Value: term}
	case term.IsBlank():
		return t.anonymous.term(term)
	}
	return wsml.IRI(term.Value())
}

func (t *translation) truth(value bool) wsml.Formula { return &wsml.Truth{At: t.at, Value: value} }

func isTruth(f wsml.Formula) bool {
	_, ok := f.(*wsml.Truth)
	return ok
}

func is(value bool) func(wsml.Formula) bool {
	return func(f wsml.Formula) bool {
		truth, ok := f.(*wsml.Truth)
		return ok && truth.Value == value
	}
}

var isTrue, isFalse = is(true), is(false)

func (t *translation) and(operands ...wsml.Formula) wsml.Formula {
	if slices.ContainsFunc(operands, isFalse) {
		return t.truth(false)
	}
	return wsml.Conjunction(t.at, slices.DeleteFunc(operands, isTrue)...)
}

func (t *translation) or(operands ...wsml.Formula) wsml.Formula {
	if slices.ContainsFunc(operands, isTrue) {
		return t.truth(true)
	}
	return wsml.Disjunction(t.at, slices.DeleteFunc(operands, isFalse)...)
}

func (t *translation) neg(f wsml.Formula) wsml.Formula {
	switch f := f.(type) {
	case *wsml.Truth:
		return t.truth(!f.Value)
	case *wsml.Neg:
		return f.Operand
	}
	return &wsml.Neg{At: t.at, Operand: f}
}

func (t *translation) exists(variables []wsml.Variable, f wsml.Formula) wsml.Formula {
	if isTruth(f) {
		return f
	}
	return &wsml.Exists{At: t.at, Variables: variables, Operand: f}
}

func (t *translation) member(x wsml.Term, concept string) wsml.Formula {
	return &wsml.Molecule{At: t.at, Kind: wsml.MemberOf, Subject: x, Object: wsml.IRI(concept)}
}

func (t *translation) link(p owl.ObjectProperty, from, to wsml.Term) wsml.Formula {
	if all, builtIn := builtInProperties[p.IRI]; builtIn {
		return t.truth(all)
	}
	if p.Inverse {
		from, to = to, from
	}
	return &wsml.Molecule{At: t.at, Kind: wsml.HasValue, Subject: from, Attribute: wsml.IRI(p.IRI), Object: to}
}

func (t *translation) builtIn(name string, p polarity, args ...wsml.Term) wsml.Formula {
	if t.lacks(wsml.VariantFlight, "equality, comparisons or other built-ins") {
		return t.without(p)
	}
	return &wsml.Atom{At: t.at, Predicate: wsml.IRI(name), Args: args}
}

// equal says that two terms are one individual.
func (t *translation) equal(a, b wsml.Term, p polarity) wsml.Formula {
	_, aVaries := a.(wsml.Variable)
	if _, bVaries := b.(wsml.Variable); t.level == wsml.VariantFull && aVaries && !bVaries {
		return &wsml.Nominal{At: t.at, Individual: b, Argument: a}
	}
	return t.builtIn(wsmlvocab.Equal, p, a, b)
}
