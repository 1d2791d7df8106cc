package datalog

import (
	"context"
	"slices"

	"wsml.example/gateway/internal/store"
)

// Derivation is one way in which a rule gives a fact.
type Derivation struct {
	Rule *Rule
	// Premises holds the fact for each of the rule's positive atoms.
	Premises []Fact
	// Bindings holds the value of each variable, but for those that stand for any value.
	Bindings map[Var]store.ID
}

// Derivations calls found with each match of a rule that has a true body and
// the fact as its head, until it returns false. All terms are representatives.
// Nothing is stored for this: the rules are run backwards from the fact.
func (m *Model) Derivations(ctx context.Context, fact Fact, found func(Derivation) bool) error {
	rows := store.Collector{}
	rows.Add(fact.Key, fact.Args...)
	wanted := rows.Database()
	w := m.world()
	if len(m.undefined) > 0 {
		w.known = m.facts.Clone()
		w.known.Add(m.undefined)
	}
	v := &inventor{terms: m.terms.Overlay(), limit: m.options.Limits.orDefaults(nil).Terms}
	for _, s := range m.program.strata {
		for _, t := range s.heads().tasks(wanted) {
			more := true
			err := enumerate(ctx, v, w, t, func(registers []store.ID) bool {
				more = found(t.rule.derivation(registers))
				return more
			})
			if err != nil || !more {
				return err
			}
		}
	}
	return nil
}

func (r *rule) derivation(registers []store.ID) Derivation {
	d := Derivation{Rule: r.source, Bindings: map[Var]store.ID{}}
	for _, a := range r.positive {
		d.Premises = append(d.Premises, factAt(a, registers))
	}
	for i, variable := range r.variables {
		if variable != "" && !r.isWildcard(register(i)) {
			d.Bindings[variable] = registers[i]
		}
	}
	return d
}

// Rules returns the program.
func (m *Model) Rules() Program { return slices.Clip(m.program.source) }

// Given returns the facts that the program was run on, under their own names.
func (m *Model) Given() store.Database { return m.given }
