package pushdown

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/results"
)

const (
	// A plan shows this many requests, and an error this many characters of one.
	requestsShown, charactersShown = 50, 4000
	// cellBytes is about what a term takes in a row and in the index of a join, besides its text.
	cellBytes = 96
)

// A session sends the requests of one query or one rule, and keeps their replies within a budget.
type session struct {
	speller
	ctx context.Context
	// limit is the budget, and held what has been spent of it.
	limit, held int64

	log      []string
	requests int
	// labelled counts the replies with blank nodes whose labels are good for that reply only.
	labelled int
	ids      map[rdf.Term]uint32
}

func (p *Program) newSession(ctx context.Context, store *remote.Scope, n *names) *session {
	return &session{
		speller: speller{names: n, store: store}, ctx: ctx, limit: p.MemoryBytes,
		ids: map[rdf.Term]uint32{},
	}
}

// record notes a query and how it went, and adds the query to a refusal.
func (s *session) record(query *algebra.Query, err error) error {
	text, _ := query.Text() // one that cannot be spelled is the error already
	s.requests++
	entry := fmt.Sprintf("# request %d\n%s\n", s.requests, text)
	if remote.IsRefusal(err) {
		entry = fmt.Sprintf("# request %d, refused: %s\n%s\n", s.requests, strings.Join(strings.Fields(err.Error()), " "), text)
		err = fmt.Errorf("%w\nthe query that was sent:\n%.*s", err, charactersShown, text)
	}
	if len(s.log) < requestsShown {
		s.log = append(s.log, entry)
	}
	return err
}

// plan returns what was sent.
func (s *session) plan() string {
	plan := strings.Join(s.log, "\n")
	if more := s.requests - len(s.log); more > 0 {
		plan += fmt.Sprintf("\n# and %d more requests\n", more)
	}
	if s.requests == 0 {
		return "# the store is not needed\n"
	}
	return plan
}

func (s *session) inScope(selection *algebra.Select) *algebra.Query {
	return &algebra.Query{Select: selection, Dataset: s.store.Dataset()}
}

// stream returns the whole answer to a query, to be read once.
func (s *session) stream(query *algebra.Query) (*results.Solutions, error) {
	answer, err := s.store.Endpoint.Select(s.ctx, query)
	if err = s.record(query, err); err != nil {
		return nil, err
	}
	received := answer.Rows
	answer.Rows = func(yield func([]rdf.Term, error) bool) {
		labelled := false
		for row, err := range received {
			for i, term := range row {
				if _, nameable := s.store.Endpoint.Name(term); !nameable {
					labelled = true
				}
				row[i] = unspelled(term)
			}
			if !yield(row, err) {
				return
			}
		}
		if labelled {
			s.labelled++
		}
	}
	return answer, nil
}

var errLabels = errors.New("the answer has to be put together from several replies with blank nodes, " +
	"and the store's labels for those hold for one reply only; query a copy, or the result of materialize --in-store")

// fetch holds the answer to a query, without the columns past a width.
func (s *session) fetch(query *algebra.Query, width int) (rows [][]rdf.Term, err error) {
	answer, err := s.stream(query)
	if err != nil {
		return nil, err
	}
	for row, err := range answer.Rows {
		if err != nil {
			return nil, err
		}
		if rows, err = s.hold(rows, row[:width]); err != nil {
			return nil, err
		}
	}
	if s.labelled > 1 {
		return nil, fmt.Errorf("%w: %s: %w", diag.ErrUnreachable, s.store.Endpoint.URL(), errLabels)
	}
	return rows, nil
}

// hold appends a copy of a row.
func (s *session) hold(rows [][]rdf.Term, row []rdf.Term) ([][]rdf.Term, error) {
	s.held += cellBytes
	for _, term := range row {
		s.held += cellBytes + int64(len(term.Value()))
	}
	if s.held > s.limit {
		return nil, fmt.Errorf("%w: putting the store's replies together takes more than %d bytes (--max-query-memory)", diag.ErrLimit, s.limit)
	}
	return append(rows, append(make([]rdf.Term, 0, len(row)), row...)), context.Cause(s.ctx)
}

// exists reports whether a query has a solution.
func (s *session) exists(query *algebra.Query) (bool, error) {
	found, err := s.store.Endpoint.Ask(s.ctx, query)
	return found, s.record(query, err)
}
