package peertest

import (
	"bytes"
	"cmp"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

// Mock is a store, run by the gateway's own engine, with the faults of real ones.
type Mock struct {
	// Path is the query endpoint's; the default is /sparql.
	Path string
	// Union makes the default graph show the named graphs.
	Union bool
	// MaxRows cuts replies with no sign.
	MaxRows int
	// Shuffles gives each reply its own order unless the query sorts; IgnoresOrder does so even then.
	Shuffles, IgnoresOrder bool
	// Relabel renames the nth blank node of a reply.
	Relabel func(reply, nth int) string
	Format  results.Format
	Fault   Fault

	// URL is set by [Mock.Start].
	URL string

	mutex    sync.Mutex
	snapshot store.Snapshot
	// log has the text of each query and update.
	log []string
}

// Start serves some quads until the test ends.
func (m *Mock) Start(t testing.TB, quads []rdf.Quad) *Mock {
	t.Helper()
	m.snapshot = store.Snapshot{Dictionary: store.NewDictionary(), Strict: !m.Union}
	edit := m.snapshot.Edit(nil)
	for _, quad := range quads {
		check(t, edit.Insert(quad))
	}
	m.snapshot.Asserted = edit.Quads()
	server := httptest.NewServer(m)
	t.Cleanup(server.Close)
	m.Path = cmp.Or(m.Path, "/sparql")
	m.URL = server.URL + m.Path
	return m
}

func (m *Mock) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	x := &Exchange{ResponseWriter: w, Request: r, store: m, Text: r.FormValue("query")}
	isUpdate := r.Header.Get("Content-Type") == "application/sparql-update"
	var err error
	if isUpdate {
		body, _ := io.ReadAll(r.Body)
		x.Text = string(body)
	} else if x.Text != "" {
		w.Header().Set("Content-Type", m.Format.MediaType())
		err = m.answer(x)
	}
	m.log = append(m.log, x.Text)
	switch {
	case m.Fault != nil && m.Fault(x):
		return
	case isUpdate:
		err = m.apply(x, x.Text)
	case x.Text == "" || r.URL.Path != m.Path:
		http.NotFound(w, r)
	case err == nil:
		x.Send(string(x.Reply))
	}
	if err != nil {
		x.Refuse(http.StatusBadRequest, err.Error())
	}
}

func (m *Mock) apply(x *Exchange, text string) error {
	update, err := sparql.ParseUpdate(text, sparql.ParseOptions{})
	if err != nil {
		return err
	}
	edit := m.snapshot.Edit(nil)
	if _, err = update.Apply(x.Request.Context(), edit, sparql.Options{}); err == nil {
		m.snapshot.Asserted = edit.Quads()
	}
	return err
}

func (m *Mock) answer(x *Exchange) error {
	query, err := sparql.ParseQuery(x.Text, sparql.ParseOptions{})
	if err != nil {
		return err
	}
	tree, selection := *query.Algebra(), *query.Algebra().Select
	offset, limit := selection.Offset, selection.Limit
	tree.Select, selection.Offset, selection.Limit = &selection, 0, nil
	result, err := sparql.FromAlgebra(&tree).Evaluate(x.Request.Context(), m.snapshot.Dataset(), sparql.Options{})
	if err != nil {
		return err
	}
	rows, err := result.Solutions.Collect()
	if err != nil {
		return err
	}
	if m.IgnoresOrder || m.Shuffles && len(selection.OrderBy) == 0 {
		rand.New(rand.NewPCG(1, uint64(len(m.log)))).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	if rows = rows[min(offset, len(rows)):]; limit != nil {
		rows = rows[:min(*limit, len(rows))]
	}
	if m.MaxRows > 0 {
		rows = rows[:min(m.MaxRows, len(rows))]
	}
	m.relabelBlanks(rows)
	var reply bytes.Buffer
	err = results.Write(&reply, m.Format, results.FromRows(result.Solutions.Vars, rows))
	x.Reply, x.Rows = reply.Bytes(), len(rows)
	return err
}

func (m *Mock) relabelBlanks(rows [][]rdf.Term) {
	numbers := map[rdf.Term]int{}
	for _, row := range rows {
		for i, term := range row {
			if term.IsBlank() && m.Relabel != nil {
				numbers[term] = cmp.Or(numbers[term], len(numbers)+1)
				row[i] = rdf.Blank(m.Relabel(len(m.log), numbers[term]))
			}
		}
	}
}

// Sent counts the requests whose text has a word.
func (m *Mock) Sent(word string) (n int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	for _, text := range m.log {
		if strings.Contains(text, word) {
			n++
		}
	}
	return n
}

// Dataset returns what the store holds now.
func (m *Mock) Dataset() store.Dataset {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.snapshot.Dataset()
}

// SetFault changes the fault of a running store; nil ends it.
func (m *Mock) SetFault(fault Fault) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.Fault = fault
}
