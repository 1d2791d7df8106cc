package server

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"net/http"
	"strings"
	"testing"
)

const tugs = "namespace _\"http://e/\" ontology o\nconcept Tug subConceptOf Boat\n  master ofType Sailor"

func TestConvertGivesTheResultWithItsLosses(t *testing.T) {
	g := start(t, Options{})
	var got conversion
	must(t, json.Unmarshal([]byte(g.post("/convert?to=owl-manchester", "application/x-wrl", tugs).want(http.StatusOK).body), &got))
	if got.From != "wrl" || got.Extension != ".omn" || !strings.Contains(*got.Document, "master only Sailor") ||
		len(got.Losses) != 1 || got.Losses[0].Line != 3 || got.Losses[0].Column != 3 || got.Warnings == nil {
		t.Errorf("got %+v", got)
	}
	g.post("/convert?to=turtle&strict=true", formType, tugs).want(http.StatusUnprocessableEntity, `"document": null`, "weakened Tug[master")
	g.post("/convert?to=wsml&variant=core", "text/turtle", zoo).want(http.StatusOK, "wsml-core", "dropped Dog DisjointWith Cat")
	g.post("/convert?to=ntriples&base=http://b/", "text/turtle", "<a> <b> <c> .").want(http.StatusOK, "http://b/c")
}

func TestConvertGivesTheDocumentAloneToAClientThatAsksForIt(t *testing.T) {
	g := start(t, Options{})
	for to, mediaType := range map[string]string{
		"wsml": "application/x-wsml", "wrl": "application/x-wrl", "wsml-xml": "application/x-wsml+xml", "wrl-xml": "application/x-wrl+xml",
		"wrl-rdf": "application/rdf+xml", "wsml-rdf": "text/turtle",
	} {
		converted := g.post("/convert?to="+to, "text/plain", tugs, "Accept: "+mediaType).want(http.StatusOK).wantHeader("Content-Type", mediaType)
		g.post("/convert?to=wsml", mediaType, converted.body).want(http.StatusOK, `"from": "`+to+`"`, "master ofType Sailor")
	}
	g.post("/convert?to=turtle", "text/plain", tugs, "Accept: text/turtle").
		want(http.StatusOK, "owl:allValuesFrom :Sailor").wantHeader(warningHeader, "request:3:3: weakened")
	g.post("/convert?to=turtle&strict=true", "text/plain", tugs, "Accept: text/turtle").want(http.StatusUnprocessableEntity).lacks("owl:")
}

func TestConvertRefusesBadRequests(t *testing.T) {
	g := start(t, Options{ConvertBytes: 4096})
	g.post("/convert", "text/plain", tugs).want(http.StatusBadRequest, "no format to convert to", "wrl-rdf")
	g.post("/convert?to=wsml&from=daml", "text/plain", tugs).want(http.StatusBadRequest, `"daml"`)
	g.post("/convert?to=wsml&variant=dl", "text/plain", tugs).want(http.StatusBadRequest, "expected core")
	g.post("/convert?to=wsml", "text/plain", tugs+" (").want(http.StatusBadRequest, "request:3:24: ")
	g.post("/convert?to=wsml", "text/plain", tugs, "Accept: image/png").want(http.StatusNotAcceptable)
	g.get("/convert?to=wsml").want(http.StatusMethodNotAllowed)

	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err := packer.Write([]byte(tugs + strings.Repeat(" ", 5000)))
	must(t, err)
	must(t, packer.Close())
	g.post("/convert?to=wsml", "text/plain", packed.String()).want(http.StatusRequestEntityTooLarge)

	start(t, Options{ReadToken: "secret"}).post("/convert?to=wsml", "text/plain", tugs).want(http.StatusUnauthorized)
}
