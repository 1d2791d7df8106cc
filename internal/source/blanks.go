package source

import (
	"crypto/sha256"
	"crypto/subtle"
	"fmt"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
)

// EndpointLabels returns the label that each blank node from an endpoint came with.
func (s *Set) EndpointLabels() map[store.ID]string {
	return s.labels(func(d *Document) bool { return d.Endpoint })
}

func (s *Set) labels(wanted func(*Document) bool) map[store.ID]string {
	labels := map[store.ID]string{}
	for _, d := range s.Documents {
		if wanted(d) {
			for label, node := range d.blanks.All() {
				labels[node] = label
			}
		}
	}
	return labels
}

// Mark marks every term that the set needs.
func (s *Set) Mark(marks *store.Marks) {
	marks.AddQuads(s.Quads)
	for _, d := range s.Documents {
		marks.AddBlanks(d.blanks)
	}
}

// Mark marks the blank nodes that the next load may give again.
func (l *Loader) Mark(marks *store.Marks) {
	for _, blanks := range l.blanks {
		marks.AddBlanks(blanks)
	}
}

// LastingNames gives each blank node a name that it has in every run, for as
// long as its document says the same about blank nodes. A label alone will not
// do, as an edit of the document may hand it to another node.
func (s *Set) LastingNames(terms *store.Dictionary) map[store.ID]string {
	labels, names := s.labels(func(*Document) bool { return true }), map[store.ID]string{}
	twins := map[[sha256.Size]byte]int{}
	for _, d := range s.Documents {
		content := d.fingerprint(terms, labels)
		twins[content]++
		for label, node := range d.blanks.All() {
			names[node] = fmt.Sprintf("%x.%d.%s", content[:12], twins[content], label)
		}
	}
	return names
}

// fingerprint sums up the triples with a blank node, in whatever order they come.
func (d *Document) fingerprint(terms *store.Dictionary, labels map[store.ID]string) (sum [sha256.Size]byte) {
	var text []byte
	for t := range store.Triples(store.NewGraph(d.Quads.Union), store.Triple{}) {
		if t.S.Kind() != store.Blank && t.O.Kind() != store.Blank {
			continue
		}
		text = text[:0]
		for _, id := range [...]store.ID{t.S, t.P, t.O} {
			term := terms.Decode(id)
			if term.IsBlank() {
				term = rdf.Blank(labels[id])
			}
			// Stored names depend on these bytes, so they follow no syntax that might be improved.
			text = fmt.Appendf(text, "%d %d %s%s\n", id.Kind(), len(term.Value()), term.Value(), term.Datatype())
		}
		hash := sha256.Sum256(text)
		subtle.XORBytes(sum[:], sum[:], hash[:])
	}
	return sum
}
