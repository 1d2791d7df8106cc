// Package clingo writes a Datalog program with its facts in the input language
// of the answer set solver clingo.
//
// A triple is triple(S, P, O), a helper is a predicate of its own, and an RDF
// term is the string that N-Triples has for it. Clingo knows no XML Schema
// values, so each call of a built-in becomes a table of the arguments for which
// it holds on these facts.
package clingo

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
)

// Write writes the rules and the given facts of a model, and an integrity constraint for each check.
func Write(ctx context.Context, w io.Writer, model *datalog.Model, checks []theory.Check) ([]diag.Warning, error) {
	c := writer{Writer: bufio.NewWriter(w), model: model, names: map[predicate]string{}, taken: map[string]bool{}}
	c.equality = model.Holds(sameAs) || !model.Equal().Empty() || model.Undefined().Len() > 0 && mayEquate(model.Rules())
	var origin *datalog.Origin
	for _, rule := range model.Rules() {
		if rule.Origin != origin {
			origin = rule.Origin
			fmt.Fprintf(c, "%% %s\n", strings.Join(strings.Fields(origin.String()), " "))
		}
		c.rule(rule)
	}
	fmt.Fprint(c, "% Constraints\n")
	for _, check := range checks {
		fmt.Fprintf(c, ":- %s.\n", c.atom(check.Atom, variablesOf(datalog.Rule{Positive: []datalog.Atom{check.Atom}})))
	}
	if err := c.facts(ctx); err != nil {
		return nil, err
	}
	c.declarations()
	var warnings []diag.Warning
	if c.equality {
		c.equalityAxioms()
	}
	if c.equality && c.functions {
		warnings = append(warnings, diag.Warning{Message: "clingo will not take function terms with equal arguments to be equal", Incomplete: true})
	}
	return warnings, c.Flush()
}

var sameAs = datalog.Triple(datalog.Var("x"), datalog.IRI(vocab.OWLSameAs), datalog.Var("y"))

func mayEquate(rules datalog.Program) bool {
	return slices.ContainsFunc(rules, func(r datalog.Rule) bool {
		_, open := r.Head.Predicate.(datalog.Var)
		return open || r.Head.Predicate == sameAs.Predicate
	})
}

type writer struct {
	*bufio.Writer
	model *datalog.Model
	// equality says that some terms may be equal, and functions that a function term was written.
	equality, functions bool

	helpers []predicate
	names   map[predicate]string
	taken   map[string]bool

	// filling has the rules that find the rows of the tables.
	filling datalog.Program
}

func (c *writer) rule(rule datalog.Rule) {
	variables := variablesOf(rule)
	var body []string
	for _, atom := range rule.Positive {
		body = append(body, c.atom(atom, variables))
	}
	for _, call := range rule.Calls {
		body = append(body, c.call(call, rule, variables))
	}
	for _, atom := range rule.Negative {
		body = append(body, "not "+c.atom(atom, variables))
	}
	fmt.Fprint(c, c.atom(rule.Head, variables))
	if len(body) > 0 {
		fmt.Fprint(c, " :- "+strings.Join(body, ", "))
	}
	fmt.Fprint(c, ".\n")
}

func (c *writer) call(call datalog.Call, rule datalog.Rule, variables variables) string {
	if call.Builtin != datalog.Equal {
		return c.atom(c.table(call, rule), variables)
	}
	a, b := c.term(call.Args[0], variables), c.term(call.Args[1], variables)
	switch {
	case call.Negated && c.equality:
		return fmt.Sprintf("%s != %s, not same(%[1]s, %[2]s)", a, b)
	case call.Negated:
		return a + " != " + b
	case c.equality && a != b && len(variablesIn(call.Args)) == 0:
		return fmt.Sprintf("same(%s, %s)", a, b)
	}
	return a + " = " + b
}

// table returns the atom that stands for a call, and notes the rule that finds its rows.
func (c *writer) table(call datalog.Call, rule datalog.Rule) datalog.Atom {
	atom := datalog.Helper(tablePrefix+call.String(), variablesIn(call.Args)...)
	c.filling = append(c.filling, datalog.Rule{Head: atom, Positive: rule.Positive, Calls: rule.Calls, Origin: rule.Origin})
	return atom
}

func (c *writer) facts(ctx context.Context) error {
	fmt.Fprint(c, "% Facts\n")
	given := c.model.Given()
	for _, key := range given.Predicates() {
		for row := range given[key].All() {
			fmt.Fprintf(c, "%s.\n", c.atom(c.model.Atom(datalog.Fact{Key: key, Args: row}), nil))
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	filled, err := c.model.Extend(ctx, c.filling)
	if err != nil {
		return err
	}
	c.model = filled
	written := map[datalog.Term]bool{}
	for _, rule := range c.filling {
		if !written[rule.Head.Predicate] {
			written[rule.Head.Predicate] = true
			c.rows(rule.Head)
		}
	}
	return nil
}

func (c *writer) rows(table datalog.Atom) {
	fmt.Fprintf(c, "%% The %s\n", strings.Join(strings.Fields(string(table.Predicate.(datalog.Hidden))), " "))
	write := func(row []store.ID) bool {
		fact := datalog.Atom{Predicate: table.Predicate}
		for _, id := range row {
			fact.Args = append(fact.Args, c.model.Term(id))
		}
		fmt.Fprintf(c, "%s.\n", c.atom(fact, nil))
		return true
	}
	c.model.Match(table)(write)
	c.model.MatchUndefined(table)(write)
}

func (c *writer) declarations() {
	fmt.Fprint(c, "#defined triple/3.\n#show triple/3.\n")
	for _, helper := range c.helpers {
		fmt.Fprintf(c, "#defined %s/%d.\n", c.names[helper], helper.arity)
		if helper.isRelation() {
			fmt.Fprintf(c, "#show %s/%d.\n", c.names[helper], helper.arity)
		}
	}
}

// equalityAxioms copies each fact to all equal terms.
func (c *writer) equalityAxioms() {
	fmt.Fprintf(c, "%% Equality\nsame(X, Y) :- triple(X, %s, Y), not literal(X), not literal(Y).\n", c.term(sameAs.Predicate, nil))
	fmt.Fprint(c, "same(Y, X) :- same(X, Y).\nsame(X, Z) :- same(X, Y), same(Y, Z).\n#defined literal/1.\n")
	c.replacements("triple", 3)
	for _, helper := range c.helpers {
		if !helper.isTable() {
			c.replacements(c.names[helper], helper.arity)
		}
	}
	for row := range c.model.Match(sameAs) {
		for _, id := range row {
			if id.Kind() == store.Literal {
				fmt.Fprintf(c, "literal(%s).\n", c.term(c.model.Term(id), nil))
			}
		}
	}
}

func (c *writer) replacements(name string, arity int) {
	args := make([]string, arity)
	for i := range args {
		args[i] = fmt.Sprintf("X%d", i+1)
	}
	for i, arg := range args {
		replaced := slices.Clone(args)
		replaced[i] = "Y"
		fmt.Fprintf(c, "%s(%s) :- %[1]s(%[3]s), same(%s, Y).\n", name, strings.Join(replaced, ", "), strings.Join(args, ", "), arg)
	}
}
