package horn

// gaps is a set of reasons why an axiom is not used in full.
type gaps uint16

const (
	unionOnRight gaps = 1 << iota
	minimumOnRight
	maximumOnRight
	complementOnLeft
	universalOnLeft
	minimumOnLeft
	maximumOnLeft
	foreignDatatype
	topDataProperty
	unknownBuiltIn
	unsafeRule
	differenceInRule
)

// reasons has the words for each gap, in the order of their bits.
var reasons = []string{
	"a union or a choice of individuals on the right",
	"a minimum cardinality above 1 on the right",
	"a maximum cardinality above 1 on the right",
	"a complement on the left",
	"a universal restriction on the left",
	"a minimum cardinality above 1 on the left",
	"a maximum cardinality on the left",
	"a datatype or facet that is not known",
	"owl:topDataProperty other than as a super-property",
	"a rule with a built-in that is not known",
	"a rule with a variable that its body does not bind",
	"a rule that asks for different individuals, which it finds only where they are stated",
}

// collect returns the gaps that some work leaves, and keeps them from those of the current axiom.
func (n *normalizer) collect(work func()) gaps {
	outer := n.gaps
	n.gaps = 0
	work()
	inner := n.gaps
	n.gaps = outer
	return inner
}

func (n *normalizer) report(found gaps, source Source) {
	for bit, reason := range reasons {
		if found&(1<<bit) != 0 {
			n.Omit(source, reason)
		}
	}
}
