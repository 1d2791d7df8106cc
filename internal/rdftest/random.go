package rdftest

import (
	"math/rand/v2"
	"strconv"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// Namespace is where most random IRIs lie.
const Namespace = "http://example.org/ns#"

var (
	predicates = []string{
		Namespace + "knows", Namespace + "größe", "http://example.org/other/p.1", "urn:x:2nd",
		vocab.RDFType, vocab.RDFFirst, vocab.RDFRest, vocab.RDFSLabel,
	}
	resources = []string{
		Namespace, Namespace + "a", Namespace + "1st", Namespace + "dot.", Namespace + "a/b%20c", Namespace + "東京",
		"http://example.org/?a=1&b='2'", "mailto:a@example.org", vocab.RDFNil, vocab.OWLClass,
	}
	texts = []string{
		"", " padded ", "two\nlines", "\r\n\t", `"quoted"`, "ends in\n\"", `'''"""`, `back\slash\u0041`,
		"<b>&amp;]]>", "Zoë 🙂", "true", "01", "-1.50", "1e3", "1.",
	}
	datatypes = []string{
		vocab.XSDString, vocab.XSDInteger, vocab.XSDDecimal, vocab.XSDDouble, vocab.XSDBoolean, vocab.RDFXMLLiteral, Namespace + "unit",
	}
	languages = []string{"en", "de-CH", "zh-hant-tw"}
)

// Graph returns about size statements in the default graph, with the terms and
// shapes that trouble writers: escapes, odd names, cycles and lists, whole and
// broken. Every RDF format can hold them.
func Graph(seed uint64, size int) []rdf.Quad { return generate(seed, size, []rdf.Term{{}}) }

// Dataset is like [Graph], with named graphs that share blank nodes.
func Dataset(seed uint64, size int) []rdf.Quad {
	return generate(seed, size, []rdf.Term{{}, {}, rdf.IRI(Namespace + "g"), rdf.Blank("n0")})
}

type generator struct {
	*rand.Rand
	nodes int // labels below this may be used anywhere
	quads []rdf.Quad
}

func generate(seed uint64, size int, graphs []rdf.Term) []rdf.Quad {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), nodes: 1 + size/3}
	for len(g.quads) < size {
		graph := pick(g, graphs)
		g.add(g.resource(), pick(g, predicates), g.object(graph), graph)
	}
	g.Shuffle(len(g.quads), func(i, j int) { g.quads[i], g.quads[j] = g.quads[j], g.quads[i] })
	return g.quads
}

func pick[T any](g *generator, choices []T) T { return choices[g.IntN(len(choices))] }

func (g *generator) add(subject rdf.Term, predicate string, object, graph rdf.Term) {
	g.quads = append(g.quads, rdf.Quad{Subject: subject, Predicate: rdf.IRI(predicate), Object: object, Graph: graph})
}

func (g *generator) resource() rdf.Term {
	if g.IntN(2) == 0 {
		return rdf.Blank("n" + strconv.Itoa(g.IntN(g.nodes)))
	}
	return rdf.IRI(pick(g, resources))
}

func (g *generator) object(graph rdf.Term) rdf.Term {
	switch g.IntN(8) {
	case 0:
		return g.list(graph)
	case 1:
		return rdf.LangString(pick(g, texts), pick(g, languages))
	case 2, 3:
		return rdf.Literal(pick(g, texts), pick(g, datatypes))
	}
	return g.resource()
}

func (g *generator) list(graph rdf.Term) rdf.Term {
	rest := rdf.IRI(vocab.RDFNil)
	for range g.IntN(4) {
		cell := rdf.Blank("n" + strconv.Itoa(g.nodes))
		g.nodes++
		g.add(cell, vocab.RDFFirst, g.object(graph), graph)
		g.add(cell, vocab.RDFRest, rest, graph)
		rest = cell
	}
	return rest
}
