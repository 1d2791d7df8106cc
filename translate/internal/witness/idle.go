package witness

import (
	"slices"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/translate/internal/horn"
)

// IsIdleOn reports whether rules would find no individual to apply to, among
// the axioms or among facts with some predicates, and the saturation alone tells all.
func (a *Analysis) IsIdleOn(predicates []string) bool {
	for range a.Classes(horn.Nominal) {
		return false
	}
	isRead := func(predicate string) bool {
		return a.HasRole(predicate) || slices.Contains([]string{vocab.RDFType, vocab.OWLSameAs, vocab.OWLDifferentFrom}, predicate)
	}
	return !slices.ContainsFunc(predicates, isRead) && len(a.Differences)+len(a.Rules)+len(a.open) == 0 &&
		!a.Closures.Of(horn.Thing).Has(horn.Nothing)
}
