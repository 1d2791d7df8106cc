package source_test

import (
	"errors"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
)

// ontology returns Turtle for an ontology that imports others.
func ontology(name string, imports ...string) string {
	text := prefixes + name + " a owl:Ontology"
	for _, imported := range imports {
		text += " ;\nowl:imports " + imported
	}
	return text + " ."
}

func catalog(entries string) string {
	return `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">` + entries + `</catalog>`
}

func TestWhereAnImportIsFound(t *testing.T) {
	main, base := ontology(":main", ":base"), ontology(":base")
	for name, c := range map[string]struct {
		files   files
		sources []string
		want    string
	}{
		"a source comes first": {
			files{"main.ttl": main, "base.ttl": base, "far/given.ttl": base}, []string{"main.ttl", "far/given.ttl"}, "far/given.ttl",
		},
		"then the catalog": {
			files{"main.ttl": main, "base.ttl": base, "lib/my base.ttl": base, "catalog-v001.xml": catalog(
				`<group xml:base="lib/"><uri name="urn:x:base" uri="my%20base.ttl"/></group>`)}, nil, "lib/my base.ttl",
		},
		"the catalog may give any name": {
			files{"main.ttl": main, "lib/x": statement, "catalog-v001.xml": catalog(`<uri name="urn:x:base" uri="lib/x"/>`)}, nil, "lib/x",
		},
		"a stale catalog": {
			files{"main.ttl": main, "b.ttl": base, "catalog-v001.xml": catalog(`<uri name="urn:x:base" uri="gone.ttl"/>`)}, nil, "b.ttl",
		},
		"a broken catalog":          {files{"main.ttl": main, "b.ttl": base, "catalog-v001.xml": "<catalog"}, nil, "b.ttl"},
		"by content, not file name": {files{"main.ttl": main, "base.ttl": ontology(":other"), "z.ttl": base}, nil, "z.ttl"},
		"of two, the one so named":  {files{"main.ttl": main, "a.ttl": base, "base.ttl": base}, nil, "base.ttl"},
		"past a broken file":        {files{"main.ttl": main, "a.ttl": base + " junk", "b.ttl": base}, nil, "b.ttl"},
		"by version":                {files{"main.ttl": main, "b.ttl": prefixes + ":v owl:versionIRI :base ."}, nil, "b.ttl"},
		"but for a last #":          {files{"main.ttl": main, "b.ttl": ontology("<urn:x:base#>")}, nil, "b.ttl"},
		"packed, in another syntax": {files{"main.ttl": main, "b.owl.gz": gzipped(t, "Ontology(<urn:x:base>)")}, nil, "b.owl.gz"},
		"WSML from OWL":             {files{"main.ttl": main, "b.wsml": `ontology _"urn:x:base"`}, nil, "b.wsml"},
		"by a relative IRI":         {files{"main.ttl": ontology(":main", "<lib/b.ttl>"), "lib/b.ttl": statement}, nil, "lib/b.ttl"},
		"OWL from WSML": {
			files{"main.wsml": `ontology _"urn:x:main" importsOntology _"urn:x:base"`, "b.ttl": base}, []string{"main.wsml"}, "b.ttl",
		},
	} {
		t.Run(name, func(t *testing.T) {
			c.files.enter(t)
			if c.sources == nil {
				c.sources = []string{"main.ttl"}
			}
			r := read(t, c.sources...).warns()
			if got := names(r.Documents[0].Imports); len(r.Documents) != 2 || len(got) != 1 || iri.FromPath(got[0]) != iri.FromPath(c.want) {
				t.Errorf("read %q and imported %q, want %s", names(r.Documents), got, c.want)
			}
		})
	}
}

func TestACircleOfImportsIsReadOnce(t *testing.T) {
	files{
		"a.ttl": ontology(":a", ":b", ":a", "owl:"), "b.ttl": ontology(":b", ":c"), "c.ttl": ontology(":c", ":a", ":b"), "d.ttl": ontology(":d"),
	}.enter(t)
	r := read(t, "a.ttl").hasDocuments("a.ttl", "b.ttl", "c.ttl").warns()
	r.compare("imports", names(r.Documents[0].Imports), []string{"b.ttl"})

	options := allowing(t)
	options.FollowImports = false
	readWith(t, options, at("a.ttl")...).hasDocuments("a.ttl").warns()
}

