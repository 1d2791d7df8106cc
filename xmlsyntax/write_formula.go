package xmlsyntax

import (
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// begin starts an element of a formula.
func (w *writer) begin(name string) {
	attribute, namespace := "xmlns", wsmlvocab.WSML
	if w.wrl {
		name, attribute, namespace = "ruleml:"+name, "xmlns:ruleml", ruleML
	}
	if w.Start(name); w.undeclared {
		w.undeclared = false
		w.Attr(attribute, namespace)
	}
}

// holding writes an element of a formula with formulas in it.
func (w *writer) holding(name string, operands ...wsml.Formula) {
	w.begin(name)
	for _, operand := range operands {
		w.formula(operand)
	}
	w.End()
}

func truthName(t *wsml.Truth) wsml.IRI {
	if t.Value {
		return wsmlvocab.True
	}
	return wsmlvocab.False
}

func (w *writer) formula(f wsml.Formula) {
	if truth, ok := f.(*wsml.Truth); ok {
		f = &wsml.Atom{Predicate: truthName(truth)}
	}
	if w.wrl {
		w.ruleMLFormula(f)
		return
	}
	switch f := f.(type) {
	case *wsml.Molecule:
		w.molecule(f)
	case *wsml.Atom:
		w.begin("atom")
		w.Attr("name", w.spell(f.Predicate))
		w.arguments(f.Args)
	case *wsml.Nominal:
		w.begin("nominal")
		w.term("term", f.Individual)
		w.term("term", f.Argument)
		w.End()
	case *wsml.And:
		w.pairs("and", f.Operands)
	case *wsml.Or:
		w.pairs("or", f.Operands)
	case *wsml.Naf:
		w.holding("naf", f.Operand)
	case *wsml.Neg:
		w.holding("neg", f.Operand)
	case *wsml.Implies:
		if f.Reversed {
			w.holding("impliedBy", f.Then, f.If)
		} else {
			w.holding("implies", f.If, f.Then)
		}
	case *wsml.Equivalent:
		w.holding("equivalent", f.Left, f.Right)
	case *wsml.Forall:
		w.quantified("forall", f)
	case *wsml.Exists:
		w.quantified("exists", f)
	case *wsml.Rule:
		w.holding("impliedByLP", f.Head, f.Body)
	case *wsml.Constraint:
		w.holding("constraint", f.Body)
	}
}

// pairs writes a connective that takes two formulas. The tree is balanced, so
// that a long conjunction stays within the depth that XML parsers allow.
func (w *writer) pairs(name string, operands []wsml.Formula) {
	if len(operands) == 1 {
		w.formula(operands[0])
		return
	}
	half := (len(operands) + 1) / 2
	w.begin(name)
	w.pairs(name, operands[:half])
	w.pairs(name, operands[half:])
	w.End()
}

func (w *writer) quantified(name string, f wsml.Formula) {
	w.begin(name)
	for _, v := range wsmlwalk.Quantified(f) {
		if w.wrl {
			w.ruleMLTerms(f.Pos(), v)
		} else {
			w.term("variable", v)
		}
	}
	w.formula(wsmlwalk.Operands(f)[0])
	w.End()
}

func (w *writer) molecule(m *wsml.Molecule) {
	w.begin("molecule")
	w.term("term", m.Subject)
	switch m.Kind {
	case wsml.MemberOf, wsml.SubConceptOf:
		w.Start("isa").Attr("type", m.Kind.String())
		w.term("term", m.Object)
	case wsml.HasValue:
		w.Start("attributeValue")
		w.term("name", m.Attribute)
		w.term("value", m.Object)
	default:
		typing := wsml.Inferring
		if m.Kind == wsml.OfType {
			typing = wsml.Constraining
		}
		w.Start("attributeDefinition").Attr("type", typingName(typing))
		w.term("name", m.Attribute)
		w.term("type", m.Object)
	}
	w.End().End()
}

// arguments ends an element with its arguments.
func (w *writer) arguments(args []wsml.Term) {
	for _, arg := range args {
		w.term("arg", arg)
	}
	w.End()
}

// inFormula spells an identifier within a formula.
func (w *writer) inFormula(id wsml.ID) string {
	if anonymous, ok := id.(wsml.Anonymous); ok {
		id = wsml.IRI(anonymousID + anonymous.Number)
	}
	return w.spellID(id)
}

func (w *writer) term(element string, t wsml.Term) {
	switch w.Start(element); t := t.(type) {
	case wsml.ID:
		w.Attr("name", w.inFormula(t)).End()
	case wsml.Variable:
		sigil := "?"
		if t.Safe {
			sigil = "!"
		}
		w.Attr("name", sigil+t.Name).End()
	case wsml.Literal:
		wrapper, args := wsmlvocab.Unwrap(t.Value)
		if w.Attr("name", w.spell(wsml.IRI(wrapper))); wsmlvocab.IsSimple(t.Value) {
			w.content(t.Value.Value())
			return
		}
		for _, arg := range args {
			w.term("arg", wsml.Literal{Value: arg})
		}
		w.End()
	case *wsml.Function:
		// Without the arity, f() would read as f.
		if w.Attr("name", w.spell(t.Name)); len(t.Args) == 0 {
			w.Attr("arity", "0")
		}
		w.arguments(t.Args)
	}
}
