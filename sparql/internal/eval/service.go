package eval

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/internal/plan"
	"wsml.example/gateway/sparql/results"
)

// Federation sends a SELECT query to an endpoint.
type Federation interface {
	Select(ctx context.Context, endpoint, query string) (*results.Solutions, error)
}

// bindingsPerRequest keeps the VALUES clause of a request within what stores accept.
const bindingsPerRequest = 200

// A serviceJoin is the step for SERVICE.
type serviceJoin struct {
	compiler
	*plan.Service
	out      *output
	bindings *rowSet
	key      []store.ID
	// whole holds, by endpoint, the answers that were asked for without bindings.
	whole map[store.ID]*table
	// failed endpoints are not asked again. Under SILENT they answer with one unbound row.
	failed  map[store.ID]bool
	unbound *table
}

func (c compiler) service(step *plan.Service, next sink) sink {
	j := &serviceJoin{
		compiler: c, Service: step, out: c.newOutput(next), bindings: c.newRowSet(step.Sent), key: make([]store.ID, step.Sent),
		whole: map[store.ID]*table{}, failed: map[store.ID]bool{}, unbound: c.newTable(nil),
	}
	j.unbound.add(nil)
	if c.federation == nil {
		c.budget.Fail(j.fail(step.Endpoint.Constant, fmt.Errorf("%w: queries may contact no other host", diag.ErrUnreachable)))
	}
	return j.consume
}

// A destination is where a row's request goes, and whether the row has values to send.
type destination struct {
	endpoint store.ID
	bound    bool
}

func (j *serviceJoin) destinationOf(row []store.ID) destination {
	return destination{j.Endpoint.In(row), j.Sent > 0 && !slices.Contains(pick(j.key, row, j.Columns[:j.Sent]), 0)}
}

func (j *serviceJoin) consume(cells []store.ID) error {
	var order []destination
	rowsFor := map[destination][][]store.ID{}
	for row := range slices.Chunk(cells, j.width) {
		to := j.destinationOf(row)
		if rowsFor[to] == nil {
			order = append(order, to)
		}
		rowsFor[to] = append(rowsFor[to], row)
	}
	j.out.begin(len(cells))
	for _, to := range order {
		for rows := rowsFor[to]; len(rows) > 0; {
			served, err := j.serve(to, rows)
			if err != nil {
				return err
			}
			rows = rows[served:]
		}
	}
	return j.out.flush()
}

// serve joins as many of the rows as one request covers, and returns their number.
func (j *serviceJoin) serve(to destination, rows [][]store.ID) (int, error) {
	var values *algebra.Values
	if to.bound && j.whole[to.endpoint] == nil {
		values, rows = j.gather(rows)
	}
	answer, err := j.answer(to.endpoint, values)
	if err != nil {
		return 0, err
	}
	if values != nil && answer != j.unbound {
		defer answer.release()
	}
	for _, row := range rows {
		if err := answer.join(row, j.out); err != nil {
			return 0, err
		}
	}
	return len(rows), nil
}

// gather returns the bindings of the first rows, each once, and those rows.
// A local blank node matches nothing remote, and is not sent.
func (j *serviceJoin) gather(rows [][]store.ID) (*algebra.Values, [][]store.ID) {
	values := &algebra.Values{Vars: j.Vars[:j.Sent]}
	j.bindings.reset()
	for i, row := range rows {
		if len(values.Rows) == bindingsPerRequest {
			return values, rows[:i]
		}
		if _, added := j.bindings.add(pick(j.key, row, j.Columns[:j.Sent])...); !added {
			continue
		}
		terms := make([]rdf.Term, j.Sent)
		for i, id := range j.key {
			terms[i] = j.dataset.Decode(id)
		}
		if !slices.ContainsFunc(terms, rdf.Term.IsBlank) {
			values.Rows = append(values.Rows, terms)
		}
	}
	return values, rows
}

func (j *serviceJoin) answer(endpoint store.ID, values *algebra.Values) (*table, error) {
	switch {
	case j.federation == nil || j.failed[endpoint]:
		return j.unbound, nil
	case j.whole[endpoint] != nil:
		return j.whole[endpoint], nil
	}
	answer := j.newTable(j.Columns)
	if values != nil && len(values.Rows) == 0 {
		return answer, nil
	}
	if err := j.fetch(endpoint, values, answer); err != nil {
		answer.release()
		return j.unbound, cmp.Or(j.budget.Err(), j.fail(endpoint, err))
	}
	if values == nil {
		j.whole[endpoint] = answer
	}
	return answer, nil
}

// fail returns the error for a failed request, or under SILENT gives a warning in its place.
func (j *serviceJoin) fail(endpoint store.ID, err error) error {
	name := cmp.Or(j.dataset.Decode(endpoint).String(), algebra.Brief(j.Source.Endpoint))
	if !j.Source.Silent {
		return diag.Errorf(j.Source.Position, "SERVICE %s: %w", name, err)
	}
	j.failed[endpoint] = true
	j.env.Warn(diag.Warning{Position: j.Source.Position, Message: fmt.Sprintf("SERVICE SILENT %s is left out: %v", name, err), Incomplete: true})
	return nil
}

func (j *serviceJoin) fetch(endpoint store.ID, values *algebra.Values, answer *table) error {
	address := j.dataset.Decode(endpoint)
	if !address.IsIRI() {
		return fmt.Errorf("found %s, expected the IRI of an endpoint", cmp.Or(address.String(), "an unbound variable"))
	}
	query := algebra.Query{Select: &algebra.Select{Where: j.Source.Pattern}}
	if values != nil {
		query.Select.Where = &algebra.Join{Patterns: []algebra.Pattern{values, j.Source.Pattern}}
	}
	// A local path is no business of the other side.
	if !strings.HasPrefix(j.env.Base, "file:") {
		query.Base = j.env.Base
	}
	text, err := query.Text()
	if err != nil {
		return err
	}
	solutions, err := j.federation.Select(j.budget.Context(), address.Value(), text)
	if err != nil {
		return err
	}
	return j.collect(solutions, answer)
}

// collect gives remote blank nodes new identities, as their labels mean something only within one reply.
func (j *serviceJoin) collect(solutions *results.Solutions, answer *table) error {
	blanks, ids, places := map[string]store.ID{}, make([]store.ID, len(j.Vars)), make([]int, len(j.Vars))
	for i, v := range j.Vars {
		places[i] = slices.Index(solutions.Vars, string(v))
	}
	for terms, err := range solutions.Rows {
		if err = cmp.Or(err, j.budget.Err()); err != nil {
			return err
		}
		for i, place := range places {
			switch {
			case place < 0:
			case !terms[place].IsBlank():
				ids[i] = j.dataset.Encode(terms[place])
			case blanks[terms[place].Value()] == 0:
				ids[i] = j.dataset.NewBlank()
				blanks[strings.Clone(terms[place].Value())] = ids[i]
			default:
				ids[i] = blanks[terms[place].Value()]
			}
		}
		answer.add(ids)
	}
	return nil
}
