package elp

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/horn"
)

func (l *lowering) addClassAxioms() {
	l.body(builtIn("cls-nothing2", "owl:Nothing has no instance")).member(x, horn.Nothing).clash(x)
	for _, inclusions := range [][]horn.Inclusion{l.Inclusions, l.plan.Inclusions} {
		for _, i := range inclusions {
			subject := l.instance(x, i.Body...)
			l.body(i.Source).member(subject, i.Body...).conclude(i.Head, subject)
		}
	}
	for _, r := range l.Restrictions {
		l.addRestriction(r)
	}
	for _, e := range l.plan.Values {
		if subject := l.instance(x, e.Subject); e.Role != horn.Top {
			l.body(e.Source).member(subject, e.Subject).derive(l.roleAtom(e.Role, subject, l.instance(nil, e.Filler)))
		}
	}
	for _, d := range l.Disjointnesses {
		l.addDisjointness(d)
	}
	for _, m := range l.AtMostOnes {
		l.addAtMostOne(m)
	}
}

func (l *lowering) addRestriction(r horn.Restriction) {
	object := l.instance(y, r.Filler)
	if r.Role == horn.Top {
		inhabited := datalog.Helper(horn.Digested("inhabited", l.names.Identity(r.Filler)))
		l.body(r.Source).member(object, r.Filler).derive(inhabited)
		l.body(r.Source).member(x).with(inhabited).conclude(r.Head, x)
		return
	}
	l.body(r.Source).link(r.Role, x, object).member(object, r.Filler).conclude(r.Head, x)
	if l.hasWitnesses && r.Role.IsInverse() && l.IsDownward(r.Role) {
		l.body(r.Source).edge(l.witnessEdge(r.Role, x, object)).member(object, r.Filler).conclude(r.Head, x)
	}
}

// exclusive adds that no individual gets two of the labels that a helper gives, which spares a rule for each pair of them.
func (l *lowering) exclusive(helper string, source horn.Source, c complaint) {
	first, second := datalog.Var("first"), datalog.Var("second")
	l.body(source).with(datalog.Helper(helper, x, first), datalog.Helper(helper, x, second)).
		where(datalog.Distinct.Of(first, second)).complain(c, x)
}

func label(text string) datalog.Term { return datalog.Const{Term: rdf.String(text)} }

func (l *lowering) addDisjointness(d horn.Disjointness) {
	var identities []string
	for _, c := range d.Classes {
		identities = append(identities, l.names.Identity(c))
	}
	helper := horn.Digested("one of disjoint classes", slices.Sorted(slices.Values(identities))...)
	for i, c := range d.Classes {
		subject := l.instance(x, c)
		l.body(d.Source).member(subject, c).derive(datalog.Helper(helper, subject, label(identities[i])))
	}
	l.exclusive(helper, d.Source, complaints[d.Rule])
}

// differenceHelper names the helper that labels each individual of a difference.
func differenceHelper(d horn.Difference) string {
	var spelled []string
	for _, individual := range d.Individuals {
		spelled = append(spelled, individual.String())
	}
	return horn.Digested("one of different individuals", spelled...)
}

func (l *lowering) addDifferences() {
	l.body(builtIn("eq-diff1", "no individual differs from itself")).
		with(datalog.Triple(x, differentFrom, y)).where(datalog.Equal.Of(x, y)).complain(sameIndividual, x)
	for _, d := range l.Differences {
		helper := differenceHelper(d)
		for i, individual := range d.Individuals {
			l.body(d.Source).derive(datalog.Helper(helper, datalog.Const{Term: individual}, position(i)))
		}
		if len(d.Individuals) > 1 {
			l.exclusive(helper, d.Source, sameIndividual)
		}
	}
}

func (l *lowering) addAtMostOne(m horn.AtMostOne) {
	subject := l.instance(x, m.Subject)
	twice := func() *body {
		return l.body(m.Source).member(subject, m.Subject).link(m.Role, subject, y).member(y, m.Filler).
			link(m.Role, subject, z).member(z, m.Filler).where(datalog.Distinct.Of(y, z))
	}
	twice().derive(datalog.Triple(y, sameAs, z))
	if m.Filler == horn.Thing && l.mayHaveLiterals(m.Role) {
		twice().where(datalog.IsLiteral.Of(y), datalog.IsLiteral.Of(z), differentValues.Of(y, z)).complain(twoValues, subject, y, z)
	}
}
