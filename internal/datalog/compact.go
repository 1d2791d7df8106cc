package datalog

import "wsml.example/gateway/internal/store"

// Mark marks every term that the model needs.
func (m *Model) Mark(marks *store.Marks) {
	marks.AddDatabase(m.given)
	marks.AddDatabase(m.facts)
	marks.Add(m.program.sameAs)
	for id := range m.program.constants() {
		marks.Add(id)
	}
	for id := range m.equal.Displaced() {
		marks.Add(id, m.equal.Representative(id))
	}
	for _, fact := range m.residual.Facts {
		marks.Add(fact.Key)
		marks.Add(fact.Args...)
	}
}

// Compacted returns the model with the runs that a compaction has merged.
func (m *Model) Compacted(c *store.Compaction) *Model {
	compact := *m
	compact.given, compact.facts = c.Database(m.given), c.Database(m.facts)
	return &compact
}

// On returns the model on another dictionary, which has the terms that it marks.
func (m *Model) On(terms *store.Dictionary) *Model {
	moved := *m
	moved.terms = terms
	return &moved
}
