package clingo

import (
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/rdf"
)

type predicate struct {
	name  string
	arity int
}

const tablePrefix = "table of "

func (p predicate) isTable() bool { return strings.HasPrefix(p.name, tablePrefix) }

// isRelation reports whether a helper is named by an IRI of the user's.
func (p predicate) isRelation() bool {
	return strings.Contains(p.name, ":") && !strings.Contains(p.name, " ") && !strings.HasPrefix(p.name, theory.HelperIRI)
}

// name returns an identifier that resembles the helper's name and that no other has.
func (c *writer) name(p predicate) string {
	if name, ok := c.names[p]; ok {
		return name
	}
	base := "h_" + identifier(p.name)
	switch {
	case p.isTable():
		call, _, _ := strings.Cut(strings.TrimPrefix(p.name, tablePrefix), "(")
		base = "is_" + identifier(strings.ReplaceAll(call, "@", ""))
	case p.isRelation():
		base = "r_" + identifier(p.name[strings.LastIndexAny(p.name, "#/:")+1:])
	}
	name := base
	for n := len(c.helpers); c.taken[name]; n++ {
		name = base + "_" + strconv.Itoa(n)
	}
	c.names[p], c.taken[name], c.helpers = name, true, append(c.helpers, p)
	return name
}

func identifier(text string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, text)
}

// variables spells those of one rule. One that is missing occurs in a negative atom alone, and is anonymous.
type variables map[datalog.Var]string

func variablesOf(rule datalog.Rule) variables {
	var bound []datalog.Term
	for _, atom := range rule.Positive {
		bound = append(append(bound, atom.Predicate), atom.Args...)
	}
	for _, call := range rule.Calls {
		bound = append(bound, call.Args...)
	}
	names, taken := variables{}, map[string]bool{}
	for _, term := range variablesIn(bound) {
		v := term.(datalog.Var)
		name := "V_" + identifier(string(v))
		for taken[name] {
			name += "'"
		}
		names[v], taken[name] = name, true
	}
	return names
}

func variablesIn(terms []datalog.Term) []datalog.Term {
	var found []datalog.Term
	var visit func([]datalog.Term)
	visit = func(terms []datalog.Term) {
		for _, term := range terms {
			if function, ok := term.(datalog.Func); ok {
				visit(function.Args)
			} else if _, ok := term.(datalog.Var); ok && !slices.Contains(found, term) {
				found = append(found, term)
			}
		}
	}
	visit(terms)
	return found
}

func (c *writer) atom(a datalog.Atom, variables variables) string {
	if name, isHelper := a.Predicate.(datalog.Hidden); isHelper {
		return c.application(c.name(predicate{string(name), len(a.Args)}), a.Args, variables)
	}
	return c.application("triple", []datalog.Term{a.Args[0], a.Predicate, a.Args[1]}, variables)
}

func (c *writer) application(name string, args []datalog.Term, variables variables) string {
	if len(args) == 0 {
		return name
	}
	spelled := make([]string, len(args))
	for i, arg := range args {
		spelled[i] = c.term(arg, variables)
	}
	return name + "(" + strings.Join(spelled, ", ") + ")"
}

func (c *writer) term(term datalog.Term, variables variables) string {
	switch t := term.(type) {
	case datalog.Const:
		return quote(c.stored(t.Term).String())
	case datalog.Hidden:
		return "hidden(" + quote(string(t)) + ")"
	case datalog.Func:
		c.functions = true
		return c.application("apply", append([]datalog.Term{datalog.Const{Term: t.Functor}}, t.Args...), variables)
	case datalog.Var:
		if name, ok := variables[t]; ok {
			return name
		}
	}
	return "_"
}

// stored returns a constant as the facts spell it: with the dictionary's label or language tag.
func (c *writer) stored(term rdf.Term) rdf.Term {
	terms := c.model.Dictionary()
	if id := terms.Lookup(term); id != 0 {
		return terms.Decode(id)
	}
	return term
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

func quote(text string) string { return `"` + escapes.Replace(text) + `"` }
