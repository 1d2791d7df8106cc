package source_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/source"
)

func TestAMediaTypeIsOnlyAHint(t *testing.T) {
	for format, text := range spellings {
		for _, mediaType := range []string{"text/turtle", "text/plain; charset=utf-8", "application/octet-stream", "application/json", "text/html", ""} {
			web := routes{"/data.rdf": content(mediaType, text)}.serve(t)
			if got := read(t, web.URL+"/data.rdf").warns().Documents[0]; got.Format.Name != format || got.Endpoint {
				t.Errorf("%s served as %q is read as %q", format, mediaType, got.Format.Name)
			}
		}
	}
	web := routes{"/empty": content("text/turtle", ""), "/packed": content("application/gzip", gzipped(t, statement))}.serve(t)
	read(t, web.URL+"/empty", web.URL+"/packed").hasQuads("a p b").warns("/empty: the document is empty")
}

func TestAMediaTypeSettlesWhatTheStartLeavesOpen(t *testing.T) {
	text := strings.Repeat(statement+"\n", 3000) + prefixes + ":c :p :d ."
	web := routes{"/data": content("text/turtle; charset=utf-8", text)}.serve(t)
	read(t, web.URL+"/data").hasQuads("a p b", "c p d")
}

func TestTheBaseIsWhereRedirectsEnd(t *testing.T) {
	web := routes{"/old": redirect("/new/data?token=1"), "/new/data": content("text/turtle", `<a> <urn:x:p> [] .`)}.serve(t)
	read(t, web.URL+"/old", web.URL+"/old").hasDocuments(web.URL + "/old").hasQuads(web.URL + "/new/a p _")
}

func TestADocumentBehindAPassword(t *testing.T) {
	web := routes{"/data": guarded(content("text/turtle", statement)), "/broken": guarded(content("text/turtle", statement+"\njunk"))}.serve(t)
	read(t, web.URL+"/data").hasQuads("a p b")

	withPassword := func(password, path string) string {
		return strings.Replace(web.URL, "//", "//reader:"+password+"@", 1) + path + "?key=" + password
	}
	read(t, withPassword("secret", "/data")).hasDocuments(web.URL + "/data")
	for url, want := range map[string]string{withPassword("secret", "/broken"): web.URL + "/broken:2:", withPassword("secreted", "/data"): "401"} {
		if err := read(t, url).fails(want); strings.Contains(fmt.Sprint(err), "secret") {
			t.Errorf("the password shows in: %v", err)
		}
	}
}

func TestAURLWithoutDataIsOutOfReach(t *testing.T) {
	web := routes{"/login": content("text/html", "<!DOCTYPE html><title>Sign in</title>"), "/file": content("text/turtle", statement)}.serve(t)
	for want, spec := range map[string]source.Spec{
		"check the URL's path":         {Location: web.URL + "/typo"},
		"if that is a login page":      {Location: web.URL + "/login"},
		"the URL of a SPARQL endpoint": {Location: web.URL + "/file", Endpoint: true},
	} {
		if err := readWith(t, allowing(t), spec).fails(want); !errors.Is(err, diag.ErrUnreachable) {
			t.Errorf("%s gives %v", spec.Location, err)
		}
	}
	_ = read(t, "ftp://127.0.0.1/data.ttl").fails("expected a file or an http or https URL")
}

func TestAJSONLDContextNeedsItsHostAllowed(t *testing.T) {
	web := routes{"/context": content("application/ld+json", `{"@context": {"p": "urn:x:p"}}`)}.serve(t)
	files{"data.jsonld": `{"@context": "` + web.URL + `/context", "@id": "urn:x:a", "p": "1"}`}.enter(t)
	_ = read(t, "data.jsonld").fails("--allow-fetch")
	readWith(t, allowing(t, web), at("data.jsonld")...).hasQuads("a p 1")
}
