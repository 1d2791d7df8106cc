package wsmltest

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

var literals = []rdf.Term{
	rdf.String("plain"), rdf.String(""), rdf.String(" "), rdf.String("42"), rdf.String("urn:t:a"), rdf.String("_#"),
	rdf.String("\n  say \"a\\b\" <&> ]]> ü\r\n\t// /* \r"),
	rdf.LangString("chat", "fr-CA"), rdf.LangString(" ", "en"), rdf.LangString("007", "en"),
	rdf.Literal("-7", vocab.XSDInteger), rdf.Literal("007", vocab.XSDInteger), rdf.Literal("+1", vocab.XSDInteger),
	rdf.Literal(" 1 ", vocab.XSDInteger), rdf.Literal("1.50", vocab.XSDDecimal), rdf.Literal("5", vocab.XSDDecimal),
	rdf.Literal("1e-3", vocab.XSDDouble), rdf.Literal("true", vocab.XSDBoolean), rdf.Literal("5", vocab.XSD+"unsignedByte"),
	rdf.Literal("-0044-03-15", vocab.XSDDate), rdf.Literal("2024-02-29+00:00", vocab.XSDDate),
	rdf.Literal("2001-10-26T21:32:52.120-00:30", vocab.XSDDateTime), rdf.Literal("07:08:09Z", vocab.XSDTime),
	rdf.Literal("-P1MT2M", vocab.XSDDuration), rdf.Literal("P0Y", vocab.XSDDuration), rdf.Literal("1999", vocab.XSD+"gYear"),
	rdf.Literal("99", vocab.XSD+"gYear"), rdf.Literal("someday", vocab.XSDDate), rdf.Literal("<b>x</b>", vocab.RDFXMLLiteral),
	rdf.Literal("a@en", vocab.RDFPlainLiteral), rdf.Literal("12 g", "urn:t:weight"), rdf.Literal("", "http://example.org/ns#unit"),
	rdf.Literal("urn:t:a", wsmlvocab.IRIType), rdf.Literal("x", wsmlvocab.Term), rdf.Literal("5", wsmlvocab.WSML+"integer"),
}

// value returns a term that may stand outside a formula.
func (g *generator) value() wsml.Term {
	switch g.IntN(8) {
	case 0:
		return &wsml.Function{Name: g.iri(), Args: between(g, 0, 2, g.value)}
	case 1, 2, 3:
		return g.id()
	}
	return wsml.Literal{Value: oneOf(g, literals...)}
}

func (g *generator) variable() wsml.Variable {
	return wsml.Variable{Name: oneOf(g, "x", "x", "y", "1st"), Safe: g.dialect == wsml.WSML2 && g.chance()}
}

func (g *generator) term() wsml.Term {
	switch g.IntN(12) {
	case 0:
		name := oneOf[wsml.IRI](g, wsmlvocab.NumericAdd, wsmlvocab.NumericSubtract, wsmlvocab.NumericMultiply, wsmlvocab.NumericDivide, g.iri())
		return &wsml.Function{Name: name, Args: between(g, 2, 2, g.term)}
	case 1:
		return &wsml.Function{Name: vocab.XSDDate, Args: append(between(g, 2, 2, g.term), g.variable())}
	case 2:
		return wsml.Anonymous{Number: oneOf(g, "1", "2")}
	case 3, 4, 5:
		return g.value()
	}
	return g.variable()
}

func (g *generator) statement() wsml.Formula {
	switch g.IntN(4) {
	case 0:
		return &wsml.Rule{Head: g.formula(1), Body: g.formula(3)}
	case 1:
		return &wsml.Constraint{Body: g.formula(3)}
	}
	return g.formula(3)
}

func (g *generator) formula(depth int) wsml.Formula {
	if depth == 0 {
		return g.atomic()
	}
	operand := func() wsml.Formula { return g.formula(depth - 1) }
	switch g.IntN(12) {
	case 0, 1, 2:
		return wsml.Conjunction(diag.Position{}, between(g, 2, 5, operand)...)
	case 3:
		return wsml.Disjunction(diag.Position{}, between(g, 2, 3, operand)...)
	case 4:
		return &wsml.Naf{Operand: operand()}
	case 5:
		return &wsml.Implies{If: operand(), Then: operand(), Reversed: g.chance()}
	case 6:
		return &wsml.Equivalent{Left: operand(), Right: operand()}
	case 7:
		return &wsml.Forall{Variables: between(g, 1, 2, g.variable), Operand: operand()}
	case 8:
		return &wsml.Exists{Variables: between(g, 1, 2, g.variable), Operand: operand()}
	case 9:
		if g.isWSML() {
			return &wsml.Neg{Operand: operand()}
		}
	}
	return g.atomic()
}

func (g *generator) atomic() wsml.Formula {
	switch g.IntN(12) {
	case 0:
		return &wsml.Truth{Value: g.chance()}
	case 1:
		return &wsml.Atom{Predicate: g.iri(), Args: between(g, 0, 3, g.term)}
	case 2:
		name := oneOf[wsml.IRI](g, wsmlvocab.Equal, wsmlvocab.Inequal, wsmlvocab.LessThan, wsmlvocab.LessEqual,
			wsmlvocab.GreaterThan, wsmlvocab.GreaterEqual, wsmlvocab.WSML+"dateLessThan")
		return &wsml.Atom{Predicate: name, Args: between(g, 2, 2, g.term)}
	case 3:
		return &wsml.Atom{Predicate: wsmlvocab.NumericAdd, Args: between(g, 3, 3, g.term)}
	case 4:
		if g.dialect == wsml.WSML2 {
			return &wsml.Nominal{Individual: g.iri(), Argument: g.term()}
		}
	}
	m := &wsml.Molecule{Kind: oneOf(g, wsml.MemberOf, wsml.SubConceptOf, wsml.HasValue, g.typing().Kind()), Subject: g.term(), Object: g.term()}
	if m.Kind != wsml.MemberOf && m.Kind != wsml.SubConceptOf {
		m.Attribute = oneOf[wsml.Term](g, wsml.IRI("urn:t:a"), g.term())
	}
	return m
}
