package toowl

import (
	"slices"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/wsml"
)

// statement is one thing that the document says, with what a report on it needs.
type statement struct {
	*mapper
	source  source
	formula *formula
	// reasons say why some or all of the meaning is lost.
	reasons []string

	variables map[wsml.Variable]*variable
	numbered  map[string]term
	// computed holds the built-ins that give the arithmetic terms of the current atom.
	computed     []*formula
	equivalences int
}

// place says where in a statement a formula stands.
type place struct {
	// condition is set where the formula is tested and not asserted.
	condition bool
	// closed is set in the body of a logic programming rule or constraint.
	closed bool
}

func (p place) flipped() place { return place{condition: !p.condition, closed: p.closed} }

// maxEquivalences bounds the nesting of equivalences, each of which doubles its operands.
const maxEquivalences = 6

func (s *statement) lose(reason string) {
	if !slices.Contains(s.reasons, reason) {
		s.reasons = append(s.reasons, reason)
	}
}

// lower turns a WSML formula into first-order logic. What has no such reading becomes foreign.
func (s *statement) lower(f wsml.Formula, at place) *formula {
	switch f := f.(type) {
	case *wsml.Truth:
		if f.Value {
			return truth
		}
		return falsity
	case *wsml.And:
		return and(s.lowerAll(f.Operands, at)...)
	case *wsml.Or:
		return or(s.lowerAll(f.Operands, at)...)
	case *wsml.Neg:
		return not(s.lower(f.Operand, at.flipped()))
	case *wsml.Naf:
		return s.naf(f.Operand, at)
	case *wsml.Implies:
		return s.implication(f.If, f.Then, at)
	case *wsml.Equivalent:
		if s.equivalences == maxEquivalences {
			return foreign(tooLarge)
		}
		s.equivalences++
		defer func() { s.equivalences-- }()
		return and(s.implication(f.Left, f.Right, at), s.implication(f.Right, f.Left, at))
	case *wsml.Forall:
		if at.closed {
			return foreign("forall in a rule's body is negation as failure, which OWL lacks")
		}
		s.open = s.open || at.condition
		return s.quantified(opForall, f.Variables, f.Operand, at)
	case *wsml.Exists:
		s.open = s.open || !at.condition
		return s.quantified(opExists, f.Variables, f.Operand, at)
	case *wsml.Rule:
		return implies(s.lower(f.Body, place{condition: true, closed: true}), s.lower(f.Head, at))
	case *wsml.Constraint:
		return implies(s.lower(f.Body, place{condition: true, closed: true}), falsity)
	}
	s.computed = nil
	lowered := s.atomic(f, at)
	if at.condition {
		return and(append(s.computed, lowered)...)
	}
	return guarded(and(s.computed...), lowered)
}

func guarded(condition, f *formula) *formula {
	if condition == truth {
		return f
	}
	return implies(condition, f)
}

func (s *statement) lowerAll(formulas []wsml.Formula, at place) []*formula {
	lowered := make([]*formula, len(formulas))
	for i, f := range formulas {
		lowered[i] = s.lower(f, at)
	}
	return lowered
}

func (s *statement) implication(condition, consequence wsml.Formula, at place) *formula {
	if at.closed {
		return foreign("an implication in a rule's body is negation as failure, which OWL lacks")
	}
	return implies(s.lower(condition, at.flipped()), s.lower(consequence, at))
}

// naf is classical negation on data values, of which everything is known.
func (s *statement) naf(operand wsml.Formula, at place) *formula {
	f := s.lower(operand, place{condition: true, closed: at.closed})
	unknown := find([]*formula{f}, func(part *formula) bool {
		switch part.op {
		case opEqual:
			return !part.terms[0].constant.IsLiteral() && !part.terms[1].constant.IsLiteral()
		case opBuiltIn:
			return !isComparison(part.name)
		case opDatatype, opAnd, opOr, opNot:
			return false
		}
		return true
	})
	if unknown != nil {
		return foreign("OWL has no negation as failure (naf)")
	}
	return not(f)
}

func (s *statement) quantified(op operator, names []wsml.Variable, operand wsml.Formula, at place) *formula {
	bound := make(map[*variable]bool, len(names))
	for _, name := range names {
		outer := s.variables[name]
		defer func() { s.variables[name] = outer }()
		s.variables[name] = nil
		bound[s.variable(name)] = true
	}
	return quantify(op, s.lower(operand, at), func(v *variable) bool { return bound[v] })
}

func (s *statement) atomic(f wsml.Formula, at place) *formula {
	switch f := f.(type) {
	case *wsml.Molecule:
		return s.molecule(f, at)
	case *wsml.Nominal:
		return equal(s.term(f.Argument), s.term(f.Individual))
	case *wsml.Atom:
		switch name := string(f.Predicate); {
		case wsmlvocab.IsBuiltin(name):
			return s.builtIn(name, f.Args)
		case len(f.Args) == 2:
			return s.property(name, s.term(f.Args[0]), s.term(f.Args[1]))
		}
	}
	return foreign(notBinary)
}

