package owlmap_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/owltest"
	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/internal/wsmltest"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/wsml/variant"
)

// world is a finite interpretation of OWL's Direct Semantics: the oracle for the mapping.
type world struct {
	random *rand.Rand
	// density is the chance that a class or a link holds.
	density     float64
	facts       map[fact]bool
	individuals map[rdf.Term]int
}

type fact struct {
	name     string
	from, to int
}

const worldSize = 3

func (w *world) holds(name string, from, to int) bool {
	key := fact{name, from, to}
	if _, decided := w.facts[key]; !decided {
		w.facts[key] = w.random.Float64() < w.density
	}
	return w.facts[key]
}

func (w *world) links(p owl.ObjectProperty, x, y int) bool {
	if p.Inverse {
		x, y = y, x
	}
	return w.holds(p.IRI, x, y)
}

func (w *world) individual(name rdf.Term) int {
	if _, decided := w.individuals[name]; !decided {
		w.individuals[name] = w.random.IntN(worldSize)
	}
	return w.individuals[name]
}

func count(test func(int) bool) (n int) {
	for x := range worldSize {
		if test(x) {
			n++
		}
	}
	return n
}

func always(test func(int) bool) bool { return count(test) == worldSize }

func alwaysBoth(test func(x, y int) bool) bool {
	return always(func(x int) bool { return always(func(y int) bool { return test(x, y) }) })
}

func (w *world) in(class owl.ClassExpression, x int) bool {
	has := func(c owl.ClassExpression) bool { return w.in(c, x) }
	values := func(p owl.ObjectProperty, filler owl.ClassExpression) int {
		return count(func(y int) bool { return w.links(p, x, y) && w.in(filler, y) })
	}
	switch c := class.(type) {
	case owl.Class:
		return c == owl.Thing || c != owl.Nothing && w.holds(string(c), x, x)
	case *owl.ObjectIntersectionOf:
		return !slices.ContainsFunc(c.Operands, func(operand owl.ClassExpression) bool { return !has(operand) })
	case *owl.ObjectUnionOf:
		return slices.ContainsFunc(c.Operands, has)
	case *owl.ObjectComplementOf:
		return !has(c.Operand)
	case *owl.ObjectOneOf:
		return slices.ContainsFunc(c.Individuals, func(name rdf.Term) bool { return w.individual(name) == x })
	case *owl.ObjectSomeValuesFrom:
		return values(c.Property, c.Filler) > 0
	case *owl.ObjectAllValuesFrom:
		return values(c.Property, c.Filler) == values(c.Property, owl.Thing)
	case *owl.ObjectHasValue:
		return w.links(c.Property, x, w.individual(c.Value))
	case *owl.ObjectHasSelf:
		return w.links(c.Property, x, x)
	case *owl.ObjectCardinality:
		n := values(c.Property, c.Filler)
		return (c.Bound == owl.Max || n >= c.N) && (c.Bound == owl.Min || n <= c.N)
	}
	panic("the oracle lacks " + owl.Name(class))
}

