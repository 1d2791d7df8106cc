package wsmlwalk

import (
	"errors"
	"math"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/wsml"
)

// A span is how often something may occur.
type span struct{ least, most int }

var (
	optional  = span{0, 1}
	once      = span{1, 1}
	anyNumber = span{0, math.MaxInt}
	some      = span{1, math.MaxInt}
)

func (s span) holds(n int) bool { return s.least <= n && n <= s.most }

// A group is a stretch of parts whose kinds may be mixed.
type group struct {
	span
	kinds []wsml.DescriptionKind
}

func parts(s span, kinds ...wsml.DescriptionKind) group { return group{s, kinds} }

// A shape is what the grammar lets one kind of description hold.
type shape struct {
	name, annotations, references, terms, formulas span
	// isTerm says which terms it takes, if not all.
	isTerm func(wsml.Term) bool
	groups []group
}

func is[Wanted wsml.Term](t wsml.Term) bool {
	_, ok := t.(Wanted)
	return ok
}

// TopLevelKinds are the kinds of description that a document holds directly.
var TopLevelKinds = []wsml.DescriptionKind{
	wsml.Goal, wsml.WebService, wsml.OOMediator, wsml.GGMediator, wsml.WGMediator, wsml.WWMediator, wsml.Capability, wsml.Interface,
}

var shapes = func() map[wsml.DescriptionKind]shape {
	table := map[wsml.DescriptionKind]shape{}
	define := func(s shape, kinds ...wsml.DescriptionKind) {
		for _, kind := range kinds {
			table[kind] = s
		}
	}
	headed := func(groups ...group) shape {
		return shape{name: optional, annotations: anyNumber, references: anyNumber, groups: groups}
	}
	properties := parts(anyNumber, wsml.Property)
	conditions := parts(anyNumber, wsml.Precondition, wsml.Postcondition, wsml.Assumption, wsml.Effect)
	modes := parts(anyNumber, wsml.ModeIn, wsml.ModeOut, wsml.ModeShared, wsml.ModeStatic, wsml.ModeControlled)
	plainRules := parts(span{2, math.MaxInt}, wsml.RuleIf, wsml.RuleForall, wsml.RuleChoose, wsml.RuleAdd, wsml.RuleDelete, wsml.RuleUpdate)
	rules := []group{parts(anyNumber, append(plainRules.kinds, wsml.RulePiped)...)}
	capability := headed(properties, conditions)
	capability.terms, capability.isTerm = anyNumber, is[wsml.Variable]

	define(headed(properties, parts(optional, wsml.Capability), parts(anyNumber, wsml.Interface)), wsml.Goal, wsml.WebService)
	define(headed(properties, parts(anyNumber, wsml.Source), parts(anyNumber, wsml.Target), parts(anyNumber, wsml.UsesService)),
		wsml.OOMediator, wsml.GGMediator, wsml.WGMediator, wsml.WWMediator)
	define(shape{name: optional}, wsml.Source, wsml.Target, wsml.UsesService)
	define(shape{name: once, annotations: anyNumber, terms: anyNumber, formulas: anyNumber}, wsml.Property)
	define(capability, wsml.Capability)
	define(shape{name: optional, annotations: anyNumber, formulas: anyNumber}, conditions.kinds...)
	define(headed(properties, parts(anyNumber, wsml.Choreography, wsml.Orchestration)), wsml.Interface)
	define(headed(parts(optional, wsml.StateSignature), parts(optional, wsml.TransitionRules)), wsml.Choreography, wsml.Orchestration)
	define(headed(modes), wsml.StateSignature)
	define(shape{groups: []group{parts(some, wsml.ModeConcept, wsml.ModeRelation)}}, modes.kinds...)
	define(shape{name: once, terms: anyNumber, isTerm: is[wsml.ID]}, wsml.ModeConcept, wsml.ModeRelation)
	define(shape{name: optional, annotations: anyNumber, groups: rules}, wsml.TransitionRules)
	define(shape{formulas: once, groups: rules}, wsml.RuleIf)
	define(shape{terms: some, isTerm: is[wsml.Variable], formulas: once, groups: rules}, wsml.RuleForall, wsml.RuleChoose)
	define(shape{formulas: once}, wsml.RuleAdd, wsml.RuleDelete, wsml.RuleUpdate)
	define(shape{groups: []group{plainRules}}, wsml.RulePiped)
	return table
}()

// IsDescriptionKind reports whether there is such a kind of description.
func IsDescriptionKind(kind wsml.DescriptionKind) bool {
	_, ok := shapes[kind]
	return ok
}

// Arrange puts the parts of a description in the order of the human-readable
// syntax, and reports what that syntax would not allow. It does not descend.
func Arrange(d *wsml.Description) error {
	s := shapes[d.Kind]
	var errs []error
	count := func(allowed span, n int, what string) {
		if !allowed.holds(n) {
			errs = append(errs, diag.Errorf(d.At, "found `%s` with %d %s, which it cannot have", d.Kind, n, what))
		}
	}
	count(s.name, min(1, len(d.Name)), "names")
	count(s.annotations, len(d.Annotations), "annotations")
	count(s.references, len(d.Imports)+len(d.Mediators), "imports and mediators")
	count(s.terms, len(d.Terms), "variables or values")
	count(s.formulas, len(d.Formulas), "formulas")
	if s.isTerm != nil && slices.ContainsFunc(d.Terms, func(t wsml.Term) bool { return !s.isTerm(t) }) {
		errs = append(errs, diag.Errorf(d.At, "found `%s` with a term of the wrong kind", d.Kind))
	}
	if s.formulas == once && slices.ContainsFunc(d.Formulas, IsStatement) {
		errs = append(errs, diag.Errorf(d.At, "found a rule or a constraint in `%s`, expected a plain formula", d.Kind))
	}
	groupOf := func(part *wsml.Description) int {
		return slices.IndexFunc(s.groups, func(g group) bool { return slices.Contains(g.kinds, part.Kind) })
	}
	sizes := map[int]int{}
	for _, part := range d.Parts {
		if sizes[groupOf(part)]++; groupOf(part) < 0 {
			errs = append(errs, diag.Errorf(part.At, "found `%s`, which is no part of `%s`", part.Kind, d.Kind))
		}
	}
	for i, g := range s.groups {
		count(g.span, sizes[i], "parts such as `"+string(g.kinds[0])+"`")
	}
	slices.SortStableFunc(d.Parts, func(a, b *wsml.Description) int { return groupOf(a) - groupOf(b) })
	return errors.Join(errs...)
}

// IsStatement reports whether f is a rule or a constraint, which no formula may hold.
func IsStatement(f wsml.Formula) bool {
	switch f.(type) {
	case *wsml.Rule, *wsml.Constraint:
		return true
	}
	return false
}
