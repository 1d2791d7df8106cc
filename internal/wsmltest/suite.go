package wsmltest

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/wsml"
)

// Case is what the outside WSML suite says about syntax.
type Case struct {
	Name string
	// Files are whole paths.
	Files []string
	// Parses is false for a case that must be refused.
	Parses  bool
	Variant string
	Queries []struct{ Query string }
}

// Suite returns the cases of the outside WSML suite.
func Suite(t testing.TB) []Case {
	t.Helper()
	folder := testenv.Shared(t, "suites", "wsml")
	data, err := os.ReadFile(filepath.Join(folder, "cases.json"))
	if err != nil {
		t.Fatal(err)
	}
	var entries []json.RawMessage
	if err := json.Unmarshal(data, &entries); err != nil {
		t.Fatal(err)
	}
	cases := make([]Case, len(entries))
	for i, entry := range entries {
		cases[i].Parses = true
		if err := json.Unmarshal(entry, &cases[i]); err != nil {
			t.Fatal(err)
		}
		for j, file := range cases[i].Files {
			cases[i].Files[j] = filepath.Join(folder, file)
		}
	}
	return cases
}

// Documents parses the files of a case.
func (c Case) Documents() ([]*wsml.Document, error) {
	var docs []*wsml.Document
	for _, path := range c.Files {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		doc, _, err := wsml.Parse(strings.NewReader(string(data)), wsml.Options{File: path, Base: iri.FromPath(path)})
		if err != nil {
			return nil, err
		}
		docs = append(docs, doc)
	}
	return docs, nil
}

// EachSuiteDocument runs a subtest for every well-formed document of the outside suite.
func EachSuiteDocument(t *testing.T, test func(*testing.T, *wsml.Document)) {
	for _, c := range Suite(t) {
		if !c.Parses {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			docs, err := c.Documents()
			if err != nil {
				t.Fatal(err)
			}
			for _, doc := range docs {
				test(t, doc)
			}
		})
	}
}
