package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"
	"golang.org/x/sync/errgroup"
)

var soakTime = flag.Duration("soak", 2*time.Second, "how long TestSoak lasts")

const (
	soakWriters = 2
	// Each writer owns one line of dogs, each the parent of the next, and replaces it at every write.
	lineLength = 8
	strayDogs  = 3000
)

// A soak is a server under a mixed load, all of whose answers are known.
type soak struct {
	*serving
	reads, writes, cancelled, malformed atomic.Int64
}

// TestSoak prints its figures under -v. For a long run: go test ./cmd/gateway -run Soak -v -soak 10m -timeout 15m
func TestSoak(t *testing.T) {
	data := zoo + ":parentOf rdfs:subPropertyOf :ancestorOf ; rdfs:domain :Dog ; rdfs:range :Dog . :ancestorOf a owl:TransitiveProperty .\n"
	for i := range strayDogs - 1 {
		data += fmt.Sprintf(":stray%d a :Dog .\n", i)
	}
	s := &soak{serving: serve(t, "--allow-update", "--data-dir", t.TempDir(), "--refresh", "1s", "--log-level", "warn", saved(t, "zoo.ttl", data))}
	before := s.measure()
	var steps []func(*rand.Rand) error
	for writer := range soakWriters {
		write := func(random *rand.Rand) error { return s.write(writer, random.Uint64()) }
		must(t, write(rand.New(rand.NewPCG(0, uint64(writer)))))
		steps = append(steps, write, s.read)
	}

	ctx, cancel := context.WithTimeout(t.Context(), *soakTime)
	defer cancel()
	clients, running := errgroup.WithContext(ctx)
	for i, step := range append(steps, s.giveUp, s.blunder) {
		clients.Go(func() (err error) {
			for random := rand.New(rand.NewPCG(1, uint64(i))); running.Err() == nil && err == nil; {
				err = step(random)
			}
			return err
		})
	}
	var samples []footprint
	for ticks := time.Tick(min(*soakTime/20, time.Second)); running.Err() == nil; <-ticks {
		samples = append(samples, s.measure())
	}
	must(t, clients.Wait())
	t.Logf("checked %d reads, %d writes, %d cancelled and %d malformed requests", s.reads.Load(), s.writes.Load(), s.cancelled.Load(), s.malformed.Load())
	s.judge(before, samples)
}

func (s *soak) write(writer int, generation uint64) error {
	var line strings.Builder
	for i := range lineLength - 1 {
		fmt.Fprintf(&line, ":dog%d-%d :parentOf :dog%[1]d-%[3]d .\n", generation, i, i+1)
	}
	fmt.Fprintf(&line, ":dog%d-0 :heads :line%d .", generation, writer)
	var err error
	if generation%2 == 0 {
		err = s.update(fmt.Sprintf("DROP SILENT GRAPH :line%d ; INSERT DATA { GRAPH :line%[1]d { %s } }", writer, &line))
	} else if status, text, failure := s.send(s.t.Context(), http.MethodPut, fmt.Sprint("/data?graph=http://e/line", writer), "text/turtle", prefixes+line.String()); status/100 != 2 {
		err = errors.Join(failure, fmt.Errorf("PUT: got %d %s", status, text))
	}
	s.writes.Add(1)
	return errors.Join(err, s.answers(fmt.Sprintf("SELECT ?dog (COUNT(*) AS ?n) { ?dog :heads :line%d ; :ancestorOf [ a :Animal ] } GROUP BY ?dog", writer),
		fmt.Sprintf("http://e/dog%d-0,%d", generation, lineLength-1)))
}

func (s *soak) answers(query, want string) error {
	rows, err := s.rows(query)
	if err == nil && !slices.Equal(rows, []string{want}) {
		err = fmt.Errorf("%s: got %v, want %s", query, rows, want)
	}
	return err
}

// read asks what no whole write changes.
func (s *soak) read(*rand.Rand) error {
	const animals = strayDogs + soakWriters*lineLength
	rows, err := s.rows("SELECT ?x { ?x a :Animal } ORDER BY ?x")
	if err == nil && len(slices.Compact(rows)) != animals {
		err = fmt.Errorf("got %d animals, want %d", len(rows), animals)
	}
	s.reads.Add(2)
	return errors.Join(err, s.answers("SELECT (COUNT(*) AS ?n) { ?a :ancestorOf ?b }", fmt.Sprint(soakWriters*lineLength*(lineLength-1)/2)))
}

