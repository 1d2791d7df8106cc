package xmlsyntax

import (
	"strconv"
	"strings"

	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// impliesType is the relation that stands for the molecule which RuleML lacks.
const impliesType = wsmlvocab.WSML + "impliesType"

// ruleMLName returns the local name of an element that may be RuleML. Table 4.2
// shows no prefix, so the surrounding namespace counts too.
func ruleMLName(e *element) string {
	if e.Name.Space == ruleML {
		return e.Name.Local
	}
	return ownName(e.Name)
}

func (r *reader) ruleMLFormula(e *element) wsml.Formula {
	switch at, name := r.at(e), ruleMLName(e); name {
	case "Atom":
		return r.ruleMLAtom(e)
	case "Signature":
		return r.frame(e, wsml.OfType)
	case "InstanceOf":
		return r.classification(e, wsml.MemberOf)
	case "SubclassOf":
		return r.classification(e, wsml.SubConceptOf)
	case "And":
		return wsml.Conjunction(at, r.formulas(r.children(e))...)
	case "Or":
		return wsml.Disjunction(at, r.formulas(r.children(e))...)
	case "Naf":
		return &wsml.Naf{At: at, Operand: r.operand(e)}
	case "Neg":
		return &wsml.Neg{At: at, Operand: r.operand(e)}
	case "Constraint":
		return &wsml.Constraint{At: at, Body: r.operand(e)}
	case "Implies":
		return r.implication(e)
	case "Equivalent":
		if sides := r.exactly(2, e); sides != nil {
			return &wsml.Equivalent{At: at, Left: r.role(sides[0], "torso"), Right: r.role(sides[1], "torso")}
		}
	case "Forall", "Exists":
		return r.quantified(e, name == "Forall")
	default:
		r.unexpected(e, "a formula")
	}
	return &wsml.Truth{}
}

// role reads a formula in its role's tag, which RuleML allows to be skipped.
func (r *reader) role(e *element, name string) wsml.Formula {
	if ruleMLName(e) == name {
		return r.operand(e)
	}
	return r.formula(e)
}

func (r *reader) implication(e *element) wsml.Formula {
	sides := r.exactly(2, e, "kind")
	if sides == nil {
		return &wsml.Truth{}
	}
	bodyTag, headTag := sides[0], sides[1]
	headFirst := ruleMLName(bodyTag) == "head" || ruleMLName(headTag) == "body"
	if headFirst {
		bodyTag, headTag = headTag, bodyTag
	}
	body, head := r.role(bodyTag, "body"), r.role(headTag, "head")
	switch kind, _ := e.Attr("kind"); kind {
	case "lp":
		return &wsml.Rule{At: r.at(e), Head: head, Body: body}
	case "fo", "":
	default:
		r.fail(e, "the kind "+strconv.Quote(kind), "fo or lp")
	}
	return &wsml.Implies{At: r.at(e), If: body, Then: head, Reversed: headFirst}
}

func (r *reader) ruleMLAtom(e *element) wsml.Formula {
	if len(e.Children) == 0 || ruleMLName(e.Children[0]) != "Rel" {
		return r.frame(e, wsml.HasValue)
	}
	children := r.children(e)
	predicate, args := r.iriText(children[0]), r.ruleMLTerms(children[1:])
	if predicate == impliesType && len(args) == 3 {
		return r.molecules(e, args[0], slot{wsml.ImpliesType, args[1], args[2:]})
	}
	return wsmlwalk.NewAtom(r.at(e), predicate, args)
}

// frame reads <oid> and its slots.
func (r *reader) frame(e *element, kind wsml.MoleculeKind) wsml.Formula {
	children := r.children(e)
	if len(children) < 2 || ruleMLName(children[0]) != "oid" {
		r.fail(e, "an incomplete "+tag(e), "<oid> and <slot>, or in an atom <Rel>")
		return &wsml.Truth{}
	}
	var slots []slot
	for _, child := range children[1:] {
		if ruleMLName(child) != "slot" {
			r.unexpected(child, "<slot>")
		} else if pair := r.exactly(2, child); pair != nil {
			slots = append(slots, slot{kind, r.ruleMLTerm(pair[0]), r.set(pair[1])})
		}
	}
	if subject := r.exactly(1, children[0]); subject != nil {
		return r.molecules(e, r.ruleMLTerm(subject[0]), slots...)
	}
	return &wsml.Truth{}
}

func (r *reader) classification(e *element, kind wsml.MoleculeKind) wsml.Formula {
	if pair := r.exactly(2, e); pair != nil {
		return r.molecules(e, r.ruleMLTerm(pair[0]), slot{kind: kind, objects: r.set(pair[1])})
	}
	return &wsml.Truth{}
}

// set reads a <Set> of terms, or one term.
func (r *reader) set(e *element) []wsml.Term {
	if ruleMLName(e) == "Set" {
		return r.ruleMLTerms(r.children(e))
	}
	return []wsml.Term{r.ruleMLTerm(e)}
}

func (r *reader) ruleMLTerms(elements []*element) []wsml.Term {
	var terms []wsml.Term
	for _, e := range elements {
		terms = append(terms, r.ruleMLTerm(e))
	}
	return terms
}

func (r *reader) ruleMLTerm(e *element) wsml.Term {
	switch ruleMLName(e) {
	case "Var":
		return r.variable(e, r.token(e))
	case "Ind", "Con":
		// Table 4.2 has one element for all constants.
		text := r.token(e)
		if _, anonymous := anonymousNumber(text); anonymous || iri.IsAbsolute(text) || strings.HasPrefix(text, "wrl#") {
			return r.identifier(e, text)
		}
		return wsml.Literal{Value: wsmlvocab.Simple(text)}
	case "Data":
		return r.literal(e, r.dataType(e))
	case "Cterm":
		children := r.children(e)
		if len(children) > 0 && ruleMLName(children[0]) == "Ctor" {
			return r.apply(e, r.iriText(children[0]), r.ruleMLTerms(children[1:]))
		}
		r.fail(e, "an incomplete "+tag(e), "<Ctor> first")
	default:
		r.unexpected(e, "a term")
	}
	return wsml.Anonymous{}
}

// dataType returns the datatype that xsi:type gives to <Data>, by default the string.
func (r *reader) dataType(e *element) wsml.IRI {
	name, ok := e.AttrNS(xsi, "type")
	if !ok {
		return vocab.XSDString
	}
	prefix, local, _ := strings.Cut(name, ":")
	if namespace, _ := e.Namespace(prefix); strings.TrimSuffix(namespace, "#")+"#" != vocab.XSD {
		r.fail(e, "the type "+strconv.Quote(name), "a datatype of XML Schema")
	}
	return wsml.IRI(wsmlvocab.Canonical(vocab.XSD + local))
}
