package sparqlparse

import (
	"strconv"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/vocab"
)

// Query parses a query.
func Query(text string, options Options) (*algebra.Query, error) {
	return parse(text, options, (*parser).query)
}

func (p *parser) query() *algebra.Query {
	p.prologue()
	q := &algebra.Query{Base: p.base, Prefixes: p.prefixes, Select: &algebra.Select{}}
	switch {
	case p.is("SELECT"):
		q.Select = p.selectQuery(q)
	case p.accept("CONSTRUCT"):
		p.constructQuery(q)
	case p.accept("DESCRIBE"):
		p.describeQuery(q)
	case p.accept("ASK"):
		q.Form, q.Dataset, q.Select.Where = algebra.AskForm, p.datasetClauses("FROM"), p.whereClause()
		p.solutionModifiers(q.Select)
	default:
		p.expected("SELECT, CONSTRUCT, DESCRIBE or ASK")
	}
	if p.token.kind != endToken {
		p.expected("the end of the query")
	}
	return q
}

func (p *parser) constructQuery(q *algebra.Query) {
	template := &block{clause: "CONSTRUCT", variables: true, blanks: templateBlanks}
	readTemplate := func() {
		p.expect("{")
		p.triples(template)
		p.expect("}")
	}
	if p.is("{") {
		readTemplate()
		q.Dataset, q.Select.Where = p.datasetClauses("FROM"), p.whereClause()
	} else {
		q.Dataset = p.datasetClauses("FROM")
		if !p.accept("WHERE") {
			p.expected(`"{" or WHERE`)
		}
		readTemplate()
		q.Select.Where = &template.BGP
	}
	q.Form, q.Template = algebra.ConstructForm, template.Triples
	p.solutionModifiers(q.Select)
}

func (p *parser) describeQuery(q *algebra.Query) {
	for more := !p.accept("*"); more; more = p.token.kind == varToken || p.atIRI() {
		p.countItem()
		q.Describe = append(q.Describe, p.varOrIRI())
	}
	q.Form, q.Dataset, q.Select.Where = algebra.DescribeForm, p.datasetClauses("FROM"), &algebra.BGP{}
	if p.is("WHERE") || p.is("{") {
		q.Select.Where = p.whereClause()
	}
	p.solutionModifiers(q.Select)
}

func (p *parser) datasetClauses(keyword string) *algebra.Dataset {
	if !p.is(keyword) {
		return nil
	}
	var dataset algebra.Dataset
	for p.accept(keyword) {
		p.countPart()
		if p.accept("NAMED") {
			dataset.Named = append(dataset.Named, p.iri())
		} else {
			dataset.Default = append(dataset.Default, p.iri())
		}
	}
	return &dataset
}

func (p *parser) whereClause() algebra.Pattern {
	if !p.accept("WHERE") && !p.is("{") {
		p.expected(`WHERE or "{"`)
	}
	return p.groupGraphPattern()
}

// selectQuery reads the SELECT of q, or a subquery if q is nil.
func (p *parser) selectQuery(q *algebra.Query) *algebra.Select {
	p.expect("SELECT")
	s := &algebra.Select{Distinct: p.accept("DISTINCT")}
	s.Reduced = !s.Distinct && p.accept("REDUCED")
	offsets := []int{p.token.start}
	for more := !p.accept("*"); more; more = p.token.kind == varToken || p.is("(") {
		s.Projection = append(s.Projection, p.projected())
		offsets = append(offsets, p.token.start)
	}
	if q != nil {
		q.Dataset = p.datasetClauses("FROM")
	}
	s.Where = p.whereClause()
	p.solutionModifiers(s)
	p.checkProjection(s, offsets)
	return s
}

func (p *parser) projected() algebra.Binding {
	p.countPart()
	if p.token.kind == varToken {
		return algebra.Binding{Var: p.variable()}
	}
	if !p.accept("(") {
		p.expected(`a variable, "(" or "*"`)
	}
	defer p.allowAggregates(p.allowAggregates(true))
	binding := algebra.Binding{Expression: p.expression()}
	p.expect("AS")
	binding.Var = p.variable()
	p.expect(")")
	return binding
}

