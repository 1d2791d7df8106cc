package server

import (
	"net/url"
	"testing"

	"wsml.example/gateway/internal/proof"
)

const pets = `@prefix : <http://e/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
:Cat rdfs:subClassOf :Pet ; owl:disjointWith :Dog .
:tom a :Cat .`

func why(triple string) string { return "/explain?triple=" + url.QueryEscape(triple) }

func TestExplain(t *testing.T) {
	g := start(t, Options{AllowUpdate: true}, pets)
	x := decode[proof.Explanation](g.get(why(":tom a :Pet")).want(200).wantHeader("Content-Type", "application/json"))
	if x.Verdict != proof.Holds || len(x.Steps) != 2 || x.Steps[0].Reasons[0].Source.Line != 2 || x.Steps[1].Source.Line != 3 {
		t.Fatalf("got %+v", x)
	}
	premise := x.Steps[1].Triple
	g.get(why(premise.Subject+" "+premise.Predicate+" "+premise.Object)).want(200, `"asserted"`)
	g.get(why(":rex a :Pet")).want(200, `"fails"`, ":rex a :Cat")
	g.get(why(":tom a :Pet")+"&infer=false").want(200, `"fails"`)
	g.post("/explain", formType, "wsml=tom+memberOf+Pet").want(200, `"holds"`, "tom memberOf Cat")
	for format, mediaType := range map[string]string{"text": "text/plain", "dot": "text/vnd.graphviz", "html": "text/html"} {
		g.get(why(":tom a :Pet")+"&format="+format).want(200, "Cat SubClassOf Pet").wantHeader("Content-Type", mediaType)
	}

	g.get("/explain").want(400, "expected one fact")
	g.get(why(":tom a")).want(400, "triple:1:")
	g.get(why(":tom a :Pet")+"&format=pdf").want(400, "pdf")
	g.get("/explain?wsml=%3Fx+memberOf+Pet").want(400, "free variable")

	g.update("INSERT DATA { :tom a :Dog }").want(204)
	report := decode[struct {
		Violations []struct{ Proof proof.Explanation }
	}](g.get("/check").want(200, `"write"`))
	if len(report.Violations) != 1 || len(report.Violations[0].Proof.Steps) != 3 {
		t.Errorf("got %+v", report)
	}
}
