package horn

import (
	"slices"

	"wsml.example/gateway/translate/internal/datarange"
)

// include adds sub ⊑ super.
//
// That is the same as sub ⊓ ¬super ⊑ ⊥. It is a Horn axiom if rules can
// recognise all of those conjuncts but one, whose complement becomes the head.
func (n *normalizer) include(sub, super Class, source Source) {
	switch disjuncts := n.Disjuncts(sub); {
	case n.Is(super, Intersection):
		for _, operand := range n.Shape(super).Operands {
			n.include(sub, operand, source.As("cls-int2"))
		}
	case disjuncts != nil:
		for _, operand := range disjuncts {
			n.include(operand, super, source.As(n.unionRule(operand)))
		}
	case !isContradictory(n.conjuncts(sub, super.Not())):
		n.includeConjuncts(sub, super, source)
	}
}

func (n *normalizer) unionRule(operand Class) string {
	if n.Is(operand, Nominal) {
		return "cls-oo"
	}
	return "cls-uni"
}

func (n *normalizer) includeConjuncts(sub, super Class, source Source) {
	body, left := n.partition(n.conjuncts(sub))
	negated, right := n.partition(n.conjuncts(super.Not()))
	if !n.isRecognisable(super) {
		n.claims[super] = append(n.claims[super], Inclusion{n.conjuncts(sub), super, source})
	}
	if len(left) == 1 && len(right) == 0 {
		left, right = nil, left
	}
	if len(body) > 1 {
		source = source.As("cls-int1")
	}
	body = slices.Concat(body, left, negated)
	if len(right) == 0 {
		n.refute(body, n.clashSource(super, source))
	} else {
		n.assert(body, n.and(right...).Not(), source)
	}
}

// partition tells the classes that rules can recognise from the others.
func (n *normalizer) partition(classes []Class) (recognisable, others []Class) {
	for _, c := range classes {
		if n.isRecognisable(c) {
			recognisable = append(recognisable, c)
		} else {
			others = append(others, c)
		}
	}
	return recognisable, others
}

// clashSource names the rule by which an instance may fail to be in a class.
func (n *normalizer) clashSource(super Class, source Source) Source {
	switch shape := n.Shape(super); {
	case super == Nothing:
		return source.As("cls-nothing2")
	case shape.Constructor == AtLeast && shape.Filler == Thing, shape.Values == datarange.Everything:
		return source.As("cls-maxc1")
	case shape.Constructor == AtLeast:
		return source.As("cls-maxqc1")
	}
	return source.As("cls-com")
}

// refute adds body ⊑ ⊥. A condition on the values of a data property reads better, and tells more, as a universal.
func (n *normalizer) refute(body []Class, source Source) {
	i := slices.IndexFunc(body, func(c Class) bool {
		shape := n.Shape(c)
		if !n.Is(c, AtLeastValues) || shape.N > 1 || shape.Values == datarange.Everything {
			return false
		}
		_, isSingle := shape.Values.Single()
		return !isSingle
	})
	if i < 0 {
		n.derive(body, Nothing, source)
		return
	}
	shape, subject := n.Shape(body[i]), n.subject(slices.Concat(body[:i], body[i+1:]), source)
	n.ValueUniversals = append(n.ValueUniversals, ValueAxiom{subject, shape.Role, shape.Values.Not(), source.As("dt-not-type")})
}

// assert adds body ⊑ head, for a head whose complement rules cannot recognise.
func (n *normalizer) assert(body []Class, head Class, source Source) {
	switch shape := n.Shape(head); {
	case n.Disjuncts(head) != nil:
		n.derive(body, n.union(head, source), source)
	case shape.Constructor != AtLeast && shape.Constructor != AtLeastValues:
		n.derive(body, n.implied(head, source), source)
	case head.IsComplement():
		n.assertAtMost(n.subject(body, source), shape, source)
	default:
		n.assertAtLeast(n.subject(body, source), shape, source)
	}
}

