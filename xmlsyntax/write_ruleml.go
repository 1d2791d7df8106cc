package xmlsyntax

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/wsml"
)

// ruleMLFormula follows Table 4.2.
func (w *writer) ruleMLFormula(f wsml.Formula) {
	switch f := f.(type) {
	case *wsml.Molecule:
		w.ruleMLMolecule(f, f.Object)
	case *wsml.Atom:
		w.application(f.At, "Atom", "Rel", f.Predicate, f.Args...)
	case *wsml.Nominal:
		w.notInWRL(f.At, "a nominal")
	case *wsml.And:
		w.ruleMLConjunction(f.Operands)
	case *wsml.Or:
		w.holding("Or", f.Operands...)
	case *wsml.Naf:
		w.holding("Naf", f.Operand)
	case *wsml.Neg:
		w.holding("Neg", f.Operand)
	case *wsml.Implies:
		w.implication("fo", f.Then, f.If, f.Reversed)
	case *wsml.Rule:
		w.implication("lp", f.Head, f.Body, true)
	case *wsml.Equivalent:
		w.begin("Equivalent")
		w.holding("torso", f.Left)
		w.holding("torso", f.Right)
		w.End()
	case *wsml.Forall:
		w.quantified("Forall", f)
	case *wsml.Exists:
		w.quantified("Exists", f)
	case *wsml.Constraint:
		w.holding("Constraint", f.Body)
	}
}

func (w *writer) implication(kind string, head, body wsml.Formula, headFirst bool) {
	w.begin("Implies")
	if w.Attr("kind", kind); headFirst {
		w.holding("head", head)
		w.holding("body", body)
	} else {
		w.holding("body", body)
		w.holding("head", head)
	}
	w.End()
}

// ruleMLConjunction joins neighbouring molecules that differ only in their object into one with a <Set>.
func (w *writer) ruleMLConjunction(operands []wsml.Formula) {
	if len(objectSet(operands)) < len(operands) {
		w.begin("And")
		defer w.End()
	}
	for len(operands) > 0 {
		objects := objectSet(operands)
		if objects == nil {
			w.formula(operands[0])
		} else {
			w.ruleMLMolecule(operands[0].(*wsml.Molecule), objects...)
		}
		operands = operands[max(1, len(objects)):]
	}
}

// objectSet returns the objects of the leading molecules that one element can hold.
func objectSet(formulas []wsml.Formula) []wsml.Term {
	first, ok := formulas[0].(*wsml.Molecule)
	if !ok || first.Kind == wsml.ImpliesType {
		return nil
	}
	objects := []wsml.Term{first.Object}
	for _, f := range formulas[1:] {
		m, ok := f.(*wsml.Molecule)
		if !ok || m.Kind != first.Kind || !wsml.Same(m.Subject, first.Subject) || !wsml.Same(m.Attribute, first.Attribute) {
			break
		}
		objects = append(objects, m.Object)
	}
	return objects
}

var moleculeElements = map[wsml.MoleculeKind]string{
	wsml.MemberOf: "InstanceOf", wsml.SubConceptOf: "SubclassOf", wsml.HasValue: "Atom", wsml.OfType: "Signature",
}

func (w *writer) ruleMLMolecule(m *wsml.Molecule, objects ...wsml.Term) {
	if m.Kind == wsml.ImpliesType {
		w.application(m.At, "Atom", "Rel", impliesType, m.Subject, m.Attribute, m.Object)
		return
	}
	w.begin(moleculeElements[m.Kind])
	defer w.End()
	if m.Attribute == nil {
		w.ruleMLTerms(m.At, m.Subject)
	} else {
		w.begin("oid")
		w.ruleMLTerms(m.At, m.Subject)
		w.End()
		w.begin("slot")
		defer w.End()
		w.ruleMLTerms(m.At, m.Attribute)
	}
	if len(objects) > 1 {
		w.begin("Set")
		defer w.End()
	}
	w.ruleMLTerms(m.At, objects...)
}

func (w *writer) application(at diag.Position, element, nameElement string, name wsml.IRI, args ...wsml.Term) {
	w.begin(element)
	w.ruleMLLeaf(nameElement, w.spell(name))
	w.ruleMLTerms(at, args...)
	w.End()
}

func (w *writer) ruleMLLeaf(name, text string) {
	w.begin(name)
	w.content(text)
}

func (w *writer) ruleMLTerms(at diag.Position, terms ...wsml.Term) {
	for _, t := range terms {
		switch t := t.(type) {
		case wsml.ID:
			w.ruleMLLeaf("Ind", w.inFormula(t))
		case wsml.Variable:
			if t.Safe {
				w.notInWRL(at, "a safe variable")
			}
			w.ruleMLLeaf("Var", t.Name)
		case *wsml.Function:
			w.application(at, "Cterm", "Ctor", t.Name, t.Args...)
		case wsml.Literal:
			w.ruleMLLiteral(at, t)
		}
	}
}

// ruleMLLiteral writes a string as <Data>, and any other value as its wrapper around strings.
func (w *writer) ruleMLLiteral(at diag.Position, literal wsml.Literal) {
	if literal.Value.Datatype() == vocab.XSDString {
		w.ruleMLLeaf("Data", literal.Value.Value())
		return
	}
	wrapper, args := wsmlvocab.Unwrap(literal.Value)
	texts := make([]wsml.Term, len(args))
	for i, arg := range args {
		texts[i] = stringTerm(arg.Value())
	}
	w.application(at, "Cterm", "Ctor", wsml.IRI(wrapper), texts...)
}
