package pushdown_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
)

// A generator fills in templates. Each {A} is one class throughout a template, {p} a property, {a} an individual and {1} a value.
type generator struct{ *rand.Rand }

var placeholder = regexp.MustCompile(`\{\w\}`)

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) fill(template string) string {
	chosen := map[string]string{}
	return placeholder.ReplaceAllStringFunc(template, func(name string) string {
		switch kind := name[1]; {
		case chosen[name] != "":
		case kind >= 'p':
			chosen[name] = g.pick("p", "q", "r", "s")
		case kind >= 'a':
			chosen[name] = g.pick("a", "b", "c", "d", "e", "f")
		case kind >= 'A':
			chosen[name] = g.pick("A", "B", "C", "D")
		default:
			chosen[name] = g.pick("1", "2", "3", "4")
		}
		return chosen[name]
	})
}

func (g generator) lines(count int, templates []string) string {
	var text strings.Builder
	for range count {
		text.WriteString(g.fill(g.pick(templates...)) + "\n")
	}
	return text.String()
}

func some(property, class string) string {
	return "[ a owl:Restriction ; owl:onProperty " + property + " ; owl:someValuesFrom " + class + " ]"
}

var axiomTemplates = []string{
	":{A} rdfs:subClassOf :{B} .", ":{A} rdfs:subClassOf :{B} .", ":{A} owl:equivalentClass :{B} .",
	":{p} rdfs:subPropertyOf :{q} .", ":{p} owl:inverseOf :{q} .", ":{p} rdfs:domain :{A} .", ":{p} rdfs:range :{A} .",
	":{p} a owl:SymmetricProperty .", ":{p} a owl:TransitiveProperty .", ":{p} a owl:TransitiveProperty .",
	":{p} owl:propertyChainAxiom ( :{q} :{r} ) .",
	"[ a owl:Class ; owl:intersectionOf ( :{A} :{B} ) ] rdfs:subClassOf :{C} .",
	":{A} owl:equivalentClass [ a owl:Class ; owl:intersectionOf ( :{B} " + some(":{p}", ":{C}") + " ) ] .",
	some(":{p}", ":{A}") + " rdfs:subClassOf :{B} .",
	":{A} rdfs:subClassOf " + some(":{p}", ":{B}") + " .",
	":{A} rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :{p} ; owl:allValuesFrom :{B} ] .",
	":{A} owl:equivalentClass [ a owl:Restriction ; owl:onProperty :{p} ; owl:hasValue :{a} ] .",
	":{A} owl:equivalentClass [ a owl:Restriction ; owl:onProperty :{p} ; owl:hasSelf true ] .",
	"[ a owl:Restriction ; owl:onProperty :v ; owl:hasValue {1} ] rdfs:subClassOf :{A} .",
}

// rareAxioms bring equality, or all individuals.
var rareAxioms = []string{
	":{p} a owl:FunctionalProperty .", ":{p} a owl:InverseFunctionalProperty .", ":{a} owl:sameAs :{b} .",
	":{p} a owl:ReflexiveProperty .", "owl:Thing rdfs:subClassOf :{A} .",
}

var ruleTemplates = []string{
	"?x memberOf {A} :- ?x memberOf {B} and naf ?x memberOf {C}.",
	"?x memberOf G :- ?x[{p} hasValue ?y] and naf ?y memberOf {A}.",
	"?x memberOf H :- ?x memberOf {A} and naf exists ?y (?x[{p} hasValue ?y]).",
	"?x memberOf H :- ?x memberOf {A} and naf ?x memberOf G.",
	"?x[u hasValue ?y] :- ?x[{p} hasValue ?z] and ?y[{p} hasValue ?z] and ?x != ?y.",
	"?x[{p} hasValue ?z] :- ?x[{q} hasValue ?y] and ?y[{p} hasValue ?z].",
	"?x[{p} hasValue ?x] :- ?x memberOf {A}.",
	"?x[{p} hasValue {a}] :- ?x[{q} hasValue {b}].",
	"?x memberOf {A} :- ?x[v hasValue ?n] and ?n > {1}.",
	"?x[u hasValue ?y] :- ?x[v hasValue ?n] and ?y[v hasValue ?m] and ?n < ?m.",
	"?x[w hasValue ?m] :- ?x[v hasValue ?n] and ?m = (?n + {1}).",
	"?x[w hasValue ?m] :- ?x[v hasValue ?n] and ?x[{p} hasValue ?y] and ?y[v hasValue ?k] and ?m = (?n * ?k).",
	"?x memberOf G :- ?x[v hasValue ?n] and ?n memberOf _integer.",
	"way(?x, ?y, ?z) :- ?x[{p} hasValue ?y] and ?y[{q} hasValue ?z]. ?z memberOf H :- way(?x, ?y, ?z) and ?x memberOf {A}.",
	"?x[kind hasValue ?c] :- ?x[{p} hasValue {a}] and ?x memberOf ?c.",
}

