package source_test

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// spellings say the same in each family of formats.
var spellings = map[string]string{
	"turtle":         prefixes + "\n:a :p \"é\" .",
	"jsonld":         `{"@id": "urn:x:a",` + "\n" + `"urn:x:p": "é"}`,
	"rdfxml":         `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="urn:x:">` + "\n" + `<rdf:Description rdf:about="urn:x:a" x:p="é"/></rdf:RDF>`,
	"owl-functional": "Prefix(:=<urn:x:>)\nOntology(DataPropertyAssertion(:p :a \"é\"))",
	"wsml":           "namespace _\"urn:x:\"\nontology o\ninstance a p hasValue \"é\"",
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(text))
	must(t, errors.Join(err, w.Close()))
	return packed.String()
}

func (r *reading) triple(subject, predicate string, object rdf.Term) store.Triple {
	id := r.terms.Intern
	return store.Triple{S: id(rdf.IRI("urn:x:" + subject)), P: id(rdf.IRI("urn:x:" + predicate)), O: id(object)}
}

func TestFilesAsTheyAreSaved(t *testing.T) {
	for format, text := range spellings {
		wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		must(t, err)
		saved := files{
			"no-extension": text, "wrong.nt": text, "wrong.owl": text, "wrong.wsml": text, "wrong.json": text, "not-packed.gz": text,
			"bom.xml": "\ufeff" + text, "crlf.txt": strings.ReplaceAll(text, "\n", "\r\n"), "utf16.ttl": wide, "packed.rdf": gzipped(t, text),
		}
		saved.enter(t)
		for name := range saved {
			t.Run(format+"/"+name, func(t *testing.T) {
				r := read(t, name).warns()
				if r.Documents[0].Format.Name != format || r.Position(r.triple("a", "p", rdf.String("é"))).File != name {
					t.Errorf("read as %s, or without the statement", r.Documents[0].Format.Name)
				}
			})
		}
	}
}

func TestOddFileNames(t *testing.T) {
	for name, escaped := range map[string]string{
		"with space.ttl": "with%20space.ttl", "a#b.ttl": "a%23b.ttl", "100%20.ttl": "100%2520.ttl",
		"données.TTL": "données.TTL", "-dash.ttl": "-dash.ttl", "a=b[1].ttl": "a=b%5B1%5D.ttl",
	} {
		files{name: `<> <urn:x:p> <urn:x:b> .`}.enter(t)
		want := iri.FromPath(".") + "/" + escaped + " p b"
		for _, location := range []string{name, ".", iri.FromPath(name)} {
			read(t, location).warns().hasQuads(want)
		}
	}
}

func TestBadFilesAreNamed(t *testing.T) {
	files{
		"good.nt": statement, "syntax.ttl": prefixes + "\n:a :p .", "prose": "Dear diary,", "legacy.ttl": prefixes + "\n:a :p 'caf\xe9' .",
		"cut.nt.gz": gzipped(t, strings.Repeat(statement+"\n", 999))[:60], "archive.ttl": "PK\x03\x04" + strings.Repeat("\x00", 40),
	}.enter(t)
	for name, want := range map[string]string{
		"absent.ttl": "absent.ttl: no such file", "syntax.ttl": "syntax.ttl:2:7: found", "prose": "prose:1:1: found no format",
		"legacy.ttl": "UTF-8", "cut.nt.gz": "cut.nt.gz", "archive.ttl": "zip",
	} {
		_ = read(t, "good.nt", name).fails(want)
	}
}

func TestWhatASpecOverrides(t *testing.T) {
	files{"data.trig": `<a> <urn:x:p> <urn:x:b> . <urn:x:own> { <a> <urn:x:p> <urn:x:c> }`}.enter(t)
	options := allowing(t)
	options.Base = "http://base/"
	readWith(t, options, source.Spec{Location: "data.trig", Graph: rdf.IRI("urn:x:g")}).hasQuads("http://base/a p b g", "http://base/a p c own")
	turtle, _ := document.ByName("turtle")
	_ = readWith(t, options, source.Spec{Location: "data.trig", Format: turtle}).fails("data.trig:1:")
}

func TestBlankNodesBelongToTheirFile(t *testing.T) {
	files{"a.nt": `_:n <urn:x:p> "1" .`, "b.nt": `_:n <urn:x:p> "1" .`}.enter(t)
	must(t, os.Symlink("a.nt", "link.nt"))
	read(t, "a.nt", "./a.nt", "link.nt").hasDocuments("a.nt").hasQuads("_ p 1")
	first := read(t, "a.nt", "b.nt").hasQuads("_ p 1", "_ p 1")
	save(t, "b.nt", statement+"\n"+`_:n <urn:x:p> "1" .`)
	second := first.again()
	second.Quads = second.Quads.Minus(first.Quads)
	second.hasQuads("a p b")
}