func (w *world) satisfies(axiom owl.Axiom) bool {
	switch a := axiom.(type) {
	case *owl.Declaration:
		return true
	case *owl.SubClassOf:
		return always(func(x int) bool { return !w.in(a.Sub, x) || w.in(a.Super, x) })
	case *owl.EquivalentClasses:
		return always(func(x int) bool { return w.in(a.Classes[0], x) == w.in(a.Classes[1], x) })
	case *owl.DisjointClasses:
		return always(func(x int) bool { return !w.in(a.Classes[0], x) || !w.in(a.Classes[1], x) })
	case *owl.ClassAssertion:
		return w.in(a.Class, w.individual(a.Individual))
	case *owl.ObjectPropertyAssertion:
		return w.links(a.Property, w.individual(a.Subject), w.individual(a.Object))
	case *owl.NegativeObjectPropertyAssertion:
		return !w.links(a.Property, w.individual(a.Subject), w.individual(a.Object))
	case *owl.SameIndividual:
		return w.individual(a.Individuals[0]) == w.individual(a.Individuals[1])
	case *owl.DifferentIndividuals:
		return w.individual(a.Individuals[0]) != w.individual(a.Individuals[1])
	case *owl.ObjectPropertyDomain:
		return alwaysBoth(func(x, y int) bool { return !w.links(a.Property, x, y) || w.in(a.Domain, x) })
	case *owl.ObjectPropertyRange:
		return alwaysBoth(func(x, y int) bool { return !w.links(a.Property, x, y) || w.in(a.Range, y) })
	case *owl.ObjectPropertyCharacteristic:
		return w.satisfies(&owl.SubClassOf{Sub: owl.Thing, Super: map[owl.Characteristic]owl.ClassExpression{
			owl.Functional:        &owl.ObjectCardinality{Bound: owl.Max, N: 1, Property: a.Property, Filler: owl.Thing},
			owl.InverseFunctional: &owl.ObjectCardinality{Bound: owl.Max, N: 1, Property: a.Property.Inverted(), Filler: owl.Thing},
			owl.Reflexive:         &owl.ObjectHasSelf{Property: a.Property},
			owl.Irreflexive:       &owl.ObjectComplementOf{Operand: &owl.ObjectHasSelf{Property: a.Property}},
		}[a.Characteristic]})
	case *owl.Rule:
		return w.follows(a, map[owl.Argument]int{})
	}
	panic("the oracle lacks " + owl.Name(axiom))
}

// follows tries a rule under all ways to extend an assignment of its variables.
func (w *world) follows(rule *owl.Rule, assigned map[owl.Argument]int) bool {
	var open []owl.Argument
	value := func(a owl.Argument) int {
		if !a.Variable {
			return w.individual(a.Term)
		}
		if _, ok := assigned[a]; !ok {
			open = append(open, a)
		}
		return assigned[a]
	}
	fails := func(atom owl.Atom) bool {
		switch a := atom.(type) {
		case *owl.ClassAtom:
			return !w.in(a.Class, value(a.Argument))
		case *owl.ObjectPropertyAtom:
			return !w.links(a.Property, value(a.Subject), value(a.Object))
		case *owl.SameIndividualAtom:
			return value(a.Left) != value(a.Right)
		case *owl.DifferentIndividualsAtom:
			return value(a.Left) == value(a.Right)
		}
		panic("the oracle lacks " + owl.Name(atom))
	}
	result := slices.ContainsFunc(rule.Body, fails) || len(rule.Head) > 0 && !slices.ContainsFunc(rule.Head, fails)
	if open == nil {
		return result
	}
	defer delete(assigned, open[0])
	return always(func(x int) bool {
		assigned[open[0]] = x
		return w.follows(rule, assigned)
	})
}

// randomAxiom returns an axiom about classes of individuals, in functional syntax.
func randomAxiom(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	var expand func(text string, depth int) string
	expand = func(text string, depth int) string {
		words := strings.Fields(text)
		for i, word := range words {
			switch {
			case word == "P":
				words[i] = pick(":p", ":q", "ObjectInverseOf(:p)")
			case word == "I":
				words[i] = pick(":i", ":j")
			case word == "N":
				words[i] = pick("0", "1", "2")
			case word == "C" && (depth == 0 || random.IntN(3) == 0):
				words[i] = pick(":A", ":B", ":C", ":A", ":B", ":C", "owl:Thing", "owl:Nothing")
			case word == "C":
				words[i] = expand(pick(
					"ObjectIntersectionOf( C C )", "ObjectUnionOf( C C )", "ObjectComplementOf( C )", "ObjectOneOf( I )", "ObjectOneOf( :i :j )",
					"ObjectSomeValuesFrom( P C )", "ObjectAllValuesFrom( P C )", "ObjectHasValue( P I )", "ObjectHasSelf( P )",
					"ObjectMinCardinality( N P C )", "ObjectMaxCardinality( N P C )", "ObjectExactCardinality( N P C )"), depth-1)
			}
		}
		return strings.Join(words, " ")
	}
	return expand(pick("SubClassOf( C C )", "SubClassOf( C C )", "EquivalentClasses( C C )", "DisjointClasses( C C )",
		"ClassAssertion( C I )", "ObjectPropertyDomain( P C )", "ObjectPropertyRange( P C )"), 2)
}

