package wsmltest

import (
	"slices"

	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/wsml"
)

type parts = []*wsml.Description

func (g *generator) headed(kind wsml.DescriptionKind, groups ...parts) *wsml.Description {
	return &wsml.Description{Kind: kind, Name: g.optionalName(), Header: g.header(), Parts: slices.Concat(groups...)}
}

func (g *generator) defined(kind wsml.DescriptionKind, name wsml.IRI) *wsml.Description {
	return &wsml.Description{Kind: kind, Name: name, Header: wsml.Header{Annotations: g.annotations()}, Formulas: between(g, 0, 2, g.statement)}
}

func (g *generator) properties() parts {
	if g.dialect != wsml.WSML2 {
		return nil
	}
	return between(g, 0, 2, func() *wsml.Description {
		d := g.defined(wsml.Property, g.iri())
		d.Terms = between(g, 1, 2, g.term)
		return d
	})
}

func (g *generator) variableTerms(least int) []wsml.Term {
	return between(g, least, 2, func() wsml.Term { return g.variable() })
}

func (g *generator) service() *wsml.Description {
	return g.headed(oneOf(g, wsml.Goal, wsml.WebService), g.properties(), between(g, 0, 1, g.capability), between(g, 0, 2, g.serviceInterface))
}

func (g *generator) mediator() *wsml.Description {
	named := func(kind wsml.DescriptionKind, most int) parts {
		return between(g, 0, most, func() *wsml.Description { return &wsml.Description{Kind: kind, Name: g.optionalName()} })
	}
	kind := oneOf(g, wsml.OOMediator, wsml.GGMediator, wsml.WGMediator, wsml.WWMediator)
	return g.headed(kind, g.properties(), named(wsml.Source, 2), named(wsml.Target, 1), named(wsml.UsesService, 1))
}

func (g *generator) capability() *wsml.Description {
	d := g.headed(wsml.Capability, g.properties(), between(g, 0, 3, func() *wsml.Description {
		return g.defined(oneOf(g, wsml.Precondition, wsml.Postcondition, wsml.Assumption, wsml.Effect), g.optionalName())
	}))
	d.Terms = g.variableTerms(0)
	return d
}

func (g *generator) serviceInterface() *wsml.Description {
	signature := func() *wsml.Description { return g.headed(wsml.StateSignature, between(g, 0, 2, g.mode)) }
	rules := func() *wsml.Description {
		return &wsml.Description{Kind: wsml.TransitionRules, Name: g.optionalName(), Parts: g.rules(2)}
	}
	return g.headed(wsml.Interface, g.properties(), between(g, 0, 2, func() *wsml.Description {
		return g.headed(oneOf(g, wsml.Choreography, wsml.Orchestration), between(g, 0, 1, signature), between(g, 0, 1, rules))
	}))
}

func (g *generator) mode() *wsml.Description {
	entry := func() *wsml.Description {
		groundings := between(g, 0, 2, func() wsml.Term { return g.iri() })
		return &wsml.Description{Kind: oneOf(g, wsml.ModeConcept, wsml.ModeRelation), Name: g.iri(), Terms: groundings}
	}
	kind := oneOf(g, wsml.ModeIn, wsml.ModeOut, wsml.ModeShared, wsml.ModeStatic, wsml.ModeControlled)
	return &wsml.Description{Kind: kind, Parts: between(g, 1, 2, entry)}
}

func (g *generator) rules(depth int) parts {
	rule := func() *wsml.Description { return g.rule(depth) }
	return between(g, 0, 2, func() *wsml.Description {
		if g.chance() {
			return &wsml.Description{Kind: wsml.RulePiped, Parts: between(g, 2, 3, rule)}
		}
		return rule()
	})
}

func (g *generator) rule(depth int) *wsml.Description {
	if depth == 0 || g.chance() {
		change := &wsml.Function{Name: wsmlvocab.ReplacedBy, Args: between(g, 2, 2, g.term)}
		fact := oneOf[wsml.Formula](g, g.atomic(), &wsml.Molecule{Kind: wsml.HasValue, Subject: g.term(), Attribute: g.iri(), Object: change})
		return &wsml.Description{Kind: oneOf(g, wsml.RuleAdd, wsml.RuleDelete, wsml.RuleUpdate), Formulas: []wsml.Formula{fact}}
	}
	d := &wsml.Description{Kind: oneOf(g, wsml.RuleIf, wsml.RuleForall, wsml.RuleChoose), Formulas: []wsml.Formula{g.formula(2)}}
	if d.Parts = g.rules(depth - 1); d.Kind != wsml.RuleIf {
		d.Terms = g.variableTerms(1)
	}
	return d
}
