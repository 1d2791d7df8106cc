package reasoner_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/reasoner"
)

func explain(ctx context.Context, s *reasoner.Snapshot, fact string) (*reasoner.Explanation, error) {
	if formula, isWSML := strings.CutPrefix(fact, "wsml "); isWSML {
		return s.ExplainWSML(ctx, formula)
	}
	triple, err := s.ParseTriple(fact)
	if err != nil {
		return nil, err
	}
	return s.Explain(ctx, triple)
}

// Each archive has sources, and for each file named "? FACT" the text that explains the fact.
// Its comment may name a reasoning and a semantics, and a file named "update" is applied where it stands.
func TestExplanations(t *testing.T) {
	paths, err := filepath.Glob("testdata/explain/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no cases: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			must(t, err)
			r := openArchive(t, archive)
			for i, file := range archive.Files {
				if file.Name == "update" {
					update(t, r, string(file.Data))
				}
				if fact, isQuestion := strings.CutPrefix(file.Name, "? "); isQuestion {
					explanation, err := explain(t.Context(), r.Snapshot(), fact)
					got := asText(t, explanation, err)
					for _, warning := range explanation.Warnings() {
						got += "warning: " + warning.Message + "\n"
					}
					if archive.Files[i].Data = []byte(got); got != string(file.Data) && !*rewriteExplanations {
						t.Errorf("got\n%s\nwant\n%s", got, file.Data)
					}
				}
			}
			if *rewriteExplanations {
				must(t, os.WriteFile(path, txtar.Format(archive), 0o600))
			}
		})
	}
}

var rewriteExplanations = flag.Bool("explanations.rewrite", false, "write what is explained into the archives")

func openArchive(t *testing.T, archive *txtar.Archive) *reasoner.Reasoner {
	var options reasoner.Options
	if words := strings.Fields(string(archive.Comment)); len(words) > 0 {
		must(t, errors.Join(options.Reasoning.UnmarshalText([]byte(words[0])), options.Semantics.UnmarshalText([]byte(words[1]))))
	}
	var sources []reasoner.Source
	for _, file := range archive.Files {
		switch filepath.Ext(file.Name) {
		case ".ttl":
			sources = append(sources, inline(file.Name, turtle(string(file.Data))))
		case ".wsml":
			sources = append(sources, inline(file.Name, string(file.Data)))
		}
	}
	return open(t, options, sources...)
}

func TestDeepProofsAreFolded(t *testing.T) {
	const depth = 3000
	text := ":reached a owl:Class . [ owl:onProperty [ owl:inverseOf :next ] ; owl:someValuesFrom :reached ; a owl:Restriction ] rdfs:subClassOf :reached . :n0 a :reached .\n"
	var links strings.Builder
	for i := range depth {
		fmt.Fprintf(&links, ":n%d :next :n%d .\n", i, i+1)
	}
	s := open(t, reasoner.Options{}, inline("chain.ttl", turtle(text+links.String()))).Snapshot()
	explanation, err := explain(t.Context(), s, fmt.Sprintf(":n%d a :reached", depth))
	if got := len(decoded(t, explanation, err).Steps); got != 2*depth+1 {
		t.Errorf("got %d steps", got)
	}
	for name, write := range map[string]func(io.Writer) error{"text": explanation.WriteText, "dot": explanation.WriteDOT, "html": explanation.WriteHTML} {
		var out strings.Builder
		if must(t, write(&out)); out.Len() > 600*depth || !strings.Contains(out.String(), ":n0 a :reached") {
			t.Errorf("%s: got %d bytes, which must grow with the steps alone and have the last", name, out.Len())
		}
	}

	limited := open(t, reasoner.Options{Limits: reasoner.Limits{ProofSearch: 50}}, inline("chain.ttl", turtle(text+links.String()))).Snapshot()
	if _, err := explain(t.Context(), limited, ":n100 a :reached"); !errors.Is(err, diag.ErrLimit) {
		t.Errorf("past the limit, got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, fact := range []string{":n100 a :reached", ":other a :reached"} {
		if _, err := explain(ctx, s, fact); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: when cancelled, got %v", fact, err)
		}
	}
}

