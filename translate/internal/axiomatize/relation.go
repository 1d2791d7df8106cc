package axiomatize

import (
	"slices"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/flogic"
	"wsml.example/gateway/wsml"
)

// maxArity bounds a declared arity, which costs a variable for each parameter however short it is to write.
const maxArity = 1000

func (a *axiomatizer) relation(relation *wsml.Relation) {
	a.declare(relation.Name)
	if relation.Arity > maxArity && len(relation.Parameters) == 0 {
		a.sourceOf(relation.At, flogic.Relation.Named(string(relation.Name)).Formula()).
			Omit("a relation with more than " + strconv.Itoa(maxArity) + " parameters")
		return
	}
	if relation.Arity > 0 {
		a.noteArity(relation.Name, relation.Arity)
	}
	for _, super := range relation.SuperRelations {
		a.hierarchy = append(a.hierarchy, subRelation{relation, super, a.template, a.scope})
	}
	args := parameters(len(relation.Parameters))
	tuple := flogic.Relation.Named(string(relation.Name), args...).Formula()
	for i, parameter := range relation.Parameters {
		for _, id := range parameter.Types {
			valueType := a.term(id)
			typed := a.molecule(flogic.MemberOf, args[i], valueType)
			if parameter.Typing == wsml.Inferring && !flogic.IsDatatype(valueType) {
				a.state(relation.At, flogic.Implies.Of(tuple, typed))
				continue
			}
			a.forbid(relation.At, flogic.And.Of(tuple, flogic.Naf.Of(typed)), flogic.Violation{
				Kind:     "parameter-type",
				Message:  "{value} is argument {parameter} of {relation}, and is not known to be of the type {type}",
				Roles:    []datalog.Var{"relation", "parameter", "value", "type"},
				Entities: []datalog.Term{a.term(relation.Name), integer(i + 1), args[i], valueType},
			})
		}
	}
}

func (a *axiomatizer) forbid(at diag.Position, body *flogic.Formula, violation flogic.Violation) {
	a.state(at, flogic.Never.Of(body))
	a.Axioms[len(a.Axioms)-1].Violation = &violation
}

func parameters(arity int) []datalog.Term {
	args := make([]datalog.Term, arity)
	for i := range args {
		args[i] = datalog.Var("x" + strconv.Itoa(i+1))
	}
	return args
}

type subRelation struct {
	sub      *wsml.Relation
	super    wsml.IRI
	template flogic.Source
	scope    wsml.Scope
}

// subRelations states the hierarchy. A relation that is declared without an
// arity has each that it is used with, and is binary for the sake of RDF data.
func (a *axiomatizer) subRelations() {
	open := map[wsml.IRI][]subRelation{}
	for _, s := range a.hierarchy {
		if s.sub.Arity == 0 {
			open[s.sub.Name] = append(open[s.sub.Name], s)
			a.noteArity(s.sub.Name, 2)
		}
	}
	var include func(s subRelation, arity int)
	include = func(s subRelation, arity int) {
		a.template, a.scope = s.template, s.scope
		args := parameters(arity)
		sub, super := flogic.Relation.Named(string(s.sub.Name), args...), flogic.Relation.Named(string(s.super), args...)
		a.state(s.sub.At, flogic.Implies.Of(sub.Formula(), super.Formula()))
		if a.noteArity(s.super, arity) {
			for _, above := range open[s.super] {
				include(above, arity)
			}
		}
	}
	arities := make([][]int, len(a.hierarchy))
	for i, s := range a.hierarchy {
		if arities[i] = []int{s.sub.Arity}; s.sub.Arity == 0 {
			arities[i] = slices.Clone(a.arities[s.sub.Name])
		}
	}
	for i, s := range a.hierarchy {
		for _, arity := range arities[i] {
			include(s, arity)
		}
	}
}