// giveUp leaves in the middle of a query, a reply or an update. The update would show in every count.
func (s *soak) giveUp(random *rand.Rand) error {
	ctx, cancel := context.WithTimeout(s.t.Context(), time.Duration(random.IntN(30_000))*time.Microsecond)
	defer cancel()
	request := [][2]string{
		{queryType, endless},
		{queryType, "SELECT * { ?a a :Animal . ?b a :Animal . ?c a :Animal }"},
		{updateType, "INSERT DATA { :ghost a :Dog } ; INSERT { :ghost :age ?sum } WHERE { " + endless + " }"},
	}[random.IntN(3)]
	if status, text, err := s.send(ctx, http.MethodPost, "/sparql", request[0], prefixes+request[1]); !errors.Is(err, context.DeadlineExceeded) {
		return errors.Join(err, fmt.Errorf("a request without end got %d %.200s", status, text))
	}
	s.cancelled.Add(1)
	time.Sleep(20 * time.Millisecond) // these would otherwise take most of the processor
	return nil
}

// blunder sends a text that ends too early.
func (s *soak) blunder(random *rand.Rand) error {
	request := [][3]string{
		{"/sparql", queryType, `SELECT ?x { ?x a :Animal FILTER (?x != "café"@fr) }`},
		{"/sparql", updateType, `INSERT DATA { :ghost a :Dog . :ghost :name "café"@fr }`},
		{"/data?default", "text/turtle", `:ghost a :Dog ; :likes [ :name "café"@fr ] .`},
	}[random.IntN(3)]
	s.malformed.Add(1)
	return s.expect(request[0], request[1], prefixes+request[2][:1+random.IntN(len(request[2])-1)], http.StatusBadRequest, ":4:")
}

// footprint is what the server holds, in megabytes. The collector's goal is twice the live heap.
type footprint struct{ heapGoal, resident, goroutines float64 }

func (f footprint) String() string {
	return fmt.Sprintf("heap goal %.0f MB, resident %.0f MB, %.0f goroutines", f.heapGoal, f.resident, f.goroutines)
}

func (s *soak) measure() footprint {
	_, text, err := s.send(s.t.Context(), http.MethodGet, "/metrics", "", "")
	must(s.t, err)
	parser := expfmt.NewTextParser(model.LegacyValidation)
	families, err := parser.TextToMetricFamilies(strings.NewReader(text))
	must(s.t, err)
	gauge := func(name string) (value float64) {
		for _, metric := range families[name].GetMetric() {
			value = metric.GetGauge().GetValue()
		}
		return value
	}
	return footprint{gauge("go_memstats_next_gc_bytes") / (1 << 20), gauge("process_resident_memory_bytes") / (1 << 20), gauge("go_goroutines")}
}

// judge compares the last quarter with the second, since the first warms up, and the server at rest with its start.
func (s *soak) judge(before footprint, samples []footprint) {
	s.t.Logf("at the start: %v", before)
	var quarters [4]footprint
	for i := range quarters {
		part := slices.Clone(samples[i*len(samples)/4 : (i+1)*(len(samples)-1)/4+1])
		slices.SortFunc(part, func(a, b footprint) int { return int(a.heapGoal - b.heapGoal) })
		quarters[i] = part[len(part)/2]
		s.t.Logf("the median of quarter %d: %v", i+1, quarters[i])
	}
	if quarters[3].heapGoal > 1.25*quarters[1].heapGoal+32 {
		s.t.Error("the heap has grown")
	}
	after := s.measure()
	for deadline := time.Now().Add(20 * time.Second); after.goroutines > before.goroutines && time.Now().Before(deadline); after = s.measure() {
		s.client.CloseIdleConnections()
		time.Sleep(50 * time.Millisecond)
	}
	if s.t.Logf("at rest: %v", after); after.goroutines > before.goroutines {
		s.t.Error("goroutines are left over")
	}
}
