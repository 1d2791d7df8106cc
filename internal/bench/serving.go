//go:build linux

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
)

func (b *bench) queries() {
	suite := b.university()
	closure := b.input("closure.nt", func(w io.Writer) { b.execute(w, b.gateway, "materialize", "--quiet", b.data(), suite.Ontology) })
	ours := b.serve(b.data(), suite.Ontology)
	defer ours.stop()
	theirs := b.virtuoso(closure)
	defer theirs.stop()

	var sums [2]cost
	worst := figure{work: "the query that fares worst", target: 1}
	for _, q := range suite.Queries {
		rows := ours.rows(q.Text)
		agree(q.Name, len(rows), q.Rows)
		agree(q.Name+" has Virtuoso's rows", slices.Equal(rows, theirs.rows(q.Text)), true)
		var times [2][]time.Duration
		for range 3 * b.runs {
			for i, e := range []*endpoint{ours, theirs} {
				times[i] = append(times[i], must(e.ask(q.Text, io.Discard)))
			}
		}
		own, peer := median(times[0]), median(times[1])
		if sums[0].time, sums[1].time = sums[0].time+own, sums[1].time+peer; ratio(own, peer) > worst.value {
			worst.ours, worst.against, worst.value = q.Name+": "+duration(own), "Virtuoso: "+duration(peer), ratio(own, peer)
		}
	}
	b.race("the 14 queries on "+b.lubm+" over HTTP as JSON, in sum", sums[0], "Virtuoso", sums[1], 0.2)
	b.note(worst)
}

// A counter counts the bytes that are written to it.
type counter int

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

func (b *bench) manyClients() {
	suite := b.university()
	e := b.serve(b.data(), suite.Ontology)
	defer e.stop()
	b.checkAnswers(e, 1)
	lengths := make([]counter, len(suite.Queries))
	for i, q := range suite.Queries {
		must(e.ask(q.Text, &lengths[i]))
	}
	var crowd errgroup.Group
	times, start := make([][]time.Duration, clients), time.Now()
	for client := range clients {
		crowd.Go(func() error {
			for n := client; time.Since(start) < b.crowd; n++ {
				var length counter
				q := suite.Queries[n%len(lengths)]
				took, err := e.ask(q.Text, &length)
				if err != nil || length != lengths[n%len(lengths)] {
					return fmt.Errorf("%s among many: %d bytes in place of %d: %w", q.Name, length, lengths[n%len(lengths)], err)
				}
				times[client] = append(times[client], took)
			}
			return nil
		})
	}
	check(crowd.Wait())
	all := slices.Concat(times...)
	b.note(figure{
		work:  fmt.Sprintf("%d clients on the 14 queries, replies a second", clients),
		ours:  fmt.Sprintf("median %s, 99th percentile %s, %s", duration(median(all)), duration(percentile(all, 99)), megabytes(e.peak())),
		value: float64(len(all)) / time.Since(start).Seconds(),
	})
}

// proofs explains inferred triples at even steps through all of them.
func (b *bench) proofs() {
	inferred := strings.Split(strings.TrimSpace(b.output(b.gateway, "materialize", "--quiet", "--inferred-only", b.data(), b.university().Ontology)), "\n")
	e := b.serve(b.data(), b.university().Ontology)
	defer e.stop()
	var times []time.Duration
	for i := range b.samples {
		var reply bytes.Buffer
		triple := inferred[i*len(inferred)/b.samples]
		times = append(times, must(e.send(http.MethodGet, "/explain", url.Values{"triple": {triple}}, &reply)))
		var proof struct{ Steps []json.RawMessage }
		check(json.Unmarshal(reply.Bytes(), &proof))
		agree("a proof with premises for "+triple, len(proof.Steps) > 1, true)
	}
	b.note(figure{work: "median proof on " + b.lubm + " over HTTP, in ms", ours: fmt.Sprintf("%s, slowest %s", duration(median(times)), duration(slices.Max(times))),
		value: ratio(median(times), time.Millisecond), target: 10})
}

func (b *bench) virtual() {
	store := b.virtuoso(b.data(), b.university().Ontology)
	defer store.stop()
	checked := false
	c := b.inTurns(func() cost {
		e := b.serve("--virtual", store.url+"/sparql")
		defer e.stop()
		if !checked {
			for _, q := range b.university().Queries {
				agree(q.Name+", virtual", len(e.rows(q.Text)), q.Rows)
			}
		}
		peak := e.peak()
		if !checked {
			b.note(figure{work: "`--virtual` over " + b.lubm + " in Virtuoso, peak MB after the 14 queries", ours: megabytes(peak), value: ratio(peak, 1e6), target: 100})
		}
		checked = true
		return e.ready
	})[0]
	b.note(figure{work: "the same, seconds to ready", ours: c.String(), value: c.time.Seconds(), target: 5})
}
