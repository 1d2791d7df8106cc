package peertest

import (
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/client"
)

// Select sends a query as it is, and returns the sorted rows, each as its terms
// with spaces between them. A reply that the store marks as capped fails the test.
func Select(t testing.TB, url, query string) []string {
	t.Helper()
	reply, err := (&client.Client{URL: url}).Select(t.Context(), query)
	check(t, err)
	defer reply.Close()
	rows, err := reply.Collect()
	check(t, err)
	return Lines(rows)
}

// Lines spells rows as [Select] does.
func Lines(rows [][]rdf.Term) []string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		cells := make([]string, len(row))
		for j, term := range row {
			cells[j] = term.String()
		}
		lines[i] = strings.Join(cells, " ")
	}
	slices.Sort(lines)
	return lines
}

// Update sends an update as it is.
func Update(t testing.TB, url, update string) {
	t.Helper()
	check(t, (&client.Client{URL: url}).Update(t.Context(), update))
}
