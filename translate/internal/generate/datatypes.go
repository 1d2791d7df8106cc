package generate

import (
	"slices"

	"wsml.example/gateway/internal/builtins"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/translate/internal/flogic"
)

// Datatypes replaces what safe clauses say about data values by built-ins: the
// step τ_dpred, and the rules P_data.
func Datatypes(clauses []flogic.Clause) []flogic.Clause {
	realised := make([]flogic.Clause, 0, len(clauses))
	for _, c := range clauses {
		if c.Head.Predicate != flogic.Equal && !slices.ContainsFunc(c.Body, concernsValues) {
			realised = append(realised, c)
			continue
		}
		if c.Head.Predicate == flogic.Equal {
			c.Body = slices.DeleteFunc(slices.Clone(c.Body), func(l flogic.Literal) bool { return denies(l, c.Head) })
		}
		r := newRealiser(c)
		c.Body = r.body()
		realised = append(append(realised, c), r.helpers...)
		if c.Head.Predicate == flogic.Equal {
			realised = append(realised, r.unequalValues(c)...)
		}
	}
	return realised
}

// denies reports whether a literal is "?x != ?y" for the head "?x = ?y". It is
// meant to spare work, but would leave the equality undefined.
func denies(l flogic.Literal, equality flogic.Atom) bool {
	if !l.Negated || l.Predicate != flogic.Equal {
		return false
	}
	a, b := l.Args[0].String(), l.Args[1].String()
	left, right := equality.Args[0].String(), equality.Args[1].String()
	return a == left && b == right || a == right && b == left
}

func concernsValues(l flogic.Literal) bool {
	return l.Predicate == flogic.Equal || l.Predicate == flogic.Wrapper ||
		l.Predicate == flogic.MemberOf && (!l.IsStored() || hasOpenConcept(l.Atom) || flogic.IRI(l.Args[1]) == wsmlvocab.Datatype)
}

func hasOpenConcept(a flogic.Atom) bool {
	if a.Predicate != flogic.MemberOf {
		return false
	}
	_, open := a.Args[1].(datalog.Var)
	return open
}

// A realiser rewrites one clause.
type realiser struct {
	flogic.Clause
	// binder holds a stored atom that binds each variable, other than a membership in a variable concept.
	binder map[datalog.Var]flogic.Literal
	// abstract holds the variables that stand where no data value does, and described those that have attributes.
	abstract, described flogic.Bound
	// computed holds the variables that built-ins give, and bound all that have a value so far.
	computed, bound flogic.Bound
	helpers         []flogic.Clause
}

func newRealiser(c flogic.Clause) *realiser {
	r := &realiser{
		Clause: c, binder: map[datalog.Var]flogic.Literal{},
		abstract: flogic.Bound{}, described: flogic.Bound{}, computed: flogic.Bound{}, bound: flogic.Bound{},
	}
	for _, l := range slices.Backward(c.Body) {
		if l.Negated || !l.IsStored() {
			continue
		}
		r.bound.Add(l.Args...)
		if hasOpenConcept(l.Atom) {
			continue
		}
		for v := range flogic.Variables(l.Args...) {
			r.binder[v] = l
		}
		for i, arg := range l.Args {
			v, ok := arg.(datalog.Var)
			switch {
			case !ok, l.Predicate == flogic.Relation, l.Predicate == flogic.Helper:
			case l.Predicate != flogic.HasValue, i == 1:
				r.abstract[v] = true
			case i == 0:
				r.described[v] = true
			}
		}
	}
	return r
}

func (r *realiser) mayBeValue(term datalog.Term) bool {
	v, ok := term.(datalog.Var)
	return ok && !r.abstract[v] || flogic.IsValue(term)
}

func (r *realiser) isValue(term datalog.Term) bool {
	v, ok := term.(datalog.Var)
	return ok && r.computed[v] || flogic.IsValue(term)
}

func (r *realiser) body() []flogic.Literal {
	ordered, _ := flogic.Bound{}.Order(r.Body)
	var body []flogic.Literal
	for _, l := range ordered {
		switch l.Predicate {
		case flogic.MemberOf:
			body = append(body, r.membership(l)...)
		case flogic.Equal:
			body = append(body, r.equality(l)...)
		case flogic.Wrapper:
			body = append(body, r.wrapper(l)...)
		default:
			body = append(body, l)
		}
		for v := range flogic.Variables(l.Args...) {
			if !r.bound[v] {
				r.bound[v], r.computed[v] = true, l.Predicate == flogic.Call
			}
		}
	}
	return body
}

