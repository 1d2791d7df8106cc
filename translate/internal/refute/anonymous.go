package refute

import (
	"slices"

	"wsml.example/gateway/internal/digraph"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Claims splits the logical axioms of a conclusion into claims.
func Claims(conclusion []owl.Axiom) []Claim {
	logical := slices.DeleteFunc(slices.Clone(conclusion), func(axiom owl.Axiom) bool { return !owl.IsLogical(axiom) })
	var claims []Claim
	for _, group := range digraph.Tied(logical, anonymousIn) {
		claims = append(claims, group)
	}
	return claims
}

func anonymousIn(axiom owl.Axiom) []rdf.Term {
	var blanks []rdf.Term
	owl.Walk(axiom, func(part owl.Element) bool {
		if individual, isIndividual := part.(owl.Individual); isIndividual && individual.IsBlank() {
			blanks = append(blanks, individual.Term)
		}
		return true
	})
	return blanks
}

// patterns denies that there are individuals as some assertions describe them.
// A tree of assertions is a class expression. Any other shape is a rule, which finds named individuals only.
func (c Claim) patterns(allNamed bool) (refutations []Refutation) {
	constraint, about := &owl.Rule{}, map[rdf.Term][]owl.Axiom{}
	for _, axiom := range c {
		atom, arity := atomOf(axiom)
		blanks := anonymousIn(axiom)
		if atom == nil || len(blanks) != arity {
			return []Refutation{{[]Case{nil}, unplacedBlanks}}
		}
		constraint.Body = append(constraint.Body, atom)
		for _, blank := range blanks {
			about[blank] = append(about[blank], axiom)
		}
	}
	for _, root := range rootsOf(c) {
		t := tree{about: about, used: map[owl.Axiom]bool{}, reached: map[rdf.Term]bool{}}
		class := t.describe(root, 0)
		switch {
		case t.isTangled && allNamed:
			return []Refutation{{Cases: one(constraint)}}
		case t.isTangled:
			return []Refutation{{one(constraint), tangledBlanks}}
		}
		refutations = append(refutations, Refutation{Cases: one(&owl.SubClassOf{Sub: class, Super: owl.Nothing})})
	}
	return refutations
}

// atomOf returns an assertion with variables for its anonymous individuals, and how many of its arguments are such.
func atomOf(axiom owl.Axiom) (atom owl.Atom, variables int) {
	argument := func(term rdf.Term) owl.Argument {
		if term.IsBlank() {
			variables++
			return owl.Variable("urn:" + term.Value())
		}
		return owl.Argument{Term: term}
	}
	switch a := axiom.(type) {
	case *owl.ClassAssertion:
		atom = &owl.ClassAtom{Class: a.Class, Argument: argument(a.Individual)}
	case *owl.ObjectPropertyAssertion:
		atom = &owl.ObjectPropertyAtom{Property: a.Property, Subject: argument(a.Subject), Object: argument(a.Object)}
	case *owl.DataPropertyAssertion:
		atom = &owl.DataPropertyAtom{Property: a.Property, Subject: argument(a.Subject), Object: argument(a.Object)}
	}
	return atom, variables
}

// rootsOf picks where to start describing. EL needs the links read forwards, from
// a subject that nothing links to. QL needs them read away from a named individual.
func rootsOf(claim Claim) []root {
	var atName []root
	isObject := map[rdf.Term]bool{}
	for _, axiom := range claim {
		if a, isLink := axiom.(*owl.ObjectPropertyAssertion); isLink {
			if !a.Subject.IsBlank() {
				return []root{{a.Subject, a}}
			}
			if isObject[a.Object] = true; !a.Object.IsBlank() {
				atName = []root{{a.Object, a}}
			}
		}
	}
	top := anonymousIn(claim[max(0, slices.IndexFunc(claim, func(axiom owl.Axiom) bool { return !isObject[anonymousIn(axiom)[0]] }))])[0]
	return append(atName, root{term: top})
}

type root struct {
	term rdf.Term
	// link is the assertion that leads away from a named root.
	link owl.Axiom
}

type tree struct {
	about     map[rdf.Term][]owl.Axiom
	used      map[owl.Axiom]bool
	reached   map[rdf.Term]bool
	isTangled bool
}

// describe returns the class of what fits the assertions around a term that are not used yet.
func (t *tree) describe(at root, depth int) owl.ClassExpression {
	parts, axioms := []owl.ClassExpression{owl.Thing}, t.about[at.term]
	switch {
	case !at.term.IsBlank():
		parts = append(parts, &owl.ObjectOneOf{Individuals: []rdf.Term{at.term}})
		if at.link != nil {
			axioms = []owl.Axiom{at.link}
		}
	case t.reached[at.term] || depth > limits.Nesting:
		t.isTangled = true
		return owl.Thing
	}
	t.reached[at.term] = true
	for _, axiom := range axioms {
		if t.used[axiom] {
			continue
		}
		t.used[axiom] = true
		switch a := axiom.(type) {
		case *owl.ClassAssertion:
			parts = append(parts, a.Class)
		case *owl.DataPropertyAssertion:
			parts = append(parts, &owl.DataHasValue{Property: a.Property, Value: a.Object})
		case *owl.ObjectPropertyAssertion:
			p, next := a.Property, a.Object
			if a.Subject != at.term {
				p, next = p.Inverted(), a.Subject
			}
			parts = append(parts, &owl.ObjectSomeValuesFrom{Property: p, Filler: t.describe(root{term: next}, depth+1)})
		}
	}
	return &owl.ObjectIntersectionOf{Operands: parts}
}
