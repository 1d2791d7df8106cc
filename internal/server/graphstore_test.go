package server

import (
	"net/http"
	"testing"

	"wsml.example/gateway/rdfsyntax"
)

// rdfXML says something about :a, after some declarations of entities.
func rdfXML(declarations, text string) string {
	return `<!DOCTYPE r:RDF [` + declarations + `]>
<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e/">
<r:Description r:about="http://e/a"><says>` + text + `</says></r:Description></r:RDF>`
}

func TestAGraphGoesOutAndComesBackInEveryFormat(t *testing.T) {
	from := start(t, Options{}, zoo)
	for _, format := range rdfsyntax.Formats() {
		sent := from.get("/data?graph=urn:gateway:asserted", "Accept: "+format.MediaType()).want(200).wantHeader("Content-Type", format.MediaType())
		to := start(t, Options{AllowUpdate: true})
		to.send(http.MethodPut, "/data?graph=http://e/g", sent.body, "Content-Type: "+format.MediaType()).want(201)
		to.holds(":rex a :Animal GRAPH :g { :rex a :Dog }", true)
		to.send(http.MethodDelete, "/data?graph=http://e/g", "").want(204)
		to.holds("?s ?p ?o", false)
	}
}

func TestUploadsAsToolsSendThem(t *testing.T) {
	for name, c := range map[string]struct{ contentType, body string }{
		"curl's default type": {formType, prefixes + `:a :says "café" .`},
		"a wrong type":        {"application/rdf+xml", prefixes + `:a :says "café" .`},
		"compressed":          {"text/turtle", gzipped(t, prefixes+`:a :says "café" .`)},
		"internal entities":   {"application/rdf+xml", rdfXML(`<!ENTITY e "&#233;">`, "caf&e;")},
		"a declared encoding": {"application/rdf+xml", `<?xml version="1.0" encoding="ISO-8859-1"?>` + rdfXML("", "caf\xe9")},
	} {
		t.Run(name, func(t *testing.T) {
			g := start(t, Options{AllowUpdate: true})
			g.post("/data?default", c.contentType, c.body).want(204)
			g.holds(`:a :says "café"`, true)
		})
	}
}

func TestABadUploadChangesNothing(t *testing.T) {
	g := start(t, Options{AllowUpdate: true}, zoo)
	put := func(path, contentType, body string) answer {
		return g.send(http.MethodPut, path, body, "Content-Type: "+contentType)
	}
	const fido = prefixes + ":fido a :Dog .\n"
	put("/data?default", "text/turtle", fido+":a :b .").want(400, "request.ttl:5:7:", "expected")
	put("/data?default", "application/trig", fido+":g { :a :b :c }").want(400, "request.trig:5", "http://e/g")
	put("/data?default", "text/turtle", gzipped(t, fido)[:60]).want(400, "cut short")
	put("/data?default", "text/csv", "name,kind\nfido,dog").want(415, "text/csv")
	put("/data?default", "multipart/form-data; boundary=b", "--b\r\nContent-Type: text/turtle\r\n\r\n"+fido).want(400)
	put("/data", "text/turtle", fido).want(400, "one graph")
	put("/data?default&graph=http://e/g", "text/turtle", fido).want(400, "one graph")
	put("/data?graph=urn:gateway:inferred", "text/turtle", fido).want(403, "view")
	g.post("/data", "text/turtle", fido+"?").want(400).wantHeader("Location", "")
	g.isUnchanged()
}

func TestALenientServerNamesItsRepairs(t *testing.T) {
	g := start(t, Options{AllowUpdate: true, Reading: rdfsyntax.Options{Lenient: true}})
	g.post("/data?default", "text/turtle", prefixes+":a :says 'caf\xe9'@fr_FR .").want(204).
		wantHeader(warningHeader, "Windows-1252").wantHeader(warningHeader, "fr-FR")
	g.holds(`:a :says "café"@fr-FR`, true)
}
