package convert_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/convert"
	"wsml.example/gateway/internal/document"
)

// harbour is in Core, so every format can hold it. It is written as a conversion from OWL writes it.
const harbour = `wsmlVariant _"http://www.wsmo.org/wsml/wsml-syntax/wsml-core"

namespace {
  _"http://example.org/harbour#",
  rdf _"http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs _"http://www.w3.org/2000/01/rdf-schema#",
  wsml _"http://www.wsmo.org/wsml/wsml-syntax#",
  xsd _"http://www.w3.org/2001/XMLSchema#"
}

ontology _"http://example.org/harbour"

concept Boat

concept Tug subConceptOf Boat
  nonFunctionalProperties
    rdfs#label hasValue rdf#PlainLiteral("Schlepper & \"Bugsierer\"", "de")
  endNonFunctionalProperties
  tows impliesType Boat

relation crew(impliesType Boat, ofType xsd#unsignedByte)

relation pull(impliesType true, ofType rdfs#Literal)

relation tows/2

instance _"http://example.org/harbour#%C3%85land?no=1&2" memberOf Boat

instance ox\-2\.0 memberOf Tug
  crew hasValue xsd#unsignedByte("04")
  pull hasValue wsml#typedLiteral("40", tonnes)
  tows hasValue _"http://example.org/harbour#%C3%85land?no=1&2"
`

func TestEveryFormatConvertsToEveryOther(t *testing.T) {
	want := facts(t, harbour)
	for _, from := range document.Formats() {
		source, _ := text(t, harbour, convert.Options{To: from})
		for _, target := range document.Formats() {
			result, report := text(t, source, convert.Options{To: target, Strict: true})
			// Triples that are copied to triples are not looked into, and one graph is Turtle in TriG too.
			copied := from.RDF != 0 || from.WSML == document.Triples && target.RDF != 0
			if !copied && report.From.Name != from.Name {
				t.Errorf("%s was read as %s", from.Name, report.From.Name)
			}
			if got := facts(t, result); got != want {
				t.Errorf("%s to %s: got\n%swant\n%s", from.Name, target.Name, got, want)
			}
		}
	}
}

func TestTagsDatatypesAndIRIsComeBackFromOWL(t *testing.T) {
	for _, name := range []string{"turtle", "rdfxml", "owl-functional", "owl-xml", "owl-manchester", "owl-abstract"} {
		there, _ := text(t, harbour, to(t, name))
		if back, _ := text(t, there, to(t, "wsml")); back != harbour {
			t.Errorf("through %s:\n%s", name, back)
		}
	}
}

func TestLossesHaveTheirPlaceAndReason(t *testing.T) {
	const rules, owl = "namespace _\"urn:t:\" ontology o\n", "PREFIX : <urn:t:> PREFIX owl: <http://www.w3.org/2002/07/owl#>\n"
	for _, c := range []struct {
		source, to string
		core       bool
		want       string
	}{
		{rules + `concept A p ofType B`, "turtle", false, "in:2:11: weakened A[p ofType B]: ofType checks"},
		{rules + `axiom definedBy a memberOf B :- naf c memberOf D.`, "owl-xml", false, "in:2:17: dropped a memberOf B :- naf c memberOf D: OWL has no negation as failure"},
		{rules + `axiom definedBy !- ?x memberOf {A, B}.`, "wsml", true, "in:2:17: dropped A DisjointWith B: WSML-Core does not allow a constraint"},
		{rules + `goal g`, "wrl-xml", false, "in:2:1: the goal is left out"},
		{owl + `:A owl:equivalentClass [ owl:unionOf (:B :C) ] .`, "wsml", true, "in:2: weakened A EquivalentTo B or C: WSML-Core does not allow a disjunction in a head"},
		{owl + `:A owl:equivalentClass [ owl:unionOf (:B :C) ] .`, "wrl", false, "a disjunction in a head"},
		{owl + `:p owl:propertyChainAxiom (:q :r) .`, "owl-abstract", false, "in:2: "},
		{owl + `[] owl:unionOf (:B :C) .`, "owl-functional", false, "no axiom uses it"},
		{owl + `:g { :a :b :c }`, "turtle", false, "in:2: dropped the graph names of 1 statement, the first being <urn:t:g>"},
	} {
		options := to(t, c.to)
		options.Core = c.core
		if _, report := text(t, c.source, options); report.Losses() != 1 || !strings.Contains(fmt.Sprint(report.Warnings), c.want) {
			t.Errorf("%s to %s: got %v, want the one loss %q", c.source, c.to, report.Warnings, c.want)
		}
		var result strings.Builder
		options.Strict = true
		_, err := convert.Document(t.Context(), &result, strings.NewReader(c.source), document.Options{}, options)
		if !errors.Is(err, convert.ErrLoss) || result.Len() > 0 {
			t.Errorf("%s to %s, strictly: got %v and %q", c.source, c.to, err, &result)
		}
	}
}

