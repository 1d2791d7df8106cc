package abstract

import (
	"strconv"
	"strings"

	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// A speller turns parts of axioms into text, and notes what OWL 1 lacks for it.
type speller struct {
	notation.Speller
	lacks string
}

func (s *speller) lack(what string) string {
	if s.lacks == "" {
		s.lacks = what
	}
	return ""
}

func call(keyword string, args ...string) string {
	return keyword + "(" + strings.Join(args, " ") + ")"
}

func (s *speller) all(elements []owl.Element) []string {
	texts := make([]string, len(elements))
	for i, element := range elements {
		texts[i] = s.element(element)
	}
	return texts
}

func (s *speller) term(term rdf.Term) string {
	if term.IsBlank() {
		return s.lack("names for anonymous individuals")
	}
	return s.Term(term)
}

func (s *speller) element(element owl.Element) string {
	switch e := element.(type) {
	case owl.ObjectProperty:
		if e.Inverse {
			return s.lack("ObjectInverseOf")
		}
	case owl.Individual:
		return s.term(e.Term)
	case owl.Value:
		return s.term(e.Term)
	}
	if entity, ok := owl.EntityOf(element); ok {
		return s.IRI(entity.IRI)
	}
	parts := s.all(owl.Parts(element))
	switch e := element.(type) {
	case *owl.ObjectIntersectionOf:
		return call("intersectionOf", parts...)
	case *owl.ObjectUnionOf:
		return call("unionOf", parts...)
	case *owl.ObjectComplementOf:
		return call("complementOf", parts...)
	case *owl.ObjectOneOf, *owl.DataOneOf:
		return call("oneOf", parts...)
	case *owl.ObjectSomeValuesFrom, *owl.DataSomeValuesFrom:
		return restriction(parts[0], "someValuesFrom", parts[1])
	case *owl.ObjectAllValuesFrom, *owl.DataAllValuesFrom:
		return restriction(parts[0], "allValuesFrom", parts[1])
	case *owl.ObjectHasValue, *owl.DataHasValue:
		return restriction(parts[0], "value", parts[1])
	case *owl.ObjectCardinality:
		return s.cardinality(parts[0], e.Bound, e.N, e.Filler != owl.Thing)
	case *owl.DataCardinality:
		return s.cardinality(parts[0], e.Bound, e.N, e.Filler != owl.RDFSLiteral)
	}
	return s.lack(owl.Name(element))
}

func restriction(property, keyword, argument string) string {
	return call("restriction", property, call(keyword, argument))
}

func (s *speller) cardinality(property string, bound owl.Bound, n int, qualified bool) string {
	for keyword, b := range bounds {
		if b == bound && !qualified {
			return restriction(property, keyword, strconv.Itoa(n))
		}
	}
	return s.lack("qualified cardinalities")
}

func (s *speller) atoms(atoms []owl.Atom) []string {
	texts := make([]string, len(atoms))
	for i, atom := range atoms {
		texts[i] = s.atom(atom)
	}
	return texts
}

func (s *speller) atom(atom owl.Atom) string {
	individual := func(a owl.Argument) string { return s.argument("I-variable", a) }
	data := func(a owl.Argument) string {
		if !a.Variable && !a.Term.IsLiteral() {
			return s.lack("built-ins on individuals")
		}
		return s.argument("D-variable", a)
	}
	switch e := atom.(type) {
	case *owl.ClassAtom:
		return call(s.element(e.Class), individual(e.Argument))
	case *owl.DataRangeAtom:
		return call(s.element(e.Range), data(e.Argument))
	case *owl.ObjectPropertyAtom:
		if e.Property.Inverse {
			return call(s.IRI(e.Property.IRI), individual(e.Object), individual(e.Subject))
		}
		return call(s.IRI(e.Property.IRI), individual(e.Subject), individual(e.Object))
	case *owl.DataPropertyAtom:
		return call(s.element(e.Property), individual(e.Subject), data(e.Object))
	case *owl.SameIndividualAtom:
		return call("sameAs", individual(e.Left), individual(e.Right))
	case *owl.DifferentIndividualsAtom:
		return call("differentFrom", individual(e.Left), individual(e.Right))
	case *owl.BuiltInAtom:
		args := []string{s.IRI(e.IRI)}
		for _, argument := range e.Arguments {
			args = append(args, data(argument))
		}
		return call("builtIn", args...)
	}
	return s.lack(owl.Name(atom))
}

func (s *speller) argument(variable string, a owl.Argument) string {
	if a.Variable {
		return call(variable, s.term(a.Term))
	}
	return s.term(a.Term)
}
