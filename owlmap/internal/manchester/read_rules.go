package manchester

import (
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/owlmap/internal/notation"
	"wsml.example/gateway/owlmap/owl"
)

// isBuiltIn tells a built-in, which has no declaration, from a class or a property.
func isBuiltIn(iri string, arity int) bool {
	return arity != 1 && arity != 2 || strings.HasPrefix(iri, "http://www.w3.org/2003/11/swrlb#") ||
		strings.HasPrefix(iri, "http://swrl.stanford.edu/") || strings.HasPrefix(iri, "http://sqwrl.stanford.edu/")
}

func (p *parser) rule() owl.Axiom {
	rule := &owl.Rule{Body: p.atoms()}
	p.Expect("->")
	rule.Head = p.atoms()
	return rule
}

func (p *parser) atoms() (atoms []owl.Atom) {
	if p.Kind == notation.End || p.Is("->") || p.atKeyword() {
		return nil
	}
	for more := true; more; more = p.Accept(",") || p.Accept("^") {
		atoms = append(atoms, p.atom())
	}
	return atoms
}

func (p *parser) atom() owl.Atom {
	at := p.Position()
	switch {
	case p.Accept("SameAs"):
		args := p.fitting(p.arguments(), at, individual, individual)
		return &owl.SameIndividualAtom{Left: args[0], Right: args[1]}
	case p.Accept("DifferentFrom"):
		args := p.fitting(p.arguments(), at, individual, individual)
		return &owl.DifferentIndividualsAtom{Left: args[0], Right: args[1]}
	case p.atDataRange():
		return &owl.DataRangeAtom{Range: p.dataPrimary(), Argument: p.fitting(p.arguments(), at, literal)[0]}
	case !p.atName() && !p.Is("inverse"):
		return &owl.ClassAtom{Class: p.primary(), Argument: p.fitting(p.arguments(), at, individual)[0]}
	}
	predicate, args := p.objectProperty(), p.arguments()
	switch {
	case predicate.Inverse:
	case isBuiltIn(predicate.IRI, len(args)):
		return &owl.BuiltInAtom{IRI: predicate.IRI, Arguments: args}
	case len(args) == 1:
		return &owl.ClassAtom{Class: owl.Class(predicate.IRI), Argument: p.fitting(args, at, individual)[0]}
	case p.isData(predicate) || args[1].Term.IsLiteral():
		args = p.fitting(args, at, individual, literal)
		return &owl.DataPropertyAtom{Property: owl.DataProperty(predicate.IRI), Subject: args[0], Object: args[1]}
	}
	args = p.fitting(args, at, individual, individual)
	return &owl.ObjectPropertyAtom{Property: predicate, Subject: args[0], Object: args[1]}
}

// A sort is what an argument must be unless it is a variable.
type sort string

const (
	individual sort = "an individual"
	literal    sort = "a literal"
)

// fitting checks the arguments of the atom at a place, and returns one for each sort.
func (p *parser) fitting(args []owl.Argument, at diag.Position, sorts ...sort) []owl.Argument {
	if len(args) != len(sorts) {
		p.Fail(diag.Errorf(at, "found an atom with %d arguments, expected %d", len(args), len(sorts)))
		return make([]owl.Argument, len(sorts))
	}
	for i, arg := range args {
		if !arg.Variable && arg.Term.IsLiteral() != (sorts[i] == literal) {
			p.Fail(diag.Errorf(at, "found %s in an atom, expected a variable or %s", arg.Term, sorts[i]))
		}
	}
	return args
}

func (p *parser) arguments() []owl.Argument {
	p.Expect("(")
	defer p.Expect(")")
	if p.Is(")") {
		return nil
	}
	return separated(p, ",", 1, p.argument)
}

func (p *parser) argument() owl.Argument {
	name, variable := strings.CutPrefix(p.Text, "?")
	switch {
	case !variable || p.Kind != notation.Word:
		return owl.Argument{Term: p.value()}
	case p.Accept("?"):
		return owl.Variable(p.IRI("a variable's IRI"))
	case !lexical.IsNCName(name):
		p.Refuse("a variable such as ?x")
	}
	p.Next()
	return owl.Variable(variableNamespace + name)
}
