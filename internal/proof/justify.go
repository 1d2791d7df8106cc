package proof

import (
	"fmt"
	"slices"

	"wsml.example/gateway/internal/datalog"
)

// classification is the origin of the links in the class hierarchy that no one axiom states.
const classification = "classification"

// justify returns the axioms and rules by which a stretch's fact follows from its premises. It may change those.
func (f *folder) justify(s *stretch) ([]Reason, error) {
	var ofAxioms []*datalog.Rule
	plain := true
	for _, n := range s.inner {
		if len(axiomsOf(n.Rule)) > 0 && n.level == s.level {
			ofAxioms = append(ofAxioms, n.Rule)
		}
		plain = plain && !hasWitness(n.Fact)
	}
	isLink := aliases[f.helper(s.Fact.Key)] != "" && (s.Kind == datalog.Given || s.Kind == datalog.Applied && s.Rule.Origin.Name == classification)
	// The saturation can also find that the axioms clash without any data.
	isBareClash := s.level.Ontology != nil && !f.isShown(s.Fact) && len(s.premises) == 0 && s.Rule != nil && s.level.Ontology.isBuiltIn(s.Rule)
	if !isLink && !isBareClash && len(ofAxioms) == 0 {
		return f.origins(s.inner, true), nil
	}
	// A class expression has its rules from the first axiom that mentions it, but they are those of the last rule's too.
	if plain && len(ofAxioms) > 0 {
		last := ofAxioms[len(ofAxioms)-1].Origin
		gives, err := s.level.Ontology.gives(f.ctx, last.Axioms[0], ofAxioms)
		if err != nil {
			return nil, err
		}
		if gives && len(last.Axioms) == 1 {
			return addReason(f.origins(s.inner, false), f.reasons(s.level, last)...), nil
		}
	}
	reasons, err := f.pinpoint(s)
	if reasons == nil && err == nil {
		f.warnings = append(f.warnings, fmt.Sprintf("the step to %s may need more axioms than it names", f.name(s)))
		reasons = f.origins(s.inner, true)
	}
	return reasons, err
}

func (f *folder) name(s *stretch) string {
	if f.isShown(s.Fact) {
		return f.statement(s.Fact).Fact
	}
	return f.goal.statement.Fact
}

// origins returns those of the rules in some steps, with or without the ones that come from OWL axioms.
// What the language itself says is worth a line only where it is the last step, or the only reason.
func (f *folder) origins(steps []node, withAxioms bool) (reasons []Reason) {
	seen := map[*datalog.Origin]bool{f.goal.question: true, nil: true}
	for i, n := range steps {
		if n.Rule == nil || seen[n.Rule.Origin] || !withAxioms && len(axiomsOf(n.Rule)) > 0 {
			continue
		}
		seen[n.Rule.Origin] = true
		for _, reason := range f.reasons(n.level, n.Rule.Origin) {
			if reason.Source != nil || i == len(steps)-1 || signatures[f.helper(n.Fact.Key)] != "" && len(n.Premises) > 1 {
				reasons = addReason(reasons, reason)
			}
		}
	}
	return reasons
}

// minimise returns a part of some items that is enough and has none to spare, if they are enough together.
// It favours the earlier ones. This is Junker's QuickXplain.
func minimise[T any](items []T, enough func([]T) bool) []T {
	var within func(kept, items []T, keptMore bool) []T
	within = func(kept, items []T, keptMore bool) []T {
		if keptMore && enough(kept) {
			return nil
		}
		if len(items) <= 1 {
			return items
		}
		first, second := items[:len(items)/2], items[len(items)/2:]
		second = within(slices.Concat(kept, first), second, true)
		return slices.Concat(within(slices.Concat(kept, second), first, len(second) > 0), second)
	}
	return within(nil, items, true)
}