var factTemplates = []string{":{a} a :{A} .", ":{a} :{p} :{b} .", ":{a} :{p} :{b} .", ":{a} :{p} :{b} .", ":{a} :v {1} ."}

// queryTemplates marked with "#-" negate, so that a missing triple can give a row.
var queryTemplates = []string{
	"SELECT * { ?x a :{A} }", "SELECT * { ?x a :G }", "SELECT * { ?x a :H }", "SELECT * { ?x :u ?y }", "SELECT * { ?x :w ?y }",
	"SELECT * { ?x :{p} ?y }", "SELECT * { :{a} :{p} ?y }", "SELECT * { ?x :{p} :{a} }", "SELECT * { ?x :{p} ?x }",
	"SELECT ?x { ?x :{p} [] }", "SELECT ?x { ?x :{p} ?y . ?y a :{A} }", "SELECT * { ?x :{p} ?y . ?y :{q} ?z . ?x a :{A} }",
	"SELECT * { ?x a :{A} , :{B} }", "ASK { :{a} a :{A} }", "ASK { :{a} :{p} :{b} }", "ASK { ?x :w {1} }",
	"SELECT * { ?x a ?class }", "SELECT * { :{a} a ?class }", "SELECT * { :{a} ?property ?y }", "SELECT * { ?x ?property :{a} }",
	"SELECT * { ?s ?p ?o }", "SELECT * { :{a} a ?c . ?c rdfs:subClassOf ?d }",
	"SELECT * { { ?x a :{A} } UNION { ?x :{p} ?y } FILTER(?x != :{a}) }",
	"SELECT * { ?x a :{A} FILTER EXISTS { ?x :{p} ?y } }", "SELECT * { VALUES ?x { :{a} :{b} } ?x :{p} ?y }",
	"SELECT * { ?x a :{A} OPTIONAL { ?x :{p} ?y } } #-", "SELECT * { ?x :{p} ?y MINUS { ?y a :{A} } } #-",
	"SELECT * { { ?x a :G } UNION { ?x a :{A} } OPTIONAL { ?x :u ?y } FILTER NOT EXISTS { ?x a :H } } #-",
	"SELECT * { ?x :{p} ?y FILTER NOT EXISTS { ?y :{q} ?x } } #-",
	"SELECT ?x (COUNT(*) AS ?n) { ?x :{p} ?y } GROUP BY ?x #-", "SELECT ?y { ?x :{p} ?y } ORDER BY DESC(?x) ?y LIMIT 3 #-",
	"SELECT * { :{a} :{p}+ ?y }", "SELECT * { ?x (:{p}|^:{q})* :{a} }", "SELECT * { ?x :{p}/(:{q}|:{r}/:{s}) ?y }",
	"SELECT * { ?x a :{A} . ?x :{p}? ?y }", "SELECT * { :{a} !:{p} ?y }",
	"CONSTRUCT { ?y :back ?x } { ?x :{p} ?y }", "DESCRIBE :{a}",
	"SELECT * { GRAPH <urn:gateway:inferred> { ?x :{p} ?y } }", "SELECT * FROM <urn:gateway:asserted> { ?x a :{A} }",
}

// A world is what a store holds, and what the gateway is given beside it.
type world struct {
	stored, local, rules string
	// monotone says that no rule negates.
	monotone bool
	queries  []string
}

func randomWorld(seed uint64, withLiterals bool) world {
	g := generator{rand.New(rand.NewPCG(seed, 0))}
	w := world{stored: g.lines(8+g.IntN(14), factTemplates)}
	axioms := ":v a owl:DatatypeProperty .\n" + g.lines(2+g.IntN(6), axiomTemplates) + g.lines(g.IntN(8)/7, rareAxioms)
	if g.IntN(2) == 0 {
		w.stored += axioms
	} else {
		w.local = axioms + g.lines(g.IntN(3), factTemplates)
	}
	if g.IntN(2) == 0 {
		w.rules = g.lines(1+g.IntN(3), ruleTemplates)
	}
	if withLiterals && g.IntN(3) == 0 {
		w.stored += g.fill(`:{a} :{p} "text" . :{b} :{q} "text" . :{c} :v "2020-01-01"^^xsd:date . :{d} :v "2021-01-01"^^xsd:date .`)
	}
	w.monotone = !strings.Contains(w.rules, "naf") && !strings.Contains(w.rules, "!=")
	for range 8 {
		w.queries = append(w.queries, g.fill(g.pick(queryTemplates...)))
	}
	return w
}

func (w world) String() string {
	return "stored:\n" + w.stored + "\nlocal:\n" + w.local + "rules:\n" + w.rules
}
