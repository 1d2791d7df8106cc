package convert_test

import (
	"fmt"
	"math/rand/v2"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/convert"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/server"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/wsml/variant"
)

func inline(text string) reasoner.Source {
	return reasoner.Source{Location: "in", Content: strings.NewReader(text)}
}

func open(t *testing.T, options reasoner.Options, sources ...reasoner.Source) *reasoner.Reasoner {
	t.Helper()
	r, err := reasoner.Open(t.Context(), options, sources...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { r.Close() })
	return r
}

// facts lists the memberships and attribute values that a document entails.
func facts(t *testing.T, source string) string {
	t.Helper()
	return factsOf(t, inline(source))
}

func factsOf(t *testing.T, sources ...reasoner.Source) string {
	t.Helper()
	var lines []string
	for triple, err := range open(t, reasoner.Options{}, sources...).Snapshot().Triples(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		name := triple.Predicate
		if name.Value() == vocab.RDFType {
			name = triple.Object
		}
		if triple.Subject.IsIRI() && name.IsIRI() && !owlvocab.IsReserved(name.Value()) && !strings.HasPrefix(name.Value(), "http://www.wsm") {
			lines = append(lines, triple.String()+"\n")
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "")
}

// coreGrammar gives the alternatives of each symbol. "body" and "head" speak of ?x,
// and "@" makes a new variable, which the next "body" or "head" speaks of.
var coreGrammar = map[string][]string{
	"C": {"A", "B", "D", "E", "F"}, "P": {"p", "q", "r"}, "I": {"a", "b", "c", "d"}, "V": {"1", `"v"`},
	"fact": {"instance I memberOf C", "instance I P hasValue I", "relationInstance P ( I , I )", "instance I n hasValue V"},
	"definition": {
		"concept C subConceptOf C", "concept C P impliesType { C , C }", "relation P /2 subRelationOf P",
		"relation P ( impliesType C , impliesType C )", "axiom definedBy formula .", "axiom definedBy formula .", "axiom definedBy formula .",
	},
	"formula": {
		"body implies head", "head impliedBy body", "body and body implies head", "?x memberOf C equivalent ?x memberOf { C , C }",
		"?x memberOf C equivalent ?x [ P hasValue I ]", "C [ P impliesType C ] subConceptOf C", "I [ P hasValue I ] memberOf C",
		"P (?x, ?y) implies P (?x, ?y)", "P (?x, ?y) implies ?y [ P hasValue ?x ]", "P (?x, ?y) equivalent P (?y, ?x)",
		"p(?x, ?z) impliedBy p(?x, ?y) and p(?y, ?z)",
	},
	"body": {
		"?x memberOf C", "?x memberOf C", "?x [ P hasValue I ]", "?x [ n hasValue V ]", "( body and body )", "( ?x memberOf C or ?x memberOf C )",
		"?x [ P hasValue @ ] and body", "P ( @ , ?x ) and body", "P ( ?x , @ )",
	},
	"head": {"?x memberOf C", "?x memberOf C", "?x memberOf C", "?x [ P hasValue I ]", "( head and head )", "( ?x [ P hasValue @ ] implies head )"},
}

func randomCore(random *rand.Rand) string {
	variables := 0
	var expand func(symbol, x string) string
	expand = func(symbol, x string) string {
		words, subject := strings.Fields(coreGrammar[symbol][random.IntN(len(coreGrammar[symbol]))]), x
		for i, word := range words {
			switch {
			case word == "?x":
				words[i] = x
			case word == "@":
				variables++
				subject = fmt.Sprint("?v", variables)
				words[i] = subject
			case coreGrammar[word] != nil:
				words[i] = expand(word, subject)
			}
		}
		return strings.Join(words, " ")
	}
	lines := []string{`namespace _"urn:t:" ontology o`}
	for range 6 {
		lines = append(lines, expand("fact", ""), expand("definition", "?x"))
	}
	return strings.Join(lines, "\n") + "\n"
}

// WSML and OWL reach the engine by translations that share no code, so each checks the other.
func TestCoreAndItsOWLFormEntailTheSameFacts(t *testing.T) {
	const runs = 200
	random, inferring := rand.New(rand.NewPCG(6, 2)), 0
	for range runs {
		source := randomCore(random)
		if violations := variant.Violations(wsmltest.Parse(t, source), wsml.VariantCore); violations != nil {
			t.Fatalf("%v in\n%s", violations, source)
		}
		want := facts(t, source)
		if strings.Count(want, "\n") > 6 {
			inferring++
		}
		owl, _ := text(t, source, convert.Options{To: format(t, "turtle"), Strict: true})
		back, _ := text(t, owl, convert.Options{To: format(t, "wrl"), Core: true})
		for _, converted := range []string{owl, back} {
			if got := facts(t, converted); got != want {
				t.Fatalf("%sentails\n%sbut\n%sentails\n%s", source, want, converted, got)
			}
		}
	}
	if inferring < runs/2 {
		t.Errorf("only %d of %d ontologies infer anything", inferring, runs)
	}
}

func TestRulesRunFromAmongOtherTriples(t *testing.T) {
	const rules = `namespace _"urn:t:" ontology o
		concept Tug tows impliesType Boat
		relationInstance fare(ox, riga, 40)
		axiom definedBy
			?b memberOf Idle :- ?b memberOf Tug and naf ?b memberOf Busy.
			?b[quotes hasValue ?price] :- fare(?b, riga, ?net) and ?price = (?net + 2).`
	const data = `<urn:t:ox> a <urn:t:Tug> ; <urn:t:tows> <urn:t:raft> . <urn:t:elk> a <urn:t:Tug>, <urn:t:Busy> .`
	want := factsOf(t, inline(rules), inline(data))
	for _, inferred := range []string{"<urn:t:Idle>", "<urn:t:Boat>", `"42"`} {
		if strings.Count(want, inferred) != 1 {
			t.Fatalf("the rules do not give %s once:\n%s", inferred, want)
		}
	}
	for _, name := range []string{"wsml-rdf", "wrl-rdf"} {
		triples, _ := text(t, rules, to(t, name))
		store := server.New(server.Options{})
		store.Ready(open(t, reasoner.Options{Reasoning: reasoner.None}, inline(triples+data)))
		endpoint := httptest.NewServer(store)
		defer endpoint.Close()
		for place, source := range map[string]reasoner.Source{"a file": inline(triples + data), "an endpoint": {Location: endpoint.URL + "/sparql"}} {
			if got := factsOf(t, source); got != want {
				t.Errorf("%s in %s gives\n%swant\n%s", name, place, got, want)
			}
		}
		// They can be taken out of the store again, and the other triples are reported as left behind.
		var taken strings.Builder
		report, err := convert.URL(t.Context(), &taken, web(t), endpoint.URL+"/sparql", document.Options{}, to(t, "wsml"))
		if err != nil || report.Losses() != 1 || factsOf(t, inline(taken.String()), inline(data)) != want {
			t.Errorf("%s from an endpoint: %v, %v in\n%s", name, err, report.Warnings, &taken)
		}
	}
}