func (s *statement) molecule(m *wsml.Molecule, at place) *formula {
	attribute, named := m.Attribute.(wsml.IRI)
	switch {
	case m.Kind == wsml.MemberOf:
		return s.member(s.term(m.Subject), m.Object)
	case m.Attribute != nil && !named:
		return foreign("OWL needs a name for an attribute")
	case m.Kind == wsml.HasValue:
		return s.property(string(attribute), s.term(m.Subject), s.term(m.Object))
	case at.condition:
		return foreign("OWL cannot test the schema with " + m.Kind.String())
	}
	x, y := fresh("x"), fresh("y")
	var f *formula
	if m.Kind == wsml.SubConceptOf {
		f = implies(s.member(x, m.Subject), s.member(x, m.Object))
	} else {
		condition := and(s.member(x, m.Subject), s.property(string(attribute), x, y))
		f = implies(condition, s.typed(y, m.Object, m.Kind == wsml.OfType))
	}
	return quantify(opForall, f, func(*variable) bool { return true })
}

// typed says that a value has the type of an attribute or a parameter.
//
// Wherever the check of ofType passes, the inference adds no fact, so it can stand in for the check.
func (s *statement) typed(value term, concept wsml.Term, constraining bool) *formula {
	f := s.member(value, concept)
	if constraining && f.op == opClass {
		s.lose("ofType checks the type of a value, and OWL infers it")
	}
	return f
}

func (s *statement) member(t term, concept wsml.Term) *formula {
	name, ok := s.conceptName(concept)
	switch {
	case !ok:
		return foreign("OWL needs a name for a concept")
	case name == wsmlvocab.True, name == vocab.OWLThing:
		return truth
	case name == wsmlvocab.False, name == vocab.OWLNothing:
		return falsity
	case name == wsmlvocab.IRIType, name == wsmlvocab.SQNameType:
		t.note(ofIndividual)
		return truth
	case s.isDatatype(name):
		t.note(ofData)
		return atom(opDatatype, name, t)
	}
	t.note(ofIndividual)
	return atom(opClass, name, t)
}

func (s *statement) property(name string, subject, object term) *formula {
	subject.note(ofIndividual)
	s.valuesOf(name).holds(object)
	return atom(opProperty, name, subject, object)
}

func equal(a, b term) *formula {
	if a.variable == nil {
		a, b = b, a
	}
	if a.variable == nil {
		return atom(opEqual, "", b, a)
	}
	a.variable.holds(b)
	return atom(opEqual, "", a, b)
}

func isComparison(name string) bool {
	_, ok := wsmlvocab.Comparisons[name]
	return ok
}

func (s *statement) builtIn(name string, args []wsml.Term) *formula {
	if name == wsmlvocab.Equal && len(args) == 2 {
		for i, arg := range args {
			// "?r = (?a + ?b)" computes ?r.
			if f, ok := arg.(*wsml.Function); ok && wsmlvocab.IsArithmetic(string(f.Name)) {
				return s.builtIn(string(f.Name), append([]wsml.Term{args[1-i]}, f.Args...))
			}
		}
	}
	terms := make([]term, len(args))
	for i, arg := range args {
		terms[i] = s.term(arg)
	}
	comparison, compares := wsmlvocab.Comparisons[name]
	if !compares || len(terms) != 2 {
		return onData(name, terms)
	}
	tests := []*formula{ofType(terms[0], comparison.Type), ofType(terms[1], comparison.Type)}
	switch comparison.Operator {
	case wsmlvocab.Equal:
		return and(append(tests, equal(terms[0], terms[1]))...)
	case wsmlvocab.Inequal:
		s.unequal = append(s.unequal, inequality{s, terms[0], terms[1]})
		return and(append(tests, not(equal(terms[0], terms[1])))...)
	}
	return and(append(tests, onData(comparison.Operator, terms))...)
}

func onData(name string, terms []term) *formula {
	for _, t := range terms {
		t.note(ofData)
	}
	return atom(opBuiltIn, name, terms...)
}

// ofType is what a comparison of one type, such as wsml#dateEqual, asks of a variable.
func ofType(t term, datatype string) *formula {
	if datatype == "" || t.variable == nil {
		return truth
	}
	t.note(ofData)
	if datatype == wsmlvocab.Numeric {
		return or(ofType(t, vocab.XSDDecimal), ofType(t, vocab.XSDFloat), ofType(t, vocab.XSDDouble))
	}
	return atom(opDatatype, datatype, t)
}