func TestUsersTextStaysTextInAnExplanation(t *testing.T) {
	const value = `"<script>\"x\" \\N &lt;\n└─ forged\u001B[2J"`
	s := open(t, reasoner.Options{}, inline(`<b>"a".ttl`, turtle(":p rdfs:subPropertyOf :q . :a :p "+value+" ."))).Snapshot()
	for _, fact := range []string{":a :q " + value, ":b :q " + value} {
		explanation, err := explain(t.Context(), s, fact)
		text := asText(t, explanation, err)
		if strings.Contains(text, "\x1b") || strings.Contains(text, "\n└─ forged") || !strings.Contains(text, "<script>") {
			t.Errorf("got the text %q", text)
		}
		var page, graph strings.Builder
		must(t, errors.Join(explanation.WriteHTML(&page), explanation.WriteDOT(&graph)))
		if strings.Contains(page.String(), "<script") || strings.Contains(page.String(), "<b>") || !strings.Contains(page.String(), "&lt;script&gt;") {
			t.Errorf("got the page %s", &page)
		}
		if !strings.Contains(graph.String(), `\"<script>\\\"x\\\" \\\\N &amp;lt;\\n`) {
			t.Errorf("got the graph %s", &graph)
		}
	}
}

func TestABadFactIsRefusedWithItsPlace(t *testing.T) {
	s := open(t, reasoner.Options{}, inline("a.ttl", turtle(":a :p :b ."))).Snapshot()
	for fact, want := range map[string]string{
		":a :p":              "triple:1:7: found '.', expected an object",
		":a nope:p :b":       "triple:1:4: ",
		":a :p :b, :c":       "triple: found 2 triples, expected one",
		"":                   "triple:1:",
		"wsml ?x memberOf C": "found the free variable ?x",
		"wsml a memberOf":    "query:1:11: ",
	} {
		_, err := explain(t.Context(), s, fact)
		if _, isInput := errors.AsType[*diag.Error](err); !isInput || !strings.HasPrefix(err.Error(), want) || strings.Contains(err.Error(), "lenient") {
			t.Errorf("%q: got %v, want %s", fact, err, want)
		}
	}
}

func FuzzExplain(f *testing.F) {
	for _, seed := range []string{":parisBrest a :NeedsNutWarning .", `_:b1 :contains "x"@en`, "[] a ()", "wsml naf egg memberOf Cake", "wsml f(a)[p hasValue 1]"} {
		f.Add(seed)
	}
	s := open(f, reasoner.Options{}, reasoner.Source{Location: "../testdata/bakery"}).Snapshot()
	f.Fuzz(func(t *testing.T, fact string) {
		if explanation, err := explain(t.Context(), s, fact); err == nil && asText(t, explanation, nil) == "" {
			t.Error("got no text")
		}
	})
}

func ExampleSnapshot_Explain() {
	ctx := context.Background()
	r, err := reasoner.Open(ctx, reasoner.Options{}, reasoner.Source{Location: "pets.ttl", Content: strings.NewReader(`
		PREFIX : <urn:pets:> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
		:Cat rdfs:subClassOf :Pet .
		:tom a :Cat .`)})
	if err != nil {
		log.Fatal(err)
	}
	triple, err := r.Snapshot().ParseTriple(":tom a :Pet")
	if err != nil {
		log.Fatal(err)
	}
	explanation, err := r.Snapshot().Explain(ctx, triple)
	if err != nil {
		log.Fatal(err)
	}
	if err := explanation.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// :tom a :Pet
	// │ by Cat SubClassOf Pet  (pets.ttl:3)
	// └─ :tom a :Cat  (pets.ttl:4)
}
