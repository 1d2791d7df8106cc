package pushdown

import (
	"slices"

	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
)

// A request names this many terms of a hint. One with more than maxHinted is not worth its requests.
const hintsPerRequest, maxHinted = 250, 5000

// A need says which solutions of a formula are wanted. More may come.
type need struct {
	columns []variable
	// hint, if set, has one column with the only values of interest for that variable.
	hint *table
	// limit, unless 0, is how many solutions are enough.
	limit int
}

// solve returns each solution of a formula once. It sends as much in one request as SPARQL can say and the store takes.
func (s *session) solve(f formula, n need) (*table, error) {
	if f == nil {
		return &table{columns: n.columns}, nil
	}
	if _, isUnion := f.(union); n.hint != nil && !slices.Contains(f.variables(), n.hint.columns[0]) || !isUnion && s.canSend(f) && !s.takesHint(f, n.hint) {
		n.hint = nil
	}
	var refusal error
	if s.canSend(f) && s.takesHint(f, n.hint) {
		rows, err := s.send(f, n)
		if !remote.IsRefusal(err) {
			return rows, err
		}
		refusal = err
	}
	switch f := f.(type) {
	case *table:
		return s.project(f, n.columns), nil
	case union:
		return s.solveUnion(s.regrouped(f, n.hint), n)
	case *join:
		return s.solveJoin(f, n)
	case *closure:
		return s.solveClosure(f, n)
	case *scan:
		if halves := f.halves(); halves != nil {
			return s.solveUnion(halves, n)
		}
	}
	return nil, refusal
}

func (s *session) canSend(f formula) bool { return readsStore(f) && s.canSpell(f) }

func (s *session) send(f formula, n need) (*table, error) {
	requests := []formula{f}
	if n.hint != nil {
		requests = nil
		for rows := range slices.Chunk(n.hint.rows, hintsPerRequest) {
			requests = append(requests, allOf(&table{n.hint.columns, rows}, f))
		}
	}
	all := &table{columns: n.columns}
	for _, request := range requests {
		selection := s.selection(request, n.columns)
		if n.limit > 0 {
			selection.Limit = &n.limit
		}
		rows, err := s.fetch(s.inScope(selection), len(n.columns))
		if err != nil {
			return nil, err
		}
		all.rows = append(all.rows, rows...)
	}
	return s.project(all, n.columns), nil
}

func (s *scan) halves() []formula {
	if s.choices == nil || len(s.choices.rows) < 2 {
		return nil
	}
	var halves []formula
	for rows := range slices.Chunk(s.choices.rows, (len(s.choices.rows)+1)/2) {
		halves = append(halves, &scan{s.triple, &table{s.choices.columns, rows}, s.graph})
	}
	return halves
}

// regrouped makes one branch of those that can be sent together, or two if that is all of them.
func (s *session) regrouped(branches union, hint *table) (groups []formula) {
	var sendable []formula
	for _, branch := range branches {
		if s.canSend(branch) && s.takesHint(branch, hint) {
			sendable = append(sendable, branch)
		} else {
			groups = append(groups, branch)
		}
	}
	if half := len(sendable) / 2; groups == nil {
		return []formula{anyOf(sendable[:half]...), anyOf(sendable[half:]...)}
	}
	return append([]formula{anyOf(sendable...)}, groups...)
}

func (s *session) solveUnion(branches []formula, n need) (*table, error) {
	all := &table{columns: n.columns}
	for _, branch := range branches {
		part, err := s.solve(branch, n)
		if err != nil {
			return nil, err
		}
		if all.rows = append(all.rows, part.rows...); n.limit > 0 && len(part.rows) >= n.limit {
			break
		}
	}
	return s.project(all, n.columns), nil
}

// solveJoin takes one part after another, and tells the store what the earlier ones have left of a shared variable.
func (s *session) solveJoin(j *join, n need) (_ *table, err error) {
	sendsGroups := !s.canSpell(j) // or else the store has refused it
	rest, rows := *j, &table{rows: [][]rdf.Term{{}}}
	for len(rest.parts) > 0 && len(rows.rows) > 0 {
		known := rows.columns
		if n.hint != nil {
			known = slices.Concat(known, n.hint.columns)
		}
		next := rest.takeNext(known)
		if sendsGroups && s.canSpell(next) {
			next = s.takeGroup(&rest, next)
		}
		wanted := slices.Concat(n.columns, rest.mentioned())
		part := need{columns: common(next.variables(), slices.Concat(wanted, rows.columns)), hint: n.hint}
		if hint := s.hintFrom(rows, part.columns); hint != nil {
			part.hint = hint
		}
		found, err := s.solve(next, part)
		if err == nil {
			rows, err = s.joined(rows, found)
		}
		if err != nil {
			return nil, err
		}
		rows = s.project(rows, common(rows.columns, wanted))
	}
	if len(rows.rows) == 0 {
		return &table{columns: n.columns}, nil
	}
	if rows, err = s.finish(rows, &rest); err != nil {
		return nil, err
	}
	return s.project(rows, n.columns), nil
}

