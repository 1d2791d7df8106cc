package remote_test

import (
	"bytes"
	"cmp"
	"fmt"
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

// mock is a store, run by the gateway's own engine, with the faults of real ones.
type mock struct {
	// path is the query endpoint's; the default is /sparql.
	path string
	// union makes the default graph show the named graphs.
	union bool
	// maxRows cuts replies with no sign.
	maxRows int
	// shuffles gives each reply its own order unless the query sorts; ignoresOrder does so even then.
	shuffles, ignoresOrder bool
	// relabel renames the nth blank node of a reply.
	relabel func(reply, nth int) string
	format  results.Format
	// fault may answer in place of the store, and says whether it has.
	fault func(*exchange) bool

	url      string
	mutex    sync.Mutex
	snapshot store.Snapshot
	// log has the text of each query and update.
	log []string
}

// exchange is a request, and the reply that a sound store would send.
type exchange struct {
	http.ResponseWriter
	request *http.Request
	store   *mock
	// text is the query or the update.
	text  string
	reply []byte
	rows  int
}

func (x *exchange) isCount() bool { return strings.Contains(x.text, "COUNT(") }

// isPage reports whether the request is for the data itself.
func (x *exchange) isPage() bool { return strings.Contains(x.text, "LIMIT") && !x.isCount() }

func (x *exchange) send(parts ...string) bool {
	_, _ = io.WriteString(x, strings.Join(parts, ""))
	return true
}

func (x *exchange) refuse(status int, message string) bool {
	http.Error(x, message, status)
	return true
}

// breakOff sends half of the reply and drops the connection.
func (x *exchange) breakOff() bool {
	x.send(string(x.reply[:len(x.reply)/2]))
	_ = http.NewResponseController(x.ResponseWriter).Flush()
	panic(http.ErrAbortHandler)
}

func (m *mock) start(t *testing.T, quads []rdf.Quad) *mock {
	t.Helper()
	m.snapshot = store.Snapshot{Dictionary: store.NewDictionary(), Strict: !m.union}
	edit := m.snapshot.Edit(nil)
	for _, quad := range quads {
		check(t, edit.Insert(quad))
	}
	m.snapshot.Asserted = edit.Quads()
	server := httptest.NewServer(m)
	t.Cleanup(server.Close)
	m.path = cmp.Or(m.path, "/sparql")
	m.url = server.URL + m.path
	return m
}

func (m *mock) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	x := &exchange{ResponseWriter: w, request: r, store: m, text: r.FormValue("query")}
	isUpdate := r.Header.Get("Content-Type") == "application/sparql-update"
	var err error
	if isUpdate {
		body, _ := io.ReadAll(r.Body)
		x.text = string(body)
	} else if x.text != "" {
		w.Header().Set("Content-Type", m.format.MediaType())
		err = m.answer(x)
	}
	m.log = append(m.log, x.text)
	switch {
	case m.fault != nil && m.fault(x):
		return
	case isUpdate:
		err = m.apply(x, x.text)
	case x.text == "" || r.URL.Path != m.path:
		http.NotFound(w, r)
	case err == nil:
		x.send(string(x.reply))
	}
	if err != nil {
		x.refuse(http.StatusBadRequest, err.Error())
	}
}

func (m *mock) apply(x *exchange, text string) error {
	update, err := sparql.ParseUpdate(text, sparql.ParseOptions{})
	if err != nil {
		return err
	}
	edit := m.snapshot.Edit(nil)
	if _, err = update.Apply(x.request.Context(), edit, sparql.Options{}); err == nil {
		m.snapshot.Asserted = edit.Quads()
	}
	return err
}

func (m *mock) answer(x *exchange) error {
	query, err := sparql.ParseQuery(x.text, sparql.ParseOptions{})
	if err != nil {
		return err
	}
	tree, selection := *query.Algebra(), *query.Algebra().Select
	offset, limit := selection.Offset, selection.Limit
	tree.Select, selection.Offset, selection.Limit = &selection, 0, nil
	result, err := sparql.FromAlgebra(&tree).Evaluate(x.request.Context(), m.snapshot.Dataset(), sparql.Options{})
	if err != nil {
		return err
	}
	rows, err := result.Solutions.Collect()
	if err != nil {
		return err
	}
	if m.ignoresOrder || m.shuffles && len(selection.OrderBy) == 0 {
		rand.New(rand.NewPCG(1, uint64(len(m.log)))).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	if rows = rows[min(offset, len(rows)):]; limit != nil {
		rows = rows[:min(*limit, len(rows))]
	}
	if m.maxRows > 0 {
		rows = rows[:min(m.maxRows, len(rows))]
	}
	m.relabelBlanks(rows)
	var reply bytes.Buffer
	err = results.Write(&reply, m.format, results.FromRows(result.Solutions.Vars, rows))
	x.reply, x.rows = reply.Bytes(), len(rows)
	return err
}

func (m *mock) relabelBlanks(rows [][]rdf.Term) {
	numbers := map[rdf.Term]int{}
	for _, row := range rows {
		for i, term := range row {
			if term.IsBlank() && m.relabel != nil {
				numbers[term] = cmp.Or(numbers[term], len(numbers)+1)
				row[i] = rdf.Blank(m.relabel(len(m.log), numbers[term]))
			}
		}
	}
}

func renumber(_, nth int) string { return fmt.Sprint("b", nth) }

func invent(reply, nth int) string { return fmt.Sprint("r", reply, "-", nth) }

// sent counts the requests whose text has a word.
func (m *mock) sent(word string) (n int) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	for _, text := range m.log {
		if strings.Contains(text, word) {
			n++
		}
	}
	return n
}

// onPages applies a fault to the requests for data.
func onPages(fault func(*exchange) bool) func(*exchange) bool {
	return func(x *exchange) bool { return x.isPage() && fault(x) }
}

// atFirst applies a fault only to the first request with each text.
func atFirst(fault func(*exchange) bool) func(*exchange) bool {
	seen := map[string]bool{}
	return func(x *exchange) bool {
		if seen[x.text] {
			return false
		}
		seen[x.text] = true
		return fault(x)
	}
}
