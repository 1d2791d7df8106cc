package eval

import (
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql/internal/budget"
)

// termOverhead is about what a dictionary spends on a term besides its text.
const termOverhead = 32

// A meteredDataset charges for the terms that a query adds. It tells them by
// their IDs, which rise, and so may also count a few that were there.
type meteredDataset struct {
	store.Dataset
	budget  *budget.Budget
	highest store.ID
	names   []store.ID
}

func (d *meteredDataset) Encode(term rdf.Term) store.ID {
	id := d.Dataset.Encode(term)
	if id > d.highest {
		d.highest = id
		d.budget.Charge(termOverhead + len(term.Value()))
	}
	return id
}

func (d *meteredDataset) NewBlank() store.ID {
	d.budget.Charge(termOverhead)
	return d.Dataset.NewBlank()
}

// Names returns the names in rising order, and asks for them once.
func (d *meteredDataset) Names() []store.ID {
	if d.names == nil {
		d.names = append([]store.ID{}, d.Dataset.Names()...)
		slices.Sort(d.names)
	}
	return d.names
}

// WithDefault returns the dataset with the merge of some of its named graphs as the default graph.
func WithDefault(dataset store.Dataset, iris []string, warn func(diag.Warning)) store.Dataset {
	var graphs mergedGraph
	for _, name := range existing(dataset, iris, warn) {
		graph, _ := dataset.Named(name)
		graphs = append(graphs, graph)
	}
	if len(graphs) == 1 {
		return otherDefault{dataset, graphs[0]}
	}
	return otherDefault{dataset, graphs}
}

// Restrict returns the dataset that FROM and FROM NAMED describe (§13.2). It picks among the graphs that are there.
func Restrict(dataset store.Dataset, clauses *algebra.Dataset, warn func(diag.Warning)) store.Dataset {
	if clauses == nil {
		return dataset
	}
	return fewerNames{WithDefault(dataset, clauses.Default, warn), existing(dataset, clauses.Named, warn)}
}

// existing returns the sorted IDs of those graphs that the dataset has.
func existing(dataset store.Dataset, iris []string, warn func(diag.Warning)) []store.ID {
	var names []store.ID
	for _, iri := range iris {
		name := dataset.Encode(rdf.IRI(iri))
		if _, ok := dataset.Named(name); ok {
			names = append(names, name)
		} else {
			warn(diag.Warning{Message: fmt.Sprintf("no graph %s is loaded, so it counts as empty", rdf.IRI(iri)), Incomplete: true})
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

type otherDefault struct {
	store.Dataset
	graph store.Graph
}

func (d otherDefault) Default() store.Graph { return d.graph }

type fewerNames struct {
	store.Dataset
	names []store.ID
}

func (d fewerNames) Names() []store.ID { return d.names }

func (d fewerNames) Named(name store.ID) (store.Graph, bool) {
	if _, listed := slices.BinarySearch(d.names, name); !listed {
		return nil, false
	}
	return d.Dataset.Named(name)
}

// A mergedGraph has each triple of its parts once.
type mergedGraph []store.Graph

func (g mergedGraph) Count(pattern store.Triple) int {
	count := 0
	for _, part := range g {
		count += part.Count(pattern)
	}
	return count
}

func (g mergedGraph) Distinct(predicate store.ID) (subjects, objects int) {
	for _, part := range g {
		partSubjects, partObjects := part.Distinct(predicate)
		subjects, objects = subjects+partSubjects, objects+partObjects
	}
	return subjects, objects
}

func (g mergedGraph) Scanner() store.Scanner {
	s := &mergedScanner{}
	for _, part := range g {
		s.parts = append(s.parts, part.Scanner())
	}
	return s
}

// A mergedScanner reads one part after another, and drops what an earlier one has too.
type mergedScanner struct {
	parts   []store.Scanner
	pattern store.Triple
	// current is being read, and matched says whether it has had a match. The parts in earlier had one.
	current int
	matched bool
	earlier []store.Scanner
	probe   [1]store.Triple
}

func (s *mergedScanner) Seek(pattern store.Triple) {
	s.pattern, s.earlier = pattern, s.earlier[:0]
	s.open(0)
}

func (s *mergedScanner) open(part int) {
	if s.current, s.matched = part, false; part < len(s.parts) {
		s.parts[part].Seek(s.pattern)
	}
}

func (s *mergedScanner) Next(batch []store.Triple) int {
	for s.current < len(s.parts) {
		n := s.parts[s.current].Next(batch)
		if n == 0 {
			if s.matched {
				s.earlier = append(s.earlier, s.parts[s.current])
			}
			s.open(s.current + 1)
			continue
		}
		s.matched = true
		if n = len(slices.DeleteFunc(batch[:n], s.seen)); n > 0 {
			return n
		}
	}
	return 0
}

func (s *mergedScanner) seen(triple store.Triple) bool {
	for _, part := range s.earlier {
		if part.Seek(triple); part.Next(s.probe[:]) > 0 {
			return true
		}
	}
	return false
}
