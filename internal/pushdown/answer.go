package pushdown

import (
	"context"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// Answer is the result of a query, and how it came about.
type Answer struct {
	// Result lacks its form and its prefixes.
	Result *sparql.Result
	// Sent is the text of the requests to the store.
	Sent string
	// Omissions names what could not be unfolded and may bear on this answer.
	Omissions []theory.Omission
	Warnings  []diag.Warning
}

// Query answers a query, from the asserted triples alone unless inferring.
//
// The store gets all of it in one request if that can be done. Otherwise it gets
// the basic graph patterns, and the rest is evaluated here on their solutions.
func (v *Virtual) Query(ctx context.Context, query *algebra.Query, inferring bool, options sparql.Options) (*Answer, error) {
	a := &answering{query: query, options: options}
	var err error
	a.session, err = v.unfoldLive(ctx, unusedPrefix(query), func(e *effort, scope *remote.Scope) {
		a.rewriting = v.newRewriting(e, scope, query.Dataset, inferring)
		a.graph = a.rewriting.defaultGraph(inferring)
		a.rewriting.selection = a.rewriting.selected(query.Select, setting{graph: a.graph})
		if query.Form == algebra.DescribeForm {
			a.description = newDescription(a.graph)
			a.rewriting.gaps = append(a.rewriting.gaps, a.description.gaps...)
		}
		if inferring {
			a.rewriting.gaps = append(v.equalitiesNow(e), a.rewriting.gaps...)
		}
	})
	if err != nil {
		return nil, err
	}
	result, err := a.answer()
	if err != nil {
		return nil, err
	}
	return &Answer{Result: result, Sent: a.plan(), Omissions: distinct(a.rewriting.gaps), Warnings: a.rewriting.unreadGraphs()}, nil
}

func (v *Virtual) newRewriting(e *effort, scope *remote.Scope, dataset *algebra.Dataset, inferring bool) *rewriting {
	stated := &unfolder{e, v.stated, wholeScope}
	all := stated
	if inferring {
		all = &unfolder{e, v.rules, wholeScope}
	}
	return &rewriting{
		effort: e, store: scope, dataset: dataset,
		closure: graph{all, stated, false}, asserted: graph{stated, stated, false}, inferred: graph{all, stated, true},
	}
}

// unusedPrefix returns a text that no variable of a query starts with.
func unusedPrefix(query *algebra.Query) string {
	text, _ := query.Text() // if it cannot be spelled, sending fails too
	prefix := "_"
	for strings.Contains(text, "?"+prefix) {
		prefix += "_"
	}
	return prefix
}

// answering is one query on its way.
type answering struct {
	*session
	query       *algebra.Query
	options     sparql.Options
	rewriting   *rewriting
	graph       graph
	description *description
}

func (a *answering) answer() (*sparql.Result, error) {
	selection := *a.rewriting.selection
	if a.query.Form != algebra.SelectForm {
		selection.Projection = algebra.Project(a.neededVars()...)
	}
	result, err := a.solutions(&selection)
	if err != nil || a.query.Form != algebra.DescribeForm {
		return result, err
	}
	return a.describe(result)
}

// neededVars lists the variables from which a form other than SELECT makes its answer.
func (a *answering) neededVars() []algebra.Var {
	var scope algebra.Scope
	switch a.query.Form {
	case algebra.ConstructForm:
		scope.Add(&algebra.BGP{Triples: a.query.Template})
	case algebra.DescribeForm:
		if scope.Declare(a.query.Describe...); a.query.Describe == nil {
			scope.Add(a.query.Select)
		}
	}
	return scope.Vars()
}

func (a *answering) solutions(selection *algebra.Select) (*sparql.Result, error) {
	if a.fillForStore() {
		if result, err := a.whole(selection); !remote.IsRefusal(err) {
			return result, err
		}
	}
	if err := a.fillWithRows(a.enough(selection)); err != nil {
		return nil, err
	}
	if selection.Projection == nil {
		selection.Projection = algebra.Project()
	}
	return a.here(selection)
}

// here evaluates a selection that reads no data, in the query's form. For DESCRIBE it gives the solutions.
func (a *answering) here(selection *algebra.Select) (*sparql.Result, error) {
	query := *a.query
	if query.Select, query.Dataset = selection, nil; query.Form == algebra.DescribeForm {
		query.Form = algebra.SelectForm
	}
	return sparql.FromAlgebra(&query).Evaluate(a.ctx, store.Snapshot{Dictionary: store.NewDictionary()}.Dataset(), a.options)
}

// fillForStore makes the rewriting a query for the store, and reports whether that can and need be asked.
func (a *answering) fillForStore() bool {
	r := a.rewriting
	if r.staysHere || !slices.ContainsFunc(r.slots, func(s *slot) bool { return s.verbatim != nil || readsStore(s.formula) }) {
		return false
	}
	for _, s := range r.slots {
		if !a.canSpell(s.formula) || a.store.Endpoint.IsVirtuoso() && s.misleadsVirtuoso() {
			return false
		}
		s.place.Patterns = []algebra.Pattern{a.spellSlot(s)}
	}
	return !a.standsIn || !r.inspects
}

func (a *answering) spellSlot(s *slot) algebra.Pattern {
	visible := algebraVars(s.counted[:s.visible])
	switch {
	case s.verbatim != nil:
		return s.verbatim
	case s.formula == nil:
		return &algebra.Join{Patterns: []algebra.Pattern{undefined(visible), &algebra.Union{}}}
	case s.inExists:
		return a.pattern(s.formula)
	}
	selection := a.selection(s.formula, s.counted)
	if s.visible == len(s.counted) && s.visible > 0 {
		return selection
	}
	if s.visible == 0 {
		visible = []algebra.Var{algebra.Var(a.fresh())} // SPARQL cannot select nothing, so this stays unbound
	}
	return &algebra.Select{Where: selection, Projection: algebra.Project(visible...)}
}

// enough returns how many solutions of the query's one pattern give all that it asks for, or 0.
func (a *answering) enough(s *algebra.Select) int {
	slots := a.rewriting.slots
	switch {
	case len(slots) != 1 || s.Where != algebra.Pattern(slots[0].place) || s.Distinct || s.Grouped() || len(s.OrderBy)+len(s.Having) > 0 || s.Values != nil:
		return 0
	case s.Limit != nil:
		return max(1, s.Offset+*s.Limit)
	case a.query.Form == algebra.AskForm:
		return s.Offset + 1
	}
	return 0
}

// fillWithRows puts the solutions of each slot in its place.
func (a *answering) fillWithRows(limit int) (err error) {
	for _, s := range a.rewriting.slots {
		var values *algebra.Values
		if s.verbatim != nil {
			values, err = a.fetchVerbatim(s)
		} else {
			values, err = a.solveSlot(s, limit)
		}
		if err != nil {
			return err
		}
		s.place.Patterns = []algebra.Pattern{values}
	}
	return nil
}

func (a *answering) solveSlot(s *slot, limit int) (_ *algebra.Values, err error) {
	n := need{columns: s.counted, limit: limit}
	if s.after != nil {
		n.hint = a.hintFrom(s.after.rows, s.counted)
	}
	if s.rows, err = a.solve(s.formula, n); err != nil {
		return nil, err
	}
	rows := mapped(s.rows.rows, func(row []rdf.Term) []rdf.Term { return row[:s.visible] })
	return &algebra.Values{Vars: algebraVars(s.counted[:s.visible]), Rows: rows}, nil
}

func (a *answering) fetchVerbatim(s *slot) (*algebra.Values, error) {
	if s.inExists {
		a.rewriting.refuse("send this query in parts, as it has more than triple patterns in a GRAPH within EXISTS")
		return nil, a.rewriting.err
	}
	return a.fetchValues(&algebra.Select{Where: s.verbatim})
}
