package main

import (
	"fmt"
	"strings"
	"testing"
)

// caps ends a process at 1 GB of memory or 30 s of processor time.
const caps = "ulimit -d 1048576 && ulimit -t 30"

func nested(depth int, opening, middle, closing string) string {
	return strings.Repeat(opening, depth) + middle + strings.Repeat(closing, depth)
}

func rdfXML(doctype, content string) string {
	return doctype + `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e/">` + content + `</r:RDF>`
}

// entities expand to ten to the power of levels bytes.
func entities(levels int) string {
	declarations := `<!ENTITY e0 "a">`
	for i := range levels {
		declarations += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	return rdfXML("<!DOCTYPE r:RDF ["+declarations+"]>", fmt.Sprintf("<A><p>&e%d;</p></A>", levels))
}

func deepDocuments(depth int) map[string]string {
	return map[string]string{
		"deep.ttl":    prefixes + ":a :p " + nested(depth, "[ :p ", "1", "]") + " .",
		"list.ttl":    prefixes + ":a :p " + nested(depth, "(", "", ")") + " .",
		"deep.rdf":    rdfXML("", nested(depth/2, "<A><p>", "", "</p></A>")),
		"deep.jsonld": `{"@context": {"p": "http://e/p"}, "p": ` + nested(depth, `{"p":`, "1", "}") + "}",
		"deep.ofn":    "Prefix(:=<http://e/>) Ontology(SubClassOf(:A " + nested(depth, "ObjectComplementOf(", ":B", ")") + "))",
		"deep.wsml":   `namespace _"http://e/" ontology o axiom a definedBy p :- ` + nested(depth, "(", "q", ")") + ".",
	}
}

const endlessRule = `wsmlVariant _"http://www.wsmo.org/wsml/wsml-syntax/wsml-rule"
namespace _"http://e/" ontology o axiom counting definedBy n(zero). n(s(?x)) :- n(?x).`

func TestPastALimitTheServerRefusesAndGoesOn(t *testing.T) {
	t.Parallel()
	s := launch(t, under(t, caps, serveArguments("--allow-update", "--max-query-memory", "64MB", "--max-facts", "100000", saved(t, "zoo.ttl", zoo))...))
	refuses := func(path, contentType, body string, status int, reason string) {
		t.Helper()
		if err := s.expect(path, contentType, body, status, reason); err != nil {
			t.Error(err)
		}
		s.holds(":rex a :Animal FILTER NOT EXISTS { ?s :p ?o }")
	}
	for _, document := range deepDocuments(100_000) {
		refuses("/convert?to=nquads", "", document, 400, "--max-nesting")
	}
	megabyte := strings.Repeat("a", 1<<20)
	const upload = "/data?default"
	refuses(upload, "", deepDocuments(1_000_000)["deep.ttl"], 400, "--max-nesting")
	refuses("/convert?to=wsml", "", strings.Repeat(packed(t, ".gz", "#"+megabyte+"\n"), 5), 413, "--max-convert-size")
	refuses(upload, "", prefixes+":a :p ("+strings.Repeat("1 ", 10_000_000)+") .", 413, "--max-query-memory")
	refuses(upload, "", "PREFIX : <a:"+megabyte+"> :a :p "+strings.Repeat(":a, :b, ", 100_000)+":c .", 413, "--max-query-memory")
	refuses(upload, "", entities(12), 400, "--max-entity-size")
	refuses(upload, "text/turtle", packed(t, ".gz", `<a:a> <a:b> "`)+strings.Repeat(packed(t, ".gz", megabyte), 70), 400, "--max-term-size")
	refuses(upload, "text/turtle", strings.Repeat(packed(t, ".zst", "#"+megabyte+"\n"), 100), 400, "--max-decompression")
	refuses(upload, "text/turtle", strings.Repeat(packed(t, ".gz", "#"+megabyte+"\n"), 260), 413, "--max-request-size")
	refuses("/sparql", queryType, "ASK "+nested(1_000_000, "{", "", "}"), 400, "--max-nesting")
	refuses("/sparql", queryType, "ASK { "+strings.Repeat("?s ?p ?o . ", 200_000)+"}", 400, "--max-query-parts")
	refuses("/sparql", queryType, "ASK {} #"+strings.Repeat(megabyte, 8), 413, "--max-query-size")
	refuses("/sparql", queryType, `ASK { FILTER REGEX("a", "`+megabyte+`") }`, 503, "--max-regex-size")
	refuses("/sparql", queryType, "SELECT * { "+numbers(999, "a", "b", "c")+"} ORDER BY ?c", 503, "--max-query-memory")
	refuses("/sparql", updateType, prefixes+"INSERT { ?x :p ?y } WHERE { "+numbers(999, "a", "b", "c")+
		`BIND(IRI(CONCAT("a:", STR(?a))) AS ?x) BIND(?b * 1000 + ?c AS ?y) }`, 503, "--max-query-memory")
	refuses("/sparql", updateType, prefixes+"INSERT { :p a owl:TransitiveProperty . ?x :p ?y } WHERE { "+numbers(20_000, "n")+
		`BIND(IRI(CONCAT("a:", STR(?n))) AS ?x) BIND(IRI(CONCAT("a:", STR(?n + 1))) AS ?y) }`, 503, "--max-facts")
	// A matcher that backtracks would not return from this.
	refuses("/sparql", queryType, `ASK { FILTER REGEX("`+megabyte[:5000]+`", "^(a+)+b") }`, 200, "false")
}

func TestTheServersLimitsOfTimeAndTurnsFollowTheirFlags(t *testing.T) {
	t.Parallel()
	s := launch(t, under(t, caps, serveArguments("--timeout", "500ms", "--max-queries", "1", "--max-request-size", "1MB", "--max-query-size", "100KB")...))
	failures := make(chan error)
	for range 8 {
		go func() { failures <- s.expect("/sparql", queryType, endless, 503, "500ms (--timeout)") }()
	}
	for range 8 {
		if err := <-failures; err != nil {
			t.Error(err)
		}
	}
	must(t, s.expect("/sparql", queryType, "ASK {}"+strings.Repeat(" ", 100<<10), 413, "--max-query-size"))
	must(t, s.expect("/sparql", queryType, "ASK {}"+strings.Repeat(" ", 1<<20), 413, "--max-request-size"))
	s.holds("")
}

func TestEachLimitOfACommandFollowsItsFlag(t *testing.T) {
	t.Parallel()
	type limit struct {
		flag, tight, loose string
		args               []string
	}
	ask := func(name, document string) []string {
		return []string{"query", "-q", "ASK {}", saved(t, name, document)}
	}
	query := func(text string) []string { return []string{"query", "--query-file", saved(t, "query.rq", text)} }
	bounded := strings.Replace(endlessRule, "n(zero). n(s(?x)) :- n(?x).", "n(0). n(?y) :- n(?x) and ?x < 50 and ?y = (?x + 1).", 1)
	limits := []limit{
		{"--max-term-size", "1MB", "8MB", ask("long.nt", `<a:a> <a:b> "`+strings.Repeat("a", 5<<20)+`" .`)},
		{"--max-entity-size", "10KB", "1MB", ask("entities.rdf", entities(5))},
		{"--max-decompression", "10", "2000", ask("packed.nt.gz", strings.Repeat(packed(t, ".gz", strings.Repeat("#######\n", 1<<17)), 20))},
		{"--max-facts", "10", "100000", ask("count.wsml", bounded)},
		{"--max-invented-terms", "10", "1000", ask("count.wsml", bounded)},
		{"--max-invention-rounds", "10", "1000", ask("count.wsml", bounded)},
		{"--max-nesting", "1000", "5000", query("ASK " + nested(2000, "{", "", "}"))},
		{"--max-query-parts", "10", "1000", query("ASK { " + strings.Repeat("?s ?p ?o . ", 100) + "}")},
		{"--max-regex-size", "1KB", "1MB", query(`ASK { FILTER REGEX("a", "` + strings.Repeat("a", 100_000) + `") }`)},
		{"--max-query-memory", "1MB", "100MB", query("SELECT (COUNT(DISTINCT *) AS ?n) { " + numbers(500, "a", "b") + "}")},
		{"--timeout", "1ns", "1m", query("SELECT (SUM(?a * ?b) AS ?n) { " + numbers(500, "a", "b") + "}")},
	}
	for name, document := range deepDocuments(2000) {
		limits = append(limits, limit{"--max-nesting", "1000", "5000", []string{"convert", "--to", "nquads", saved(t, name, document)}})
	}
	for _, l := range limits {
		finish(t, under(t, caps, append(l.args, l.flag, l.tight)...)).wants(t, exitNoVerdict, l.flag)
		finish(t, under(t, caps, append(l.args, l.flag, l.loose)...)).wants(t, exitDone, "")
	}
}

func TestARuleThatNeverEndsIsStoppedAndNamed(t *testing.T) {
	t.Parallel()
	finish(t, under(t, caps, "check", saved(t, "count.wsml", endlessRule))).wants(t, exitNoVerdict, "counting")
}
