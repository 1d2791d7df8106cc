package generate

import (
	"slices"

	"wsml.example/gateway/internal/builtins"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/translate/internal/flogic"
)

// The helpers that fixed rules define. A program has those rules only if it
// reads the helper, since some of them copy all data.
const (
	knownTerm     = "known"
	knownDatatype = "datatype"
	encodes       = "encodes"
	parameterList = "parameters"
)

var signatures = map[flogic.Predicate]string{flogic.OfType: "ofType", flogic.ImpliesType: "impliesType"}

const s, p, o, c, d = datalog.Var("s"), datalog.Var("p"), datalog.Var("o"), datalog.Var("c"), datalog.Var("d")

func fixedOrigin(text string) *datalog.Origin {
	return &datalog.Origin{Text: func() string { return text }}
}

func when(origin *datalog.Origin, head datalog.Atom, body ...datalog.Atom) datalog.Rule {
	return datalog.Rule{Head: head, Positive: body, Origin: origin}
}

// transitiveHierarchy is axiom (1) of Table 6.
var transitiveHierarchy = when(theory.TransitiveHierarchy, subClassOf(s, o), subClassOf(s, c), subClassOf(c, o))

// support returns the fixed rules for a helper, if it has any.
func (g *Generator) support(r relation) datalog.Program {
	switch {
	case r.name == knownTerm:
		return g.knownTerms()
	case r.name == knownDatatype:
		return g.knownDatatypes()
	case r.name == encodes:
		return g.encoding()
	case r.name == parameterList:
		return parameterLists
	case r.name == signatures[flogic.OfType]:
		return inheritance(flogic.OfType)
	case r.name == signatures[flogic.ImpliesType]:
		return inheritance(flogic.ImpliesType)
	case theory.IsRelation(r.name):
		return r.reading()
	}
	return nil
}

func inheritance(predicate flogic.Predicate) datalog.Program {
	origin := fixedOrigin("a concept has its own attribute definitions and those of its superconcepts")
	stated := datalog.Helper(flogic.StatedSignatures[predicate], c, p, o)
	return datalog.Program{
		when(origin, datalog.Helper(signatures[predicate], c, p, o), stated),
		when(origin, datalog.Helper(signatures[predicate], d, p, o), stated, subClassOf(d, c)),
	}
}

func (g *Generator) knownTerms() datalog.Program {
	origin := fixedOrigin("a term of an ontology or of a triple is known")
	subjects := when(origin, datalog.Helper(knownTerm, s), datalog.Triple(s, p, o))
	objects := when(origin, datalog.Helper(knownTerm, o), datalog.Triple(s, p, o))
	objects.Calls = []datalog.Call{builtins.IsConcept.Of(o)}
	rules := datalog.Program{subjects, objects}
	for i := range rules {
		g.skipEncoding(&rules[i], s, p)
		g.skipEncoding(&rules[i], s, o)
	}
	return append(rules, listing(origin, knownTerm, g.terms)...)
}

// knownDatatypes lists those of Table A.1 of WRL, and those that the ontologies name.
func (g *Generator) knownDatatypes() datalog.Program {
	datatypes := slices.Clone(g.datatypes)
	for _, iri := range xsd.Datatypes() {
		if _, ok := wsmlvocab.ShortName(iri); ok {
			datatypes = append(datatypes, datalog.IRI(iri))
		}
	}
	return listing(fixedOrigin("a datatype is a member of _datatype"), knownDatatype, datatypes)
}

func listing(origin *datalog.Origin, name string, terms []datalog.Term) datalog.Program {
	var facts datalog.Program
	listed := map[string]bool{}
	for _, term := range terms {
		if text := term.String(); !listed[text] {
			facts, listed[text] = append(facts, when(origin, datalog.Helper(name, term))), true
		}
	}
	return facts
}