func TestAMediatorBringsItsSources(t *testing.T) {
	const namespace = `namespace _"urn:x:" `
	files{
		"main.wsml":   namespace + "ontology main usesMediator {bridge,\nlost}",
		"bridge.wsml": namespace + "ooMediator bridge source {one, two} target main ooMediator unused source three",
		"one.wsml":    namespace + "ontology one", "two.ttl": ontology(":two"), "three.ttl": ontology(":three"),
	}.enter(t)
	r := read(t, "main.wsml").hasDocuments("main.wsml", "bridge.wsml", "one.wsml", "two.ttl")
	r.warns("!main.wsml:2:1: the import <urn:x:lost> is left out")
	r.compare("imports", names(r.Documents[0].Imports), []string{"bridge.wsml", "one.wsml", "two.ttl"})
}

func TestAMissingImportIsNamedOnce(t *testing.T) {
	files{"a.ttl": ontology(":a", ":b", ":lost"), "b.ttl": ontology(":b", ":lost"), "deep/lost.ttl": ontology(":lost")}.enter(t)
	r := read(t, "a.ttl").warns("!a.ttl:3: the import <urn:x:lost> is left out: no source and no file beside this one has it")
	save(t, "late.ttl", ontology(":lost"))
	r.again().hasDocuments("a.ttl", "b.ttl", "late.ttl").warns()
}

func TestAnImportThatIsFoundMustBeSound(t *testing.T) {
	files{"a.ttl": ontology(":a", ":b"), "b.ttl": prefixes + "\njunk", "catalog-v001.xml": catalog(`<uri name="urn:x:b" uri="b.ttl"/>`)}.enter(t)
	_ = read(t, "a.ttl").fails("b.ttl:2:1: ")
}

func TestAnImportReachesNoFileOutsideItsFolder(t *testing.T) {
	files{"own/a.ttl": ontology(":a", "<../other.ttl>"), "other.ttl": statement}.enter(t)
	read(t, filepath.Join("own", "a.ttl")).hasDocuments("own/a.ttl").warns("other.ttl> is left out")

	web := routes{"/a": content("text/turtle", ontology(":a", "<"+iri.FromPath("other.ttl")+">"))}.serve(t)
	read(t, web.URL+"/a").hasDocuments(web.URL + "/a").warns("other.ttl> is left out")
}

func TestImportsOverHTTP(t *testing.T) {
	elsewhere := routes{"/d": content("text/turtle", statement)}.serve(t)
	web := routes{
		"/b": content("text/turtle", ontology("<>", "<c>")), "/c": content("text/turtle", statement),
		"/moved": redirect(elsewhere.URL + "/d"), "/page": content("text/html", "<html><title>Welcome</title>"),
	}.serve(t)
	url := func(path string) string { return "<" + web.URL + path + ">" }
	files{"a.ttl": ontology(":a", url("/b")), "bad.ttl": ontology(":bad", url("/gone"), url("/moved"), url("/page"))}.enter(t)

	read(t, "a.ttl").hasDocuments("a.ttl").warns("--allow-fetch")
	if n := len(web.asked()); n > 0 {
		t.Errorf("a host that is not allowed got %d requests", n)
	}
	readWith(t, allowing(t, web), at("bad.ttl")...).warns("404", "add --allow-fetch "+elsewhere.Listener.Addr().String(), "web page")
	if n := len(elsewhere.asked()); n > 0 {
		t.Errorf("a redirect was followed %d times to a host that is not allowed", n)
	}
	r := readWith(t, allowing(t, web), at("a.ttl")...).hasDocuments("a.ttl", web.URL+"/b", web.URL+"/c").warns()

	web.Close()
	if err := r.again().fails(web.URL + "/b"); !errors.Is(err, diag.ErrUnreachable) {
		t.Errorf("an import that went out of reach gave %v", err)
	}
}

func TestAnImportGetsNoCredentials(t *testing.T) {
	web := routes{"/b": guarded(content("text/turtle", statement))}.serve(t)
	files{"a.ttl": ontology(":a", "<"+web.URL+"/b>")}.enter(t)
	readWith(t, allowing(t, web), at("a.ttl")...).warns("401")
	for _, request := range web.asked() {
		if header := request.Header.Get("Authorization"); header != "" || !strings.Contains(request.UserAgent(), "gateway") {
			t.Errorf("%s came with %q from %q", request.URL, header, request.UserAgent())
		}
	}
}

// guarded asks for the credentials of [allowing].
func guarded(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if _, password, _ := r.BasicAuth(); password == "secret" {
			next(w, r)
			return
		}
		w.Header().Set("WWW-Authenticate", `Basic realm="files"`)
		w.WriteHeader(http.StatusUnauthorized)
	}
}
