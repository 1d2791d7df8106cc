package fromrdf

import (
	"fmt"
	"slices"

	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
)

// readLeftovers reports the described nodes, and the facts, that no axiom used.
func (r *reader) readLeftovers() {
	type orphan struct {
		*node
		fault error
	}
	var orphans []orphan
	for _, n := range r.nodeOrder {
		if !n.visited && n.isExpression() && !r.stopped() {
			r.readOrphan(n)
			orphans = append(orphans, orphan{n, r.takeFault(n.triple(n.facts[0]))})
		}
	}
	for _, o := range orphans {
		// An expression outside every axiom means nothing, so no answer is lost.
		if at := o.triple(o.facts[0]); o.fault != nil {
			r.warn(at, false, "malformed OWL: "+o.fault.Error())
		} else if r.remarks != nil {
			r.warn(at, false, fmt.Sprintf("the expression %s is left out: no axiom uses it", name(o.term)))
		}
	}
	for _, n := range r.nodeOrder {
		for _, f := range n.facts {
			switch {
			case f.used || n.fault != nil:
			case f.predicate != vocab.RDFType:
				r.leaveOut(n.triple(f), name(n.term)+" is no expression or axiom that takes "+short(f.predicate))
			case !n.visited && len(n.facts) == 1 && !n.is(owlvocab.SWRLVariable) && !n.is(owlvocab.SWRLBuiltinClass):
				r.leaveOut(n.triple(f), name(n.term)+" has none of the parts of an atom")
			}
		}
	}
}

func (n *node) isExpression() bool {
	return n.is(owlvocab.Restriction) || n.has(owlvocab.OnProperty) ||
		n.term.IsBlank() && slices.ContainsFunc(n.facts, func(f fact) bool {
			_, declares := declaringTypes[f.object.Value()]
			return f.constructs || f.predicate == vocab.RDFType && declares
		})
}

func (r *reader) readOrphan(n *node) {
	if r.isDataRange(n.term) {
		r.expand(n, r.buildDataRange)
	} else {
		r.expand(n, r.buildClass)
	}
}