func (r *realiser) define(head flogic.Atom, body ...flogic.Literal) {
	r.helpers = append(r.helpers, flogic.Clause{Head: head, Body: body, Source: r.Source})
}

func (r *realiser) membership(l flogic.Literal) []flogic.Literal {
	member, concept := l.Args[0], l.Args[1]
	typed := flogic.Calling(builtins.HasDatatype, member, concept)
	v, isVariable := member.(datalog.Var)
	binder, hasBinder := r.binder[v]
	switch {
	case flogic.IRI(concept) == wsmlvocab.Datatype:
		l.Atom = flogic.Helper.Named(knownDatatype, member)
	case !l.IsStored():
		l.Atom = typed
	case !hasOpenConcept(l.Atom) || !r.mayBeValue(member) || r.described[v]:
	case l.Negated:
		return []flogic.Literal{l, typed.Fails()}
	case hasBinder || !isVariable:
		// A value is a member of its datatypes, though no fact says so.
		var given []flogic.Literal
		if hasBinder {
			given = append(given, binder)
		}
		either := flogic.Helper.Named(r.NewName("member"), member, concept)
		r.define(either, append(given, l)...)
		r.define(either, slices.Concat(given, []flogic.Literal{flogic.Helper.Named(knownDatatype, concept).Holds(), typed.Holds()})...)
		l.Atom = either
	}
	return []flogic.Literal{l}
}

// equality compares values wherever both sides are given and may be values.
func (r *realiser) equality(l flogic.Literal) []flogic.Literal {
	a, b := l.Args[0], l.Args[1]
	byValue := flogic.Literal{Atom: flogic.Calling(builtins.SameValue, a, b), Negated: l.Negated}
	switch {
	case !r.bound.Covers(a, b) || !r.mayBeValue(a) || !r.mayBeValue(b):
		return []flogic.Literal{l}
	case r.isValue(a) || r.isValue(b):
		return []flogic.Literal{byValue}
	case l.Negated:
		return []flogic.Literal{l, byValue}
	}
	left, hasLeft := r.binder[a.(datalog.Var)]
	right, hasRight := r.binder[b.(datalog.Var)]
	if !hasLeft || !hasRight {
		return []flogic.Literal{byValue}
	}
	// A test on each pair would be quadratic, so the values are joined on a key.
	key := r.NewVariable("key")
	keyed := func(value datalog.Term, binder flogic.Literal) flogic.Literal {
		atom := flogic.Helper.Named(r.NewName("key"), key, value)
		r.define(atom, binder, flogic.Calling(builtins.ValueKey, value, key).Holds())
		return atom.Holds()
	}
	same := r.NewName("same")
	r.define(flogic.Helper.Named(same, a, a), left)
	r.define(flogic.Helper.Named(same, a, b), keyed(a, left), keyed(b, right))
	return []flogic.Literal{flogic.Helper.Named(same, a, b).Holds()}
}

// wrapper makes a value of its fields, or takes apart one that is given.
func (r *realiser) wrapper(l flogic.Literal) []flogic.Literal {
	value, fields := l.Args[0], l.Args[1:]
	if r.bound.Covers(fields...) {
		l.Atom = flogic.Calling(builtins.Wrapper(l.Name), l.Args...)
		return []flogic.Literal{l}
	}
	parts := make([]flogic.Literal, len(fields))
	for i, field := range fields {
		parts[i] = flogic.Calling(builtins.Field(l.Name, i, len(fields)), field, value).Holds()
	}
	return parts
}

// unequalValues returns the check that an equality in a head equates no data value with something else.
func (r *realiser) unequalValues(c flogic.Clause) []flogic.Clause {
	var clauses []flogic.Clause
	var violation flogic.Atom
	for _, side := range c.Head.Args {
		if v, _ := side.(datalog.Var); !r.mayBeValue(side) || r.described[v] {
			continue
		}
		if clauses == nil {
			violation = c.Check(flogic.Violation{
				Kind: "different-values", Message: "{left} and {right} are said to be equal, but a data value equals nothing else",
				Roles: []datalog.Var{"left", "right"}, Entities: c.Head.Args,
			})
		}
		clash := []flogic.Literal{flogic.Calling(datalog.IsLiteral, side).Holds(), flogic.Calling(builtins.SameValue, c.Head.Args...).Fails()}
		clauses = append(clauses, flogic.Clause{Head: violation, Body: slices.Concat(c.Body, clash), Source: c.Source})
	}
	return clauses
}
