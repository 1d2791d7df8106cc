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

// On returns the model on a compacted dictionary that has the terms which it marked.
func (m *Model) On(terms *store.Dictionary) *Model {
	moved := *m
	moved.terms = terms
	return &moved
}
