package lloydtopor

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/flogic"
)

// A rule is multiplied out only up to these sizes. Past them its parts get
// helper predicates, so the clauses grow with the rule and not exponentially.
const (
	maxDisjuncts   = 16
	maxCopiedAtoms = 64
)

// Flatten returns the clauses of rules in normal form.
func Flatten(rules []flogic.Rule) []flogic.Clause {
	f := flattener{clauses: make([]flogic.Clause, 0, len(rules))}
	for _, rule := range rules {
		if rule.Source != f.source {
			f.source, f.existentials = rule.Source, nil
		}
		f.rule(rule.Heads, rule.Body)
	}
	return f.clauses
}

type flattener struct {
	clauses []flogic.Clause
	source  *flogic.Source
	// existentials holds the helper for each "naf exists", which copies of a body share.
	existentials map[*flogic.Formula]helper
}

// A helper stands for a part of a body. If that part needs values from the rest, they reach it through the context.
type helper struct{ atom, context flogic.Atom }

func (f *flattener) add(head flogic.Atom, body []flogic.Literal) {
	f.clauses = append(f.clauses, flogic.Clause{Head: head, Body: body, Source: f.source})
}

func (f *flattener) rule(heads []flogic.Atom, body *flogic.Formula) {
	if len(heads) > 2 && body.Connective != flogic.Atomic && body != flogic.True && len(heads)*atomCount(body) > maxCopiedAtoms {
		wanted := variablesOf(heads)
		shared := slices.DeleteFunc(body.Free(), func(v datalog.Var) bool { return !wanted[v] })
		common := flogic.Helper.Named(f.source.NewName("body"), flogic.Terms(shared)...)
		f.define([]flogic.Atom{common}, nil, body)
		body = common.Formula()
	}
	f.define(heads, nil, body)
}

func variablesOf(atoms []flogic.Atom) flogic.Bound {
	variables := flogic.Bound{}
	for _, atom := range atoms {
		variables.Add(atom.Args...)
	}
	return variables
}

func atomCount(f *flogic.Formula) int {
	count := 0
	for part := range f.All() {
		if part.Connective == flogic.Atomic {
			count++
		}
	}
	return count
}

// define adds the clauses by which the heads hold where the given literals and the body do.
func (f *flattener) define(heads []flogic.Atom, given []flogic.Literal, body *flogic.Formula) {
	for _, disjunct := range flogic.Or.Parts(body) {
		conjunctions := [][]*flogic.Formula{flogic.And.Parts(disjunct)}
		if count := disjunctCount(disjunct); count > 1 && count <= maxDisjuncts {
			conjunctions = multiplyOut(disjunct)
		}
		for _, parts := range conjunctions {
			literals := f.literals(heads, given, parts)
			for _, head := range heads {
				f.add(head, literals)
			}
		}
	}
}

// disjunctCount returns the size of the disjunctive normal form, or some number above [maxDisjuncts].
func disjunctCount(f *flogic.Formula) int {
	count := 1
	switch f.Connective {
	case flogic.And:
		for _, operand := range f.Operands {
			count = min(count*disjunctCount(operand), maxDisjuncts+1)
		}
	case flogic.Or:
		count = 0
		for _, operand := range f.Operands {
			count += disjunctCount(operand)
		}
	}
	return count
}

func multiplyOut(f *flogic.Formula) [][]*flogic.Formula {
	var all [][]*flogic.Formula
	switch f.Connective {
	case flogic.Or:
		for _, operand := range f.Operands {
			all = append(all, multiplyOut(operand)...)
		}
	case flogic.And:
		all = [][]*flogic.Formula{nil}
		for _, operand := range f.Operands {
			var longer [][]*flogic.Formula
			endings := multiplyOut(operand)
			for _, start := range all {
				for _, ending := range endings[:len(endings)-1] {
					longer = append(longer, slices.Concat(start, ending))
				}
				longer = append(longer, append(start, endings[len(endings)-1]...))
			}
			all = longer
		}
	default:
		all = [][]*flogic.Formula{{f}}
	}
	return all
}

// split sorts the parts of a conjunction by their shape. The tests are those that bind nothing and need a helper.
func split(parts []*flogic.Formula) (literals []flogic.Literal, disjunctions, tests []*flogic.Formula) {
	for _, part := range parts {
		switch {
		case part.Connective == flogic.Atomic:
			literals = append(literals, part.Atom.Holds())
		case part.Connective == flogic.Or:
			disjunctions = append(disjunctions, part)
		case part.Connective == flogic.Naf && part.Operand().Connective == flogic.Atomic:
			literals = append(literals, part.Operand().Atom.Fails())
		default:
			tests = append(tests, part)
		}
	}
	return literals, disjunctions, tests
}

func (f *flattener) literals(heads []flogic.Atom, given []flogic.Literal, parts []*flogic.Formula) []flogic.Literal {
	literals, disjunctions, tests := split(parts)
	literals = slices.Concat(given, literals)
	if len(disjunctions) > 0 {
		outside := variablesOf(heads)
		for _, l := range given {
			outside.Add(l.Args...)
		}
		literals = f.nameDisjunctions(literals, disjunctions, sharedVariables(outside, parts))
	}
	if len(tests) == 0 {
		return literals
	}
	context := positive(literals)
	for _, test := range tests {
		negated := test.Connective == flogic.Naf
		if negated {
			test = test.Operand()
		}
		h := f.helperFor(test)
		f.supply(h, context)
		literals = append(literals, flogic.Literal{Atom: h.atom, Negated: negated})
	}
	return literals
}

func (f *flattener) helperFor(test *flogic.Formula) helper {
	if test.Connective == flogic.Test {
		return helper{test.Atom, test.Atom.Context(test.Atom.Args...)}
	}
	if f.existentials == nil {
		f.existentials = map[*flogic.Formula]helper{}
	}
	if _, ok := f.existentials[test]; !ok {
		free := test.Free()
		f.existentials[test] = f.name("exists", test.Operand(), free, free)
	}
	return f.existentials[test]
}

func positive(literals []flogic.Literal) []flogic.Literal {
	return slices.DeleteFunc(slices.Clone(literals), func(l flogic.Literal) bool { return l.Negated })
}

// name defines a helper on some variables of a formula. The available ones come from a context, as the rest of the rule
// found them together, if the formula's atoms leave one unbound or might list far more of their combinations.
func (f *flattener) name(role string, formula *flogic.Formula, variables, available []datalog.Var) helper {
	h := helper{atom: flogic.Helper.Named(f.source.NewName(role), flogic.Terms(variables)...)}
	own := flogic.Always(formula, flogic.Atom.IsStored)
	var given []flogic.Literal
	combines := len(available) > 1 && formula.Connective == flogic.And
	if combines || slices.ContainsFunc(available, func(v datalog.Var) bool { return !own[v] }) {
		h.context = h.atom.Context(flogic.Terms(available)...)
		given = []flogic.Literal{h.context.Holds()}
	}
	f.define([]flogic.Atom{h.atom}, given, formula)
	return h
}

func (f *flattener) supply(h helper, context []flogic.Literal) {
	if h.context.Name != "" {
		f.add(h.context, context)
	}
}
