package variant

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// unsafeVariables reports each variable that some alternative of the body
// leaves without a value. Beyond the letter of WRL 2.4.2, and as in real files,
// "=" and a built-in function give a value once their inputs have one.
func (found *findings) unsafeVariables(c clause) {
	b := bindings{bound: map[wsml.Variable]bool{}}
	b.bindAll(c.body)
	for _, condition := range c.body {
		b.check(found, condition)
	}
	if c.head != nil {
		b.require(found, c.head)
	}
}

// bindings is a set of variables that can be cut back to an earlier size.
type bindings struct {
	bound map[wsml.Variable]bool
	trail []wsml.Variable
}

func (b *bindings) add(terms ...wsml.Term) {
	for t := range wsmlwalk.Subterms(terms...) {
		if v, ok := t.(wsml.Variable); ok && !b.bound[v] {
			b.bound[v] = true
			b.trail = append(b.trail, v)
		}
	}
}

func (b *bindings) has(terms ...wsml.Term) bool {
	for t := range wsmlwalk.Subterms(terms...) {
		if v, ok := t.(wsml.Variable); ok && !b.bound[v] {
			return false
		}
	}
	return true
}

func (b *bindings) undo(size int) {
	for _, v := range b.trail[size:] {
		delete(b.bound, v)
	}
	b.trail = b.trail[:size]
}

// bindAll adds what a conjunction binds.
func (b *bindings) bindAll(conjuncts []wsml.Formula) {
	var builtins []*wsml.Atom
	var disjunctions []*wsml.Or
	for _, f := range conjuncts {
		if atom, ok := f.(*wsml.Atom); ok && isBuiltin(atom) {
			builtins = append(builtins, atom)
		} else if or, ok := f.(*wsml.Or); ok {
			disjunctions = append(disjunctions, or)
		} else {
			b.add(wsmlwalk.Arguments(f)...)
		}
	}
	builtins = b.evaluate(builtins)
	for _, or := range disjunctions {
		b.bindAlternatives(or.Operands)
	}
	b.evaluate(builtins)
}

// evaluate binds the results of built-ins, and returns those that still lack an input.
func (b *bindings) evaluate(builtins []*wsml.Atom) []*wsml.Atom {
	for size := -1; size != len(b.trail); {
		size = len(b.trail)
		builtins = slices.DeleteFunc(builtins, func(a *wsml.Atom) bool {
			name := string(a.Predicate)
			equates := wsmlvocab.Comparisons[name].Operator == wsmlvocab.Equal
			computes := wsmlvocab.IsArithmetic(name) || strings.HasPrefix(name, wsmlvocab.RIFFunction)
			if len(a.Args) > 0 && ((equates || computes) && b.has(a.Args[1:]...) || equates && b.has(a.Args[0])) {
				b.add(a.Args...)
			}
			return b.has(a.Args...)
		})
	}
	return builtins
}

// bindAlternatives adds what every alternative binds.
func (b *bindings) bindAlternatives(alternatives []wsml.Formula) {
	size := len(b.trail)
	votes := map[wsml.Variable]int{}
	for _, alternative := range alternatives {
		b.bindAll(wsmlwalk.Conjuncts(alternative))
		for _, v := range b.trail[size:] {
			votes[v]++
		}
		b.undo(size)
	}
	for v, n := range votes {
		if n == len(alternatives) {
			b.add(v)
		}
	}
}

func (b *bindings) check(found *findings, f wsml.Formula) {
	or, ok := f.(*wsml.Or)
	if !ok {
		b.require(found, f)
		return
	}
	size := len(b.trail)
	for _, alternative := range or.Operands {
		conjuncts := wsmlwalk.Conjuncts(alternative)
		b.bindAll(conjuncts)
		for _, conjunct := range conjuncts {
			b.check(found, conjunct)
		}
		b.undo(size)
	}
}

func (b *bindings) require(found *findings, f wsml.Formula) {
	for _, v := range wsmlwalk.FreeVariables(f) {
		if !b.bound[v] {
			found.add(f.Pos(), "a variable that no positive condition binds", v)
		}
	}
}
