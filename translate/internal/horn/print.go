package horn

import (
	"fmt"
	"strings"

	"wsml.example/gateway/rdf"
)

// Lines returns the axioms, one a line, with each term spelled by a function.
// A class that stands for an expression has the name that it has in the rules.
func (o *Ontology) Lines(term func(rdf.Term) string) []string {
	p := &printer{Ontology: o, names: o.Names(), term: term}
	p.classAxioms()
	p.roleAxioms()
	p.valueAxioms()
	for _, a := range o.Keys {
		p.line("%s HasKey %s", p.class(a.Class), strings.Join(append(each(a.ObjectRoles, p.role), each(a.DataRoles, p.role)...), ", "))
	}
	for _, a := range o.Differences {
		p.line("DifferentIndividuals %s", strings.Join(each(a.Individuals, term), ", "))
	}
	for _, a := range o.ClosedInclusions {
		p.line("%s", a.Axiom)
	}
	for _, a := range o.Rules {
		p.line("%s", a.Axiom)
	}
	return p.lines
}

type printer struct {
	*Ontology
	names *Names
	term  func(rdf.Term) string
	lines []string
}

func (p *printer) line(format string, args ...any) {
	p.lines = append(p.lines, fmt.Sprintf(format, args...))
}

func (p *printer) role(r Role) string { return p.spellRole(r, p.term) }

func (p *printer) class(c Class) string {
	if c == Nothing || p.Is(c, Named) || p.Is(c, Nominal) || p.Is(c, Self) {
		return p.spell(c, p.term, nil)
	}
	return "$" + p.names.Of(c)
}

func (p *printer) classes(classes []Class, operator string) string {
	if len(classes) == 0 {
		return p.class(Thing)
	}
	return strings.Join(each(classes, p.class), operator)
}

func (p *printer) classAxioms() {
	for _, a := range p.Inclusions {
		p.line("%s SubClassOf %s", p.classes(a.Body, " and "), p.class(a.Head))
	}
	for _, a := range p.Restrictions {
		if a.Role != Bottom || a.Head != Nothing {
			p.line("%s some %s SubClassOf %s", p.role(a.Role), p.class(a.Filler), p.class(a.Head))
		}
	}
	for _, a := range p.Existentials {
		p.line("%s SubClassOf %s some %s", p.class(a.Subject), p.role(a.Role), p.class(a.Filler))
	}
	for _, a := range p.AtMostOnes {
		p.line("%s SubClassOf %s max 1 %s", p.class(a.Subject), p.role(a.Role), p.class(a.Filler))
	}
	for _, a := range p.Counts {
		shape := p.Shape(a.Class)
		p.line("%s min %d %s SubClassOf %s", p.role(shape.Role), shape.N, p.class(shape.Filler), p.class(a.Class))
	}
	for _, a := range p.Disjointnesses {
		p.line("DisjointClasses %s", p.classes(a.Classes, ", "))
	}
	for _, a := range p.Unions {
		p.line("%s SubClassOf %s", p.class(a.Class), p.classes(a.Cases, " or "))
	}
}

func (p *printer) roleAxioms() {
	for _, a := range p.RoleInclusions {
		p.line("%s SubPropertyOf %s", p.role(a.Sub), p.role(a.Super))
	}
	for _, a := range p.Chains {
		p.line("%s SubPropertyOf %s", strings.Join(each(a.Roles, p.role), " o "), p.role(a.Super))
	}
	for _, a := range p.DisjointRoles {
		p.line("%s DisjointWith %s", p.role(a.First), p.role(a.Second))
	}
}

func (p *printer) valueAxioms() {
	for _, a := range p.ValueRestrictions {
		if a.Role != BottomData || a.Head != Nothing {
			p.line("%s some %s SubClassOf %s", p.role(a.Role), a.Values, p.class(a.Head))
		}
	}
	list := func(axioms []ValueAxiom, quantifier string) {
		for _, a := range axioms {
			p.line("%s SubClassOf %s %s %s", p.class(a.Subject), p.role(a.Role), quantifier, a.Values)
		}
	}
	list(p.ValueExistentials, "some")
	list(p.ValueUniversals, "only")
	list(p.AtMostOneValues, "max 1")
}
