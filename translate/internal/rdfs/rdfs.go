// Package rdfs holds the rules of RDFS entailment (RDF 1.1 Semantics, sections 8 and 9).
//
// They join the schema with the data as the standard writes them, since under
// RDFS the vocabulary is data too and any triple can change it.
package rdfs

import (
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// The entailment patterns: a name, the conclusion, and then the premises.
// Those that only conclude something about a literal, rdfD1 among them, are left out: SPARQL cannot show it.
const patterns = `
rdfD2  | ?p rdf:type rdf:Property          | ?x ?p ?y
rdfs2  | ?x rdf:type ?c                    | ?p rdfs:domain ?c        | ?x ?p ?y
rdfs3  | ?y rdf:type ?c                    | ?p rdfs:range ?c         | ?x ?p ?y
rdfs4a | ?x rdf:type rdfs:Resource         | ?x ?p ?y
rdfs4b | ?y rdf:type rdfs:Resource         | ?x ?p ?y
rdfs5  | ?x rdfs:subPropertyOf ?z          | ?x rdfs:subPropertyOf ?y | ?y rdfs:subPropertyOf ?z
rdfs6  | ?p rdfs:subPropertyOf ?p          | ?p rdf:type rdf:Property
rdfs7  | ?x ?q ?y                          | ?p rdfs:subPropertyOf ?q | ?x ?p ?y
rdfs8  | ?c rdfs:subClassOf rdfs:Resource  | ?c rdf:type rdfs:Class
rdfs9  | ?x rdf:type ?d                    | ?c rdfs:subClassOf ?d    | ?x rdf:type ?c
rdfs10 | ?c rdfs:subClassOf ?c             | ?c rdf:type rdfs:Class
rdfs11 | ?x rdfs:subClassOf ?z             | ?x rdfs:subClassOf ?y    | ?y rdfs:subClassOf ?z
rdfs12 | ?p rdfs:subPropertyOf rdfs:member | ?p rdf:type rdfs:ContainerMembershipProperty
rdfs13 | ?d rdfs:subClassOf rdfs:Literal   | ?d rdf:type rdfs:Datatype
rdfs1  | xsd:string rdf:type rdfs:Datatype
rdfs1  | rdf:langString rdf:type rdfs:Datatype`

// The axiomatic triples: each property with its domain and its range, and the rest.
const (
	signatures = `
rdf:type           rdfs:Resource rdfs:Class
rdfs:domain        rdf:Property  rdfs:Class
rdfs:range         rdf:Property  rdfs:Class
rdfs:subPropertyOf rdf:Property  rdf:Property
rdfs:subClassOf    rdfs:Class    rdfs:Class
rdf:subject        rdf:Statement rdfs:Resource
rdf:predicate      rdf:Statement rdfs:Resource
rdf:object         rdf:Statement rdfs:Resource
rdfs:member        rdfs:Resource rdfs:Resource
rdf:first          rdf:List      rdfs:Resource
rdf:rest           rdf:List      rdf:List
rdfs:seeAlso       rdfs:Resource rdfs:Resource
rdfs:isDefinedBy   rdfs:Resource rdfs:Resource
rdfs:comment       rdfs:Resource rdfs:Literal
rdfs:label         rdfs:Resource rdfs:Literal
rdf:value          rdfs:Resource rdfs:Resource`

	axiomatic = `
rdf:nil rdf:type rdf:List
rdf:Alt rdfs:subClassOf rdfs:Container
rdf:Bag rdfs:subClassOf rdfs:Container
rdf:Seq rdfs:subClassOf rdfs:Container
rdfs:ContainerMembershipProperty rdfs:subClassOf rdf:Property
rdfs:isDefinedBy rdfs:subPropertyOf rdfs:seeAlso
rdfs:Datatype rdfs:subClassOf rdfs:Class`

	// membership holds of each of rdf:_1, rdf:_2 and so on. As in SPARQL's regime, only those in the data count.
	membership = `
?p rdf:type rdfs:ContainerMembershipProperty
?p rdfs:domain rdfs:Resource
?p rdfs:range rdfs:Resource`
)

var isMembership = &datalog.Builtin{Name: "containerMembership", Solve: func(args []rdf.Term) (bool, error) {
	number, isNumbered := strings.CutPrefix(args[0].Value(), vocab.RDF+"_")
	return isNumbered && number != "" && number[0] != '0' && strings.Trim(number, "0123456789") == "", nil
}}

// Theory returns the rules and the axiomatic triples.
func Theory() theory.Theory {
	var rules datalog.Program
	for _, line := range lines(patterns) {
		columns := strings.Split(line, "|")
		rule := datalog.Rule{Head: atom(columns[1]), Origin: &datalog.Origin{Name: strings.TrimSpace(columns[0])}}
		for _, premise := range columns[2:] {
			rule.Positive = append(rule.Positive, atom(premise))
		}
		rule.Calls = conditions(rule.Origin.Name)
		rules = append(rules, rule)
	}
	origin := &datalog.Origin{Name: "an axiomatic triple of RDFS"}
	facts := lines(axiomatic)
	for _, line := range lines(signatures) {
		names := strings.Fields(line)
		facts = append(facts, names[0]+" rdfs:domain "+names[1], names[0]+" rdfs:range "+names[2])
	}
	for _, line := range facts {
		rules = append(rules, datalog.Rule{Head: atom(line), Origin: origin})
	}
	for _, line := range lines(membership) {
		rules = append(rules, datalog.Rule{
			Head: atom(line), Positive: []datalog.Atom{atom("?p rdf:type rdfs:Resource")},
			Calls: []datalog.Call{datalog.IsIRI.Of(term("?p")), isMembership.Of(term("?p"))}, Origin: origin,
		})
	}
	return theory.Theory{Rules: rules}
}

// conditions spares a pattern conclusions that are of no use.
func conditions(pattern string) []datalog.Call {
	switch pattern {
	case "rdfs4b":
		return []datalog.Call{datalog.IsResource.Of(term("?y"))}
	case "rdfs7":
		return []datalog.Call{datalog.Distinct.Of(term("?p"), term("?q"))}
	case "rdfs9":
		return []datalog.Call{datalog.Distinct.Of(term("?c"), term("?d"))}
	}
	return nil
}

func lines(table string) []string { return strings.Split(strings.TrimSpace(table), "\n") }

func atom(text string) datalog.Atom {
	names := strings.Fields(text)
	return datalog.Triple(term(names[0]), term(names[1]), term(names[2]))
}

var namespaces = map[string]string{"rdf": vocab.RDF, "rdfs": vocab.RDFS, "xsd": vocab.XSD}

func term(name string) datalog.Term {
	if variable, isVariable := strings.CutPrefix(name, "?"); isVariable {
		return datalog.Var(variable)
	}
	prefix, local, _ := strings.Cut(name, ":")
	return datalog.IRI(namespaces[prefix] + local)
}
