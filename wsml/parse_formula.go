package wsml

import (
	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmlvocab"
)

// A bareTerm is a term that stands alone just before a ")". Only what follows
// tells whether the brackets hold an atom, or the left side of a comparison.
type bareTerm struct {
	*Atom
	term Term
}

// formulas = (statement '.')+
func (p *parser) formulas() []Formula {
	var formulas []Formula
	for more := true; more; more = p.startsFormula() {
		formulas = append(formulas, p.statement())
		if !p.accept(".") {
			p.fail("a connective or the `.` that ends the formula")
			p.resume(func() bool { return p.tok.is(".") || p.inDescription && p.atKeyword(descriptionWords) })
			p.accept(".")
		}
	}
	return formulas
}

var formulaOpeners = words(`naf forall exists`)

func (p *parser) startsFormula() bool {
	if p.tok.kind == tokenWord {
		return p.startsID() || p.tok.in(formulaOpeners)
	}
	return !p.atEnd()
}

// statement = '!-' expression | expression (':-' expression)?
func (p *parser) statement() Formula {
	at := p.position()
	if p.accept("!-") {
		return &Constraint{At: at, Body: p.expression()}
	}
	f := p.expression()
	if p.accept(":-") {
		return &Rule{At: at, Head: f, Body: p.expression()}
	}
	return f
}

func (p *parser) expression() Formula { return p.settle(p.implication()) }

var implications = words(`implies impliedBy equivalent`)

// implication = disjunction (('implies' | 'impliedBy' | 'equivalent') disjunction)*
func (p *parser) implication() Formula {
	defer p.restoreDepth(p.depth)
	at := p.position()
	f := p.disjunction()
	for p.tok.in(implications) {
		p.nest()
		operator := p.advance()
		switch left, right := f, p.settle(p.disjunction()); operator.text {
		case "implies":
			f = &Implies{At: at, If: left, Then: right}
		case "impliedBy":
			f = &Implies{At: at, If: right, Then: left, Reversed: true}
		default:
			f = &Equivalent{At: at, Left: left, Right: right}
		}
	}
	return f
}

func (p *parser) disjunction() Formula { return p.junction("or", p.conjunction, Disjunction) }

func (p *parser) conjunction() Formula { return p.junction("and", p.unary, Conjunction) }

func (p *parser) junction(keyword string, operand func() Formula, join func(diag.Position, ...Formula) Formula) Formula {
	first := operand()
	if !p.tok.is(keyword) {
		return first
	}
	operands := []Formula{first}
	for p.accept(keyword) {
		operands = append(operands, p.settle(operand()))
	}
	return join(first.Pos(), operands...)
}

// unary = ('naf' | 'neg') unary | ('forall' | 'exists') variables '(' expression ')'
// | '(' expression ')' | nominal | simple
func (p *parser) unary() Formula {
	defer p.restoreDepth(p.depth)
	at := p.position()
	switch {
	case p.accept("naf"):
		p.nest()
		return &Naf{At: at, Operand: p.settle(p.unary())}
	case p.tok.is("neg") && (p.ahead.is("(") || !p.ahead.in(afterName)):
		p.advance()
		p.nest()
		return &Neg{At: at, Operand: p.settle(p.unary())}
	case p.accept("forall"):
		return &Forall{At: at, Variables: p.variables(), Operand: p.settle(p.bracketed())}
	case p.accept("exists"):
		return &Exists{At: at, Variables: p.variables(), Operand: p.settle(p.bracketed())}
	case p.tok.is("("):
		inner := p.bracketed()
		if bare, ok := inner.(bareTerm); ok {
			return p.simple(at, p.sum(bare.term))
		}
		return inner
	case p.tok.is("{"):
		return p.nominal()
	case p.inUpdate:
		p.accept("@")
	}
	return p.simple(at, p.term())
}

func (p *parser) bracketed() Formula {
	p.expect("(")
	if p.nest(); p.stalled() {
		return &Truth{}
	}
	inner := p.implication()
	if !p.accept(")") {
		p.fail("a connective or `)`")
	}
	return inner
}

