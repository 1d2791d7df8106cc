package pushdown

import (
	"net/url"
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
)

const (
	// standInIRIs starts the IRIs that stand for the gateway's own blank nodes in requests.
	standInIRIs = "urn:gateway:blank:"
	// maxValuesRows keeps VALUES within what stores compile.
	maxValuesRows = 1000
)

// names gives out variables that a query does not use.
type names struct {
	prefix string
	count  int
}

func (n *names) fresh() variable {
	n.count++
	return variable(n.prefix + strconv.Itoa(n.count))
}

// A speller writes formulas as algebra. A solution may come several times there.
type speller struct {
	*names
	store *remote.Scope
	// standsIn says that an IRI has been written for a blank node.
	standsIn bool
}

func (s *speller) spelled(t rdf.Term) rdf.Term {
	name, nameable := s.store.Endpoint.Name(t)
	if !nameable {
		s.standsIn = true
		return rdf.IRI(standInIRIs + url.QueryEscape(t.Value()))
	}
	return name
}

// unspelled gives a blank node back for its stand-in.
func unspelled(t rdf.Term) rdf.Term {
	if escaped, found := strings.CutPrefix(t.Value(), standInIRIs); found && t.IsIRI() {
		if label, err := url.QueryUnescape(escaped); err == nil {
			return rdf.Blank(label)
		}
	}
	return t
}

func (s *speller) node(t term) algebra.Node {
	switch v, isVariable := t.(variable); {
	case v == anything:
		return algebra.Var(s.fresh())
	case isVariable:
		return algebra.Var(v)
	}
	return algebra.Term{Term: s.spelled(valueOf(t))}
}

func algebraVars(variables []variable) []algebra.Var {
	return mapped(variables, func(v variable) algebra.Var { return algebra.Var(v) })
}

// canSpell reports whether a formula can go into one request.
func (s *speller) canSpell(f formula) bool {
	cannot := func(f formula) bool { return !s.canSpell(f) }
	if s.store.Endpoint.IsVirtuoso() && s.misleadsVirtuoso(f) {
		return false
	}
	switch f := f.(type) {
	case *scan:
		return f.choices == nil || s.canSpell(f.choices)
	case *table:
		return len(f.rows) <= maxValuesRows
	case union:
		return !slices.ContainsFunc(f, cannot)
	case *join:
		steps, _ := schedule(f.matched(), f.calls)
		return !slices.ContainsFunc(f.parts, cannot) && !slices.ContainsFunc(f.absent, cannot) &&
			!slices.ContainsFunc(steps, func(call step) bool { return !s.canCall(call) })
	case *closure:
		return s.steps(f, f.step) != nil
	}
	return true
}

func (s *speller) canCall(call step) bool {
	trial := *s
	return trial.expression(call) != nil
}

// selection has each solution of a formula once, on some of its variables. Without any, it has at most one.
func (s *speller) selection(f formula, columns []variable) *algebra.Select {
	selection := &algebra.Select{Where: s.pattern(f), Projection: algebra.Project(algebraVars(columns)...), Distinct: true}
	if len(columns) == 0 {
		selection.Projection = []algebra.Binding{{Var: algebra.Var(s.fresh()), Expression: literal(rdf.String("yes"))}}
		selection.Distinct, selection.Limit = false, new(1)
	}
	return selection
}

// pattern spells a formula that [speller.canSpell].
func (s *speller) pattern(f formula) algebra.Pattern {
	switch f := f.(type) {
	case *scan:
		return s.scan(f)
	case *table:
		rows := mapped(f.rows, func(row []rdf.Term) []rdf.Term { return mapped(row, s.spelled) })
		return &algebra.Values{Vars: algebraVars(f.columns), Rows: rows}
	case union:
		return &algebra.Union{Patterns: mapped(f, s.pattern)}
	case *join:
		return s.join(f)
	case *closure:
		return s.closure(f)
	}
	return &algebra.Union{}
}

