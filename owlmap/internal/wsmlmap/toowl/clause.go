package toowl

import (
	"slices"

	"wsml.example/gateway/owlmap/owl"
)

// clause says that head holds wherever all of body does.
type clause struct {
	body []*formula
	head *formula
}

// maxCases bounds the clauses into which the disjunctions of one statement are multiplied out.
const maxCases = 4096

// splitter turns one statement into axioms.
type splitter struct {
	*statement
	kept  bool
	cases int
}

// assert adds the statement's axioms, and reports whether there are any.
func (s *statement) assert() bool {
	split := splitter{statement: s}
	split.imply(nil, s.formula)
	return split.kept
}

func (s *splitter) keep(axiom owl.Axiom) {
	s.kept = true
	if axiom != tautology {
		*axiom.Info() = owl.Meta{Position: s.source.at, Annotations: s.source.annotations}
		s.axioms.add(axiom)
	}
}

// tautology stands for an axiom that need not be written.
var tautology owl.Axiom = &owl.SubClassOf{Sub: owl.Nothing, Super: owl.Thing}

// imply takes the head apart, as the Lloyd-Topor transformation does.
func (s *splitter) imply(body []*formula, head *formula) {
	body = slices.Clip(body)
	switch head.op {
	case opAnd, opForall:
		if len(body) == 0 {
			if axiom := s.equivalence(head); axiom != nil {
				s.keep(axiom)
				return
			}
		}
		for _, part := range head.parts {
			s.imply(body, part)
		}
	case opImplies:
		s.imply(conjuncts(body, head.parts[0]), head.parts[1])
	case opNot:
		s.imply(conjuncts(body, head.parts[0]), falsity)
	default:
		s.clause(clause{body, head})
	}
}

func (s *splitter) clause(c clause) {
	if slices.Contains(c.body, falsity) {
		return
	}
	for _, form := range []func(clause) owl.Axiom{s.assertion, propertyAxiom, s.classAxiom, s.key} {
		if axiom := form(c); axiom != nil {
			s.keep(axiom)
			return
		}
	}
	if i := slices.IndexFunc(c.body, s.needsCases); i >= 0 {
		s.byCases(c, i)
		return
	}
	if part := find(append(slices.Clip(c.body), c.head), func(f *formula) bool { return f.op == opForeign }); part != nil {
		s.lose(part.name)
		return
	}
	if rule := s.rule(c); rule != nil {
		s.keep(rule)
	}
}

// needsCases reports whether f is a disjunction that is no union of classes or data ranges.
func (s *splitter) needsCases(f *formula) bool { return f.op == opOr && s.unaryAtom(f, nil) == nil }

func (s *splitter) byCases(c clause, i int) {
	for _, alternative := range c.body[i].parts {
		if s.cases++; s.cases > maxCases {
			s.lose(tooLarge)
			return
		}
		body := conjuncts(slices.Clone(c.body[:i]), alternative)
		s.clause(clause{append(body, c.body[i+1:]...), c.head})
	}
}

// equivalence returns the one axiom for two implications that are each other's converse, or nil.
func (m *mapper) equivalence(f *formula) owl.Axiom {
	if len(f.parts) != 2 || f.parts[0].op != opImplies || f.parts[1].op != opImplies {
		return nil
	}
	forward, backward := f.parts[0].parts, f.parts[1].parts
	if len(f.free) == 2 {
		return equivalentProperties(forward, backward)
	}
	if len(f.free) != 1 || f.free[0].safe {
		return nil
	}
	if f.free[0].isData() {
		return m.datatypeDefinition(forward, backward)
	}
	var sides [4]owl.ClassExpression
	for i, side := range slices.Concat(forward, backward) {
		if sides[i] = m.class(side, f.free[0]); sides[i] == nil {
			return nil
		}
	}
	if !same(sides[0], sides[3]) || !same(sides[1], sides[2]) {
		return nil
	}
	if same(sides[0], sides[1]) {
		return tautology
	}
	return &owl.EquivalentClasses{Classes: []owl.ClassExpression{sides[0], sides[1]}}
}

func (m *mapper) datatypeDefinition(forward, backward []*formula) owl.Axiom {
	var sides [4]owl.DataRange
	for i, side := range slices.Concat(forward, backward) {
		if sides[i] = dataRange(side); sides[i] == nil {
			return nil
		}
	}
	name, named := sides[0].(owl.Datatype)
	if !named || !m.datatypes[string(name)] || !same(name, sides[3]) || !same(sides[1], sides[2]) {
		return nil
	}
	return &owl.DatatypeDefinition{Datatype: name, Range: sides[1]}
}
