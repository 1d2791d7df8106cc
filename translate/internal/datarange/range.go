// Package datarange decides questions about the data ranges of OWL 2: whether
// a literal is in one, and whether one is empty or lies within another.
//
// The second kind is decided on samples. The constants that a range mentions cut
// the value spaces into cells whose values it cannot tell apart, so one value
// from each cell is enough.
package datarange

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// Truth is an answer that may be open, as for a datatype outside the datatype map.
type Truth int8

// The answers, ordered so that min is "and" and max is "or".
const (
	No Truth = iota - 1
	Maybe
	Yes
)

func truth(holds bool) Truth {
	if holds {
		return Yes
	}
	return No
}

// Range is a set of data values. Ranges that print alike are equal.
type Range struct {
	text string
	test func(sample) Truth
	// members, if finite is set, includes every value of the range.
	members []rdf.Term
	finite  bool
	// constants are the values that the range mentions.
	constants []xsd.Value
	// unsampled says that samples may miss a cell, as with a pattern or a length.
	unsampled bool
	// foreign says that a datatype or a facet is unknown.
	foreign bool
	// conjuncts is set for an intersection: ranges that are none themselves, sorted.
	conjuncts []*Range
	// complement is set where the range was made as that of another.
	complement *Range
}

// Everything is rdfs:Literal.
var Everything = &Range{text: "Literal", test: func(sample) Truth { return Yes }}

func (r *Range) String() string { return r.text }

// IsKnown reports whether the range is made of known datatypes and facets alone.
func (r *Range) IsKnown() bool { return !r.foreign }

// Contains reports whether a literal's value is in the range. An ill-typed literal is in no datatype.
func (r *Range) Contains(literal rdf.Term) Truth { return r.test(sampleOf(literal)) }

// Single returns the literal of a range that lists one value and no other.
func (r *Range) Single() (rdf.Term, bool) {
	if len(r.members) == 1 && r.Contains(r.members[0]) == Yes {
		return r.members[0], true
	}
	return rdf.Term{}, false
}

// Members returns the literals of a range that only lists values.
func (r *Range) Members() ([]rdf.Term, bool) {
	return r.members, r.finite && !slices.ContainsFunc(r.members, func(m rdf.Term) bool { return r.Contains(m) != Yes })
}

// Canonical returns the term that all spellings of a value share, or the term itself if it has no known value.
func Canonical(term rdf.Term) rdf.Term { return sampleOf(term).canonical() }

// Differ reports whether two terms are literals that are known to have different values.
func Differ(a, b rdf.Term) bool {
	s, t := sampleOf(a), sampleOf(b)
	return !s.foreign && !t.foreign && s.canonical() != t.canonical()
}

// OneOf returns the range of the literals' values.
func OneOf(literals ...rdf.Term) *Range {
	r := &Range{members: literals, finite: true}
	listed := map[rdf.Term]bool{}
	var spelled []string
	for _, literal := range literals {
		s := sampleOf(literal)
		listed[s.canonical()] = true
		spelled = append(spelled, spell(literal))
		r.constants = append(r.constants, s.value)
		r.foreign = r.foreign || s.foreign
	}
	r.text = "{" + strings.Join(spelled, ", ") + "}"
	r.test = func(s sample) Truth {
		switch {
		case !s.irrational && !s.generic && !s.unlisted && listed[s.canonical()]:
			return Yes
		case s.foreign || r.foreign:
			return Maybe
		}
		return No
	}
	return r
}

func datatype(iri string) *Range {
	if iri == vocab.RDFSLiteral {
		return Everything
	}
	r := &Range{text: rdf.IRI(iri).String(), foreign: !xsd.Known(iri)}
	if local, isXSD := strings.CutPrefix(iri, vocab.XSD); isXSD && !r.foreign {
		r.text = local
	}
	r.test = func(s sample) Truth {
		switch {
		case s.irrational && !r.foreign:
			return truth(iri == owlReal)
		case r.foreign && s.term.Datatype() == iri:
			return Yes
		case r.foreign || s.foreign:
			return Maybe
		}
		return truth(s.value.In(iri))
	}
	return r
}

