package xmlsyntax_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/wrlmap"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/xmlsyntax"
)

func write(t testing.TB, doc *wsml.Document) string {
	t.Helper()
	var text strings.Builder
	if err := xmlsyntax.Write(&text, doc); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func parse(t testing.TB, text string) *wsml.Document {
	t.Helper()
	doc, _, err := xmlsyntax.Parse(strings.NewReader(text), wsml.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func survives(t *testing.T, doc *wsml.Document) { wsmltest.Equal(t, parse(t, write(t, doc)), doc) }

func TestRandomDocumentsSurvive(t *testing.T) {
	wsmltest.EachRandomDocument(t, survives, wsml.WSML, wsml.WSML2, wsml.WRL)
}

func TestSuiteSurvives(t *testing.T) {
	wsmltest.EachSuiteDocument(t, func(t *testing.T, doc *wsml.Document) {
		survives(t, doc)
		wrl, _ := wrlmap.FromWSML(doc)
		survives(t, wrl)
	})
}

func TestXmllintAcceptsTheOutput(t *testing.T) {
	xmllint := exec.Command(testenv.Program(t, "xmllint"), "--noout")
	docs := []*wsml.Document{wsmltest.Ontology(t, "axiom definedBy p"+strings.Repeat(" and p", 2000)+".")}
	for seed := range uint64(20) {
		docs = append(docs, wsmltest.Random(seed, wsml.WSML2), wsmltest.Random(seed, wsml.WRL))
	}
	folder := t.TempDir()
	for i, doc := range docs {
		path := filepath.Join(folder, fmt.Sprint(i, ".xml"))
		if err := os.WriteFile(path, []byte(write(t, doc)), 0o600); err != nil {
			t.Fatal(err)
		}
		xmllint.Args = append(xmllint.Args, path)
	}
	if output, err := xmllint.CombinedOutput(); err != nil || len(output) > 0 {
		t.Errorf("%v: %s", err, output)
	}
}

func FuzzParse(f *testing.F) {
	for _, row := range formulaRows {
		for _, dialect := range []wsml.Dialect{wsml.WSML, wsml.WRL} {
			doc := wsmltest.Ontology(f, "concept C a ofType (1) D instance i a hasValue 1 axiom definedBy "+row.formula+".")
			doc.Dialect = dialect
			f.Add(write(f, doc))
		}
	}
	f.Add(write(f, wsmltest.Random(1, wsml.WSML2)))
	f.Fuzz(func(t *testing.T, text string) {
		doc, _, err := xmlsyntax.Parse(strings.NewReader(text), wsml.Options{})
		if err == nil {
			wsmltest.Text(t, doc)
		} else if fault := new(diag.Error); !errors.As(err, &fault) {
			t.Fatalf("%v has no place", err)
		}
	})
}
