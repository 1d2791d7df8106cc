package toowl

// evidence is what the uses of a term show it to be.
type evidence uint8

const (
	ofIndividual evidence = 1 << iota
	ofData
)

// sort tells whether a variable, or the values of a property, are data values.
// OWL keeps those apart from individuals and WSML does not declare them, so
// sorts that must agree are united, and share their evidence.
type sort struct {
	parent      *sort
	own, shared evidence
}

func (s *sort) root() *sort {
	for s.parent != nil {
		if s.parent.parent != nil {
			s.parent = s.parent.parent
		}
		s = s.parent
	}
	return s
}

func (s *sort) note(e evidence) {
	s.own |= e
	s.root().shared |= e
}

func (s *sort) unite(other *sort) {
	if a, b := s.root(), other.root(); a != b {
		a.parent = b
		b.shared |= a.shared
	}
}

// holds notes that t is of this sort.
func (s *sort) holds(t term) {
	switch {
	case t.variable != nil:
		t.variable.unite(s)
	case t.constant.IsLiteral():
		s.note(ofData)
	default:
		s.note(ofIndividual)
	}
}

// isData trusts the sort's own evidence first. In doubt it is of individuals.
func (s *sort) isData() bool {
	if s.own != 0 {
		return s.own == ofData
	}
	return s.root().shared == ofData
}

func (t term) note(e evidence) {
	if t.variable != nil {
		t.variable.note(e)
	}
}
