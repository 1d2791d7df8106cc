package pushdown

import (
	"fmt"
	"slices"

	"wsml.example/gateway/rdf"
)

// maxProbedClasses is how many classes a scan may list and still have the absent ones dropped.
// Past that, asking for them costs as much as leaving them in.
const maxProbedClasses = 200

// A grouping gathers rows under keys, in the order of their first use.
type grouping[T any] struct {
	places map[string]int
	groups []*group[T]
}

type group[T any] struct {
	first T
	// columns are the goal's variables that have values.
	columns []variable
	rows    [][]rdf.Term
}

// add files a row that has some leading terms, and then the values that are set.
func (g *grouping[T]) add(key string, item T, variables []variable, values []rdf.Term, leading ...rdf.Term) {
	var columns []variable
	for i, value := range values {
		if isSet(value) {
			columns, leading = append(columns, variables[i]), append(leading, value)
		}
	}
	key = fmt.Sprint(key, columns)
	if _, known := g.places[key]; !known {
		if g.places == nil {
			g.places = map[string]int{}
		}
		g.places[key], g.groups = len(g.groups), append(g.groups, &group[T]{first: item, columns: columns})
	}
	into := g.groups[g.places[key]]
	into.rows = append(into.rows, leading)
}

// keyPlace returns the place of the class or the predicate that a triple's atom names, or 0.
func (a atom) keyPlace() int {
	switch r := a.relation(); {
	case r.isOpen():
		return 0
	case isSet(r.class):
		return 2
	}
	return 1
}

// scans matches a hierarchy's members in the store, with one scan for those that differ only in class or predicate.
func (u *unfolder) scans(h *hierarchy) formula {
	var shapes grouping[atom]
	for i, m := range h.members {
		if !m.atom.isTriple() || valueOf(m.atom.args[0]).IsLiteral() || i > 0 && h.goalUnder(m.values).covers(m.atom) {
			continue
		}
		shape, place := atom{args: slices.Clone(m.atom.args)}, m.atom.keyPlace()
		if place > 0 {
			shape.args[place] = variable("")
		}
		shapes.add(shape.key(), m.atom, h.variables, m.values, valueOf(m.atom.args[place]))
	}
	var all []formula
	for _, shape := range shapes.groups {
		for _, graph := range u.graphs {
			all = append(all, u.scan(shape, graph))
		}
	}
	return anyOf(all...)
}

func (h *hierarchy) goalUnder(values []rdf.Term) atom {
	s := substitution{}
	for i, value := range values {
		if isSet(value) {
			s[h.variables[i]] = constant{Term: value}
		}
	}
	return s.atom(h.goal)
}

func (u *unfolder) scan(shape *group[atom], graph rdf.Term) formula {
	s, place := &scan{triple: atom{args: slices.Clone(shape.first.args)}, graph: graph}, shape.first.keyPlace()
	rows := slices.Clone(shape.rows)
	if place == 1 || place == 2 && len(rows) <= maxProbedClasses {
		rows = slices.DeleteFunc(rows, func(row []rdf.Term) bool {
			s.triple.args[place] = constant{Term: row[0]}
			return place == 1 && !row[0].IsIRI() || !u.isStored(s.triple.relation())
		})
	}
	if len(rows) == 0 {
		return nil
	}
	if slices.ContainsFunc(rows, func(row []rdf.Term) bool { return row[0] != rows[0][0] }) {
		key := u.fresh()
		s.triple.args[place], s.choices = key, &table{append([]variable{key}, shape.columns...), rows}
		return s
	}
	if place > 0 {
		s.triple.args[place] = constant{Term: rows[0][0]}
	}
	if shape.columns != nil {
		s.choices = &table{shape.columns, mapped(rows, func(row []rdf.Term) []rdf.Term { return row[1:] })}
	}
	return s
}

// facts matches a hierarchy's members against what the gateway holds itself.
func (u *unfolder) facts(h *hierarchy) formula {
	var rows [][]rdf.Term
	seen := map[string]bool{}
	for _, m := range h.members {
		for fact := range u.rules.facts.overlapping(m.atom.relation()) {
			row := slices.Clone(m.values)
			if !m.atom.match(fact, h.variables, row) {
				continue
			}
			if key := fmt.Sprint(row); !seen[key] {
				seen[key], rows = true, append(rows, row)
			}
		}
	}
	return listing(h.variables, rows)
}

// match reports whether a fact fits an atom, and fills in the values of some variables.
func (a atom) match(fact atom, variables []variable, values []rdf.Term) bool {
	for i, arg := range a.args {
		wanted, found := valueOf(arg), valueOf(fact.args[i])
		if v, ok := arg.(variable); ok && v != anything {
			at := slices.Index(variables, v)
			wanted, values[at] = values[at], found
		}
		if isSet(wanted) && !wanted.Equal(found) {
			return false
		}
	}
	return true
}