// checkProjection applies the rules of scope (§18.2.1) and of grouping (§11.4).
func (p *parser) checkProjection(s *algebra.Select, offsets []int) {
	var scope algebra.Scope
	grouped := s.Grouped()
	if grouped && s.Projection == nil {
		p.failAt(offsets[0], `found "*", expected the variables to select, as the query has groups`)
	}
	if !grouped {
		scope.Add(s.Where)
	}
	for _, key := range s.GroupBy {
		scope.Declare(key.Var)
	}
	if s.Values != nil {
		scope.Add(s.Values)
	}
	for i, binding := range s.Projection {
		read := binding.Expression
		if read == nil {
			read = binding.Var
		} else if scope.Has(binding.Var) {
			p.failAt(offsets[i], "found AS ?%s, expected a variable that is not in use yet", binding.Var)
		}
		algebra.Inspect(read, func(e algebra.Expression) bool {
			if v, ok := e.(algebra.Var); ok && grouped && !scope.Has(v) {
				p.failAt(offsets[i], "found ?%s, expected it in GROUP BY or inside an aggregate", v)
			}
			_, aggregate := e.(*algebra.Aggregate)
			return !aggregate
		})
		scope.Declare(binding.Var)
	}
}

// solutionModifiers reads the trailing VALUES clause too.
func (p *parser) solutionModifiers(s *algebra.Select) {
	if p.accept("GROUP") {
		p.expect("BY")
		var scope algebra.Scope
		scope.Add(s.Where)
		for more := true; more; more = p.token.kind == varToken || p.atConstraint() {
			s.GroupBy = append(s.GroupBy, p.groupCondition(&scope))
		}
	}
	defer p.allowAggregates(p.allowAggregates(true))
	for more := p.accept("HAVING"); more; more = p.atConstraint() {
		s.Having = append(s.Having, p.constraint())
	}
	if p.accept("ORDER") {
		p.expect("BY")
		for more := true; more; more = p.token.kind == varToken || p.is("ASC") || p.is("DESC") || p.atConstraint() {
			s.OrderBy = append(s.OrderBy, p.orderCondition())
		}
	}
	if p.accept("LIMIT") {
		s.Limit = new(p.count())
	}
	if p.accept("OFFSET") {
		s.Offset = p.count()
		if s.Limit == nil && p.accept("LIMIT") {
			s.Limit = new(p.count())
		}
	}
	if p.accept("VALUES") {
		s.Values = p.dataBlock()
	}
}

func (p *parser) groupCondition(scope *algebra.Scope) algebra.Binding {
	var key algebra.Binding
	if p.accept("(") {
		if key.Expression = p.expression(); p.accept("AS") {
			key.Var = p.newVariable(scope)
		}
		p.expect(")")
	} else {
		key.Expression = p.variableOrConstraint()
	}
	if v, plain := key.Expression.(algebra.Var); plain && key.Var == "" {
		return algebra.Binding{Var: v}
	}
	return key
}

func (p *parser) orderCondition() algebra.OrderCondition {
	descending := p.accept("DESC")
	if (descending || p.accept("ASC")) && !p.is("(") {
		p.expected(`"("`)
	}
	return algebra.OrderCondition{Expression: p.variableOrConstraint(), Descending: descending}
}

func (p *parser) variableOrConstraint() algebra.Expression {
	if p.token.kind == varToken {
		p.countPart()
		return p.variable()
	}
	if !p.atConstraint() {
		p.expected(`a variable, "(" or a function call`)
	}
	return p.constraint()
}

func (p *parser) count() int {
	if p.token.kind != numberToken || p.token.qualifier != vocab.XSDInteger || !isDigit(rune(p.token.text[0])) {
		p.expected("a whole number")
	}
	n, _ := strconv.Atoi(p.next().text) // too large a number gives the largest int, which no answer reaches
	return n
}