// What comes back from WSML follows from the original, and means the same unless a loss is reported.
func TestWSMLKeepsTheMeaningOfRandomAxioms(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 1))
	for range 1500 {
		text := randomAxiom(random)
		original := parseAxioms(t, text)
		for _, within := range []wsml.Variant{wsml.VariantCore, wsml.VariantFlight, wsml.VariantFull} {
			result, doc, losses := throughWSML(t, original, within)
			context := fmt.Sprintf("%s within %s\n%s%v", text, within, wsmltest.Text(t, doc), losses)
			if within == wsml.VariantFull && len(losses) > 0 {
				t.Fatalf("something is lost: %s", context)
			}
			for range 20 {
				w := &world{random, random.Float64(), map[fact]bool{}, map[rdf.Term]int{}}
				before := w.satisfies(original.Axioms[0])
				after := !slices.ContainsFunc(result.Axioms, func(axiom owl.Axiom) bool { return !w.satisfies(axiom) })
				if before && !after || after && !before && len(losses) == 0 {
					t.Fatalf("%t became %t: %s\n%q", before, after, context, unmatched(result, original, noDeclaration))
				}
			}
		}
	}
}

func TestAnyOntologyFitsTheVariantAskedFor(t *testing.T) {
	for seed := range uint64(40) {
		for _, within := range []wsml.Variant{wsml.VariantCore, wsml.VariantFlight, wsml.VariantFull} {
			_, doc, _ := throughWSML(t, owltest.Ontology(seed, 40), within)
			if violations := variant.Violations(doc, within); len(violations) > 0 {
				t.Fatalf("seed %d: %v in\n%s", seed, violations, wsmltest.Text(t, doc))
			}
			if violations := variant.Violations(doc, doc.Variant); len(violations) > 0 {
				t.Fatalf("seed %d declares too low a variant: %v", seed, violations)
			}
		}
	}
}

func TestAnyWSMLGivesOWLThatCanBeRead(t *testing.T) {
	check := func(t *testing.T, doc *wsml.Document) {
		ontology, _, err := owlmap.FromWSML(t.Context(), doc)
		if err != nil {
			t.Fatal(err)
		}
		text, _ := write(t, ontology, owlmap.Functional)
		// The reader gives such a literal RDF's own form.
		if missing := unmatched(ontology, read(t, text), anyAxiom); missing != nil && !strings.Contains(text, "^^rdf:PlainLiteral") {
			t.Errorf("%q cannot be read back from\n%s", missing, text)
		}
	}
	wsmltest.EachRandomDocument(t, check, wsml.WSML, wsml.WSML2, wsml.Core2004)
	t.Run("suite", func(t *testing.T) { wsmltest.EachSuiteDocument(t, check) })
}

func TestKoncludeFindsTheSameHierarchyAfterWSML(t *testing.T) {
	konclude := testenv.Program(t, "Konclude")
	for _, c := range cases(t, "classify") {
		if !slices.Contains([]string{"pizza", "wine", "owl2bench-el", "owl2bench-ql", "owl2bench-rl", "ssn"}, c.Name) {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			ontologies, _ := loadAll(t, c.Files...)
			result, _, _ := throughWSML(t, &owl.Ontology{IRI: "urn:merged", Axioms: allAxioms(ontologies)}, wsml.VariantFull)
			hierarchy := filepath.Join(t.TempDir(), "hierarchy.xml")
			run(t, konclude, "classification", "-w", "2", "-i", writeFile(t, result, owlmap.XML), "-o", hierarchy)
			want := strings.Split(strings.TrimSpace(readText(t, c.Subsumptions)), "\n")
			slices.Sort(want)
			if got := subsumptions(t, hierarchy); !slices.Equal(got, want) {
				t.Errorf("Konclude finds %d subsumptions, which are not the suite's %d", len(got), len(want))
			}
		})
	}
}
