package remote_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"wsml.example/gateway/internal/remote"
)

const turtle = "<a:s> <a:p> <a:o> ."

func asFile(mediaType, content string) func(*exchange) bool {
	return func(x *exchange) bool {
		x.Header().Set("Content-Type", mediaType)
		return x.send(content)
	}
}

func loginPage(x *exchange) bool {
	return x.request.Header.Get("Authorization") != "Bearer secret" && asFile("text/html", "<!DOCTYPE html><title>Sign in</title>")(x)
}

func TestOpenTellsEndpointsFromDocuments(t *testing.T) {
	for name, c := range map[string]struct {
		fault    func(*exchange) bool
		document string
	}{
		"an endpoint":           {},
		"one behind a login":    {fault: loginPage},
		"a file":                {asFile("text/turtle", turtle), turtle},
		"a file labelled JSON":  {asFile("application/json", `{"@id": "a:s"}`), `{"@id": "a:s"}`},
		"a file labelled XML":   {asFile("text/xml", `<Ontology/>`), `<Ontology/>`},
		"a file at a fixed URL": {func(x *exchange) bool { return x.text != "" && x.refuse(403, "bad signature") || x.send(turtle) }, turtle},
	} {
		url := (&mock{fault: c.fault}).start(t, nil).url
		endpoint, document, err := remote.Open(t.Context(), named(t, url, "Bearer secret"), url)
		if err != nil || (endpoint == nil) == (c.document == "") || (document == nil) != (c.document == "") {
			t.Fatalf("%s gives %v, %v, %v", name, endpoint, document, err)
		}
		if document != nil {
			if text, _ := io.ReadAll(document); string(text) != c.document {
				t.Errorf("%s gives %q", name, text)
			}
		}
	}
}

func TestADocumentThatDoesNotAskGetsNoCredentials(t *testing.T) {
	url := (&mock{fault: func(x *exchange) bool {
		if header := x.request.Header.Get("Authorization"); header != "" {
			t.Errorf("the server saw %q", header)
		}
		return asFile("text/turtle", turtle)(x)
	}}).start(t, nil).url
	_, _, err := remote.Open(t.Context(), named(t, url, "Bearer secret"), url)
	check(t, err)
}

func TestOpenSaysWhatToDo(t *testing.T) {
	const description = `[] a <http://www.w3.org/ns/sparql-service-description#Service> .`
	failing := func(status int, bare string) func(*exchange) bool {
		return func(x *exchange) bool { return x.text != "" && x.refuse(status, "no queries today") || x.send(bare) }
	}
	for want, fault := range map[string]func(*exchange) bool{
		`("Sign in"), not data`:   loginPage,
		"set GATEWAY_SOURCE_AUTH": func(x *exchange) bool { return x.refuse(401, "") },
		"check the URL's path":    func(x *exchange) bool { return x.refuse(404, "") },
		"503":                     failing(503, turtle),
		"403":                     failing(403, description),
		"no queries today":        failing(400, "<html><form>"),
	} {
		url := (&mock{fault: fault}).start(t, nil).url
		_, _, err := remote.Open(t.Context(), named(t, url), url)
		expectUnreachable(t, err, url, want)
	}

	gone := httptest.NewServer(http.NotFoundHandler())
	gone.Close()
	_, _, err := remote.Open(t.Context(), named(t, gone.URL), gone.URL)
	expectUnreachable(t, err, gone.URL, "refused")

	url := (&mock{fault: asFile("text/turtle", turtle)}).start(t, nil).url
	_, err = remote.Connect(t.Context(), named(t, url), url)
	expectUnreachable(t, err, "URL of a SPARQL endpoint")
}
