package wrlmap

import (
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

func (m *mapper) formulas(formulas []wsml.Formula) []wsml.Formula {
	var mapped []wsml.Formula
	for _, f := range formulas {
		r := newRewriter(f)
		if r.negation != nil {
			m.lose(r.negation.At, "the formula is left out: WRL has no classical negation")
			continue
		}
		mapped = append(mapped, r.formula(f))
		if len(r.renamed) > 0 {
			m.lose(f.Pos(), "safe variables become ordinary ones: WRL has none")
		}
	}
	return mapped
}

// A rewriter turns the nominals of one formula into equalities, and its safe
// variables into ordinary ones.
type rewriter struct {
	// negation is a construct that cannot be rewritten.
	negation *wsml.Neg
	taken    map[wsml.Variable]bool
	renamed  map[wsml.Variable]wsml.Variable
}

func newRewriter(top wsml.Formula) *rewriter {
	r := &rewriter{taken: map[wsml.Variable]bool{}, renamed: map[wsml.Variable]wsml.Variable{}}
	for f := range wsmlwalk.Formulas(top) {
		if neg, ok := f.(*wsml.Neg); ok {
			r.negation = neg
		}
		for t := range wsmlwalk.Subterms(wsmlwalk.Arguments(f)...) {
			if v, ok := t.(wsml.Variable); ok {
				r.taken[v] = true
			}
		}
		for _, v := range wsmlwalk.Quantified(f) {
			r.taken[v] = true
		}
	}
	return r
}

func (r *rewriter) formula(f wsml.Formula) wsml.Formula {
	switch f := f.(type) {
	case *wsml.Molecule:
		return &wsml.Molecule{At: f.At, Kind: f.Kind, Subject: r.term(f.Subject), Attribute: r.term(f.Attribute), Object: r.term(f.Object)}
	case *wsml.Atom:
		return &wsml.Atom{At: f.At, Predicate: f.Predicate, Args: each(f.Args, r.term)}
	case *wsml.Nominal:
		return &wsml.Atom{At: f.At, Predicate: wsmlvocab.Equal, Args: []wsml.Term{r.term(f.Argument), r.term(f.Individual)}}
	case *wsml.And:
		return &wsml.And{At: f.At, Operands: each(f.Operands, r.formula)}
	case *wsml.Or:
		return &wsml.Or{At: f.At, Operands: each(f.Operands, r.formula)}
	case *wsml.Naf:
		return &wsml.Naf{At: f.At, Operand: r.formula(f.Operand)}
	case *wsml.Implies:
		return &wsml.Implies{At: f.At, If: r.formula(f.If), Then: r.formula(f.Then), Reversed: f.Reversed}
	case *wsml.Equivalent:
		return &wsml.Equivalent{At: f.At, Left: r.formula(f.Left), Right: r.formula(f.Right)}
	case *wsml.Forall:
		return &wsml.Forall{At: f.At, Variables: each(f.Variables, r.variable), Operand: r.formula(f.Operand)}
	case *wsml.Exists:
		return &wsml.Exists{At: f.At, Variables: each(f.Variables, r.variable), Operand: r.formula(f.Operand)}
	case *wsml.Rule:
		return &wsml.Rule{At: f.At, Head: r.formula(f.Head), Body: r.formula(f.Body)}
	case *wsml.Constraint:
		return &wsml.Constraint{At: f.At, Body: r.formula(f.Body)}
	}
	return f
}

func (r *rewriter) term(t wsml.Term) wsml.Term {
	switch t := t.(type) {
	case wsml.Variable:
		return r.variable(t)
	case *wsml.Function:
		return &wsml.Function{Name: t.Name, Args: each(t.Args, r.term)}
	}
	return t
}

func (r *rewriter) variable(v wsml.Variable) wsml.Variable {
	if !v.Safe {
		return v
	}
	if _, ok := r.renamed[v]; !ok {
		ordinary := wsml.Variable{Name: v.Name}
		for r.taken[ordinary] {
			ordinary.Name += "Safe"
		}
		r.taken[ordinary], r.renamed[v] = true, ordinary
	}
	return r.renamed[v]
}

func each[Item any](items []Item, rewrite func(Item) Item) []Item {
	var rewritten []Item
	for _, item := range items {
		rewritten = append(rewritten, rewrite(item))
	}
	return rewritten
}