func (s *speller) triple(a atom) algebra.TriplePattern {
	return algebra.TriplePattern{Subject: s.node(a.args[0]), Predicate: s.node(a.args[1]), Object: s.node(a.args[2])}
}

func (s *speller) scan(f *scan) algebra.Pattern {
	if f.choices == nil {
		return s.stored(f)
	}
	return &algebra.Join{Patterns: []algebra.Pattern{s.pattern(f.choices), s.stored(f)}}
}

// stored spells a scan without its choices.
func (s *speller) stored(f *scan) algebra.Pattern {
	pattern := &algebra.BGP{Triples: []algebra.TriplePattern{s.triple(f.triple)}}
	if isSet(f.graph) {
		return &algebra.Graph{Name: algebra.Term{Term: f.graph}, Pattern: pattern}
	}
	if keys := f.keys(); !s.store.IsPlain(keys) {
		return s.store.Match(pattern, keys, algebra.Var(s.fresh()))
	}
	return pattern
}

// keys lists the predicates or classes that a scan can match, and is nil for any.
func (s *scan) keys() []rdf.Term {
	key := s.triple.args[1]
	if key == rdfType {
		key = s.triple.args[2]
	}
	if v, isVariable := key.(variable); !isVariable {
		return []rdf.Term{valueOf(key)}
	} else if s.choices != nil && s.choices.columns[0] == v {
		return mapped(s.choices.rows, func(row []rdf.Term) rdf.Term { return row[0] })
	}
	return nil
}

func (s *speller) join(f *join) algebra.Pattern {
	matched, tested := f.sources()
	var pattern algebra.Pattern = &algebra.Join{Patterns: mapped(matched, s.pattern)}
	conditions := mapped(tested, func(part formula) expression { return &algebra.Exists{Pattern: s.pattern(byPredicate(part))} })
	steps, _ := schedule(f.matched(), f.calls)
	for _, call := range steps {
		if call.output == tests {
			conditions = append(conditions, s.expression(call))
		} else {
			pattern = &algebra.Extend{Pattern: pattern, Var: algebra.Var(call.Args[call.output].(variable)), Expression: s.expression(call)}
		}
	}
	for _, absent := range f.absent {
		conditions = append(conditions, &algebra.Exists{Pattern: s.pattern(byPredicate(absent)), Not: true})
	}
	for _, condition := range conditions {
		pattern = &algebra.Filter{Pattern: pattern, Condition: condition}
	}
	return pattern
}

// closure writes p/p* and not p+, for which Virtuoso never comes back to the start of a cycle.
func (s *speller) closure(f *closure) algebra.Pattern {
	steps := s.steps(f, f.step)
	var step algebra.Path = steps
	if len(steps) == 1 {
		step = steps[0]
	}
	path := algebra.Sequence{step, algebra.Repeat{Path: step, Modifier: algebra.ZeroOrMore}}
	if _, open := f.from.(variable); open && !valueOf(f.to).IsZero() {
		slices.Reverse(path)
	}
	return &algebra.BGP{Paths: []algebra.PathPattern{{Subject: s.node(f.from), Path: path, Object: s.node(f.to)}}}
}

// steps spells the step of a closure as links. It gives nil if that takes more, or if the default graph does not serve.
func (s *speller) steps(c *closure, step formula) (links algebra.Alternative) {
	switch step := step.(type) {
	case union:
		for _, branch := range step {
			more := s.steps(c, branch)
			if more == nil {
				return nil
			}
			links = append(links, more...)
		}
	case *scan:
		ends, keys := step.triple.ends(), step.keys()
		forwards := ends == [2]term{c.x, c.y}
		if !forwards && ends != [2]term{c.y, c.x} || !step.graph.IsZero() || keys == nil || !s.store.IsPlain(keys) {
			return nil
		}
		for _, key := range keys {
			if link := algebra.Link(key.Value()); forwards {
				links = append(links, link)
			} else {
				links = append(links, algebra.Inverse{Path: link})
			}
		}
	}
	return links
}
