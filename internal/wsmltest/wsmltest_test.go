package wsmltest

import "testing"

// The round-trip tests are worth only as much as this comparison.
func TestComparisonSeesDifferences(t *testing.T) {
	for _, c := range []struct {
		a, b                 string
		inOrder, asSetsAlike bool
	}{
		{"concept A", "\n\n  concept A", true, true},
		{"concept A concept B", "concept B concept A", false, true},
		{"relationInstance r(a, b)", "relationInstance r(b, a)", false, false},
		{"concept A b ofType C", "concept A b impliesType C", false, false},
		{"concept A b ofType (0) C", "concept A b ofType C", false, false},
		{"instance i a hasValue 1", "instance i a hasValue 01", false, false},
		{"instance i a hasValue f", "instance i a hasValue f()", false, false},
		{"instance i a hasValue _#", "instance i a hasValue {}", false, false},
		{"axiom definedBy p(?x).", "axiom definedBy p(!x).", false, false},
		{"axiom definedBy naf p.", "axiom definedBy neg p.", false, false},
		{"axiom definedBy true.", "axiom definedBy false.", false, false},
	} {
		for asSets, want := range map[bool]bool{false: c.inOrder, true: c.asSetsAlike} {
			d := dumper{asSets}
			if got := d.document(Ontology(t, c.a)) == d.document(Ontology(t, c.b)); got != want {
				t.Errorf("%q and %q alike (as sets: %t): got %t", c.a, c.b, asSets, got)
			}
		}
	}
}
