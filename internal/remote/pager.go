package remote

import (
	"context"
	"fmt"
	"hash/maphash"
	"maps"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
)

// progressRows is how often progress is reported.
const progressRows = 5000

// pager is one attempt to fetch a whole answer. It assumes no cap: it asks for
// all that is still missing, takes what comes, and goes on from there.
type pager struct {
	endpoint *Endpoint
	request  request
	method   method
	labeller labeller
	counted  *algebra.Query
	sent     *algebra.Select

	count int64
	// pageSize is 0 until replies have broken off, as they do at a store's time limit.
	pageSize int64
	pages    int

	rows     *table
	reported int64
	// hashes has an entry for each row received, to find repeats.
	hashes  []uint64
	seed    maphash.Seed
	scratch []byte
	// labels and pageLabels hold the blank node labels that are not known to last.
	labels, pageLabels          map[string]bool
	mostLabels, pagesWithLabels int
}

func newPager(e *Endpoint, r request, m method) *pager {
	counted, sent := m.plan(r.query.Select, e.rounds)
	return &pager{
		endpoint: e, request: r, method: m, labeller: newLabeller(e.protocol.URL, r.scope),
		counted: rewrite(r.query, counted), sent: sent, count: r.count,
		rows: &table{width: len(r.query.Select.Vars())}, seed: maphash.MakeSeed(), labels: map[string]bool{},
	}
}

func (p *pager) received() int64 { return int64(len(p.hashes)) }

func (p *pager) run(ctx context.Context) (err error) {
	if p.count == uncounted {
		if p.count, err = p.endpoint.Count(ctx, p.counted); err != nil {
			return err
		}
	}
	// Even a count of 0 is checked by asking for the rows.
	for p.pages == 0 || p.received() < p.count {
		before := p.received()
		if err := p.nextPage(ctx); err != nil {
			return err
		}
		if p.received() > p.count || p.received() == before && before < p.count {
			return mismatch(p.received(), p.count)
		}
	}
	if p.pages == 1 || p.rows.width == 0 {
		return nil
	}
	if err := p.verifyLabels(ctx); err != nil {
		return err
	}
	if slices.Sort(p.hashes); len(slices.Compact(p.hashes)) < len(p.hashes) {
		return errRepeats
	}
	return nil
}

// nextPage adds one reply's rows. Those of a reply that fails are dropped again.
func (p *pager) nextPage(ctx context.Context) error {
	mark, err := p.rows.mark()
	if err != nil {
		return err
	}
	offset, failures := p.received(), 0
	err = p.endpoint.retry(ctx, func() error {
		p.pageLabels = map[string]bool{}
		err := p.readPage(ctx, offset)
		if err == nil {
			return nil
		}
		if failures++; failures > 1 && p.received() > offset+1 {
			p.pageSize = (p.received() - offset) / 2
		}
		p.hashes = p.hashes[:offset]
		p.rows.rollBack(mark)
		return err
	})
	p.pages++
	p.mostLabels = max(p.mostLabels, len(p.pageLabels))
	p.pagesWithLabels += min(1, len(p.pageLabels))
	maps.Copy(p.labels, p.pageLabels)
	p.report()
	return err
}

func (p *pager) readPage(ctx context.Context, offset int64) error {
	limit := p.count - offset + 1 // one too many, to catch a count that is too low
	if p.pageSize > 0 {
		limit = min(limit, p.pageSize)
	}
	page := *p.sent
	page.Offset, page.Limit = int(offset), new(int(limit))
	text, err := rewrite(p.request.query, &page).Text()
	if err != nil {
		return fetch.Permanent(err)
	}
	reply, err := p.endpoint.protocol.Select(ctx, text)
	if err != nil {
		return withQuery(err, text)
	}
	defer reply.Close()
	vars := page.Vars()
	columns := make([]int, len(vars))
	for i, v := range vars {
		columns[i] = slices.Index(reply.Vars, string(v))
	}
	row := make([]rdf.Term, len(vars))
	return eachRow(reply, func(received []rdf.Term) error {
		if p.received() > p.count {
			return mismatch(p.received(), p.count)
		}
		for i, column := range columns {
			if row[i] = (rdf.Term{}); column >= 0 {
				row[i] = received[column]
			}
		}
		return p.take(row)
	})
}

// take stores a row that has the columns of the plan.
func (p *pager) take(row []rdf.Term) (err error) {
	p.scratch = appendRow(p.scratch[:0], row)
	p.hashes = append(p.hashes, maphash.Bytes(p.seed, p.scratch))
	solution, extra, copies := row[:p.rows.width], row[p.rows.width:], int64(1)
	if p.method.grouped {
		if copies, err = parseCount(extra[0]); err != nil {
			return err
		}
		if extra = extra[1:]; p.rows.rows+copies > maxRepeatedRows {
			return fmt.Errorf("%w: the answer has over %d rows", diag.ErrLimit, maxRepeatedRows)
		}
	}
	for i, term := range solution {
		switch {
		case term.IsBlank():
			if !lasts(term.Value()) && !p.pageLabels[term.Value()] {
				p.pageLabels[strings.Clone(term.Value())] = true
			}
			solution[i] = p.labeller.blank(term.Value())
		case p.endpoint.rounds && p.method.detailed:
			solution[i] = restore(term, extra[i*detailWidth:])
		case p.endpoint.rounds && isRounded(term):
			return fetch.Permanent(errNeedsDetail)
		case p.endpoint.rounds:
			solution[i] = respell(term)
		}
	}
	for ; copies > 0 && err == nil; copies-- {
		err = p.rows.add(solution)
	}
	if p.received()%progressRows == 0 {
		p.report()
	}
	return err
}

// maxRepeatedRows bounds what the numbers in a grouped reply can expand to.
const maxRepeatedRows = 100_000_000

func (p *pager) report() {
	if p.request.progress != nil {
		p.request.progress(p.rows.rows - p.reported)
		p.reported = p.rows.rows
	}
}

func (p *pager) discard() {
	p.rows.rollBack(tableMark{})
	p.report()
	p.rows.close()
}
