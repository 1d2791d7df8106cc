// Package owltest makes random ontologies for tests.
package owltest

import (
	"math/rand/v2"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Namespace is where most random names lie.
const Namespace = "http://example.org/random#"

// Ontology returns size axioms of all kinds over a small signature, with the
// names and literals that trouble writers. No IRI names two kinds of entity. The
// ontology is well formed, but need not be consistent or within OWL 2 DL.
func Ontology(seed uint64, size int) *owl.Ontology {
	g := generator{rand.New(rand.NewPCG(seed, 0))}
	ontology := &owl.Ontology{
		Prefixes:    rdf.Prefixes{pick(g, "", "r"): Namespace},
		Annotations: g.annotations(2),
	}
	if g.chance(80) {
		ontology.IRI, ontology.Version = "http://example.org/random", pick(g, "", "http://example.org/random/2")
	}
	if g.chance(30) {
		ontology.Imports = []owl.Import{{IRI: "http://example.org/other"}}
	}
	for range size {
		axiom := pick(g, g.classAxiom, g.classAxiom, g.objectPropertyAxiom, g.otherPropertyAxiom, g.assertion)()
		axiom.Info().Annotations = g.annotations(2)
		ontology.Axioms = append(ontology.Axioms, axiom)
	}
	return ontology
}

type generator struct{ *rand.Rand }

func (g generator) chance(percent int) bool { return g.IntN(100) < percent }

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// some returns least to least+2 items.
func some[T any](g generator, least int, item func() T) (items []T) {
	for range least + g.IntN(3) {
		items = append(items, item())
	}
	return items
}

func (g generator) name(locals ...string) string {
	if g.chance(10) {
		return "http://elsewhere.example/path/" + locals[0] + pick(g, "", "?q=1&r='2'", "(x)", ".")
	}
	return Namespace + pick(g, locals...)
}

func (g generator) namedClass() owl.Class {
	return owl.Class(g.name("A", "B", "C", "Été", "and", "Class", "1st", "a.b-c"))
}

func (g generator) objectProperty() owl.ObjectProperty {
	return owl.ObjectProperty{IRI: g.name("p", "q", "r", "o", "value"), Inverse: g.chance(15)}
}

func (g generator) dataProperty() owl.DataProperty {
	return owl.DataProperty(g.name("d", "e", "length"))
}

func (g generator) annotationProperty() owl.AnnotationProperty {
	return owl.AnnotationProperty(pick(g, vocab.RDFSLabel, vocab.RDFSComment, g.name("note", "source")))
}

func (g generator) namedIndividual() rdf.Term { return rdf.IRI(g.name("i", "j", "k", "true", "42")) }

func (g generator) individual() rdf.Term {
	if g.chance(15) {
		return rdf.Blank(pick(g, "b", "n1", "n2"))
	}
	return g.namedIndividual()
}

func (g generator) literal() rdf.Term {
	return pick(g,
		rdf.String(pick(g, "", " plain ", `a "quoted" \ word\n`, "two\nlines\r\n\t", "<&> ]]> # // /* 😀", "Class:")),
		rdf.LangString("colour@home", pick(g, "en-GB", "de")),
		rdf.Literal(pick(g, "1", "-07", "+3", "many"), vocab.XSDInteger),
		rdf.Literal(pick(g, "1.50", "2", ".5"), vocab.XSDDecimal),
		rdf.Literal("1e3", pick(g, vocab.XSDDouble, vocab.XSDFloat)),
		rdf.Literal("true", vocab.XSDBoolean),
	)
}

func (g generator) annotations(depth int) []owl.Annotation {
	if depth == 0 || !g.chance(15) {
		return nil
	}
	// The properties differ, because RDF would merge two annotations that are alike.
	var annotations []owl.Annotation
	for _, property := range []string{vocab.RDFSComment, Namespace + "note"}[:1+g.IntN(2)] {
		annotations = append(annotations, owl.Annotation{
			Property: owl.AnnotationProperty(property), Value: pick(g, g.literal, g.individual)(), Annotations: g.annotations(depth - 1),
		})
	}
	return annotations
}

func (g generator) class(depth int) owl.ClassExpression {
	if depth == 0 || g.chance(40) {
		return pick(g, g.namedClass(), g.namedClass(), g.namedClass(), pick(g, owl.Thing, owl.Nothing))
	}
	inner := func() owl.ClassExpression { return g.class(depth - 1) }
	bound := pick(g, owl.Min, owl.Max, owl.Exact)
	switch g.IntN(13) {
	case 0:
		return &owl.ObjectIntersectionOf{Operands: some(g, 2, inner)}
	case 1:
		return &owl.ObjectUnionOf{Operands: some(g, 2, inner)}
	case 2:
		return &owl.ObjectComplementOf{Operand: inner()}
	case 3:
		return &owl.ObjectOneOf{Individuals: some(g, 1, g.individual)}
	case 4:
		return &owl.ObjectSomeValuesFrom{Property: g.objectProperty(), Filler: inner()}
	case 5:
		return &owl.ObjectAllValuesFrom{Property: g.objectProperty(), Filler: inner()}
	case 6:
		return &owl.ObjectHasValue{Property: g.objectProperty(), Value: g.individual()}
	case 7:
		return &owl.ObjectHasSelf{Property: g.objectProperty()}
	case 8:
		return &owl.ObjectCardinality{Bound: bound, N: g.IntN(3), Property: g.objectProperty(), Filler: pick[owl.ClassExpression](g, owl.Thing, inner())}
	case 9:
		return &owl.DataSomeValuesFrom{Property: g.dataProperty(), Filler: g.dataRange(depth - 1)}
	case 10:
		return &owl.DataAllValuesFrom{Property: g.dataProperty(), Filler: g.dataRange(depth - 1)}
	case 11:
		return &owl.DataHasValue{Property: g.dataProperty(), Value: g.literal()}
	}
	return &owl.DataCardinality{Bound: bound, N: g.IntN(3), Property: g.dataProperty(), Filler: g.dataRange(depth - 1)}
}

func (g generator) dataRange(depth int) owl.DataRange {
	if depth == 0 || g.chance(40) {
		return pick(g, owl.RDFSLiteral, vocab.XSDString, vocab.XSDInteger, Namespace+"Code")
	}
	inner := func() owl.DataRange { return g.dataRange(depth - 1) }
	switch g.IntN(5) {
	case 0:
		return &owl.DataIntersectionOf{Operands: some(g, 2, inner)}
	case 1:
		return &owl.DataUnionOf{Operands: some(g, 2, inner)}
	case 2:
		return &owl.DataComplementOf{Operand: inner()}
	case 3:
		return &owl.DataOneOf{Literals: some(g, 1, g.literal)}
	}
	return &owl.DatatypeRestriction{Datatype: vocab.XSDInteger, Facets: some(g, 1, func() owl.FacetRestriction {
		facet := pick(g, "minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "pattern", "totalDigits")
		return owl.FacetRestriction{Facet: vocab.XSD + facet, Value: g.literal()}
	})}
}
