package owlmap_test

import (
	"bytes"
	"fmt"
	"iter"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax"
)

const namespace = "http://example.org/#"

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func read(t testing.TB, text string) *owl.Ontology {
	t.Helper()
	ontology, err := owlmap.Read(t.Context(), strings.NewReader(text), owlmap.Options{Name: "test", Base: namespace})
	if err != nil {
		t.Fatalf("%v in\n%.3000s", err, text)
	}
	return ontology
}

// functional reads axioms in functional syntax.
func functional(t testing.TB, axioms string) *owl.Ontology {
	t.Helper()
	return read(t, "Prefix(:=<"+namespace+">) Prefix(swrlb:=<http://www.w3.org/2003/11/swrlb#>) Ontology("+axioms+"\n)")
}

func write(t testing.TB, ontology *owl.Ontology, format owlmap.Format) (string, []diag.Warning) {
	t.Helper()
	var out bytes.Buffer
	warnings := must(owlmap.Write(&out, ontology, format))(t)
	return out.String(), warnings
}

func parseRDF(t testing.TB, text, name, base string) (statements []owlmap.Statement) {
	t.Helper()
	contents := must(rdfsyntax.Parse(t.Context(), strings.NewReader(text), rdfsyntax.Options{Name: name, Base: base}))(t)
	for i, quad := range contents.Quads {
		statements = append(statements, owlmap.Statement{Triple: quad.Triple(), Position: diag.Position{File: name, Line: contents.Lines[i]}})
	}
	return statements
}

// turtle reads triples, whose first line counts as line 1.
func turtle(t testing.TB, triples string) []owlmap.Statement {
	t.Helper()
	return parseRDF(t, "PREFIX : <"+namespace+"> PREFIX owl: <http://www.w3.org/2002/07/owl#> "+
		"PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> "+
		"PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> PREFIX swrl: <http://www.w3.org/2003/11/swrl#> "+
		"PREFIX swrlb: <http://www.w3.org/2003/11/swrlb#> "+triples, "test.ttl", "http://example.org/")
}

func fromTriples(t testing.TB, statements []owlmap.Statement, known ...*owl.Ontology) (*owl.Ontology, []diag.Warning) {
	t.Helper()
	ontology, warnings, err := owlmap.FromTriples(t.Context(), statements, known...)
	if err != nil {
		t.Fatal(err)
	}
	return ontology, warnings
}

func readText(t testing.TB, path string) string {
	t.Helper()
	text, _, err := textio.ReadAll(bytes.NewReader(must(os.ReadFile(path))(t)), textio.Options{Name: path})
	return must(text, err)(t)
}

// load reads a file in any syntax.
func load(t testing.TB, path string, known ...*owl.Ontology) (*owl.Ontology, []diag.Warning) {
	t.Helper()
	text := readText(t, path)
	if _, ok := owlmap.Detect([]byte(text)); ok {
		return must(owlmap.Read(t.Context(), strings.NewReader(text), owlmap.Options{Name: path, Base: iri.FromPath(path)}))(t), nil
	}
	return fromTriples(t, parseRDF(t, text, path, iri.FromPath(path)), known...)
}

// A view says which differences between two ontologies count.
type view struct {
	// pairs splits axioms of equality into pairs, as RDF does.
	pairs                         bool
	noDeclarations, noAnnotations bool
}

// facts lists all that an ontology says, in a form that no syntax changes.
func (v view) facts(ontology *owl.Ontology) map[string]bool {
	facts := map[string]bool{"name " + ontology.IRI + " " + ontology.Version: true}
	for _, imported := range ontology.Imports {
		facts["import "+imported.IRI] = true
	}
	if !v.noAnnotations {
		facts["annotations "+annotationKey(ontology.Annotations)] = true
	}
	for _, axiom := range ontology.Axioms {
		if _, ok := axiom.(*owl.Declaration); ok && v.noDeclarations {
			continue
		}
		for _, key := range v.keys(axiom) {
			facts[key] = true
			if len(axiom.Info().Annotations) > 0 && !v.noAnnotations {
				facts[key+" "+annotationKey(axiom.Info().Annotations)] = true
			}
		}
	}
	return facts
}

