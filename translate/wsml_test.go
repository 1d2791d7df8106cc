package translate_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate"
	"wsml.example/gateway/wsml"
)

func TestWSMLStages(t *testing.T) {
	document := parseOntology(t, `
		concept Bundle line ofType Line
		axiom definedBy
		?b memberOf {Slow, Cheap} :- ?b[kbit hasValue ?k] and naf (?k * 2 > 56 and ?k memberOf _integer).
		?c[part impliesType Part] :- machine(?c).`)
	for stage, lines := range map[translate.Stage][]string{
		translate.StageAxioms:      {"Bundle[line ofType Line]."},
		translate.StageConstraints: {"(?instance, line, ?value, Line) :- ?instance memberOf Bundle and ?instance[line hasValue ?value] and naf ?value memberOf Line."},
		translate.StageNormal:      {"?b[kbit hasValue ?k] and (@numericMultiply(?_1, ?k, 2) and naf @greaterThan(?_1, 56) or naf ?k memberOf _integer)."},
		translate.StageMetaLevel:   {"?value memberOf Part :- $statedAsImpliesType(?c, part, Part) and ?instance memberOf ?c and ?instance[part hasValue ?value]."},
		translate.StageLloydTopor:  {"\n?b memberOf Cheap :- ?b[kbit hasValue ?k] and naf ?k memberOf _integer."},
		translate.StageDatatypes:   {"\n?b memberOf Slow :- ?b[kbit hasValue ?k] and naf @hasDatatype(?k, _integer)."},
	} {
		var text strings.Builder
		if err := translate.WriteStage(t.Context(), &text, []*wsml.Document{document}, stage, document.Scope()); err != nil {
			t.Fatal(err)
		}
		for _, line := range lines {
			if !strings.Contains(text.String(), line) {
				t.Errorf("the stage %s lacks %s in\n%s", stage, line, &text)
			}
		}
	}
}

func TestLargeFormulasStaySmall(t *testing.T) {
	const n = 200
	repeat := func(format, separator string) string {
		parts := make([]string, n)
		for i := range parts {
			parts[i] = fmt.Sprintf(format, i)
		}
		return strings.Join(parts, separator)
	}
	for name, axiom := range map[string]string{
		"disjunctions":          "p(?x) :- " + repeat("(a%[1]d(?x) or b%[1]d(?x))", " and "),
		"tests":                 "p(?x) :- q(?x) and " + repeat("(?x < %[1]d or ?x > %[1]d)", " and "),
		"a negated disjunction": "p(?x) :- q(?x) and naf (" + repeat("a%[1]d(?x) and b%[1]d(?x)", " or ") + ")",
		"heads and disjuncts":   repeat("h%d(?x)", " and ") + " :- " + repeat("a%d(?x)", " or "),
		"equivalences":          "p(?x) :- q(?x) and (" + repeat("a%d(?x)", " equivalent ") + ")",
		"quantifiers":           "p(?x) :- " + repeat("(a%[1]d(?x) or b%[1]d(?x)) and naf exists ?y (q(?y)", " and ") + strings.Repeat(")", n),
		"a cardinality":         "true. concept C a ofType (1000000 2000000) D axiom definedBy true",
	} {
		atoms := 0
		for _, rule := range translateOntology(t, "axiom definedBy "+axiom+".").Theory(nil).Rules {
			atoms += 1 + len(rule.Positive) + len(rule.Negative) + len(rule.Calls)
		}
		if atoms == 0 || atoms > 50*n {
			t.Errorf("%s: got %d atoms for %d parts", name, atoms, n)
		}
	}
}

func TestHelpersAreNamedByContent(t *testing.T) {
	const kept = "axiom definedBy !- p(?x) and naf exists ?y (q(?x, ?y)).\n concept C a ofType (3 3) D\n"
	spell := func(content string) (rules []string) {
		for _, rule := range translateOntology(t, content).Theory(nil).Rules {
			rules = append(rules, rule.String())
		}
		return rules
	}
	after := spell("axiom definedBy !- q(?x, ?x) and naf exists ?y (q(?y, ?x)).\n" + kept)
	for _, rule := range spell(kept) {
		if !slices.Contains(after, rule) {
			t.Errorf("another axiom changed the rule %s", rule)
		}
	}
}

func TestOnlyUnsafeRulesReadAllTriples(t *testing.T) {
	readsAll := func(rule datalog.Rule) bool {
		return slices.ContainsFunc(rule.Positive, func(a datalog.Atom) bool {
			_, anyPredicate := a.Predicate.(datalog.Var)
			return anyPredicate
		})
	}
	for content, want := range map[string]bool{
		"concept C subConceptOf D a transitive impliesType (1 5) D b ofType _string": false,
		"axiom definedBy p(?x) :- naf q(?x).":                                        true,
	} {
		if got := slices.ContainsFunc(translateOntology(t, content).Theory(nil).Rules, readsAll); got != want {
			t.Errorf("%s: reads all triples: %t", content, got)
		}
	}
}

func BenchmarkFromWSML(b *testing.B) {
	for _, n := range []int{5_000, 50_000} {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, "axiom definedBy ?x memberOf C%d :- ?x[a%[1]d hasValue ?n] and ?n > %[1]d and naf exists ?y (r%[1]d(?x, ?y)).\n", i)
		}
		documents := []*wsml.Document{parseOntology(b, text.String())}
		b.Run(fmt.Sprint(n, " rules"), func(b *testing.B) {
			for b.Loop() {
				translation, err := translate.FromWSML(b.Context(), documents)
				if err != nil {
					b.Fatal(err)
				}
				translation.Theory(nil)
			}
		})
	}
}
