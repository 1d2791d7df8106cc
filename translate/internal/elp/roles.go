package elp

import (
	"strconv"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/translate/internal/horn"
)

func (l *lowering) addRoleAxioms() {
	for _, i := range l.RoleInclusions {
		l.body(i.Source).link(i.Sub, x, y).derive(l.roleAtom(i.Super, x, y))
	}
	for _, c := range l.Chains {
		l.addChain(c)
	}
	for _, d := range l.DisjointRoles {
		l.addDisjointRoles(d)
	}
}

func (l *lowering) addChain(c horn.Chain) {
	b, from := l.body(c.Source), x
	for i, r := range c.Roles {
		to := z
		if i < len(c.Roles)-1 {
			to = datalog.Var("y" + strconv.Itoa(i+1))
		}
		b.link(r, from, to)
		from = to
	}
	b.derive(l.roleAtom(c.Super, x, z))
}

func (l *lowering) addDisjointRoles(d horn.DisjointRoles) {
	b := l.body(d.Source)
	switch {
	case d.ByValue, l.mayHaveLiterals(d.First) && l.mayHaveLiterals(d.Second):
		b.value(d.First, x, y).value(d.Second, x, y).complain(sharedPair, x, y)
	case d.First == d.Second.Inverse():
		b.link(d.First, x, y).link(d.Second, x, y).complain(asymmetry, x, y)
	case d.First.IsInverse() && d.Second.IsInverse():
		b.link(d.First, y, x).link(d.Second, y, x).complain(sharedPair, x, y)
	default:
		b.link(d.First, x, y).link(d.Second, x, y).complain(sharedPair, x, y)
	}
}

// mayHaveLiterals reports whether a role was taken for an object property only for want of a declaration.
func (l *lowering) mayHaveLiterals(r horn.Role) bool {
	return r > horn.BottomData && !r.IsInverse() && !l.Declared[owl.Entity{Kind: owl.ObjectPropertyKind, IRI: l.Property(r)}]
}

func (l *lowering) isDataProperty(r horn.Role) bool {
	return l.Declared[owl.Entity{Kind: owl.DataPropertyKind, IRI: l.Property(r)}]
}
