package remote_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"wsml.example/gateway/internal/peertest"
	"wsml.example/gateway/internal/remote"
)

const turtle = "<a:s> <a:p> <a:o> ."

func asFile(mediaType, content string) peertest.Fault {
	return func(x *peertest.Exchange) bool {
		x.Header().Set("Content-Type", mediaType)
		return x.Send(content)
	}
}

func loginPage(x *peertest.Exchange) bool {
	return x.Request.Header.Get("Authorization") != "Bearer secret" && asFile("text/html", "<!DOCTYPE html><title>Sign in</title>")(x)
}

func TestOpenTellsEndpointsFromDocuments(t *testing.T) {
	for name, c := range map[string]struct {
		fault    peertest.Fault
		document string
	}{
		"an endpoint":          {},
		"one behind a login":   {fault: loginPage},
		"a file":               {asFile("text/turtle", turtle), turtle},
		"a file labelled JSON": {asFile("application/json", `{"@id": "a:s"}`), `{"@id": "a:s"}`},
		"a file labelled XML":  {asFile("text/xml", `<Ontology/>`), `<Ontology/>`},
		"a file at a fixed URL": {func(x *peertest.Exchange) bool {
			return x.Text != "" && x.Refuse(403, "bad signature") || x.Send(turtle)
		}, turtle},
	} {
		url := (&peertest.Mock{Fault: c.fault}).Start(t, nil).URL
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
	url := (&peertest.Mock{Fault: func(x *peertest.Exchange) bool {
		if header := x.Request.Header.Get("Authorization"); header != "" {
			t.Errorf("the server saw %q", header)
		}
		return asFile("text/turtle", turtle)(x)
	}}).Start(t, nil).URL
	_, _, err := remote.Open(t.Context(), named(t, url, "Bearer secret"), url)
	check(t, err)
}

func TestOpenSaysWhatToDo(t *testing.T) {
	const description = `[] a <http://www.w3.org/ns/sparql-service-description#Service> .`
	failing := func(status int, bare string) peertest.Fault {
		return func(x *peertest.Exchange) bool {
			return x.Text != "" && x.Refuse(status, "no queries today") || x.Send(bare)
		}
	}
	for want, fault := range map[string]peertest.Fault{
		`("Sign in"), not data`:   loginPage,
		"set GATEWAY_SOURCE_AUTH": func(x *peertest.Exchange) bool { return x.Refuse(401, "") },
		"check the URL's path":    func(x *peertest.Exchange) bool { return x.Refuse(404, "") },
		"503":                     failing(503, turtle),
		"403":                     failing(403, description),
		"no queries today":        failing(400, "<html><form>"),
	} {
		url := (&peertest.Mock{Fault: fault}).Start(t, nil).URL
		_, _, err := remote.Open(t.Context(), named(t, url), url)
		expectUnreachable(t, err, url, want)
	}

	gone := httptest.NewServer(http.NotFoundHandler())
	gone.Close()
	_, _, err := remote.Open(t.Context(), named(t, gone.URL), gone.URL)
	expectUnreachable(t, err, gone.URL, "refused")

	url := (&peertest.Mock{Fault: asFile("text/turtle", turtle)}).Start(t, nil).URL
	_, err = remote.Connect(t.Context(), named(t, url), url)
	expectUnreachable(t, err, "URL of a SPARQL endpoint")
}