var boundSigns = map[string]string{"minInclusive": ">=", "minExclusive": ">", "maxInclusive": "<=", "maxExclusive": "<"}

// spell is short, as proofs show it, and still tells any two literals apart.
func spell(literal rdf.Term) string {
	local, isXSD := strings.CutPrefix(literal.Datatype(), vocab.XSD)
	switch {
	case !isXSD || local == "string":
		return literal.String()
	case local == "integer" && strings.Trim(literal.Value(), "0123456789") == "":
		return literal.Value()
	}
	return rdf.String(literal.Value()).String() + "^^xsd:" + local
}

func facet(restriction owl.FacetRestriction) *Range {
	name := strings.TrimPrefix(restriction.Facet, vocab.XSD)
	r := &Range{text: fmt.Sprintf("[%s %s]", cmp.Or(boundSigns[name], name), spell(restriction.Value))}
	limit, badLimit := xsd.Parse(restriction.Value)
	holds, badFacet := xsd.NewFacet(restriction.Facet, limit)
	if errors.Join(badLimit, badFacet) != nil {
		r.foreign, r.test = true, func(sample) Truth { return Maybe }
		return r
	}
	isBound := strings.HasSuffix(restriction.Facet, "clusive")
	r.unsampled = !isBound || !limit.Kind().IsNumeric() && timesAround(limit) == nil
	r.constants = []xsd.Value{limit}
	r.test = func(s sample) Truth {
		if s.foreign {
			return Maybe
		}
		return truth(holds(s.value))
	}
	return r
}

// Not returns the complement.
func (r *Range) Not() *Range {
	if r.complement != nil {
		return r.complement
	}
	complement := &Range{text: "not " + r.text, complement: r, test: func(s sample) Truth { return -r.test(s) }}
	complement.mention(r)
	return complement
}

func (r *Range) mention(part *Range) {
	r.constants = append(r.constants, part.constants...)
	r.unsampled, r.foreign = r.unsampled || part.unsampled, r.foreign || part.foreign
}

// And returns the intersection.
func And(parts ...*Range) *Range {
	parts = conjunctsOf(parts...)
	switch len(parts) {
	case 0:
		return Everything
	case 1:
		return parts[0]
	}
	r := combine(parts, " and ", No)
	r.conjuncts = parts
	if i := slices.IndexFunc(parts, func(part *Range) bool { return part.finite }); i >= 0 {
		r.members, r.finite = parts[i].members, true
	}
	return r
}

// conjunctsOf flattens intersections, so that intersecting the same ranges over and over gives nothing new.
func conjunctsOf(ranges ...*Range) []*Range {
	var flat []*Range
	for _, r := range ranges {
		if r.conjuncts != nil {
			flat = append(flat, r.conjuncts...)
		} else if r != Everything {
			flat = append(flat, r)
		}
	}
	slices.SortFunc(flat, func(a, b *Range) int { return strings.Compare(b.text, a.text) }) // datatypes before facets
	return slices.CompactFunc(flat, func(a, b *Range) bool { return a.text == b.text })
}

// Or returns the union.
func Or(parts ...*Range) *Range { return combine(parts, " or ", Yes) }

// combine joins ranges by the operator for which one decisive answer settles the matter.
func combine(parts []*Range, operator string, decisive Truth) *Range {
	if len(parts) == 1 {
		return parts[0]
	}
	r := &Range{}
	var texts []string
	for _, part := range parts {
		r.mention(part)
		texts = append(texts, part.text)
	}
	r.text = "(" + strings.Join(texts, operator) + ")"
	r.test = func(s sample) Truth {
		answer := -decisive
		for _, part := range parts {
			switch part.test(s) {
			case decisive:
				return decisive
			case Maybe:
				answer = Maybe
			}
		}
		return answer
	}
	return r
}
