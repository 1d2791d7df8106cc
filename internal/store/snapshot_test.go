package store

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// quad reads "s p o" or "s p o g", where a name is an IRI unless it begins with "_".
func quad(text string) rdf.Quad {
	var terms [4]rdf.Term
	for i, name := range strings.Fields(text) {
		if terms[i] = rdf.IRI(name); name[0] == '_' {
			terms[i] = rdf.Blank(name)
		}
	}
	return rdf.Quad{Subject: terms[0], Predicate: terms[1], Object: terms[2], Graph: terms[3]}
}

func load(t *testing.T, d *Dictionary, quads ...string) Quads {
	t.Helper()
	builder, batch, blanks := NewBuilder(), NewBatch(), NewBlanks()
	for i, text := range quads {
		batch.Add(new(quad(text)), i+1)
		if i%2 == 1 || i == len(quads)-1 {
			if err := builder.Commit(batch, d, blanks); err != nil {
				t.Fatal(err)
			}
		}
	}
	built, lines := builder.Build()
	for triple := range built.All {
		if line := lines.Of(triple); line == 0 || quad(quads[line-1]).Predicate != d.Decode(triple.P) {
			t.Errorf("%v is said to be on line %d", triple, line)
		}
	}
	return built
}

func expect(t *testing.T, d Dataset, g Graph, pattern Triple, want string) {
	t.Helper()
	var got []string
	for triple := range Triples(g, pattern) {
		got = append(got, d.Decode(triple.S).Value()+" "+d.Decode(triple.P).Value()+" "+d.Decode(triple.O).Value())
	}
	slices.Sort(got)
	if text := strings.ReplaceAll(strings.Join(got, ", "), vocab.OWLSameAs, "="); text != want {
		t.Errorf("%v: got %q, want %q", pattern, text, want)
	}
	if len(got) > 0 && g.Count(pattern) == 0 {
		t.Errorf("%v: the count is 0", pattern)
	}
}

func TestGraphs(t *testing.T) {
	s := Snapshot{Dictionary: NewDictionary()}
	s.Asserted = Merge(load(t, s.Dictionary, "a p b", "a p b g", "a q c g"), load(t, s.Dictionary, "c p b h", "a p b"))
	d := s.Dataset()
	id := func(name string) ID { return d.Encode(rdf.IRI(name)) }
	g, _ := d.Named(id("g"))
	expect(t, d, d.Default(), Triple{}, "a p b, a q c, c p b")
	expect(t, d, d.Default(), Triple{O: id("b")}, "a p b, c p b")
	expect(t, d, g, Triple{}, "a p b, a q c")
	expect(t, d, g, Triple{S: id("a"), P: id("q")}, "a q c")
	expect(t, d, g, Triple{O: id("b")}, "a p b")
	expect(t, d, g, Triple{id("c"), id("p"), id("b")}, "")
	if _, exists := d.Named(id("absent")); exists || !slices.Equal(d.Names(), []ID{id("g"), id("h")}) {
		t.Errorf("got the graphs %v", d.Names())
	}
	s.Strict = true
	expect(t, d, s.Dataset().Default(), Triple{}, "a p b")
}

func TestBlankNodesBelongToTheirDocument(t *testing.T) {
	d := NewDictionary()
	if got := Merge(load(t, d, "_x p o", "s p o", "_x p o"), load(t, d, "_x p o")).Union.Len(); got != 3 {
		t.Errorf("got %d triples, want 3", got)
	}
}

func TestClosureIsShownAsRDF(t *testing.T) {
	s := Snapshot{Dictionary: NewDictionary()}
	id := func(name string) ID { return s.Dictionary.Intern(rdf.IRI(name)) }
	s.Asserted = load(t, s.Dictionary, "a "+vocab.OWLSameAs+" b", "b p c g")
	s.Closure = &Closure{Facts: load(t, s.Dictionary, "a "+vocab.OWLSameAs+" a", "a p c").Union}
	s.Closure.Equal.Merge(id("a"), id("b"))
	s.Closure.Equal.Merge(id("a"), s.Dictionary.Hidden("equal witness"))
	noTriples := NewRows(2)
	noTriples.Append(id("a"), s.Dictionary.Hidden("witness"))
	noTriples.Append(s.Dictionary.Intern(rdf.String("text")), id("a"))
	s.Closure.Facts[id("q")] = NewRelation(noTriples.Set())

	d := s.Dataset()
	expect(t, d, d.Default(), Triple{}, "a = b, a p c, b = a, b p c")
	expect(t, d, d.Default(), Triple{S: id("b")}, "b = a, b p c")
	expect(t, d, s.Inferred(), Triple{}, "a p c, b = a")
	if got := s.CountInferred(); got != 2 {
		t.Errorf("counted %d inferred triples, want 2", got)
	}
	s.Strict = true
	expect(t, d, s.Dataset().Default(), Triple{}, "a = b, a p c, b = a")
}

func TestEdit(t *testing.T) {
	s := Snapshot{Dictionary: NewDictionary()}
	s.Asserted = load(t, s.Dictionary, "a p b", "a p b g", "a p c g", "a p c h", "x p y old")
	e := s.Edit(nil)
	err := errors.Join(
		e.Delete(quad("a p b")), e.Delete(quad("a p c g")), e.Insert(quad("n p m new")), e.Delete(quad("un kn own")),
		e.Add(rdf.IRI("h"), rdf.Term{}), e.Drop(rdf.IRI("old")), e.Clear(rdf.IRI("h")))
	d, readErr := e.Dataset(t.Context())
	if err = errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	expect(t, d, d.Default(), Triple{}, "a p c, n p m")
	expect(t, d, s.Whole(), Triple{}, "a p b, a p c, x p y")
	expect(t, d, NewGraph(e.Quads().Minus(s.Asserted).Union), Triple{}, "a p c, n p m")
	if got := len(e.Graphs()); got != 3 || e.HasGraph(rdf.IRI("old")) || !e.HasGraph(rdf.IRI("h")) {
		t.Errorf("got the graphs %v", e.Graphs())
	}
	if err := e.Insert(quad("a p b " + InferredGraph)); !errors.Is(err, ErrReadOnlyGraph) {
		t.Errorf("writing to a view gave %v", err)
	}
}
