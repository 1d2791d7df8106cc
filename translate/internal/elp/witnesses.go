package elp

import (
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/horn"
	"wsml.example/gateway/translate/internal/witness"
)

// something is the witness for the fact that there is at least one individual.
const something = datalog.Hidden("something")

func (l *lowering) witnessTerm(w witness.Witness) datalog.Term {
	return datalog.Hidden(horn.Digested("witness "+l.RoleLabel(w.Role)+" "+l.names.Label(w.Filler), l.RoleIdentity(w.Role), l.names.Identity(w.Filler)))
}

// witnessEdge is the atom for a link to a witness. An inverse role has a helper for
// that, since a triple from the witness would speak for every object behind it.
func (l *lowering) witnessEdge(r horn.Role, subject, object datalog.Term) datalog.Atom {
	if r.IsInverse() {
		return datalog.Helper(horn.Digested(l.RoleLabel(r), l.RoleIdentity(r)), subject, object)
	}
	return l.roleAtom(r, subject, object)
}

func (l *lowering) addWitnesses(needsSomething bool) {
	nonEmpty := builtIn("", "there is at least one individual")
	switch {
	case l.Closures.Of(horn.Thing).Has(horn.Nothing):
		l.body(nonEmpty).complain(emptyWorld)
	case needsSomething:
		l.body(nonEmpty).derive(l.classAtom(horn.Thing, something))
		l.body(nonEmpty).with(impossible(something)).complain(emptyWorld)
	}
	for _, w := range l.plan.Witnesses {
		l.addWitness(w)
	}
	if len(l.plan.Witnesses) > 0 {
		for _, i := range l.RoleInclusions {
			l.addWitnessInclusion(i.Sub, i.Super, i.Source)
			l.addWitnessInclusion(i.Sub.Inverse(), i.Super.Inverse(), i.Source)
		}
	}
	if l.namesLoops {
		l.addLoops()
	}
}

func (l *lowering) addWitness(w witness.Witness) {
	subject, object := l.instance(x, w.Subject), l.witnessTerm(w)
	b := l.body(horn.Source{Axiom: w.Axiom, Rule: "elp-witness"}).member(subject, w.Subject)
	if w.Role != horn.Top {
		b.derive(l.witnessEdge(w.Role, subject, object))
	}
	b.conclude(w.Filler, object)
	for _, c := range w.Ranges {
		b.conclude(c, object)
	}
	if w.MayClash {
		b.source.Rule = witness.Unsatisfiable
		b.with(impossible(object)).clash(subject)
	}
}

// addWitnessInclusion adds sub ⊑ super for links to witnesses, where the rule on triples does not cover them.
func (l *lowering) addWitnessInclusion(sub, super horn.Role, source horn.Source) {
	if sub != horn.Top && l.IsDownward(sub) && (sub.IsInverse() || super.IsInverse()) {
		l.body(source).with(l.witnessEdge(sub, x, y)).add(l.witnessEdge(super, x, y), []datalog.Call{datalog.IsNamed.Of(y).Not()})
	}
}

// addLoops ties each ∃R.Self to R.
func (l *lowering) addLoops() {
	source := builtIn("elp-self", "a self restriction holds of what its property links to itself")
	for c := range l.Classes(horn.Self) {
		r := l.Shape(c).Role
		l.body(source).member(x, c).derive(l.roleAtom(r, x, x))
		l.body(source).link(r, x, x).conclude(c, x)
	}
}