func TestFolders(t *testing.T) {
	files{
		"data/z.ttl": statement, "data/deep/er/y.nt.gz": gzipped(t, `<urn:x:c> <urn:x:p> <urn:x:d> .`), "data/empty.ttl": "",
		"data/.hidden.ttl": "junk", "data/.git/x.ttl": "junk", "data/catalog-v001.xml": "<catalog/>", "data/notes.pdf": "%PDF",
	}.enter(t)
	r := read(t, "data").hasDocuments("data/deep/er/y.nt.gz", "data/empty.ttl", "data/z.ttl").hasQuads("a p b", "c p d")
	r.warns("data: passed over what is no file with the extension of a known format: data/notes.pdf", "data/empty.ttl: the document is empty")

	must(t, errors.Join(os.Remove("data/z.ttl"), os.Remove("data/empty.ttl"), os.Symlink("data/deep", "link"), os.Mkdir("nothing", 0o700)))
	save(t, "data/new.ttl", prefixes+":e :p :f .")
	r.again().hasQuads("c p d", "e p f")
	read(t, "link").hasQuads("c p d").warns()
	read(t, "nothing").hasQuads().warns("nothing: the folder has no file to read")

	for i := range 7 {
		save(t, fmt.Sprintf("data/%d.png", i), "")
	}
	r.again().warns("data/4.png and 3 more")
	save(t, "data/broken.ttl", "junk")
	_ = r.again().fails("data/broken.ttl:1:1: ")
}

func TestAStreamOutlastsARefresh(t *testing.T) {
	files{"schema.ttl": prefixes + `:schema a owl:Ontology .`}.enter(t)
	stdin := source.Spec{Location: "stdin", Content: strings.NewReader(gzipped(t, prefixes+`[] owl:imports :schema .`))}
	r := readWith(t, allowing(t), stdin, source.Spec{Location: "schema.ttl"})
	again := r.again().hasDocuments("stdin", "schema.ttl").warns()
	if !r.Quads.Minus(again.Quads).Empty() || len(again.Documents[0].Imports) != 1 {
		t.Errorf("the second load lacks quads, or has the imports %q", names(again.Documents[0].Imports))
	}
	_ = readWith(t, allowing(t), source.Spec{Location: "stdin", Content: strings.NewReader(statement + "\n<urn:x:a>")}).fails("stdin:2:")
}

func TestATripleKnowsItsFileAmongMany(t *testing.T) {
	many := files{}
	for i := range 40 {
		many[fmt.Sprintf("data/%02d.nt", i)] = fmt.Sprintf("<urn:x:s%d> <urn:x:p> <urn:x:o%d> .", i%10, i%20)
	}
	many.enter(t)
	r := read(t, "data")
	if got := r.Position(r.triple("s3", "p", rdf.IRI("urn:x:o13"))); got.File != "data/13.nt" || got.Line != 1 {
		t.Errorf("got the place %v", got)
	}
}

func TestATripleKnowsItsPlace(t *testing.T) {
	files{"a.nt": statement, "b.ttl": "@prefix : <urn:x:> .\n\n:c :p :d .", "c.ttl": "@prefix : <urn:y:> . @prefix z: <urn:z:> ."}.enter(t)
	r := read(t, "a.nt", "b.ttl", "c.ttl").warns()
	if got := r.Position(r.triple("c", "p", rdf.IRI("urn:x:d"))); got.File != "b.ttl" || got.Line != 3 {
		t.Errorf("got the place %v", got)
	}
	if got := r.Prefixes(); got[""] != "urn:x:" || got["z"] != "urn:z:" {
		t.Errorf("got the prefixes %v", got)
	}
}

func TestLastingNamesChangeWithWhatIsSaidOfBlankNodes(t *testing.T) {
	nameIn := func(text string) (name string) {
		files{"data.ttl": prefixes + text}.enter(t)
		r := read(t, "data.ttl").warns()
		for _, name = range r.LastingNames(r.terms) {
			break
		}
		return name
	}
	name := nameIn(`_:n :p 1 .`)
	if name == "" || name != nameIn(`:a :p :b . _:n :p 1 .`) || name == nameIn(`_:n :p 2 .`) {
		t.Errorf("the name %q does not follow the node's triples alone", name)
	}
}

func TestProgressAndCancellation(t *testing.T) {
	text := strings.Repeat(statement+"\n", 100_000)
	files{"big.nt": text}.enter(t)
	var last source.Progress
	options := allowing(t)
	options.Progress = func(p source.Progress) { last = p }
	readWith(t, options, at("big.nt")...).hasQuads("a p b")
	if size := int64(len(text)); last != (source.Progress{Source: "big.nt", Done: size, Total: size}) {
		t.Errorf("progress ended at %+v", last)
	}

	ctx, cancel := context.WithCancel(t.Context())
	options.Progress = func(source.Progress) { cancel() }
	if _, err := source.NewLoader(at("big.nt"), options).Load(ctx, store.NewDictionary()); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

func TestChoosingGraphsNeedsAnEndpoint(t *testing.T) {
	files{"data.nt": statement}.enter(t)
	options := allowing(t)
	options.Graphs = []string{"urn:x:g"}
	_ = readWith(t, options, at("data.nt")...).fails("no source is one")
}