func (n *normalizer) assertAtLeast(subject Class, shape *Shape, source Source) {
	if shape.N > 1 {
		n.gaps |= minimumOnRight
	}
	if shape.Constructor == AtLeastValues {
		n.ValueExistentials = append(n.ValueExistentials, ValueAxiom{subject, shape.Role, shape.Values, source.As("cls-hv1")})
		return
	}
	if n.Is(shape.Filler, Nominal) {
		source = source.As("cls-hv1")
	}
	n.Existentials = append(n.Existentials, Existential{subject, shape.Role, n.implied(shape.Filler, source), source})
}

// assertAtMost adds that the subject has fewer values than the shape asks for.
func (n *normalizer) assertAtMost(subject Class, shape *Shape, source Source) {
	switch {
	case shape.N == 1:
		head := n.implied(shape.Filler.Not(), source)
		n.Restrictions = append(n.Restrictions, Restriction{shape.Role.Inverse(), subject, head, source.As("cls-avf")})
	case shape.N > 2:
		n.gaps |= maximumOnRight
		if shape.Constructor == AtLeast && !n.options.ClosedWorld {
			tooMany := n.atLeast(shape.N, shape.Role, shape.Filler)
			n.count(tooMany, source)
			n.Inclusions = append(n.Inclusions, Inclusion{n.conjuncts(subject, tooMany), Nothing, source.As(TooManyRule)})
		}
	case shape.Constructor == AtLeastValues:
		n.AtMostOneValues = append(n.AtMostOneValues, ValueAxiom{subject, shape.Role, shape.Values, source.As("cls-maxc2")})
	case shape.Filler == Thing:
		n.AtMostOnes = append(n.AtMostOnes, AtMostOne{subject, shape.Role, Thing, source.As("cls-maxc2")})
	default:
		n.AtMostOnes = append(n.AtMostOnes, AtMostOne{subject, shape.Role, n.recognised(shape.Filler, source), source.As("cls-maxqc3")})
	}
}

// derive adds body ⊑ head, for a head that is used by its number alone.
func (n *normalizer) derive(body []Class, head Class, source Source) {
	if len(body) == 1 && n.deriveFromRestriction(body[0], head, source) {
		return
	}
	isAssertion := slices.ContainsFunc(body, func(c Class) bool { return n.Is(c, Nominal) })
	for _, c := range body {
		if isAssertion {
			n.recognise(c, source)
		} else {
			n.recognised(c, source)
		}
	}
	n.Inclusions = append(n.Inclusions, Inclusion{body, head, source})
}

// deriveFromRestriction adds c ⊑ head if c is an existential restriction.
func (n *normalizer) deriveFromRestriction(c, head Class, source Source) bool {
	shape := n.Shape(c)
	if c.IsComplement() || shape.N != 1 {
		return false
	}
	if head != Nothing {
		source = source.As(n.restrictionRule(shape))
	}
	if shape.Constructor == AtLeastValues {
		n.ValueRestrictions = append(n.ValueRestrictions, ValueRestriction{shape.Role, shape.Values, head, source})
	} else {
		filler := n.recognised(shape.Filler, source)
		n.Restrictions = append(n.Restrictions, Restriction{shape.Role, filler, head, source})
	}
	return true
}

func (n *normalizer) restrictionRule(shape *Shape) string {
	isValue := n.Is(shape.Filler, Nominal)
	if shape.Values != nil {
		_, isValue = shape.Values.Single()
	}
	switch {
	case isValue:
		return "cls-hv2"
	case shape.Filler == Thing && (shape.Values == nil || shape.Values == datarange.Everything):
		return "cls-svf2"
	}
	return "cls-svf1"
}

// subject returns one class for a body.
func (n *normalizer) subject(body []Class, source Source) Class {
	return n.recognised(n.and(body...), source)
}
