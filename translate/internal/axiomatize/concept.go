package axiomatize

import (
	"fmt"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/builtins"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/flogic"
	"wsml.example/gateway/wsml"
)

const x, y, z = datalog.Var("x"), datalog.Var("y"), datalog.Var("z")

func (a *axiomatizer) concept(concept *wsml.Concept) {
	name := a.declare(concept.Name)
	a.Concepts[flogic.IRI(name)] = true
	for _, super := range concept.SuperConcepts {
		a.state(concept.At, a.molecule(flogic.SubConceptOf, name, a.term(super)))
	}
	for _, definition := range concept.Attributes {
		at := attribute{a, definition.At, name, a.declare(definition.Name)}
		for _, valueType := range definition.Types {
			a.state(at.position, a.molecule(predicates[definition.Typing.Kind()], name, at.name, a.term(valueType)))
		}
		at.features(definition)
		if definition.Cardinality != nil {
			at.cardinality(*definition.Cardinality)
		}
	}
}

// An attribute is defined for the instances of one concept.
type attribute struct {
	*axiomatizer
	position diag.Position
	owner    datalog.Term
	name     datalog.Term
}

func (a attribute) member(v datalog.Var) *flogic.Formula {
	return flogic.MemberOf.Of(v, a.owner).Formula()
}

func (a attribute) links(from, to datalog.Var) *flogic.Formula { return links(from, a.name, to) }

func links(from, attribute, to datalog.Term) *flogic.Formula {
	return flogic.HasValue.Of(from, attribute, to).Formula()
}

func (a attribute) features(definition wsml.Attribute) {
	infer := func(conclusion *flogic.Formula, conditions ...*flogic.Formula) {
		a.state(a.position, flogic.Implies.Of(flogic.And.Of(conditions...), conclusion))
	}
	if definition.Transitive {
		infer(a.links(x, z), a.member(x), a.member(y), a.links(x, y), a.links(y, z))
	}
	if definition.Symmetric {
		infer(a.links(y, x), a.member(x), a.member(y), a.links(x, y))
	}
	if definition.Reflexive {
		infer(a.links(x, x), a.member(x))
	}
	for _, inverse := range definition.InverseOf {
		infer(links(y, a.term(inverse), x), a.member(x), a.links(x, y))
		infer(a.links(x, y), a.member(x), links(y, a.term(inverse), x))
	}
	for _, super := range definition.SubAttributeOf {
		infer(links(x, a.term(super), y), a.member(x), a.links(x, y))
	}
}

func (a attribute) cardinality(bounds wsml.Cardinality) {
	if bounds.Min > 0 {
		a.bound("min-cardinality", "fewer", bounds.Min, func(source *flogic.Source) *flogic.Formula {
			return flogic.Naf.Of(a.atLeast(bounds.Min, source))
		})
	}
	if bounds.Max != wsml.Unbounded {
		a.bound("max-cardinality", "more", bounds.Max, func(source *flogic.Source) *flogic.Formula {
			return a.atLeast(bounds.Max+1, source)
		})
	}
}

func (a attribute) bound(kind, comparative string, limit int, violated func(*flogic.Source) *flogic.Formula) {
	source := a.sourceOf(a.position, flogic.Helper.Named(kind, a.owner, a.name, integer(limit), x, y, z).Formula())
	source.ClosedWorld = true
	spell, owner, name := datalog.Printer{Constant: wsmlwalk.Speller(a.scope)}, a.owner, a.name
	source.Origin.Text = func() string {
		bounds := map[string]string{"fewer": "(%d *)", "more": "(0 %d)"}[comparative]
		return fmt.Sprintf("concept %s %s "+bounds, spell.Term(owner), spell.Term(name), limit)
	}
	if limit > limits.Cardinality {
		source.Omit(fmt.Sprintf("a cardinality above %d", limits.Cardinality))
		return
	}
	values := "values"
	if limit == 1 {
		values = "value"
	}
	constraint := flogic.Never.Of(flogic.And.Of(a.member(x), violated(source)))
	a.Axioms = append(a.Axioms, flogic.Axiom{Formula: constraint, Source: source, Violation: &flogic.Violation{
		Kind:     kind,
		Message:  fmt.Sprintf("{instance} has %s than %d %s for {attribute}, and is a {concept}", comparative, limit, values),
		Roles:    []datalog.Var{"instance", "attribute", "concept"},
		Entities: []datalog.Term{x, a.name, a.owner},
	}})
}

// atLeast returns the formula that says that ?x has so many distinct values.
//
// Table 3.1 compares each pair among that many variables, which takes factorial
// time. Here each round drops the least of the values that are left.
func (a attribute) atLeast(count int, source *flogic.Source) *flogic.Formula {
	left := func(value datalog.Var) *flogic.Formula { return a.links(x, value) }
	// The inequality makes the rule wait until equality is complete.
	notLeast := func() *flogic.Formula {
		return flogic.And.Of(left(y), left(z), flogic.Calling(builtins.Before, y, z).Formula(), inequal(y, z))
	}
	if count == 2 {
		return flogic.Exists.Over([]datalog.Var{y, z}, notLeast())
	}
	for counted := 2; counted <= count; counted++ {
		body, name := notLeast(), source.NewName(theory.Counter+strconv.Itoa(counted))
		if counted == 2 {
			body = flogic.And.Of(a.member(x), body)
		}
		left = func(value datalog.Var) *flogic.Formula { return flogic.Helper.Named(name, x, value).Formula() }
		a.Axioms = append(a.Axioms, flogic.Axiom{Formula: flogic.If.Of(left(z), body), Source: source})
	}
	return flogic.Exists.Over([]datalog.Var{y}, left(y))
}

func integer(value int) datalog.Term {
	return datalog.Const{Term: rdf.Literal(strconv.Itoa(value), vocab.XSDInteger)}
}
