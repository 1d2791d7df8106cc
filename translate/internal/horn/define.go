package horn

// A definition is a set of axioms that ties the number of an expression to its parts. Each is made once.
type definition struct {
	class Class
	gaps  gaps
}

func (n *normalizer) define(made map[Class]definition, c Class, build func() Class) Class {
	d, isMade := made[c]
	if !isMade {
		d.gaps = n.collect(func() { d.class = build() })
		made[c] = d
	}
	n.gaps |= d.gaps
	return d.class
}

// isAtom reports whether a class needs no definition.
func (n *normalizer) isAtom(c Class) bool {
	return c == Nothing || n.Is(c, Named) || n.Is(c, Nominal) || n.Is(c, Self) || n.Is(c, Implied)
}

// implied returns a class for a head, whose instances get all that follows from c.
func (n *normalizer) implied(c Class, source Source) Class {
	if n.isAtom(c) {
		return c
	}
	return n.define(n.heads, c, func() Class {
		shape := Shape{Constructor: Implied, Filler: c, recognisable: atomic}
		name := intern(&n.Signature, n.restrictions, restrictionKey{constructor: Implied, filler: c}, shape)
		n.include(name, c, source)
		return name
	})
}

// recognised returns c, after adding the axioms that find its instances, as far as there are any.
func (n *normalizer) recognised(c Class, source Source) Class {
	n.Shape(c).General = true
	return n.recognise(c, source)
}

// recognise is recognised for a class that is only asked of named individuals.
func (n *normalizer) recognise(c Class, source Source) Class {
	if n.isAtom(c) {
		return c
	}
	return n.define(n.bodies, c, func() Class {
		switch {
		case n.Is(c, Intersection):
			n.derive(n.Shape(c).Operands, c, source.As("cls-int1"))
		case n.Disjuncts(c) != nil:
			for _, operand := range n.Disjuncts(c) {
				n.derive(n.conjuncts(operand), c, source.As(n.unionRule(operand)))
			}
		case !n.deriveFromRestriction(c, c, source):
			n.unrecognisable(c, source)
		}
		return c
	})
}

// unrecognisable notes an expression in a body that holds for what is absent, or by counting.
// Only a reading with negation as failure could give it rules.
func (n *normalizer) unrecognisable(c Class, source Source) {
	n.sought[c] = source
	switch count := n.Shape(c).N; {
	case !c.IsComplement():
		n.gaps |= minimumOnLeft
	case count == 0:
		n.gaps |= complementOnLeft
	case count == 1:
		n.gaps |= universalOnLeft
	default:
		n.gaps |= maximumOnLeft
	}
}

// union returns c, a union in a head. Only what all its cases share will follow from it.
func (n *normalizer) union(c Class, source Source) Class {
	return n.define(n.unions, c, func() Class {
		union := Union{Class: c, Source: source}
		// The cases are never asserted, so what they lack is no news.
		n.collect(func() {
			union.Cases = each(n.Disjuncts(c), func(operand Class) Class { return n.implied(operand, source) })
		})
		n.Unions = append(n.Unions, union)
		n.gaps |= unionOnRight
		return c
	})
}
