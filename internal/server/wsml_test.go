package server

import (
	"net/http"
	"net/url"
	"testing"

	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/wsml"
)

func TestWSMLRoute(t *testing.T) {
	g := startWith(t, Options{}, reasoner.Options{}, reasoner.Source{Location: "../../testdata/wsml/undefined.wsml"})
	won := "/wsml?query=" + url.QueryEscape("?x memberOf Won")
	g.get(won).want(http.StatusOK, `#a"`, `#e"`).lacks(`#c"`).wantHeader(warningHeader, "undefined")
	g.get(won+"&undefined=true", "Accept: text/csv").want(http.StatusOK, "#c\r\n").lacks("#a\r\n")
	g.get(won+"&infer=false").want(http.StatusOK, `"x"`).lacks("example.org")
	g.post("/wsml", wsml.MediaType, "a memberOf Won").want(http.StatusOK, "true")
	g.post("/wsml", formType, "query=b+memberOf+Won").want(http.StatusOK, "false")
	g.get("/wsml?query=a+memberOf").want(http.StatusBadRequest, "query:1:11")
	g.get("/wsml").want(http.StatusBadRequest, `"query"`)
	g.get(won+"&undefined=maybe").want(http.StatusBadRequest, "true or false")
}

func TestCheckNamesWhatViolatesAConstraint(t *testing.T) {
	g := startWith(t, Options{}, reasoner.Options{}, reasoner.Source{Location: "../../testdata/wsml/bundle-wrong-service.wsml"})
	g.get("/check").want(http.StatusOK, `"attribute-type"`, "offers.wsml:11:3", `"instance"`, `"attribute"`, `"value"`, `"type"`)
}

func TestRulesFireOnAnEndpoint(t *testing.T) {
	store := startWith(t, Options{}, reasoner.Options{Reasoning: reasoner.None}, reasoner.Source{Location: "../../testdata/lending/loans.ttl"})
	g := startWith(t, Options{}, reasoner.Options{}, reasoner.Source{Location: store.url + "/sparql"}, reasoner.Source{Location: "../../testdata/lending/rules.wsml"})
	g.get("/wsml?query=?x+memberOf+NeedsReminder").want(http.StatusOK, "#loan1").lacks("#loan2")
}
