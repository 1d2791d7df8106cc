package abstract

import (
	"wsml.example/gateway/owlmap/owl"
)

// rule reads what follows "Implies(".
func (p *parser) rule() owl.Axiom {
	rule := &owl.Rule{}
	if p.atName() {
		rule.Annotations = append(rule.Annotations, owl.Annotation{Property: ruleName, Value: p.individualName()})
	}
	for p.open("annotation") {
		rule.Annotations = append(rule.Annotations, p.annotation())
	}
	rule.Body, rule.Head = p.atoms("Antecedent"), p.atoms("Consequent")
	return closed(p, rule)
}

func (p *parser) atoms(keyword string) []owl.Atom {
	p.Expect(keyword)
	p.Expect("(")
	return all(p, p.atom)
}

func (p *parser) atom() owl.Atom {
	switch {
	case p.open("sameAs"):
		return closed(p, &owl.SameIndividualAtom{Left: p.individualArgument(), Right: p.individualArgument()})
	case p.open("differentFrom"):
		return closed(p, &owl.DifferentIndividualsAtom{Left: p.individualArgument(), Right: p.individualArgument()})
	case p.open("builtIn"):
		return &owl.BuiltInAtom{IRI: p.IRI("a built-in"), Arguments: all(p, p.dataArgument)}
	case p.atDataRange():
		dataRange := p.dataRange()
		p.Expect("(")
		return closed(p, &owl.DataRangeAtom{Range: dataRange, Argument: p.dataArgument()})
	}
	class := p.description()
	p.Expect("(")
	subject := p.individualArgument()
	property, named := class.(owl.Class)
	switch {
	case !named || p.Is(")"):
		return closed(p, &owl.ClassAtom{Class: class, Argument: subject})
	case p.AtLiteral() || p.Is("D-variable"):
		return closed(p, &owl.DataPropertyAtom{Property: owl.DataProperty(property), Subject: subject, Object: p.dataArgument()})
	}
	return closed(p, &owl.ObjectPropertyAtom{Property: owl.ObjectProperty{IRI: string(property)}, Subject: subject, Object: p.individualArgument()})
}

func (p *parser) individualArgument() owl.Argument {
	if p.open("I-variable") {
		return closed(p, owl.Variable(p.IRI("a variable")))
	}
	return owl.Argument{Term: p.individualName()}
}

func (p *parser) dataArgument() owl.Argument {
	if p.open("D-variable") {
		return closed(p, owl.Variable(p.IRI("a variable")))
	}
	return owl.Argument{Term: p.Literal()}
}
