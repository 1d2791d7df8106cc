package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
)

// A formula is a set of solutions over the triples of a store, and nil is the
// empty set. It needs no variable from outside. Those that serve only within it have names of their own.
type formula interface {
	// variables lists those that every solution binds.
	variables() []variable
	// resources lists those of them that are never a literal.
	resources() []variable
}

// A scan matches stored triples.
type scan struct {
	triple atom
	// choices, if set, is joined in. That is how one scan covers a hierarchy.
	choices *table
	// graph, if set, is read in place of the whole scope.
	graph rdf.Term
}

// A table is solutions that are at hand.
type table struct {
	columns []variable
	rows    [][]rdf.Term
}

// A union has at least two branches.
type union []formula

// A join has the solutions of all its parts for which the calls hold and that no absent formula shares.
type join struct {
	parts  []formula
	calls  []datalog.Call
	absent []formula
}

// A closure links two terms by one or more steps, each from x to y.
type closure struct {
	from, to term
	x, y     variable
	step     formula
}

func (s *scan) variables() []variable {
	found := variablesIn(s.triple.args...)
	if s.choices != nil {
		found = distinct(append(found, s.choices.columns...))
	}
	return found
}

func (s *scan) resources() []variable {
	found := variablesIn(s.triple.args[:2]...)
	if s.choices != nil {
		found = append(found, s.choices.resources()...)
	}
	return found
}

func (t *table) variables() []variable { return t.columns }

func (t *table) resources() (found []variable) {
	for i, v := range t.columns {
		if !slices.ContainsFunc(t.rows, func(row []rdf.Term) bool { return row[i].IsLiteral() }) {
			found = append(found, v)
		}
	}
	return found
}

func (u union) variables() []variable { return u.inEach(formula.variables) }
func (u union) resources() []variable { return u.inEach(formula.resources) }

func (u union) inEach(list func(formula) []variable) []variable {
	found := list(u[0])
	for _, branch := range u[1:] {
		found = common(found, list(branch))
	}
	return found
}

func common(a, b []variable) []variable {
	return slices.DeleteFunc(slices.Clone(a), func(v variable) bool { return !slices.Contains(b, v) })
}

// matched lists the variables that the parts bind.
func (j *join) matched() []variable {
	return distinct(slices.Concat(mapped(j.parts, formula.variables)...))
}

func (j *join) variables() []variable {
	found := j.matched()
	for _, c := range j.calls {
		found = append(found, variablesIn(c.Args...)...)
	}
	return distinct(found)
}

func (j *join) resources() []variable {
	found := slices.Concat(mapped(j.parts, formula.resources)...)
	for _, c := range j.calls {
		isResource := func(v variable) bool { return slices.Contains(found, v) }
		if args := variablesIn(c.Args...); !c.Negated &&
			(c.Builtin == datalog.IsResource || c.Builtin == datalog.Equal && slices.ContainsFunc(args, isResource)) {
			found = append(found, args...)
		}
	}
	return found
}

func (c *closure) variables() []variable { return variablesIn(c.from, c.to) }

func (c *closure) resources() []variable {
	ends := substitution{c.x: c.from, c.y: c.to}
	return variablesIn(mapped(common([]variable{c.x, c.y}, c.step.resources()), func(v variable) term { return ends[v] })...)
}

// anyOf returns the union of some formulas.
func anyOf(branches ...formula) formula {
	var all union
	for _, branch := range branches {
		if nested, isUnion := branch.(union); isUnion {
			all = append(all, nested...)
		} else if branch != nil {
			all = append(all, branch)
		}
	}
	switch len(all) {
	case 0:
		return nil
	case 1:
		return all[0]
	}
	return all
}

// allOf returns the join of some formulas. That of none has one solution.
func allOf(parts ...formula) formula {
	all := new(join)
	for _, part := range parts {
		switch part := part.(type) {
		case nil:
			return nil
		case *join:
			all.parts, all.calls, all.absent = append(all.parts, part.parts...), append(all.calls, part.calls...), append(all.absent, part.absent...)
		default:
			all.parts = append(all.parts, part)
		}
	}
	if len(all.parts) == 1 && len(all.calls)+len(all.absent) == 0 {
		return all.parts[0]
	}
	return all
}

// where keeps the solutions for which calls hold.
func where(f formula, calls ...datalog.Call) formula { return allOf(f, &join{calls: calls}) }

// unless keeps the solutions that another formula does not share.
func unless(f, absent formula) formula {
	if absent == nil {
		return f
	}
	return allOf(f, &join{absent: []formula{absent}})
}

// listing returns the formula for some rows.
func listing(columns []variable, rows [][]rdf.Term) formula {
	switch {
	case len(rows) == 0:
		return nil
	case len(columns) == 0:
		return allOf()
	}
	return &table{columns, rows}
}

func closureOf(from, to term, x, y variable, step formula) formula {
	if inner, nested := step.(*closure); nested && inner.from == x && inner.to == y {
		x, y, step = inner.x, inner.y, inner.step
	}
	if step == nil {
		return nil
	}
	return &closure{from, to, x, y, step}
}

// readsStore reports whether a formula needs the store at all.
func readsStore(f formula) bool {
	switch f := f.(type) {
	case *scan:
		return true
	case union:
		return slices.ContainsFunc(f, readsStore)
	case *join:
		return slices.ContainsFunc(f.parts, readsStore) || slices.ContainsFunc(f.absent, readsStore)
	case *closure:
		return readsStore(f.step)
	}
	return false
}
