package plan

import (
	"maps"
	"slices"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
)

// Guesses for what the store has no figures about.
const (
	filterSelectivity = 0.5
	triplesPerNode    = 8
	predicatesInGraph = 50
	repeatGrowth      = 4
	serviceRows       = 1000
	rowsPerGroup      = 10
	// mostRows keeps products finite.
	mostRows = 1e18
	// sampledGraphs bounds the graphs that are counted for GRAPH ?g.
	sampledGraphs = 32
)

// An estimate describes a bag of rows.
type estimate struct {
	rows float64
	// distinct holds the number of different values for each slot that is
	// likely to be bound, ordered by slot.
	distinct []spread
}

type spread struct {
	slot   Slot
	values float64
}

// uniform returns the estimate for rows in which no slot repeats a value.
func uniform(rows float64, slots slotSet) estimate {
	e := estimate{rows: rows}
	for _, slot := range slots.slots() {
		e.distinct = append(e.distinct, spread{slot, max(rows, 1)})
	}
	return e
}

// A tally is the estimate of a join that is being built.
type tally struct {
	rows     float64
	distinct map[Slot]float64
}

func oneRow() tally { return tally{rows: 1, distinct: map[Slot]float64{}} }

func (t tally) clone() tally { return tally{t.rows, maps.Clone(t.distinct)} }

// fanOut returns how many rows of e join each row of t, taking the smaller set
// of values of each shared slot to lie in the larger one, and whether any slot is shared.
func (t tally) fanOut(e estimate) (rows float64, connected bool) {
	rows = e.rows
	for _, d := range e.distinct {
		if values, bound := t.distinct[d.slot]; bound {
			rows /= max(values, d.values)
			connected = true
		}
	}
	return rows, connected
}

func (t *tally) join(e estimate) {
	fanOut, _ := t.fanOut(e)
	t.rows = min(t.rows*fanOut, mostRows)
	t.learn(e)
}

// learn takes over what e says about the values of its slots.
func (t *tally) learn(e estimate) {
	for _, d := range e.distinct {
		if values, bound := t.distinct[d.slot]; !bound || d.values < values {
			t.distinct[d.slot] = d.values
		}
	}
}

func (t tally) estimate() estimate {
	e := estimate{rows: t.rows}
	for _, slot := range slices.Sorted(maps.Keys(t.distinct)) {
		e.distinct = append(e.distinct, spread{slot, max(1, min(t.distinct[slot], t.rows))})
	}
	return e
}

// statistics are the figures of the active graph, or of a sample of the graphs that may be active.
type statistics struct {
	graphs []store.Graph
	scale  float64
}

func (p *planner) statisticsOf(name Operand) statistics {
	names := []store.ID{name.Constant}
	if name.Constant == 0 {
		names = p.dataset.Names()
	}
	stride := len(names)/sampledGraphs + 1
	s := statistics{scale: float64(stride)}
	for i := 0; i < len(names); i += stride {
		if graph, ok := p.dataset.Named(names[i]); ok {
			s.graphs = append(s.graphs, graph)
		}
	}
	return s
}

func (s statistics) count(pattern store.Triple) float64 {
	count := 0
	for _, graph := range s.graphs {
		count += graph.Count(pattern)
	}
	return float64(count) * s.scale
}

func (s statistics) distinct(predicate store.ID) (subjects, objects float64) {
	for _, graph := range s.graphs {
		graphSubjects, graphObjects := graph.Distinct(predicate)
		subjects += float64(graphSubjects) * s.scale
		objects += float64(graphObjects) * s.scale
	}
	return subjects, objects
}

func (s statistics) triple(subject, predicate, object Operand) estimate {
	rows := s.count(store.Triple{S: subject.Constant, P: predicate.Constant, O: object.Constant})
	subjects, objects := rows, rows
	switch {
	case subject.Constant != 0 || object.Constant != 0:
	case predicate.Constant != 0:
		subjects, objects = s.distinct(predicate.Constant)
	default:
		subjects, objects = rows/triplesPerNode, rows/triplesPerNode
	}
	return spreadOver(rows, []Operand{subject, predicate, object}, []float64{subjects, predicatesInGraph, objects})
}

func spreadOver(rows float64, operands []Operand, values []float64) estimate {
	t := tally{rows: rows, distinct: map[Slot]float64{}}
	for i, operand := range operands {
		if operand.Constant == 0 {
			t.distinct[operand.Slot] = values[i]
		}
	}
	return t.estimate()
}

// pathEstimate guesses from the triples along the path's links. An end that is given makes it a small search.
func (p *planner) pathEstimate(subject Operand, path algebra.Path, object Operand) estimate {
	ends := max(p.pathTriples(path), 1)
	rows := ends * repeatGrowth
	if repeat, ok := path.(algebra.Repeat); ok && repeat.Modifier != algebra.OneOrMore && subject.Constant == 0 && object.Constant == 0 {
		ends = max(ends, p.statistics.count(store.Triple{})/triplesPerNode)
		rows += ends
	}
	for _, end := range []Operand{subject, object} {
		if end.Constant != 0 {
			rows = min(rows, rows/ends*repeatGrowth)
		}
	}
	return spreadOver(rows, []Operand{subject, object}, []float64{ends, ends})
}

func (p *planner) pathTriples(path algebra.Path) float64 {
	var parts []algebra.Path
	switch path := path.(type) {
	case algebra.Link:
		return p.statistics.count(store.Triple{P: p.constant(algebra.IRI(string(path))).Constant})
	case algebra.NegatedSet:
		return p.statistics.count(store.Triple{})
	case algebra.Inverse:
		return p.pathTriples(path.Path)
	case algebra.Repeat:
		return p.pathTriples(path.Path)
	case algebra.Sequence:
		parts = path
	case algebra.Alternative:
		parts = path
	}
	var triples float64
	for _, part := range parts {
		triples += p.pathTriples(part)
	}
	return triples
}
