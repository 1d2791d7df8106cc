package wsml_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/wsml"
)

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Each file in testdata/tidy is laid out as the printer does it, and is
// reproduced from a copy on one line.
func TestTidyFiles(t *testing.T) {
	paths, _ := filepath.Glob("testdata/tidy/*")
	if len(paths) == 0 {
		t.Fatal("no files")
	}
	for _, path := range paths {
		want := readFile(t, path)
		if got := wsmltest.Text(t, wsmltest.Parse(t, strings.Join(strings.Fields(want), " "))); got != want {
			t.Errorf("%s is printed as\n%s", path, got)
		}
	}
}

func TestDraftMeansItsWSMLForm(t *testing.T) {
	draft := wsmltest.Parse(t, readFile(t, "testdata/draft-2004.wsml"))
	wsmltest.Equal(t, draft, wsmltest.Parse(t, readFile(t, "testdata/draft-2004-as-1.x.wsml")))
}

func TestDraftRefusesWhatItCannotSay(t *testing.T) {
	for _, content := range []string{"concept A b ofType C", "axiom definedBy A[b ofType C].", "relation r/3", "goal g"} {
		doc := wsmltest.Ontology(t, content)
		doc.Dialect = wsml.Core2004
		var out strings.Builder
		if err := wsml.Write(&out, doc); err == nil || !strings.HasPrefix(err.Error(), "2:") || out.Len() > 0 {
			t.Errorf("%s: got %v and %q, want only an error with its place", content, err, &out)
		}
	}
}

func TestContentRaisesTheGeneration(t *testing.T) {
	doc := wsmltest.Ontology(t, "axiom nfp a hasValue b endnfp definedBy !x memberOf _string.")
	doc.Dialect = wsml.WSML
	if got := wsmltest.Text(t, doc); !strings.Contains(got, "endAnnotations") || !strings.Contains(got, "xsd#string") {
		t.Errorf("got\n%s\nwant the spelling of WSML 2.0", got)
	}
}
