package xmlsyntax

import (
	"strconv"
	"strings"

	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// This file reads the formulas of WSML/XML, and what they share with RuleML.

func (r *reader) statements(e *element) []wsml.Formula {
	var formulas []wsml.Formula
	for _, child := range r.children(e) {
		formulas = append(formulas, r.topFormula(child))
	}
	return formulas
}

func (r *reader) topFormula(e *element) wsml.Formula {
	r.statement, r.numbers = e, nil
	return r.anyFormula(e)
}

// formula reads an operand.
func (r *reader) formula(e *element) wsml.Formula {
	f := r.anyFormula(e)
	if wsmlwalk.IsStatement(f) {
		r.fail(e, "a rule or a constraint within a formula", "one only at the top")
	}
	return f
}

func (r *reader) formulas(elements []*element) []wsml.Formula {
	formulas := make([]wsml.Formula, len(elements))
	for i, e := range elements {
		formulas[i] = r.formula(e)
	}
	return formulas
}

// operand reads the one formula in an element.
func (r *reader) operand(e *element) wsml.Formula {
	if children := r.exactly(1, e); children != nil {
		return r.formula(children[0])
	}
	return &wsml.Truth{}
}

// operands reads the two formulas in an element.
func (r *reader) operands(e *element) (first, second wsml.Formula) {
	if children := r.exactly(2, e); children != nil {
		return r.formula(children[0]), r.formula(children[1])
	}
	return &wsml.Truth{}, &wsml.Truth{}
}

func (r *reader) anyFormula(e *element) wsml.Formula {
	switch at, name := r.at(e), ownName(e.Name); name {
	case "molecule":
		return r.molecule(e)
	case "atom":
		return wsmlwalk.NewAtom(at, r.requiredName(e), all(r, r.children(e, "name"), "arg", r.term))
	case "nominal":
		if terms := all(r, r.exactly(2, e), "term", r.term); len(terms) == 2 {
			return &wsml.Nominal{At: at, Individual: terms[0], Argument: terms[1]}
		}
		return &wsml.Truth{}
	case "and":
		return wsml.Conjunction(at, r.formulas(r.children(e))...)
	case "or":
		return wsml.Disjunction(at, r.formulas(r.children(e))...)
	case "naf":
		return &wsml.Naf{At: at, Operand: r.operand(e)}
	case "neg":
		return &wsml.Neg{At: at, Operand: r.operand(e)}
	case "constraint":
		return &wsml.Constraint{At: at, Body: r.operand(e)}
	case "implies":
		first, second := r.operands(e)
		return &wsml.Implies{At: at, If: first, Then: second}
	case "impliedBy":
		first, second := r.operands(e)
		return &wsml.Implies{At: at, If: second, Then: first, Reversed: true}
	case "equivalent":
		first, second := r.operands(e)
		return &wsml.Equivalent{At: at, Left: first, Right: second}
	case "impliedByLP":
		first, second := r.operands(e)
		return &wsml.Rule{At: at, Head: first, Body: second}
	case "forall", "exists":
		return r.quantified(e, name == "forall")
	}
	return r.ruleMLFormula(e)
}

func (r *reader) quantified(e *element, universal bool) wsml.Formula {
	children := r.children(e)
	if len(children) < 2 {
		r.fail(e, strconv.Itoa(len(children))+" elements in "+tag(e), "variables and then a formula")
		return &wsml.Truth{}
	}
	var variables []wsml.Variable
	for _, child := range children[:len(children)-1] {
		switch name := ownName(child.Name); {
		case name == "var", name == "variable":
			variables = append(variables, r.variableElement(child))
		case ruleMLName(child) == "Var":
			variables = append(variables, r.variable(child, r.token(child)))
		default:
			r.unexpected(child, "a variable")
		}
	}
	operand := r.formula(children[len(children)-1])
	if universal {
		return &wsml.Forall{At: r.at(e), Variables: variables, Operand: operand}
	}
	return &wsml.Exists{At: r.at(e), Variables: variables, Operand: operand}
}

// variableElement reads a variable from the attribute name or from the text.
func (r *reader) variableElement(e *element) wsml.Variable {
	if name, ok := e.Attr("name"); ok {
		r.exactly(0, e, "name")
		return r.variable(e, name)
	}
	return r.variable(e, r.token(e))
}

func (r *reader) variable(e *element, text string) wsml.Variable {
	name, safe := strings.CutPrefix(text, "!")
	if !safe {
		name = strings.TrimPrefix(text, "?")
	}
	if name == "" || strings.TrimFunc(name, wsmlvocab.IsNameChar) != "" {
		r.fail(e, "the variable "+strconv.Quote(text), "letters and digits")
	}
	return wsml.Variable{Name: name, Safe: safe}
}

func (r *reader) molecule(e *element) wsml.Formula {
	children := r.children(e)
	if len(children) < 2 || ownName(children[0].Name) != "term" {
		r.fail(e, "an incomplete "+tag(e), "<term> and then <isa>, <attributeValue> or <attributeDefinition>")
		return &wsml.Truth{}
	}
	var slots []slot
	for _, child := range children[1:] {
		switch ownName(child.Name) {
		case "isa":
			slots = append(slots, slot{kind: r.isaKind(child), objects: all(r, r.children(child, "type"), "term", r.term)})
		case "attributeValue":
			slots = append(slots, r.attributeSlot(child, wsml.HasValue, "value", r.children(child)))
		case "attributeDefinition":
			slots = append(slots, r.attributeSlot(child, r.typing(child).Kind(), "type", r.children(child, "type")))
		default:
			r.unexpected(child, "<isa>, <attributeValue> or <attributeDefinition>")
		}
	}
	return r.molecules(e, r.term(children[0]), slots...)
}

func (r *reader) isaKind(e *element) wsml.MoleculeKind {
	switch kind := r.required(e, "type"); kind {
	case "subConceptOf":
		return wsml.SubConceptOf
	case "memberOf", missing:
	default:
		r.fail(e, "the type "+strconv.Quote(kind), "memberOf or subConceptOf")
	}
	return wsml.MemberOf
}

// A slot is a part of a compound molecule.
type slot struct {
	kind      wsml.MoleculeKind
	attribute wsml.Term
	objects   []wsml.Term
}

func (r *reader) attributeSlot(e *element, kind wsml.MoleculeKind, object string, children []*element) slot {
	if len(children) < 2 || ownName(children[0].Name) != "name" {
		r.fail(e, "an incomplete "+tag(e), "<name> and then <"+object+">")
		return slot{}
	}
	return slot{kind, r.term(children[0]), all(r, children[1:], object, r.term)}
}

// molecules takes a compound molecule apart.
func (r *reader) molecules(e *element, subject wsml.Term, slots ...slot) wsml.Formula {
	var molecules []wsml.Formula
	for _, s := range slots {
		if len(slots) > 1 || len(s.objects) > 1 {
			subject = r.shared(subject)
		}
		if len(s.objects) > 1 {
			s.attribute = r.shared(s.attribute)
		}
		for _, object := range s.objects {
			molecules = append(molecules, &wsml.Molecule{At: r.at(e), Kind: s.kind, Subject: subject, Attribute: s.attribute, Object: object})
		}
	}
	return wsml.Conjunction(r.at(e), molecules...)
}

// shared numbers each anonymous identifier in a term that is about to be
// repeated, so that it stays one thing.
func (r *reader) shared(t wsml.Term) wsml.Term {
	if function, ok := t.(*wsml.Function); ok {
		for i, arg := range function.Args {
			function.Args[i] = r.shared(arg)
		}
	}
	if t != (wsml.Anonymous{}) {
		return t
	}
	if r.numbers == nil {
		r.numbers = map[string]bool{}
		r.noteNumbers(r.statement)
	}
	n := len(r.numbers) + 1
	for r.numbers[strconv.Itoa(n)] {
		n++
	}
	r.numbers[strconv.Itoa(n)] = true
	return wsml.Anonymous{Number: strconv.Itoa(n)}
}

func (r *reader) noteNumbers(e *element) {
	name, _ := e.Attr("name")
	for _, text := range []string{name, trim(e.Text)} {
		if number, ok := anonymousNumber(text); ok && number != "" {
			r.numbers[number] = true
		}
	}
	for _, child := range e.Children {
		r.noteNumbers(child)
	}
}

func (r *reader) anyTerm(e *element) wsml.Term {
	if ownName(e.Name) == "term" {
		return r.term(e)
	}
	return r.ruleMLTerm(e)
}

func (r *reader) term(e *element) wsml.Term {
	name := r.required(e, "name")
	_, applied := e.Attr("arity")
	switch {
	case strings.HasPrefix(name, "?"), strings.HasPrefix(name, "!"):
		return r.variableElement(e)
	case applied, len(e.Children) > 0:
		return r.apply(e, r.iri(e, name), all(r, r.children(e, "name", "arity"), "arg", r.term))
	case r.text(e, "name") != "", preserves(e):
		return r.literal(e, r.iri(e, name), "name")
	}
	return r.identifier(e, name)
}