// nominal = '{' terms '}' '(' term ')'
func (p *parser) nominal() Formula {
	at := p.position()
	p.needs2()
	individuals := braced(p, p.term)
	p.expect("(")
	argument := p.term()
	p.expect(")")
	if len(individuals) > 1 {
		argument = p.shared(argument)
	}
	var alternatives []Formula
	for _, individual := range individuals {
		alternatives = append(alternatives, &Nominal{At: at, Individual: individual, Argument: argument})
	}
	return Disjunction(at, alternatives...)
}

// simple = molecule | comparison | atom, of which the first term has been read.
func (p *parser) simple(at diag.Position, first Term) Formula {
	if predicate, ok := p.operator(comparisons); ok {
		return &Atom{At: at, Predicate: predicate, Args: []Term{first, p.term()}}
	}
	if p.tok.is("[") || p.tok.is("memberOf") || p.tok.is("subConceptOf") {
		return p.molecule(at, first)
	}
	bare := bareTerm{&Atom{At: at}, first}
	if p.tok.is(")") {
		return bare
	}
	return p.settle(bare)
}

// settle reads a bare term as an atom, and leaves any other formula as it is.
func (p *parser) settle(f Formula) Formula {
	bare, ok := f.(bareTerm)
	if !ok {
		return f
	}
	switch t := bare.term.(type) {
	case IRI:
		bare.Predicate = t
	case *Function:
		bare.Predicate, bare.Args = t.Name, t.Args
	}
	switch name := bare.Predicate; {
	case name == "", wsmlvocab.IsArithmetic(string(name)) && len(bare.Args) == 2:
		p.fail("`memberOf`, `subConceptOf`, `[` or a comparison after the term")
	case (name == wsmlvocab.True || name == wsmlvocab.False) && len(bare.Args) == 0:
		return &Truth{At: bare.At, Value: name == wsmlvocab.True}
	}
	return bare.Atom
}

// molecule = term (frame? classification | classification frame | frame)
func (p *parser) molecule(at diag.Position, subject Term) Formula {
	parts := p.frame()
	hasFrame := parts != nil
	if kind, ok := p.moleculeKeyword(MemberOf, SubConceptOf); ok {
		for _, object := range list(p, p.term) {
			parts = append(parts, &Molecule{Kind: kind, Object: object})
		}
		if !hasFrame {
			parts = append(parts, p.frame()...)
		}
	}
	if len(parts) > 1 {
		subject = p.shared(subject)
	}
	operands := make([]Formula, len(parts))
	for i, part := range parts {
		part.At, part.Subject = at, subject
		operands[i] = part
	}
	return Conjunction(at, operands...)
}

// frame = '[' term ('hasValue' | 'ofType' | 'impliesType') terms (',' ...)* ']'
// It returns molecules that lack their subject.
func (p *parser) frame() []*Molecule {
	if !p.accept("[") {
		return nil
	}
	var parts []*Molecule
	for more := true; more; more = p.accept(",") {
		attribute := p.term()
		kind, ok := p.moleculeKeyword(HasValue, OfType, ImpliesType)
		if !ok {
			p.fail("`hasValue`, `ofType` or `impliesType`")
		}
		objects := braced(p, p.term)
		if len(objects) > 1 {
			attribute = p.shared(attribute)
		}
		for _, object := range objects {
			parts = append(parts, &Molecule{Kind: kind, Attribute: attribute, Object: object})
		}
	}
	if !p.accept("]") {
		p.fail("`,` or `]`")
	}
	return parts
}

// moleculeKeyword accepts the keyword of one of the kinds, as the dialect spells and means it.
func (p *parser) moleculeKeyword(kinds ...MoleculeKind) (MoleculeKind, bool) {
	draft := p.dialect == Core2004
	for _, kind := range kinds {
		if p.accept(kind.String()) || draft && kind == HasValue && p.accept("hasValues") {
			if draft && kind == OfType {
				return ImpliesType, true
			}
			return kind, true
		}
	}
	return kinds[0], false
}
