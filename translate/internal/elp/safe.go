package elp

import (
	"slices"
	"strconv"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/horn"
)

// addSafeRules adds the rules whose variables range over named individuals alone.
func (l *lowering) addSafeRules() {
	for _, key := range l.Keys {
		l.addKey(key)
	}
	for _, rule := range l.Rules {
		l.addRule(rule)
	}
	if slices.ContainsFunc(l.Rules, func(r horn.Rule) bool {
		return slices.ContainsFunc(r.Body, func(a horn.Atom) bool { return a.Predicate == horn.Different })
	}) {
		l.addStatedDifferences()
	}
}

// allNamed keeps the variables of the body from witnesses.
func (b *body) allNamed() *body {
	if !b.hasWitnesses {
		return b
	}
	terms := slices.Clone(b.things)
	for _, atom := range b.atoms {
		terms = append(terms, atom.Args...)
	}
	return b.where(each(datalog.IsNamed, terms)...)
}

func (l *lowering) addKey(key horn.Key) {
	b := l.body(key.Source).member(x, key.Class).member(y, key.Class)
	for i, r := range slices.Concat(key.ObjectRoles, key.DataRoles) {
		shared := datalog.Var("key" + strconv.Itoa(i+1))
		if i >= len(key.ObjectRoles) || l.mayHaveLiterals(r) {
			b.value(r, x, shared).value(r, y, shared)
		} else {
			b.link(r, x, shared).link(r, y, shared)
		}
	}
	b.allNamed().where(datalog.Distinct.Of(x, y)).add(datalog.Triple(x, sameAs, y), nil)
}

func different(a, b datalog.Term) datalog.Atom { return datalog.Helper("different", a, b) }

func (l *lowering) addStatedDifferences() {
	stated := l.body(builtIn("", "owl:differentFrom holds in both directions")).with(datalog.Triple(x, differentFrom, y))
	stated.add(different(x, y), nil)
	stated.add(different(y, x), nil)
	for _, d := range l.Differences {
		helper, first, second := differenceHelper(d), datalog.Var("first"), datalog.Var("second")
		l.body(d.Source).with(datalog.Helper(helper, x, first), datalog.Helper(helper, y, second)).
			where(datalog.Distinct.Of(first, second)).add(different(x, y), nil)
	}
}

func (l *lowering) addRule(rule horn.Rule) {
	condition := func() *body {
		b := l.body(rule.Source)
		for _, atom := range rule.Body {
			b.require(atom, rule.Body)
		}
		return b.allNamed()
	}
	if len(rule.Head) == 0 {
		condition().complain(brokenRule)
	}
	for _, atom := range rule.Head {
		condition().establish(atom)
	}
}

// require adds an atom of a rule's body.
func (b *body) require(atom horn.Atom, all []horn.Atom) {
	switch args := atom.Args; atom.Predicate {
	case horn.Member:
		b.member(args[0], atom.Class)
	case horn.Link, horn.Value:
		if atom.Predicate == horn.Value && isCompared(args[1], all) || isLiteral(args[1]) {
			b.value(atom.Role, args[0], args[1])
		} else {
			b.link(atom.Role, args[0], args[1])
		}
	case horn.Within:
		b.where(within(atom.Values).Of(args...))
	case horn.Computed:
		b.where(atom.Builtin.Of(args...))
	case horn.Same:
		b.member(args[0]).member(args[1]).where(datalog.Equal.Of(args...))
	case horn.Different:
		b.with(different(args[0], args[1]))
	}
}

func isLiteral(term datalog.Term) bool {
	constant, isConstant := term.(datalog.Const)
	return isConstant && constant.IsLiteral()
}

// isCompared reports whether a term is the value of two data property atoms.
func isCompared(value datalog.Term, atoms []horn.Atom) bool {
	count := 0
	for _, atom := range atoms {
		if atom.Predicate == horn.Value && atom.Args[1] == value {
			count++
		}
	}
	return count > 1
}

// establish adds the rule for an atom of a head. A test there must not fail.
func (b *body) establish(atom horn.Atom) {
	switch args := atom.Args; atom.Predicate {
	case horn.Member:
		b.conclude(atom.Class, args[0])
	case horn.Link, horn.Value:
		if atom.Role != horn.Top {
			b.add(b.roleAtom(atom.Role, args[0], args[1]), nil)
		}
	case horn.Within:
		b.where(within(atom.Values.Not()).Of(args...)).clash(args[0])
	case horn.Computed:
		b.where(atom.Builtin.Of(args...).Not()).clash(args[0])
	case horn.Same:
		b.add(datalog.Triple(args[0], sameAs, args[1]), nil)
	case horn.Different:
		b.add(datalog.Triple(args[0], differentFrom, args[1]), nil)
	}
}
