package sparqlparse

import (
	"strconv"

	"wsml.example/gateway/internal/algebra"
)

// allowAggregates returns the setting that it replaces.
func (p *parser) allowAggregates(allowed bool) bool {
	allowed, p.aggregates = p.aggregates, allowed
	return allowed
}

func variadic(operator algebra.Function, operands []algebra.Expression) algebra.Expression {
	if len(operands) == 1 {
		return operands[0]
	}
	return algebra.Apply(operator, operands...)
}

func (p *parser) expression() algebra.Expression {
	return variadic(algebra.Or, separated(p, "||", func() algebra.Expression {
		return variadic(algebra.And, separated(p, "&&", p.relational))
	}))
}

func (p *parser) relational() algebra.Expression {
	defer p.leave(p.enter())
	left := p.additive()
	switch operator := algebra.Function(p.fixed()); operator {
	case algebra.Equal, algebra.NotEqual, algebra.Less, algebra.Greater, algebra.LessOrEqual, algebra.GreaterOrEqual:
		p.next()
		return algebra.Apply(operator, left, p.additive())
	case "NOT", algebra.In:
		if p.accept("NOT") {
			operator = algebra.NotIn
		}
		p.expect("IN")
		p.expect("(")
		return algebra.Apply(operator, append([]algebra.Expression{left}, p.arguments()...)...)
	}
	return left
}

func (p *parser) additive() algebra.Expression {
	sum := p.multiplicative()
	for {
		var operator algebra.Function
		switch t := p.token; {
		case p.is("+") || p.is("-"):
			operator = algebra.Function(p.next().text)
		case t.kind == numberToken && (t.text[0] == '+' || t.text[0] == '-'):
			// In "?x -1" the sign was scanned with the number.
			operator, p.token.text = algebra.Function(t.text[:1]), t.text[1:]
		default:
			return sum
		}
		sum = algebra.Apply(operator, sum, p.multiplicative())
		p.grow()
	}
}

func (p *parser) multiplicative() algebra.Expression {
	product := p.unary()
	for p.is("*") || p.is("/") {
		product = algebra.Apply(algebra.Function(p.next().text), product, p.unary())
		p.grow()
	}
	return product
}

func (p *parser) unary() algebra.Expression {
	if p.is("!") || p.is("+") || p.is("-") {
		return algebra.Apply(algebra.Function(p.next().text), p.primary())
	}
	return p.primary()
}

func (p *parser) primary() algebra.Expression {
	p.countPart()
	switch {
	case p.accept("("):
		e := p.expression()
		p.expect(")")
		return e
	case p.token.kind == varToken:
		return p.variable()
	case p.atLiteral():
		return algebra.Term{Term: p.literal()}
	case p.atIRI():
		return p.iriOrFunction()
	case !p.atBuiltInCall():
		p.expected("an expression")
	}
	return p.builtInCall()
}

func (p *parser) iriOrFunction() algebra.Expression {
	at, name := p.position(), p.iri()
	if !p.accept("(") {
		return algebra.IRI(name)
	}
	return &algebra.Extension{IRI: name, Position: at, Distinct: p.accept("DISTINCT"), Args: p.arguments()}
}

// arguments reads an expression list after its opening bracket.
func (p *parser) arguments() []algebra.Expression {
	if p.accept(")") {
		return nil
	}
	args := separated(p, ",", p.expression)
	if !p.accept(")") {
		p.expected(`"," or ")"`)
	}
	return args
}

func (p *parser) atConstraint() bool { return p.is("(") || p.atIRI() || p.atBuiltInCall() }

func (p *parser) constraint() algebra.Expression {
	if !p.atConstraint() {
		p.expected(`"(" or a function call`)
	}
	named, e := p.atIRI(), p.primary()
	if _, call := e.(*algebra.Extension); named && !call {
		p.expected(`"(" after the function's IRI`)
	}
	return e
}

// builtIn returns the function that the current keyword names.
func (p *parser) builtIn() (algebra.Function, bool) {
	function := algebra.Function(p.fixed())
	switch function {
	case "URI":
		function = algebra.ToIRI
	case "ISURI":
		function = algebra.IsIRI
	}
	_, _, known := function.Arity()
	return function, known && !function.IsOperator()
}

func (p *parser) atBuiltInCall() bool {
	_, known := p.builtIn()
	return known || p.is("EXISTS") || p.is("NOT") || algebra.SetFunction(p.fixed()).Known()
}

func (p *parser) builtInCall() algebra.Expression {
	function, known := p.builtIn()
	if algebra.SetFunction(function).Known() {
		return p.aggregate()
	}
	if !known {
		not := p.accept("NOT")
		p.expect("EXISTS")
		return &algebra.Exists{Not: not, Pattern: p.groupGraphPattern()}
	}
	name := p.next()
	p.expect("(")
	if function == algebra.Bound {
		call := algebra.Apply(function, p.variable())
		p.expect(")")
		return call
	}
	args := p.arguments()
	if least, most, _ := function.Arity(); len(args) < least || len(args) > most {
		expected := strconv.Itoa(least)
		if most > least {
			expected += " or " + strconv.Itoa(most)
		}
		p.failAt(name.start, "found %d arguments for %s, expected %s", len(args), name.text, expected)
	}
	return algebra.Apply(function, args...)
}

func (p *parser) aggregate() algebra.Expression {
	if !p.aggregates {
		p.expected("no aggregate outside SELECT, HAVING and ORDER BY, or inside another")
	}
	defer p.allowAggregates(p.allowAggregates(false))
	aggregate := &algebra.Aggregate{Function: algebra.SetFunction(p.next().text)}
	p.expect("(")
	aggregate.Distinct = p.accept("DISTINCT")
	if aggregate.Function != algebra.Count || !p.accept("*") {
		aggregate.Argument = p.expression()
	}
	if aggregate.Function == algebra.GroupConcat {
		aggregate.Separator = p.separator()
	}
	p.expect(")")
	return aggregate
}

func (p *parser) separator() string {
	if !p.accept(";") {
		return " "
	}
	p.expect("SEPARATOR")
	p.expect("=")
	if p.token.kind != stringToken {
		p.expected("a string")
	}
	return p.next().text
}
