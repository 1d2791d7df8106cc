package sparql

import (
	"context"
	"errors"
	"iter"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/internal/eval"
	"wsml.example/gateway/sparql/results"
)

// Result is the answer to a query. Solutions and triples are computed while
// they are read, which can be done once. An error among them ends them, and
// means that the answer is not whole.
type Result struct {
	Form Form
	// Solutions answers SELECT.
	Solutions *results.Solutions
	// Boolean answers ASK.
	Boolean bool
	// Triples answers CONSTRUCT and DESCRIBE.
	Triples iter.Seq2[rdf.Triple, error]
	// Prefixes are those of the query.
	Prefixes rdf.Prefixes

	run      *eval.Run
	sent     string
	warnings warnings
}

// Warnings names what was left out. Unknown functions and absent graphs are
// known from the start; a failed SERVICE SILENT only once the answer has been read.
func (r *Result) Warnings() []diag.Warning { return slices.Clone(r.warnings.list) }

// Plan returns the plan as text, with the estimated rows of each step and the actual ones so far.
func (r *Result) Plan() string {
	if r.sent != "" || r.run == nil {
		return r.sent
	}
	return r.run.Plan.Format(r.Prefixes)
}

// Adopt completes an answer to the query that another package of the gateway got from a store:
// with what it sent there, which is then the plan, and with what it left out.
func (q *Query) Adopt(r *Result, sent string, warnings []diag.Warning) *Result {
	if r.Form, r.Prefixes, r.sent = q.Form(), q.Prefixes(), sent; r.Solutions != nil {
		r.Solutions.Prefixes = r.Prefixes
	}
	for _, w := range slices.Concat(warnings, q.caveats) {
		r.warnings.add(w)
	}
	return r
}

// Evaluate plans the query and returns its answer over a dataset. The context must last until that has been read.
func (q *Query) Evaluate(ctx context.Context, dataset store.Dataset, options Options) (*Result, error) {
	r := &Result{Form: q.Form(), Prefixes: q.Prefixes()}
	for _, w := range q.caveats {
		r.warnings.add(w)
	}
	surroundings := options.forEvaluation(&r.warnings)
	surroundings.Base = q.tree.Base
	dataset = eval.Restrict(dataset, q.tree.Dataset, r.warnings.add)
	var err error
	if r.run, err = eval.Prepare(ctx, dataset, q.solutionsNeeded(), surroundings); err != nil {
		return nil, err
	}
	switch r.Form {
	case Select:
		r.Solutions = r.solutions(dataset)
	case Ask:
		err = r.run.Each(func([]store.ID) error {
			r.Boolean = true
			return nil
		})
	case Construct:
		r.Triples = r.triples(func(visit func(eval.Quad) error) error {
			return r.run.Construct(q.template(), q.copiesTriples(), visit)
		})
	case Describe:
		r.Triples = r.triples(func(visit func(eval.Quad) error) error { return r.run.Describe(q.describedIRIs(), visit) })
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

// solutionsNeeded returns the SELECT from whose solutions the query's form makes its answer.
func (q *Query) solutionsNeeded() *algebra.Select {
	s := *q.tree.Select
	switch q.Form() {
	case Ask:
		if s.Projection = algebra.Project(); s.Limit == nil || *s.Limit > 1 {
			s.Limit = new(1)
		}
	case Construct:
		s.Projection = algebra.Project(eval.TemplateVars(q.template())...)
	case Describe:
		if q.tree.Describe != nil {
			var scope algebra.Scope
			scope.Declare(q.tree.Describe...)
			s.Projection = algebra.Project(scope.Vars()...)
		}
	}
	return &s
}

func (q *Query) template() []algebra.QuadPattern {
	quads := make([]algebra.QuadPattern, len(q.tree.Template))
	for i, triple := range q.tree.Template {
		quads[i].TriplePattern = triple
	}
	return quads
}

// copiesTriples reports whether the query constructs just the one triple
// pattern that it matches, as a dump does. Then no triple can come twice.
func (q *Query) copiesTriples() bool {
	bgp, ok := q.tree.Select.Where.(*algebra.BGP)
	return ok && len(bgp.Triples) == 1 && len(bgp.Paths) == 0 && q.tree.Select.Values == nil && slices.Equal(bgp.Triples, q.tree.Template)
}

func (q *Query) describedIRIs() []rdf.Term {
	var iris []rdf.Term
	for _, node := range q.tree.Describe {
		if term, ok := node.(algebra.Term); ok {
			iris = append(iris, term.Term)
		}
	}
	return iris
}

func (r *Result) solutions(dataset store.Dataset) *results.Solutions {
	vars := make([]string, len(r.run.Plan.Vars))
	for i, v := range r.run.Plan.Vars {
		vars[i] = string(v)
	}
	rows := stream(func(visit func([]rdf.Term) error) error {
		row := make([]rdf.Term, len(vars))
		return r.run.Each(func(solution []store.ID) error {
			for i, id := range solution {
				row[i] = dataset.Decode(id)
			}
			return visit(row)
		})
	})
	return &results.Solutions{Vars: vars, Rows: rows, Prefixes: r.Prefixes}
}

func (r *Result) triples(each func(visit func(eval.Quad) error) error) iter.Seq2[rdf.Triple, error] {
	return stream(func(visit func(rdf.Triple) error) error {
		return each(func(q eval.Quad) error { return visit(r.run.Decode(q).Triple()) })
	})
}

var (
	errAbandoned = errors.New("the reader has stopped")
	errReadTwice = errors.New("the answer has been read already")
)

// stream turns a function that visits items into a sequence that can be read once.
func stream[T any](each func(visit func(T) error) error) iter.Seq2[T, error] {
	started := false
	return func(yield func(T, error) bool) {
		err := errReadTwice
		if !started {
			started = true
			err = each(func(item T) error {
				if !yield(item, nil) {
					return errAbandoned
				}
				return nil
			})
		}
		if err != nil && !errors.Is(err, errAbandoned) {
			var none T
			yield(none, err)
		}
	}
}
