package plan

import (
	"slices"

	"wsml.example/gateway/internal/store"
)

// Counts alone take patterns to be independent, which can be wrong by orders
// of magnitude. So a dear join of triples is also tried on a few of its rows
// (index-based join sampling: Leis and others, CIDR 2017).

const (
	sampleRows = 32
	// leastSampledCost keeps sampling a small part of a query's time.
	leastSampledCost = 100_000
	// mostSampledMatches bounds the triples that are read to draw one sample.
	mostSampledMatches = 1 << 22
)

// A sample holds rows that are spread evenly over those of a flow.
type sample struct {
	rows [][]store.ID
	// joins remembers what each triple pattern made of them, for the orders that begin alike.
	joins map[*Scan]*sampledJoin
}

type sampledJoin struct {
	// counts holds the matches of each row.
	counts []int
	total  int
	next   *sample
}

func newSample(rows [][]store.ID) *sample { return &sample{rows, map[*Scan]*sampledJoin{}} }

// canSample reports whether the operands are all triples of one predicate in one graph, and start a pipeline.
func canSample(operands []*node, in *flow) bool {
	return in.once && !in.early && in.possible.empty() && !slices.ContainsFunc(operands, func(n *node) bool {
		scan, ok := n.step.(*Scan)
		return !ok || scan.P.Constant == 0 || scan.graph == nil
	})
}

func (s *sample) join(scan *Scan) *sampledJoin {
	j := s.joins[scan]
	if j == nil {
		j = &sampledJoin{counts: make([]int, len(s.rows))}
		for i, row := range s.rows {
			j.counts[i] = scan.graph.Count(scan.Pattern(row))
			j.total += j.counts[i]
		}
		s.joins[scan] = j
	}
	return j
}

// fanOut returns the matches for each row. If it finds none, a few rows outside the sample may have them all.
func (s *sample) fanOut(scan *Scan, guess float64) float64 {
	if total := s.join(scan).total; total > 0 {
		return float64(total) / float64(len(s.rows))
	}
	if pattern := scan.Pattern(s.rows[0]); pattern.S == 0 || pattern.O == 0 {
		return guess
	}
	return min(guess, 0.5/float64(len(s.rows)))
}

// after returns the sample of the joined rows, or nil if there is none to be had.
func (s *sample) after(scan *Scan) *sample {
	j := s.join(scan)
	if j.next == nil && j.total <= mostSampledMatches {
		if rows := s.draw(scan, j); len(rows) > 0 {
			j.next = newSample(rows)
		}
	}
	return j.next
}

// draw takes the middle of each of so many equal stretches of all matches.
func (s *sample) draw(scan *Scan, j *sampledJoin) (drawn [][]store.ID) {
	size := min(sampleRows, j.total)
	scanner, buffer := scan.graph.Scanner(), make([]store.Triple, min(j.total, 256))
	// The matches of the current row are those from first on, and read of them have been read.
	current, first, read := -1, 0, 0
	for stretch := range size {
		wanted := (2*stretch + 1) * j.total / (2 * size)
		for current < 0 || wanted >= first+j.counts[current] {
			if current >= 0 {
				first += j.counts[current]
			}
			current, read = current+1, 0
			scanner.Seek(scan.Pattern(s.rows[current]))
		}
		if match, found := lastOf(scanner, buffer, wanted-first-read+1); found {
			row := slices.Clone(s.rows[current])
			scan.S.Set(row, match.S)
			scan.O.Set(row, match.O)
			drawn = append(drawn, row)
		}
		read = wanted - first + 1
	}
	return drawn
}

// lastOf reads so many matches and returns the last, if there are that many.
func lastOf(scanner store.Scanner, buffer []store.Triple, count int) (last store.Triple, found bool) {
	for count > 0 {
		n := scanner.Next(buffer[:min(count, len(buffer))])
		if n == 0 {
			return last, false
		}
		last, count = buffer[n-1], count-n
	}
	return last, true
}
