package variant

import (
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// checkRules checks Rule (WRL 2.4.3), and with flight what Flight forbids too (2.4.2).
func checkRules(docs []*wsml.Document, flight bool) findings {
	var found findings
	for top := range wsmlwalk.Axioms(docs...) {
		found.ruleFormula(top)
		if flight {
			found.flightFormula(top)
		}
	}
	if !flight {
		return found
	}
	for element := range wsmlwalk.Elements(docs...) {
		switch e := element.(type) {
		case *wsml.Instance:
			for _, values := range e.Values {
				found.refuseFunctionSymbols(values.At, values.Values)
			}
		case *wsml.RelationInstance:
			found.refuseFunctionSymbols(e.At, e.Args)
		}
	}
	return append(found, checkStratification(docs)...)
}

func (found *findings) ruleFormula(top wsml.Formula) {
	for f := range wsmlwalk.Formulas(top) {
		switch f.(type) {
		case *wsml.Neg, *wsml.Nominal:
			found.add(f.Pos(), construct(f), nil)
		}
		found.refuseSafeVariables(f)
	}
	for c := range clauses(top) {
		switch head := c.head.(type) {
		case *wsml.Or, *wsml.Naf, *wsml.Exists:
			found.add(head.Pos(), construct(head)+" in a conclusion", nil)
		case *wsml.Atom:
			if isBuiltin(head) && head.Predicate != wsmlvocab.Equal {
				found.add(head.At, construct(head)+" in a conclusion", nil)
			}
		}
	}
}

func (found *findings) flightFormula(top wsml.Formula) {
	before := len(*found)
	for f := range wsmlwalk.Formulas(top) {
		found.refuseFunctionSymbols(f.Pos(), wsmlwalk.Arguments(f))
		if wsmlwalk.Quantified(f) != nil {
			found.add(f.Pos(), construct(f), nil)
		}
	}
	// Safety is defined only for what has no quantifier.
	plain := len(*found) == before
	for c := range clauses(top) {
		for _, condition := range c.body {
			for f := range wsmlwalk.Formulas(condition) {
				switch f.(type) {
				case *wsml.Implies, *wsml.Equivalent:
					found.add(f.Pos(), "an implication in a condition", nil)
					plain = false
				}
			}
		}
		if plain {
			found.unsafeVariables(c)
		}
	}
}

func (found *findings) refuseFunctionSymbols(at diag.Position, terms []wsml.Term) {
	for t := range wsmlwalk.Subterms(terms...) {
		f, ok := t.(*wsml.Function)
		if !ok {
			continue
		}
		if name := string(f.Name); !wsmlvocab.IsWrapper(name) && !wsmlvocab.IsBuiltin(name) && !strings.HasPrefix(name, wsmlvocab.WSML) {
			found.add(at, "a function symbol", f.Name)
		}
	}
}
