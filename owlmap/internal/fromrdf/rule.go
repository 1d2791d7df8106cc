package fromrdf

import (
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// rule reads a swrl:Imp (SWRL, section 6).
func (r *reader) rule(n *node) owl.Axiom {
	return &owl.Rule{
		Body: each(r.list(r.one(n, owlvocab.SWRLBody)), r.atom),
		Head: each(r.list(r.one(n, owlvocab.SWRLHead)), r.atom),
	}
}

func (r *reader) atom(term rdf.Term) owl.Atom {
	n := r.nodes.get(term)
	first := func() owl.Argument { return r.individualArgument(r.one(n, owlvocab.SWRLArgument1)) }
	second := func() owl.Argument { return r.individualArgument(r.one(n, owlvocab.SWRLArgument2)) }
	switch {
	case n.has(owlvocab.SWRLClassPredicate):
		return &owl.ClassAtom{Class: r.class(r.one(n, owlvocab.SWRLClassPredicate)), Argument: first()}
	case n.has(owlvocab.SWRLDataRange):
		return &owl.DataRangeAtom{
			Range: r.dataRange(r.one(n, owlvocab.SWRLDataRange)), Argument: r.dataArgument(r.one(n, owlvocab.SWRLArgument1)),
		}
	case n.has(owlvocab.SWRLBuiltin):
		return &owl.BuiltInAtom{
			IRI:       r.iri(r.one(n, owlvocab.SWRLBuiltin), "a built-in"),
			Arguments: each(r.list(r.one(n, owlvocab.SWRLArguments)), r.argument),
		}
	case n.has(owlvocab.SWRLPropertyPredicate):
		property := r.one(n, owlvocab.SWRLPropertyPredicate)
		if n.is(owlvocab.SWRLDatavaluedPropertyAtom) || n.peek(owlvocab.SWRLArgument2).IsLiteral() ||
			!n.is(owlvocab.SWRLIndividualPropertyAtom) && r.kinds.common(property) == dataKind {
			return &owl.DataPropertyAtom{
				Property: r.dataProperty(property), Subject: first(), Object: r.dataArgument(r.one(n, owlvocab.SWRLArgument2)),
			}
		}
		return &owl.ObjectPropertyAtom{Property: r.objectProperty(property), Subject: first(), Object: second()}
	case n.is(owlvocab.SWRLSameIndividualAtom):
		return &owl.SameIndividualAtom{Left: first(), Right: second()}
	case n.is(owlvocab.SWRLDifferentIndividualsAtom):
		return &owl.DifferentIndividualsAtom{Left: first(), Right: second()}
	}
	r.failf(term, "is not a SWRL atom")
	return nil
}

func (r *reader) argument(term rdf.Term) owl.Argument {
	if !r.nodes.get(term).is(owlvocab.SWRLVariable) {
		return owl.Argument{Term: term}
	}
	if term.IsBlank() {
		return owl.Variable("urn:swrl:blank#" + term.Value())
	}
	return owl.Variable(term.Value())
}

func (r *reader) individualArgument(term rdf.Term) owl.Argument {
	return r.argument(r.individual(term))
}

func (r *reader) dataArgument(term rdf.Term) owl.Argument {
	argument := r.argument(term)
	if !argument.Variable && !term.IsLiteral() {
		r.failf(term, "is neither a literal nor a swrl:Variable")
	}
	return argument
}