func (v view) keys(axiom owl.Axiom) (keys []string) {
	switch e := axiom.(type) {
	case *owl.ObjectPropertyAssertion:
		if e.Property.Inverse {
			axiom = &owl.ObjectPropertyAssertion{Property: e.Property.Inverted(), Subject: e.Object, Object: e.Subject}
		}
	case *owl.NegativeObjectPropertyAssertion:
		if e.Property.Inverse {
			axiom = &owl.NegativeObjectPropertyAssertion{Property: e.Property.Inverted(), Subject: e.Object, Object: e.Subject}
		}
	case *owl.InverseObjectProperties:
		if e.First.Inverse && e.Second.Inverse {
			axiom = &owl.InverseObjectProperties{First: e.First.Inverted(), Second: e.Second.Inverted()}
		}
	case *owl.EquivalentClasses, *owl.EquivalentObjectProperties, *owl.EquivalentDataProperties, *owl.SameIndividual:
		for parts := owl.Parts(axiom); v.pairs && len(parts) > 1; parts = parts[1:] {
			keys = append(keys, owl.Name(axiom)+structure.Key(parts[0])+structure.Key(parts[1]))
		}
	}
	if keys == nil {
		keys = []string{structure.Key(axiom)}
	}
	return keys
}

func annotationKey(annotations []owl.Annotation) string {
	var keys []string
	for _, a := range annotations {
		keys = append(keys, fmt.Sprintf("(%s %s %s)", a.Property, a.Value, annotationKey(a.Annotations)))
	}
	slices.Sort(keys)
	return strings.Join(keys, "")
}

func (v view) compare(t testing.TB, got, want *owl.Ontology) {
	t.Helper()
	gotFacts, wantFacts := v.facts(got), v.facts(want)
	report := func(what string, in, notIn map[string]bool) {
		t.Helper()
		only := slices.DeleteFunc(slices.Sorted(maps.Keys(in)), func(fact string) bool { return notIn[fact] })
		if len(only) > 0 {
			t.Errorf("%d %s, such as %s", len(only), what, strings.Join(only[:min(3, len(only))], "\n"))
		}
	}
	report("missing", wantFacts, gotFacts)
	report("extra", gotFacts, wantFacts)
}

// graph is an owlmap.Graph in memory that counts the triples it yields.
type graph struct {
	byPredicate       map[rdf.Term][]rdf.Triple
	objects, subjects map[[2]rdf.Term][]rdf.Term
	positions         map[rdf.Triple]diag.Position
	yielded           int
}

func newGraph(statements []owlmap.Statement) *graph {
	g := &graph{
		byPredicate: map[rdf.Term][]rdf.Triple{}, positions: map[rdf.Triple]diag.Position{},
		objects: map[[2]rdf.Term][]rdf.Term{}, subjects: map[[2]rdf.Term][]rdf.Term{},
	}
	for _, s := range statements {
		if _, seen := g.positions[s.Triple]; seen {
			continue
		}
		g.positions[s.Triple] = s.Position
		g.byPredicate[s.Predicate] = append(g.byPredicate[s.Predicate], s.Triple)
		front, back := [2]rdf.Term{s.Subject, s.Predicate}, [2]rdf.Term{s.Predicate, s.Object}
		g.objects[front], g.subjects[back] = append(g.objects[front], s.Object), append(g.subjects[back], s.Subject)
	}
	return g
}

func (g *graph) WithPredicate(predicate rdf.Term) iter.Seq2[rdf.Term, rdf.Term] {
	g.yielded += len(g.byPredicate[predicate])
	return func(yield func(rdf.Term, rdf.Term) bool) {
		for _, t := range g.byPredicate[predicate] {
			if !yield(t.Subject, t.Object) {
				return
			}
		}
	}
}

func (g *graph) counted(terms []rdf.Term) iter.Seq[rdf.Term] {
	g.yielded += len(terms)
	return slices.Values(terms)
}

func (g *graph) Objects(subject, predicate rdf.Term) iter.Seq[rdf.Term] {
	return g.counted(g.objects[[2]rdf.Term{subject, predicate}])
}

func (g *graph) Subjects(predicate, object rdf.Term) iter.Seq[rdf.Term] {
	return g.counted(g.subjects[[2]rdf.Term{predicate, object}])
}

func (g *graph) Position(t rdf.Triple) diag.Position { return g.positions[t] }

func schema(t testing.TB, g owlmap.Graph) (*owl.Ontology, []diag.Warning) {
	t.Helper()
	ontology, warnings, err := owlmap.Schema(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return ontology, warnings
}

// withoutData returns the axioms that are more than plain data.
func withoutData(ontology *owl.Ontology) *owl.Ontology {
	result := *ontology
	result.Axioms = slices.DeleteFunc(slices.Clone(ontology.Axioms), func(axiom owl.Axiom) bool {
		switch e := axiom.(type) {
		case *owl.ObjectPropertyAssertion, *owl.DataPropertyAssertion, *owl.AnnotationAssertion, *owl.SameIndividual:
			return true
		case *owl.DifferentIndividuals:
			return len(e.Individuals) == 2
		case *owl.ClassAssertion:
			_, named := e.Class.(owl.Class)
			return named
		}
		return false
	})
	return &result
}