func TestBadInputIsAnErrorWithItsPlace(t *testing.T) {
	const triples = "PREFIX : <urn:t:> PREFIX w: <http://www.wsmo.org/wsml/wsml-syntax#>\n:o a w:ontology ; w:hasConcept :C .\n"
	for source, want := range map[string]string{
		"<wsml>\n<ontology>\n  <klass/></ontology></wsml>":        "in:3:3: found <klass>",
		triples + ":C w:hasAttribute [ w:ofType :D ] .":           "in:3: ",
		"ontology o\nconcept A subConceptOf ,\ninstance ?x":       "in:3:10: ",
		"Prefix(:=<urn:t:>)\nOntology(SubClassOf(:A :B) Foo(:C))": "in:2:28: ",
	} {
		_, err := convert.Document(t.Context(), io.Discard, strings.NewReader(source), document.Options{Name: "in"}, to(t, "wrl"))
		if _, placed := errors.AsType[*diag.Error](err); !placed || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

func TestTheNestingLimitReachesEveryReader(t *testing.T) {
	deep := "Prefix(:=<urn:t:>) Ontology(SubClassOf(:A " + strings.Repeat("ObjectSomeValuesFrom(:p ", 9) + ":B" + strings.Repeat(")", 11)
	for _, name := range []string{"wsml", "wsml-xml", "owl-functional", "owl-xml", "owl-manchester", "owl-abstract"} {
		source, _ := text(t, deep, to(t, name))
		reading := document.Options{Limits: diag.Limits{Nesting: 8}}
		if _, err := convert.Document(t.Context(), io.Discard, strings.NewReader(source), reading, to(t, "turtle")); !errors.Is(err, diag.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestConversionStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := convert.Document(ctx, io.Discard, strings.NewReader(harbour), document.Options{}, to(t, "turtle")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Text that declares no variant reads the same as WSML and as WRL, so only the media type tells.
func TestAURLsMediaTypeTellsWSMLFromWRL(t *testing.T) {
	for mediaType, want := range map[string]string{"application/x-wsml": "wsml", "application/x-wrl; charset=utf-8": "wrl"} {
		site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if accept := r.Header.Get("Accept"); !strings.Contains(accept, "application/x-"+want) {
				http.Error(w, accept, http.StatusNotAcceptable)
				return
			}
			w.Header().Set("Content-Type", mediaType)
			fmt.Fprint(w, "ontology o concept Tug")
		}))
		defer site.Close()
		var result strings.Builder
		report, err := convert.URL(t.Context(), &result, web(t), site.URL+"/fleet", document.Options{}, to(t, "ntriples"))
		if err != nil || report.From.Name != want || !strings.Contains(result.String(), site.URL+"/fleet#Tug") {
			t.Errorf("%s: got %s and %v in %s", mediaType, report.From.Name, err, &result)
		}
	}
}
