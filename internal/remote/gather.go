package remote

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/fetch"
)

// uncounted stands for a number of rows that the store has not been asked for.
const uncounted = -1

// request asks for all the solutions of a SELECT query.
type request struct {
	query *algebra.Query
	// count is the store's count of the solutions, or uncounted.
	count int64
	// isSet says that no solution comes twice.
	isSet bool
	// scope sets the answer's blank nodes apart from those of other answers.
	scope string
	// progress, if set, is told of rows that arrive and, negated, of those that are dropped again.
	progress func(rows int64)
}

// method is a way to page through an answer. The zero method is the fastest;
// each field is set once a reply has shown the need for it.
type method struct {
	// sorted makes pages fit together on a store whose order changes between requests.
	sorted bool
	// grouped fetches equal solutions once, with their number, so that a repeat across pages is always a fault.
	grouped bool
	// detailed adds the columns from which Virtuoso's literals can be restored.
	detailed bool
}

var (
	errRepeats     = errors.New("the store's pages overlap even when sorted, so they cannot be put together")
	errNeedsDetail = errors.New("the reply has rounded numbers")
)

// gather returns the whole answer to a request. It starts over when the pages
// do not add up, with a fresh count, since the store may have changed.
func (e *Endpoint) gather(ctx context.Context, r request) (*table, error) {
	if _, err := r.query.Text(); err != nil {
		return nil, err
	}
	var m method
	var rows *table
	err := e.retry(ctx, func() error {
		for {
			p := newPager(e, r, m)
			err := p.run(ctx)
			if err == nil {
				rows = p.rows
				return nil
			}
			p.discard()
			r.count = uncounted
			switch {
			case errors.Is(err, errNeedsDetail):
				m.detailed = true
			case errors.Is(err, errRepeats) && !m.sorted:
				m = method{sorted: true, grouped: !r.isSet && !r.query.Select.Distinct, detailed: e.rounds}
			default:
				return err
			}
		}
	})
	return rows, err
}

// plan returns the selection whose rows are counted, and the one that is sent
// with a LIMIT and an OFFSET. The columns of the latter are the request's, then
// the number of a group, then the details.
func (m method) plan(asked *algebra.Select, sortsInSubquery bool) (counted, sent *algebra.Select) {
	vars := asked.Vars()
	counted = asked
	if m.grouped {
		counted = countBy(asked, fresh(asked, "copies"), vars...)
	}
	sent = counted
	if m.sorted {
		sent = wrap(sent)
		for _, v := range vars {
			sent.OrderBy = append(sent.OrderBy, algebra.OrderCondition{Expression: v})
		}
	}
	// Virtuoso refuses ORDER BY beside an OFFSET past 10,000.
	if m.detailed || sent.Limit != nil || sent.Offset > 0 || sortsInSubquery && len(sent.OrderBy) > 0 {
		sent = wrap(sent)
	}
	if m.detailed {
		sent.Projection = slices.Concat(sent.Projection, detailColumns(counted, vars))
	}
	return counted, sent
}

// wrap returns a new selection of the same solutions.
func wrap(s *algebra.Select) *algebra.Select {
	if isPlain(s) && len(s.OrderBy) == 0 && len(s.Expressions()) == 0 {
		return &algebra.Select{Where: s.Where, Projection: algebra.Project(s.Vars()...)}
	}
	return &algebra.Select{Where: s, Projection: algebra.Project(s.Vars()...)}
}

func mismatch(got, counted int64) error {
	if got > counted {
		return fmt.Errorf("the store sent more than the %d rows that it had counted; it may be changing, or cutting its counts short", counted)
	}
	return fmt.Errorf("the store sent only %d of the %d rows that it had counted; it may be changing, or running out of time", got, counted)
}

// verifyLabels checks that blank nodes kept their labels from page to page.
// A store that numbers them anew in each reply shows no more labels in all than
// its fullest page; one that makes them up shows more labels than it has nodes.
func (p *pager) verifyLabels(ctx context.Context) error {
	if p.pagesWithLabels <= 1 {
		return nil
	}
	asked := p.request.query.Select
	node := fresh(asked, "node")
	var columns algebra.Union
	for _, v := range asked.Vars() {
		columns.Patterns = append(columns.Patterns, &algebra.Extend{Pattern: asked, Var: node, Expression: v})
	}
	blanks := &algebra.Select{Where: filter(&columns, anyBlank(node)), Projection: algebra.Project(node), Distinct: true}
	nodes, err := p.endpoint.Count(ctx, rewrite(p.request.query, blanks))
	if err != nil || nodes == int64(len(p.labels)) && (nodes == 1 || p.mostLabels < len(p.labels)) {
		return err
	}
	err = fmt.Errorf("the %d rows with blank nodes do not fit in one reply, and the store's labels for those nodes "+
		"cannot be trusted from one reply to the next; raise its limits on rows and time, or read a dump", p.count)
	if p.pageSize > 0 {
		return err // replies broke off, and next time may not
	}
	return fetch.Permanent(err)
}
