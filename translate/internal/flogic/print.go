package flogic

import (
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
)

// Printer spells formulas as WSML does, with "$" before a helper and "@" before a built-in.
type Printer struct {
	// Constant spells an RDF term; nil spells it as N-Triples does.
	Constant func(rdf.Term) string
	// Safe, if set, picks the variables that are written with "!".
	Safe func(datalog.Var) bool
}

// Formula spells a formula on one line, without the full stop.
func (p Printer) Formula(f *Formula) string {
	w := writer{Printer: p}
	w.formula(f)
	return w.String()
}

type writer struct {
	Printer
	strings.Builder
}

var (
	keywords = map[Connective]string{
		And: " and ", Or: " or ", Implies: " implies ", Equivalent: " equivalent ", If: " :- ",
		Naf: "naf ", Neg: "neg ", Never: "!- ", Forall: "forall ", Exists: "exists ",
	}
	// looseness orders the connectives that bind less tightly than a negation.
	looseness = map[Connective]int{And: 1, Or: 2, Implies: 3, Equivalent: 3, If: 4, Never: 4}

	moleculeKeywords = map[Predicate]string{
		MemberOf: " memberOf ", SubConceptOf: " subConceptOf ", Equal: " = ",
		HasValue: " hasValue ", OfType: " ofType ", ImpliesType: " impliesType ",
	}
	operators = map[string]string{
		wsmlvocab.NumericAdd: " + ", wsmlvocab.NumericSubtract: " - ", wsmlvocab.NumericMultiply: " * ", wsmlvocab.NumericDivide: " / ",
	}
)

func (w *writer) formula(f *Formula) {
	switch {
	case f == True:
		w.WriteString("true")
	case f == False:
		w.WriteString("false")
	case f.Connective == Atomic, f.Connective == Test, f.Connective == Unknown:
		w.atom(f.Atom)
	case f.Connective == Forall, f.Connective == Exists:
		w.WriteString(keywords[f.Connective])
		w.list("{", Terms(f.Variables), "} ")
		w.parenthesised(f.Operand())
	case len(f.Operands) == 1:
		w.WriteString(keywords[f.Connective])
		w.operand(f.Operand(), max(1, looseness[f.Connective]))
	default:
		for i, operand := range f.Operands {
			if i > 0 {
				w.WriteString(keywords[f.Connective])
			}
			w.operand(operand, looseness[f.Connective])
		}
	}
}

func (w *writer) operand(f *Formula, limit int) {
	if looseness[f.Connective] >= limit && len(f.Operands) > 0 {
		w.parenthesised(f)
	} else {
		w.formula(f)
	}
}

func (w *writer) parenthesised(f *Formula) {
	w.WriteByte('(')
	w.formula(f)
	w.WriteByte(')')
}

func (w *writer) atom(a Atom) {
	switch a.Predicate {
	case MemberOf, SubConceptOf, Equal:
		w.infix("", a.Args, moleculeKeywords[a.Predicate], "")
		return
	case HasValue, OfType, ImpliesType:
		w.term(a.Args[0])
		w.infix("[", a.Args[1:], moleculeKeywords[a.Predicate], "]")
		return
	case Helper:
		w.WriteString("$" + a.Name)
	case Call:
		w.WriteString("@" + a.Builtin.Name)
	case Relation, Wrapper:
		w.term(datalog.IRI(a.Name))
	}
	w.list("(", a.Args, ")")
}

func (w *writer) term(term datalog.Term) {
	switch t := term.(type) {
	case datalog.Var:
		if w.Safe != nil && w.Safe(t) {
			w.WriteString("!" + string(t))
			return
		}
	case datalog.Func:
		if operator, ok := operators[t.Functor.Value()]; ok && len(t.Args) == 2 {
			w.infix("(", t.Args, operator, ")")
		} else {
			w.term(datalog.Const{Term: t.Functor})
			w.list("(", t.Args, ")")
		}
		return
	}
	w.WriteString(datalog.Printer{Constant: w.Constant}.Term(term))
}

func (w *writer) list(before string, terms []datalog.Term, after string) {
	w.infix(before, terms, ", ", after)
}

func (w *writer) infix(before string, terms []datalog.Term, between, after string) {
	w.WriteString(before)
	for i, term := range terms {
		if i > 0 {
			w.WriteString(between)
		}
		w.term(term)
	}
	w.WriteString(after)
}
