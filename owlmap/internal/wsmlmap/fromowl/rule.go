package fromowl

import (
	"strconv"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/owlmap/internal/wsmlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/wsml"
)

// builtIns maps the built-ins of SWRL to those of WSML.
var builtIns = inverse(wsmlmap.BuiltIns)

// swrl translates one rule.
type swrl struct {
	*translation
	variables map[string]wsml.Variable
	taken     map[string]bool
}

func (t *translation) rule(rule *owl.Rule) {
	s := swrl{t, map[string]wsml.Variable{}, map[string]bool{}}
	owl.Walk(rule, func(part owl.Element) bool {
		if argument, ok := part.(owl.Argument); ok && argument.Variable {
			s.declare(argument.Term.Value())
		}
		return true
	})
	t.reserved = s.taken
	condition := t.and(each(rule.Body, func(atom owl.Atom) wsml.Formula { return s.atom(atom, testing) })...)
	if len(rule.Head) == 0 {
		t.imply(condition, t.truth(false))
	}
	for _, atom := range rule.Head {
		switch a := atom.(type) {
		case *owl.ClassAtom:
			t.conclude(condition, operandsOf(a.Class), s.argument(a.Argument))
		case *owl.DataRangeAtom:
			t.concludeOfData(condition, a.Range, s.argument(a.Argument))
		case *owl.DifferentIndividualsAtom:
			t.imply(t.and(condition, t.equal(s.argument(a.Left), s.argument(a.Right), testing)), t.truth(false))
		default:
			t.imply(condition, s.atom(atom, concluding))
		}
	}
}

// declare gives a variable the letters and digits at the end of its IRI as a name.
func (s swrl) declare(iri string) {
	if _, known := s.variables[iri]; known {
		return
	}
	_, local := lexical.SplitIRI(iri)
	name := identifier(local, "")
	for name == "" || s.taken[name] {
		name += "v" + strconv.Itoa(len(s.variables))
	}
	s.variables[iri], s.taken[name] = s.named(wsml.Variable{Name: name}), true
}

func (s swrl) argument(a owl.Argument) wsml.Term {
	if a.Variable {
		return s.variables[a.Term.Value()]
	}
	return s.term(a.Term)
}

func (s swrl) atom(atom owl.Atom, p polarity) wsml.Formula {
	switch a := atom.(type) {
	case *owl.ClassAtom:
		return s.class(a.Class, s.argument(a.Argument), p)
	case *owl.DataRangeAtom:
		return s.dataRange(a.Range, s.argument(a.Argument), p)
	case *owl.ObjectPropertyAtom:
		return s.link(a.Property, s.argument(a.Subject), s.argument(a.Object))
	case *owl.DataPropertyAtom:
		return s.link(asProperty(a.Property), s.argument(a.Subject), s.argument(a.Object))
	case *owl.SameIndividualAtom:
		return s.equal(s.argument(a.Left), s.argument(a.Right), p)
	case *owl.DifferentIndividualsAtom:
		if !s.lacks(wsml.VariantFull, "classical negation") {
			return s.neg(s.equal(s.argument(a.Left), s.argument(a.Right), !p))
		}
	case *owl.BuiltInAtom:
		return s.builtInAtom(a, p)
	}
	return s.without(p)
}

func (s swrl) builtInAtom(a *owl.BuiltInAtom, p polarity) wsml.Formula {
	name, known := builtIns[a.IRI]
	if !known || wsmlvocab.IsArithmetic(name) && len(a.Arguments) != 3 {
		s.lose("WSML has no built-in like <" + a.IRI + "> with " + strconv.Itoa(len(a.Arguments)) + " arguments")
		return s.without(p)
	}
	args := make([]wsml.Term, len(a.Arguments))
	for i, argument := range a.Arguments {
		args[i] = s.argument(argument)
	}
	return s.builtIn(name, p, args...)
}
