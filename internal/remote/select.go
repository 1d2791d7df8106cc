package remote

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/results"
)

// Select returns all the solutions of a SELECT query, in pages if the store
// caps its replies; pages do not keep the query's order. The whole answer has
// arrived when Select returns.
//
// Blank nodes are new in each answer, unless the store's labels last.
func (e *Endpoint) Select(ctx context.Context, query *algebra.Query) (*results.Solutions, error) {
	rows, err := e.gather(ctx, request{query: query, count: uncounted, scope: rand.Text()[:12]})
	if err != nil {
		return nil, err
	}
	solutions := &results.Solutions{Rows: rows.drain()}
	for _, v := range query.Select.Vars() {
		solutions.Vars = append(solutions.Vars, string(v))
	}
	return solutions, nil
}

// Ask answers an ASK query by counting, since a store that runs out of time may say false.
func (e *Endpoint) Ask(ctx context.Context, query *algebra.Query) (bool, error) {
	first := *query.Select
	if first.Limit == nil || *first.Limit > 1 {
		first.Limit = new(1)
	}
	first.Projection = []algebra.Binding{{Var: fresh(&first, "found"), Expression: constant(rdf.String("yes"))}}
	n, err := e.Count(ctx, rewrite(query, &first))
	return n > 0, err
}

// Count returns the number of solutions of a SELECT query.
func (e *Endpoint) Count(ctx context.Context, query *algebra.Query) (int64, error) {
	var counted algebra.Pattern = query.Select
	if isPlain(query.Select) {
		counted = query.Select.Where
	}
	text, err := rewrite(query, countBy(counted, fresh(query.Select, "count"))).Text()
	if err != nil {
		return 0, err
	}
	var count int64
	err = e.retry(ctx, func() error {
		reply, err := e.protocol.Select(ctx, text)
		if err != nil {
			return withQuery(err, text)
		}
		defer reply.Close()
		var cells []rdf.Term
		err = eachRow(reply, func(row []rdf.Term) error {
			if cells = append(cells, row...); len(cells) > 1 {
				return errors.New("the store answered a count with more than one number")
			}
			return nil
		})
		if err == nil && len(cells) == 0 {
			err = errors.New("the store answered a count with no number, as some do when they run out of time")
		}
		if err == nil {
			count, err = parseCount(cells[0])
		}
		return err
	})
	return count, err
}

func parseCount(term rdf.Term) (int64, error) {
	n, err := strconv.ParseUint(term.Value(), 10, 62)
	if err != nil {
		return 0, fmt.Errorf("found %.40q in the reply, expected a count", term.Value())
	}
	return int64(n), nil
}

// withQuery adds what was sent to a refusal that is about the query itself.
func withQuery(err error, text string) error {
	if status := statusOf(err); status == http.StatusBadRequest || status == http.StatusInternalServerError {
		return fmt.Errorf("%w, for the request: %s", err, fetch.Excerpt(text))
	}
	return err
}

// tally is a value of a variable, and the number of solutions that have it.
type tally struct {
	name  rdf.Term
	count int64
}

// tallies groups a pattern's solutions by a variable, largest group first.
func (e *Endpoint) tallies(ctx context.Context, where algebra.Pattern, key algebra.Var) ([]tally, error) {
	rows, err := e.gather(ctx, request{query: &algebra.Query{Select: countBy(where, "count", key)}, count: uncounted, isSet: true})
	if err != nil {
		return nil, err
	}
	var groups []tally
	for row, err := range rows.drain() {
		if err != nil {
			return nil, err
		}
		count, err := parseCount(row[1])
		if err != nil {
			return nil, fetch.Unreachable(e.protocol.URL, err)
		}
		if count > 0 { // some stores give one empty group for no solutions
			groups = append(groups, tally{row[0], count})
		}
	}
	slices.SortFunc(groups, func(a, b tally) int { return cmp.Or(cmp.Compare(b.count, a.count), a.name.Compare(b.name)) })
	return groups, nil
}

func total(groups []tally) (sum int64) {
	for _, group := range groups {
		sum += group.count
	}
	return sum
}
