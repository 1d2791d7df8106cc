package elp

import (
	"slices"
	"strconv"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/datarange"
	"wsml.example/gateway/translate/internal/horn"
	"wsml.example/gateway/translate/internal/witness"
)

// canonical maps a literal to the one that all spellings of its value share.
var canonical = &datalog.Builtin{Name: "canonical", Computes: []int{1}, Exact: true, Solve: func(args []rdf.Term) (bool, error) {
	value := datarange.Canonical(args[0])
	if args[1].IsZero() {
		args[1] = value
	}
	return args[1] == value, nil
}}

// differentValues holds of two literals whose values differ, in one order only so that a clash is found once.
var differentValues = &datalog.Builtin{Name: "differentValues", Solve: func(args []rdf.Term) (bool, error) {
	return args[0].Compare(args[1]) < 0 && datarange.Differ(args[0], args[1]), nil
}}

// within returns the test for literals that are known to be in a range.
func within(values *datarange.Range) *datalog.Builtin {
	return &datalog.Builtin{Name: "in " + values.String(), Solve: func(args []rdf.Term) (bool, error) {
		return args[0].IsLiteral() && values.Contains(args[0]) == datarange.Yes, nil
	}}
}

func position(i int) datalog.Term { return label(strconv.Itoa(i + 1)) }

// valueAtom is a role's atom with canonical literals, so that values can be looked up and joined.
func (l *lowering) valueAtom(r horn.Role, subject, object datalog.Term) datalog.Atom {
	return datalog.Helper(horn.Digested("value of "+l.RoleLabel(r), l.RoleIdentity(r)), subject, object)
}

// value asks for a term to have a value of a role, however it is spelled.
func (b *body) value(r horn.Role, subject, object datalog.Term) *body {
	if !b.isByValue[r] {
		b.isByValue[r], b.byValue = true, append(b.byValue, r)
	}
	if literal, isConstant := object.(datalog.Const); isConstant {
		object = datalog.Const{Term: datarange.Canonical(literal.Term)}
	}
	return b.edge(b.valueAtom(r, subject, object))
}

func (l *lowering) addValueIndexes() {
	source := builtIn("dt-eq", "literals with the same value are equal")
	for _, r := range l.byValue {
		l.body(source).link(r, x, y).where(datalog.IsLiteral.Of(y), canonical.Of(y, z)).derive(l.valueAtom(r, x, z))
		if l.mayHaveLiterals(r) && !l.isDataProperty(r) {
			l.body(source).link(r, x, y).where(datalog.IsLiteral.Of(y).Not()).derive(l.valueAtom(r, x, y))
		}
	}
}

// in asks for a term to be in a data range.
func (b *body) in(values *datarange.Range, term datalog.Term) *body {
	if values == datarange.Everything {
		return b
	}
	return b.where(within(values).Of(term))
}

func (l *lowering) addValueAxioms() {
	for _, r := range l.ValueRestrictions {
		literals, isListed := r.Values.Members()
		if !isListed {
			l.body(r.Source).link(r.Role, x, y).in(r.Values, y).conclude(r.Head, x)
			continue
		}
		for _, literal := range literals {
			l.body(r.Source).value(r.Role, x, datalog.Const{Term: literal}).conclude(r.Head, x)
		}
	}
	for _, e := range l.ValueExistentials {
		if literal, isSingle := e.Values.Single(); isSingle {
			subject := l.instance(x, e.Subject)
			l.body(e.Source).member(subject, e.Subject).derive(l.roleAtom(e.Role, subject, datalog.Const{Term: literal}))
		}
	}
	for _, u := range l.ValueUniversals {
		b, subject := l.valued(u, y)
		b.in(u.Values.Not(), y).complain(wrongDatatype, subject, y)
	}
	for _, m := range l.AtMostOneValues {
		b, subject := l.valued(m, y)
		b.link(m.Role, subject, z).where(datalog.Distinct.Of(y, z), datalog.IsLiteral.Of(y), datalog.IsLiteral.Of(z)).
			in(m.Values, y).in(m.Values, z).where(differentValues.Of(y, z)).complain(twoValues, subject, y, z)
	}
	atMostOnes := horn.GroupBy(l.AtMostOneValues, func(m horn.ValueAxiom) horn.Role { return m.Role })
	for _, need := range l.Needs {
		for _, r := range need.Roles {
			for _, m := range atMostOnes[r] {
				l.addOnlyValue(need, m)
			}
		}
	}
}

// valued returns the body that asks for the subject of an axiom to have a value of its role, and the term for that subject.
func (l *lowering) valued(a horn.ValueAxiom, value datalog.Term) (*body, datalog.Term) {
	subject := l.instance(x, a.Subject)
	return l.body(a.Source).member(subject, a.Subject).link(a.Role, subject, value), subject
}

// addOnlyValue adds that a known value is the one that is needed, if there is no room for another.
func (l *lowering) addOnlyValue(need witness.Need, m horn.ValueAxiom) {
	if need.Values.Within(m.Values) != datarange.Yes {
		return
	}
	m.Source = horn.Together(need.Source, m.Source)
	b, subject := l.valued(m, y)
	b.member(subject, need.Class).in(m.Values, y)
	for _, r := range need.Roles {
		if !slices.Contains(l.Roles.Supers(m.Role), r) {
			b.derive(l.roleAtom(r, subject, y))
		}
	}
	if need.Values != datarange.Everything {
		b.in(need.Values.Not(), y).complain(wrongDatatype, subject, y)
	}
}
