package horn

import (
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
)

// ClosedRule names the rules of a [ClosedInclusion]. Like DL-safe rules, they hold of named individuals alone.
const ClosedRule = "worl"

// ClosedInclusion is Body ⊑ Head, where Body goes by what is known (WORL §3.1):
// a complement is negation as failure, and names not known to be equal count as different.
type ClosedInclusion struct {
	Body, Head Class
	Source
}

// subsume adds an axiom's sub ⊑ super, under a closed world if that is asked for and makes a difference.
func (n *normalizer) subsume(sub, super Class, source Source) {
	if !n.options.ClosedWorld || n.IsPositive(sub) || !n.isClosed(sub) {
		n.include(sub, super, source)
		return
	}
	if !n.IsSafe(sub) && n.err == nil {
		n.err = diag.Errorf(source.Axiom.Position,
			"found a complement that nothing limits, expected a class or a restriction beside it, as in \"Bird and not Penguin\", in the axiom %s", source.Axiom)
	}
	source = source.As(ClosedRule)
	n.recogniseParts(sub, source)
	n.ClosedInclusions = append(n.ClosedInclusions, ClosedInclusion{sub, n.implied(super, source), source})
}

// IsPositive reports whether rules find all instances of a class without negation or counting.
func (s *Signature) IsPositive(c Class) bool { return s.isRecognisable(c) }

// parts returns the classes that the left side of an axiom is made of, and false if WORL has no such left side.
func (s *Signature) parts(c Class) ([]Class, bool) {
	switch shape := s.Shape(c); {
	case s.Disjuncts(c) != nil:
		return s.Disjuncts(c), true
	case c.IsComplement():
		return nil, shape.Constructor == Named
	case shape.Constructor == AtLeast:
		return []Class{shape.Filler}, true
	default:
		return shape.Operands, true
	}
}

// isClosed reports whether a class is of WORL's family lC±.
func (n *normalizer) isClosed(c Class) bool {
	closed, isKnown := n.closed[c]
	if !isKnown {
		parts, allowed := n.parts(c)
		closed = n.IsPositive(c) || allowed && !slices.ContainsFunc(parts, func(part Class) bool { return !n.isClosed(part) })
		n.closed[c] = closed
	}
	return closed
}

// IsSafe reports whether a class of the family lC± is of the family lC: a positive atom gives each of its instances.
func (s *Signature) IsSafe(c Class) bool {
	switch {
	case s.IsPositive(c):
		return true
	case s.Disjuncts(c) != nil:
		return !slices.ContainsFunc(s.Disjuncts(c), func(part Class) bool { return !s.IsSafe(part) })
	case s.Is(c, Intersection):
		return slices.ContainsFunc(s.Shape(c).Operands, s.IsSafe)
	}
	return !c.IsComplement()
}

// recogniseParts adds the axioms that find the instances of the positive parts of a class.
func (n *normalizer) recogniseParts(c Class, source Source) {
	if n.IsPositive(c) {
		n.recognised(c, source)
		return
	}
	if n.Shape(c).N > limits.Cardinality && n.err == nil {
		n.err = diag.Errorf(source.Axiom.Position, "%w: a minimum cardinality above %d, in the axiom %s", diag.ErrLimit, limits.Cardinality, source.Axiom)
	}
	n.define(n.closedParts, c, func() Class {
		parts, _ := n.parts(c)
		for _, part := range parts {
			n.recogniseParts(part, source)
		}
		return c
	})
}
