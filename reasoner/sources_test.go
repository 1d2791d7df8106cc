package reasoner_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"wsml.example/gateway/reasoner"
)

func TestImportsAreFound(t *testing.T) {
	requests := 0
	web := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests++
		fmt.Fprint(w, turtle(`:D rdfs:subClassOf :E .`))
	}))
	defer web.Close()
	dir := folder(t,
		"main.ttl", turtle(`:main a owl:Ontology ; owl:imports :beside, <`+web.URL+`/far>, <http://www.w3.org/2002/07/owl> . :i a :A .`),
		"broken.ttl", "this is not Turtle",
		"unrelated.ttl", turtle(`:unrelated a owl:Ontology . :A rdfs:subClassOf :Wrong .`),
		"misnamed.owl", `Prefix(:=<urn:x:>) Ontology(:beside Import(:main) Import(:catalogued) SubClassOf(:A :B))`,
		"catalog-v001.xml", `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><group xml:base="">
			<uri name="urn:x:catalogued" uri="deep/with%20space.wsml"/></group></catalog>`,
		"deep/with space.wsml", `namespace _"urn:x:" ontology other usesMediator bridge concept B subConceptOf C`,
		"deep/bridge.wsml", `namespace _"urn:x:" ooMediator bridge source mediated`,
		"deep/mediated.wsml", `namespace _"urn:x:" ontology mediated concept C subConceptOf D`)
	main := reasoner.Source{Location: filepath.Join(dir, "main.ttl")}

	r := open(t, reasoner.Options{}, main)
	expect(t, r, `SELECT ?c { :i a ?c }`, ":A; :B; :C; :D")
	expectWarning(t, r, "main.ttl:1: the import <"+web.URL+"/far> is left out")
	if r.Snapshot().Check().Complete || requests > 0 {
		t.Errorf("the report is complete, or the host that is not allowed got %d requests", requests)
	}

	r = open(t, reasoner.Options{AllowFetch: []string{strings.TrimPrefix(web.URL, "http://")}}, main)
	expect(t, r, `SELECT ?c { :i a ?c }`, ":A; :B; :C; :D; :E")
	expectWarning(t, r, "")
	update(t, r, `INSERT DATA { :main owl:imports :late }`)
	expectWarning(t, r, "the import <urn:x:late> is left out")
}

func TestFolders(t *testing.T) {
	dir := folder(t, "a.ttl", turtle(`[] :p 1 .`), "b/c.nt", `_:x <urn:x:p> "2" .`, "notes.pdf", "%PDF", ".git/d.ttl", "junk")
	r := open(t, reasoner.Options{}, reasoner.Source{Location: dir}, reasoner.Source{Location: filepath.Join(dir, "a.ttl")})
	expect(t, r, `SELECT * { ?s :p ?o }`, `_ "2"; _ 1`)
	expectWarning(t, r, "notes.pdf")
}

func TestTheFirstErrorOfALargeFileIsReported(t *testing.T) {
	var text strings.Builder
	for i := 1; i <= 200_000; i++ {
		if fmt.Fprintf(&text, "<urn:x:subject%d> <urn:x:predicate> ", i); i%70_000 != 0 {
			text.WriteString("<urn:x:object> ")
		}
		text.WriteString(".\n")
	}
	_, err := reasoner.Open(t.Context(), reasoner.Options{}, inline("big.nt", text.String()))
	if !strings.HasPrefix(fmt.Sprint(err), "big.nt:70000:") {
		t.Errorf("got %v", err)
	}
	r := open(t, reasoner.Options{Lenient: true}, inline("big.nt", text.String()))
	expect(t, r, `SELECT (COUNT(*) AS ?n) { ?s ?p ?o }`, "199998")
	expectWarning(t, r, "big.nt:70000")
}

func TestRefreshAppliesTheDifferenceAndKeepsWrites(t *testing.T) {
	path := filepath.Join(folder(t, "data.ttl", turtle(`:a a :A . :b a :A . :c a :A .`)), "data.ttl")
	r := open(t, reasoner.Options{}, reasoner.Source{Location: path}, inline("schema", turtle(`:A rdfs:subClassOf :B .`)))
	update(t, r, `DELETE DATA { :b a :A } ; INSERT DATA { :written a :A }`)
	before := r.Snapshot()
	save(t, path, turtle(`:b a :A . :c a :A . :d a :A .`))
	must(t, r.Refresh(t.Context()))
	const query = `SELECT ?x { ?x a :B }`
	expect(t, r, query, ":c; :d; :written")
	if got := answer(t, before, query); got != ":a; :c; :written" {
		t.Errorf("the old snapshot now gives %s", got)
	}
	save(t, path, turtle(`:half a`))
	if r.Refresh(t.Context()) == nil {
		t.Error("a broken file was taken")
	}
	expect(t, r, query, ":c; :d; :written")
}

func TestDerivedSchemaTakesEffectAndGoesWithItsReason(t *testing.T) {
	r := open(t, reasoner.Options{}, inline("data", turtle(`
		:kindOf rdfs:subPropertyOf rdfs:subClassOf . :Order rdfs:subClassOf owl:TransitiveProperty .
		:Cat :kindOf :Animal . :tom a :Cat . :before a :Order . :a :before :b . :b :before :c .`)))
	expect(t, r, `SELECT ?x { { :tom a ?x } UNION { :a :before ?x } }`, ":Animal; :Cat; :b; :c")
	update(t, r, `DELETE DATA { :Cat :kindOf :Animal . :before a :Order }`)
	expect(t, r, `SELECT ?x { { :tom a ?x } UNION { :a :before ?x } }`, ":Cat; :b")
}

func TestAFormulaSeesTheSubclassesThatDependOnTheData(t *testing.T) {
	r := open(t, reasoner.Options{}, inline("o.ofn", functional("o",
		"SubClassOf(:Parisian ObjectHasValue(:livesIn :paris))", "SubClassOf(some(:livesIn :City) :Urban)", "ClassAssertion(:City :paris)")),
		rules("?x memberOf Unused :- ?x memberOf Other."))
	if got := formulaRows(t, r, "?c subConceptOf Urban"); !strings.Contains(got, ":Parisian") {
		t.Errorf("got %q", got)
	}
}
