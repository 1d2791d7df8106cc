package toowl

import (
	"slices"

	"wsml.example/gateway/rdf"
)

// operator says what a formula is.
type operator uint8

const (
	opClass    operator = iota // name(terms[0])
	opDatatype                 // terms[0] is a value of the datatype name
	opProperty                 // name(terms[0], terms[1])
	opAtLeast                  // terms[0] has count values of the property name
	opEqual                    // terms[0] = terms[1]
	opBuiltIn                  // the WSML built-in name holds of terms
	opForeign                  // something that OWL cannot say; name is the reason
	opNot
	opAnd // true if it has no parts
	opOr  // false if it has no parts
	opImplies
	opExists
	opForall
)

// formula is first-order logic over classes and properties. No variable is
// bound twice, so quantifiers can be moved without renaming.
type formula struct {
	op    operator
	name  string
	count int
	terms []term
	parts []*formula
	// free lists the free variables in order of first occurrence.
	free []*variable
}

// term is a variable or, if that is nil, a constant.
type term struct {
	variable *variable
	constant rdf.Term
}

type variable struct {
	name string
	// safe limits the variable to named individuals.
	safe bool
	sort
}

func (t term) isData() bool {
	return t.constant.IsLiteral() || t.variable != nil && t.variable.isData()
}

var truth, falsity = &formula{op: opAnd}, &formula{op: opOr}

func atom(op operator, name string, terms ...term) *formula {
	f := &formula{op: op, name: name, terms: terms}
	for _, t := range terms {
		if t.variable != nil && !slices.Contains(f.free, t.variable) {
			f.free = append(f.free, t.variable)
		}
	}
	return f
}

func foreign(reason string) *formula { return &formula{op: opForeign, name: reason} }

func compound(op operator, parts ...*formula) *formula {
	return &formula{op: op, parts: parts, free: freeIn(parts)}
}

func freeIn(formulas []*formula) []*variable {
	if len(formulas) == 1 {
		return formulas[0].free
	}
	var free []*variable
	seen := map[*variable]bool{}
	for _, f := range formulas {
		for _, v := range f.free {
			if !seen[v] {
				seen[v] = true
				free = append(free, v)
			}
		}
	}
	return free
}

func not(f *formula) *formula {
	switch {
	case f == truth:
		return falsity
	case f == falsity:
		return truth
	case f.op == opNot:
		return f.parts[0]
	}
	return compound(opNot, f)
}

func and(parts ...*formula) *formula { return junction(truth, falsity, parts) }

func or(parts ...*formula) *formula { return junction(falsity, truth, parts) }

// junction joins parts by the operator of neutral, unless one of them decides the matter.
func junction(neutral, decisive *formula, parts []*formula) *formula {
	var flat []*formula
	for _, part := range parts {
		switch {
		case part == decisive:
			return decisive
		case part.op == neutral.op:
			flat = append(flat, part.parts...)
		default:
			flat = append(flat, part)
		}
	}
	switch len(flat) {
	case 0:
		return neutral
	case 1:
		return flat[0]
	}
	return compound(neutral.op, flat...)
}

func implies(condition, consequence *formula) *formula {
	return compound(opImplies, condition, consequence)
}

// quantify binds those free variables of f for which bound is true.
func quantify(op operator, f *formula, bound func(*variable) bool) *formula {
	free := slices.DeleteFunc(slices.Clone(f.free), bound)
	if len(free) == len(f.free) {
		return f
	}
	return &formula{op: op, parts: []*formula{f}, free: free}
}

// conjuncts appends what must all hold for f to hold. Existential variables become free.
func conjuncts(list []*formula, f *formula) []*formula {
	switch f.op {
	case opAnd, opExists:
		for _, part := range f.parts {
			list = conjuncts(list, part)
		}
		return list
	case opNot:
		switch inner := f.parts[0]; {
		case inner.op == opForall:
			return conjuncts(list, not(inner.parts[0]))
		case inner.op == opImplies:
			return conjuncts(conjuncts(list, inner.parts[0]), not(inner.parts[1]))
		case inner.op == opOr && len(inner.free) > 1:
			for _, part := range inner.parts {
				list = conjuncts(list, not(part))
			}
			return list
		}
	}
	return append(list, f)
}

// find returns the first formula at or below one of the given that matches, or nil.
func find(formulas []*formula, matches func(*formula) bool) *formula {
	for _, f := range formulas {
		if matches(f) {
			return f
		}
		if found := find(f.parts, matches); found != nil {
			return found
		}
	}
	return nil
}

// generalize returns f with the variable x in place of a constant.
func generalize(f *formula, constant rdf.Term, x *variable) *formula {
	general := *f
	general.terms, general.parts = slices.Clone(f.terms), slices.Clone(f.parts)
	uses := false
	for i, t := range f.terms {
		if t.constant == constant {
			general.terms[i], uses = term{variable: x}, true
		}
	}
	for i, part := range f.parts {
		general.parts[i] = generalize(part, constant, x)
		uses = uses || general.parts[i] != part
	}
	if !uses {
		return f
	}
	if len(f.terms) > 0 {
		general.free = atom(f.op, f.name, general.terms...).free
	} else {
		general.free = append(slices.Clone(f.free), x)
	}
	return &general
}
