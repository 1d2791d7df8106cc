package wsml

import (
	"errors"
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// The infix operators, by their symbols.
var (
	additive       = map[string]IRI{"+": wsmlvocab.NumericAdd, "-": wsmlvocab.NumericSubtract}
	multiplicative = map[string]IRI{"*": wsmlvocab.NumericMultiply, "/": wsmlvocab.NumericDivide}
	comparisons    = map[string]IRI{
		"=": wsmlvocab.Equal, "!=": wsmlvocab.Inequal, "<": wsmlvocab.LessThan, "=<": wsmlvocab.LessEqual,
		">": wsmlvocab.GreaterThan, ">=": wsmlvocab.GreaterEqual,
	}
)

func (p *parser) operator(table map[string]IRI) (IRI, bool) {
	if p.tok.kind != tokenSymbol || table[p.tok.text] == "" {
		return "", false
	}
	return table[p.advance().text], true
}

// term = sum ('=>' sum)?, the latter only in an update
func (p *parser) term() Term {
	t := p.sum(p.primary())
	if p.inUpdate && p.accept("=>") {
		return &Function{Name: wsmlvocab.ReplacedBy, Args: []Term{t, p.sum(p.primary())}}
	}
	return t
}

// sum = product (('+' | '-') product)*, of which the first primary has been read.
func (p *parser) sum(first Term) Term {
	return p.chain(p.product(first), additive, func() Term { return p.product(p.primary()) })
}

func (p *parser) product(first Term) Term { return p.chain(first, multiplicative, p.primary) }

func (p *parser) chain(left Term, operators map[string]IRI, operand func() Term) Term {
	defer p.restoreDepth(p.depth)
	for name, ok := p.operator(operators); ok; name, ok = p.operator(operators) {
		p.nest()
		left = &Function{Name: name, Args: []Term{left, operand()}}
	}
	return left
}

// primary = string | '-'? number | variable | anonymous | '(' term ')' | id ('(' terms? ')')?
func (p *parser) primary() Term {
	defer p.restoreDepth(p.depth)
	switch t := p.tok; {
	case t.kind == tokenString:
		return Literal{rdf.String(p.advance().text)}
	case t.kind == tokenNumber:
		return Literal{wsmlvocab.Simple(p.advance().text)}
	case t.is("-") && p.ahead.kind == tokenNumber:
		p.advance()
		return Literal{wsmlvocab.Simple("-" + p.advance().text)}
	case p.inFact && (p.atVariable() || t.kind == tokenAnonymous && t.text != ""):
		p.fail("a value: variables and numbered anonymous identifiers belong in an axiom")
	case p.atVariable():
		return p.variable()
	case t.kind == tokenAnonymous && !p.ahead.is("("):
		return Anonymous{Number: p.advance().text}
	case p.accept("("):
		p.nest()
		inner := p.term()
		p.expect(")")
		return inner
	case p.canBeID() && p.ahead.is("("):
		at, name := p.position(), p.name()
		p.advance()
		p.nest()
		return p.application(at, name, enclosed(p, p.term, ")"))
	case p.canBeID():
		return p.id()
	default:
		p.fail("an identifier, a variable or a value")
	}
	return Anonymous{}
}

func (p *parser) atVariable() bool {
	return p.tok.kind == tokenVariable || p.tok.kind == tokenSafeVariable
}

func (p *parser) variable() Variable {
	if !p.atVariable() {
		p.fail("a variable")
	}
	t := p.advance()
	if t.kind == tokenSafeVariable {
		p.needs2()
	}
	return Variable{Name: t.text, Safe: t.kind == tokenSafeVariable}
}

// variables = variable (',' variable)* | '{' variable (',' variable)* '}'
func (p *parser) variables() []Variable {
	braces := p.accept("{")
	variables := separated(p, p.variable)
	if braces {
		p.expect("}")
	}
	return variables
}

func (p *parser) application(at diag.Position, name IRI, args []Term) Term {
	t, err := Apply(name, args...)
	if err != nil {
		p.report(at, err)
		return Anonymous{}
	}
	switch t := t.(type) {
	case IRI:
		return IRI(iri.Resolve(p.base, string(t)))
	case Literal:
		if _, err := xsd.Parse(t.Value); err != nil && !errors.Is(err, xsd.ErrUnknownDatatype) && !p.stalled() {
			p.warn(at, fmt.Sprintf("%s is not a value of its datatype", t.Value))
		}
	}
	return t
}