// finish applies the calls and the negations of a join to the solutions of its parts.
func (s *session) finish(rows *table, j *join) (_ *table, err error) {
	steps, _ := schedule(rows.columns, j.calls)
	for _, call := range steps {
		if rows, err = s.called(rows, call); err != nil {
			return nil, err
		}
	}
	for _, absent := range j.absent {
		shared := common(absent.variables(), rows.columns)
		found, err := s.solve(absent, need{columns: shared, hint: s.hintFrom(rows, shared)})
		if err != nil {
			return nil, err
		}
		partnersOf := s.partners(rows, found)
		rows = &table{rows.columns, slices.DeleteFunc(slices.Clone(rows.rows), func(row []rdf.Term) bool { return partnersOf(row) != nil })}
	}
	return rows, nil
}

// mentioned lists the variables that a join may share with another.
func (j *join) mentioned() []variable {
	return slices.Concat(j.variables(), slices.Concat(mapped(j.absent, formula.variables)...))
}

// takeNext removes the part that promises the fewest rows, once some variables are known.
func (j *join) takeNext(known []variable) formula {
	cost := func(f formula) int {
		_, isClosure := f.(*closure)
		switch {
		case len(common(f.variables(), known)) > 0 && isAnchored(f):
			return 0
		case len(common(f.variables(), known)) > 0:
			return 1
		case isAnchored(f):
			return 2
		case !isClosure:
			return 3
		}
		return 4
	}
	costs := mapped(j.parts, cost)
	at := slices.Index(costs, slices.Min(costs))
	next := j.parts[at]
	j.parts = slices.Concat(j.parts[:at], j.parts[at+1:])
	return next
}

// isAnchored reports whether a formula is about given individuals.
func isAnchored(f formula) bool {
	switch f := f.(type) {
	case *scan:
		return isSet(valueOf(f.triple.args[0])) || f.triple.args[1] != rdfType && isSet(valueOf(f.triple.args[2]))
	case union:
		return !slices.ContainsFunc(f, func(branch formula) bool { return !isAnchored(branch) })
	case *join:
		return slices.ContainsFunc(f.parts, isAnchored)
	case *closure:
		return len(f.variables()) < 2
	}
	return true
}

// takeGroup moves from a join to one of its parts all that is connected to it and can be sent with it.
func (s *session) takeGroup(j *join, group formula) formula {
	for i := 0; i < len(j.parts); i++ {
		if part := j.parts[i]; len(common(part.variables(), group.variables())) > 0 && s.canSpell(allOf(group, part)) {
			group, j.parts, i = allOf(group, part), slices.Concat(j.parts[:i], j.parts[i+1:]), -1
		}
	}
	bound := group.variables()
	steps, waiting := schedule(bound, j.calls)
	for _, call := range steps {
		if used := variablesIn(call.Args...); len(common(used, bound)) == len(used) && s.canSpell(where(group, call.Call)) {
			group = where(group, call.Call)
		} else {
			waiting = append(waiting, call.Call)
		}
	}
	j.calls = waiting
	return group
}

// hintFrom returns the values of one of some variables, if they are few and a request can name them.
// Literals are not sent, since a store may match them by value or lose their digits.
func (s *session) hintFrom(rows *table, variables []variable) (best *table) {
	for _, v := range common(variables, rows.columns) {
		values := s.project(rows, []variable{v})
		if len(values.rows) <= maxHinted && s.canName(values) && (best == nil || len(values.rows) < len(best.rows)) {
			best = values
		}
	}
	return best
}

func (s *session) canName(values *table) bool {
	return !slices.ContainsFunc(values.rows, func(row []rdf.Term) bool {
		_, nameable := s.store.Endpoint.Name(row[0])
		return !nameable || row[0].IsLiteral()
	})
}
