package rdf

// Triple is one RDF statement.
type Triple struct {
	Subject, Predicate, Object Term
}

// In places the triple in a graph; the zero Term is the default graph.
func (t Triple) In(graph Term) Quad {
	return Quad{Subject: t.Subject, Predicate: t.Predicate, Object: t.Object, Graph: graph}
}

// String returns the triple as a line of N-Triples, without the line end.
func (t Triple) String() string { return t.In(Term{}).String() }

// Quad is a statement in a graph. Graph is the zero Term for the default graph.
type Quad struct {
	Subject, Predicate, Object, Graph Term
}

// Triple returns the statement without its graph.
func (q Quad) Triple() Triple {
	return Triple{Subject: q.Subject, Predicate: q.Predicate, Object: q.Object}
}

// Append appends the quad as a line of N-Quads, without the line end.
func (q Quad) Append(dst []byte) []byte {
	dst = append(q.Subject.Append(dst), ' ')
	dst = append(q.Predicate.Append(dst), ' ')
	dst = append(q.Object.Append(dst), ' ')
	if !q.Graph.IsZero() {
		dst = append(q.Graph.Append(dst), ' ')
	}
	return append(dst, '.')
}

// String returns the quad as a line of N-Quads, without the line end.
func (q Quad) String() string { return string(q.Append(nil)) }

// Prefixes maps prefix names, without the colon, to namespace IRIs.
type Prefixes map[string]string
