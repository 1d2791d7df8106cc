package store

import (
	"iter"

	"wsml.example/gateway/rdf"
)

// Blanks maps the blank node labels of one document to nodes of the dictionary.
type Blanks struct {
	labels *termTable
	nodes  []ID
	// earlier is the scope of the document's last reading, if there was one.
	earlier *Blanks
}

// NewBlanks returns a scope in which no label is known yet.
func NewBlanks() *Blanks { return (*Blanks)(nil).Successor() }

// Successor returns a scope for reading the document again, in which a label of s gives the same node. s may be nil.
func (s *Blanks) Successor() *Blanks {
	next := &Blanks{labels: new(termTable)}
	next.labels.init(0)
	if s != nil {
		next.earlier = &Blanks{labels: s.labels, nodes: s.nodes}
	}
	return next
}

func (s *Blanks) find(label rdf.Term, hash uint32) ID {
	if s != nil {
		if id := s.labels.find(label, Blank, hash); id != 0 {
			return s.nodes[id.Index()]
		}
	}
	return 0
}

// node returns the node for a label. The caller holds the dictionary's lock.
func (s *Blanks) node(d *Dictionary, label rdf.Term, hash uint32) ID {
	node := s.find(label, hash)
	if node == 0 {
		if node = s.earlier.find(label, hash); node == 0 {
			node = d.table.addBlank()
		}
		s.add(label, hash, node)
	}
	return node
}

func (s *Blanks) add(label rdf.Term, hash uint32, node ID) {
	s.labels.add(label, Blank, hash)
	s.nodes = append(s.nodes, node)
}

// Name notes the node that a term already has, if the term is a blank node.
func (s *Blanks) Name(term rdf.Term, node ID) {
	if term.IsBlank() && s.find(term, hashOf(term)) == 0 {
		s.add(term, hashOf(term), node)
	}
}

// All yields each label with its node.
func (s *Blanks) All() iter.Seq2[string, ID] {
	return func(yield func(string, ID) bool) {
		for i, node := range s.nodes {
			if !yield(s.labels.terms.at(uint(i), Blank).Value(), node) {
				return
			}
		}
	}
}
