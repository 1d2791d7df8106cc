package web

import (
	"cmp"
	"fmt"
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/wsml"
)

// Language is that of a query.
type Language string

// The languages.
const (
	SPARQL Language = "sparql"
	WSML   Language = "wsml"
)

// Example is a query that fits the data. The page declares the prefixes that it uses.
type Example struct {
	Title    string   `json:"title"`
	Language Language `json:"language"`
	Text     string   `json:"text"`
}

const exampleRows = 1000

// examples lists first what shows most of the reasoning.
func examples(c *census, prefixes rdf.Prefixes, scope wsml.Scope) (all []Example) {
	inSPARQL, inWSML := lexical.NewAbbreviator(prefixes).Term, wsmlwalk.Speller(scope)
	add := func(language Language, title string, lines ...string) {
		// A store answers only SPARQL.
		if language == SPARQL || c.counted {
			all = append(all, Example{title, language, strings.Join(lines, "\n")})
		}
	}
	closing := func(u usage) string {
		if c.counted && u.all <= exampleRows {
			return "}"
		}
		return fmt.Sprint("}\nLIMIT ", exampleRows)
	}
	class, hasClass := c.mostInferred(c.classes)
	if title := "Instances of " + localName(class); hasClass {
		member := "  ?instance a " + inSPARQL(rdf.IRI(class)) + " ."
		if mayHaveLabels := 2*c.properties[vocab.RDFSLabel].all > c.classes[class].all; mayHaveLabels {
			member += "\n  OPTIONAL { ?instance " + inSPARQL(rdf.IRI(vocab.RDFSLabel)) + " ?label }"
		}
		add(SPARQL, title, "SELECT * WHERE {", member, closing(c.classes[class]))
		add(WSML, title, "?instance memberOf "+inWSML(rdf.IRI(class)))
	}
	if property, exists := c.mostInferred(c.properties); exists {
		title := "Values of " + localName(property)
		add(SPARQL, title, "SELECT * WHERE {", "  ?subject "+inSPARQL(rdf.IRI(property))+" ?value .", closing(c.properties[property]))
		add(WSML, title, "?subject["+inWSML(rdf.IRI(property))+" hasValue ?value]")
	}
	if hasClass && c.counted {
		add(SPARQL, "Instances per class", "SELECT ?class (COUNT(*) AS ?instances) WHERE {", "  ?instance a ?class .", "  FILTER isIRI(?class)", "}",
			"GROUP BY ?class", "ORDER BY DESC(?instances)")
	}
	if links := c.properties[vocab.RDFSSubClassOf]; links.all > 0 || hasClass && !c.counted {
		add(SPARQL, "Superclasses", "SELECT * WHERE {", "  ?class "+inSPARQL(rdf.IRI(vocab.RDFSSubClassOf))+" ?superclass .",
			"  FILTER (isIRI(?class) && isIRI(?superclass))", closing(links))
		if links.all <= exampleRows {
			add(WSML, "Superconcepts", "?concept subConceptOf ?superconcept")
		}
	}
	if c.hasInferences() {
		add(SPARQL, "Inferred triples", "CONSTRUCT { ?s ?p ?o } WHERE {", "  GRAPH <"+reasoner.InferredGraph+"> { ?s ?p ?o }", "}", "LIMIT 100")
	}
	add(SPARQL, "Any triples", "SELECT * WHERE {", "  ?subject ?property ?value .", "}", "LIMIT 100")
	return all
}

// mostInferred picks, of the user's names that are in use, a defined one or the one that gains most by inference.
func (c *census) mostInferred(usages map[string]usage) (best string, exists bool) {
	rank := func(iri string) (definedGain, gain int) {
		if gain = usages[iri].all - usages[iri].asserted; c.defined[iri] {
			return gain, gain
		}
		return 0, gain
	}
	for iri, u := range usages {
		if !isOwn(iri) || c.counted && u.all == 0 {
			continue
		}
		definedGain, gain := rank(iri)
		bestDefinedGain, bestGain := rank(best)
		if !exists || cmp.Or(definedGain-bestDefinedGain, gain-bestGain, u.all-usages[best].all, strings.Compare(best, iri)) > 0 {
			best, exists = iri, true
		}
	}
	return best, exists
}

func (c *census) hasInferences() bool {
	for _, u := range c.properties {
		if u.all > u.asserted {
			return true
		}
	}
	return false
}

func localName(iri string) string { return cmp.Or(iri[strings.LastIndexAny(iri, "#/")+1:], iri) }
