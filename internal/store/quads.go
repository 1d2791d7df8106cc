package store

import "slices"

// The column of the graph's name in a relation of named graphs, after subject and object.
const graphColumn = 2

// Quads is what was asserted, graph by graph. It never changes, and its zero value is empty.
type Quads struct {
	// Default holds the pairs of each predicate in the default graph.
	Default Database
	// Named holds the subject, object and graph of each predicate in the named graphs.
	Named Database
	// Union holds the pairs of each predicate in any graph.
	Union Database
	// Graphs holds the names of the graphs, empty ones too.
	Graphs *Relation
}

// Merge returns the quads of all parts. It shares the rows of the largest part of each predicate.
func Merge(parts ...Quads) Quads {
	var defaults, named, unions []Database
	var graphs []*Relation
	for _, part := range parts {
		defaults, named = append(defaults, part.Default), append(named, part.Named)
		unions, graphs = append(unions, part.Union), append(graphs, part.Graphs)
	}
	merged := Quads{Default: mergeDatabases(defaults), Named: mergeDatabases(named), Graphs: mergeRelations(graphs)}
	if merged.Union = merged.Default; len(merged.Named) > 0 {
		merged.Union = mergeDatabases(unions)
	}
	return merged
}

func mergeDatabases(parts []Database) Database {
	byKey := map[ID][]*Relation{}
	for _, part := range parts {
		for key, r := range part {
			byKey[key] = append(byKey[key], r)
		}
	}
	merged := make(Database, len(byKey))
	for key, relations := range byKey {
		merged[key] = mergeRelations(relations)
	}
	return merged
}

func mergeRelations(parts []*Relation) *Relation {
	if len(parts) == 0 {
		return nil
	}
	largest := slices.MaxFunc(parts, func(a, b *Relation) int { return a.Len() - b.Len() })
	var rest Rows
	for _, part := range parts {
		if part != largest && part != nil {
			rest.AppendRows(part.Set().Rows())
		}
	}
	return largest.Add(rest.Set())
}

// Minus returns the quads and graph names that other lacks. Between versions of one dataset it costs what changed.
func (q Quads) Minus(other Quads) Quads {
	return newQuads(q.Default.Minus(other.Default), q.Named.Minus(other.Named), NewRelation(q.Graphs.Minus(other.Graphs)))
}

func newQuads(unnamed, named Database, graphs *Relation) Quads {
	q := Quads{Default: unnamed, Named: named, Union: unnamed, Graphs: graphs}
	if len(named) > 0 {
		q.Union = unnamed.Clone()
		for predicate, r := range named {
			q.Union[predicate] = q.Union[predicate].Add(pairsOf(r))
		}
	}
	return q
}

func pairsOf(named *Relation) Set {
	pairs := Pairs(make([]uint64, 0, named.Len()))
	for row := range named.All() {
		pairs.Append(row[:graphColumn]...)
	}
	return pairs.Set()
}

// GraphsInUse returns the names of the graphs that have a quad.
func (q Quads) GraphsInUse() Set {
	names := NewRows(1)
	for _, relation := range q.Named {
		for name := range relation.Keys(graphColumn) {
			if relation.Count(graphColumn, name) > 0 {
				names.Append(name)
			}
		}
	}
	return names.Set()
}

// Empty reports whether there is neither a quad nor a graph name.
func (q Quads) Empty() bool { return len(q.Union) == 0 && q.Graphs == nil }

// Change returns the quads without some, and then with some more. It does the same to the graph names.
func (q Quads) Change(removed, added Quads) Quads {
	changed := Quads{
		Default: q.Default.Clone(),
		Named:   q.Named.Clone(),
		Graphs:  q.Graphs.Remove(removed.Graphs.Set()).Add(added.Graphs.Set()),
	}
	changed.Default.Remove(removed.Default)
	changed.Default.Add(added.Default)
	changed.Named.Remove(removed.Named)
	changed.Named.Add(added.Named)
	if changed.Union = changed.Default; len(changed.Named) == 0 {
		return changed
	}
	changed.Union = q.Union.Clone()
	for predicate, r := range removed.Union {
		gone := NewRows(2)
		for pair := range changed.Default[predicate].Lacks(r.Set()).Rows().All() {
			if changed.Named[predicate].Count(0, pair...) == 0 {
				gone.Append(pair...)
			}
		}
		changed.Union.Put(predicate, changed.Union[predicate].Remove(gone.Set()))
	}
	changed.Union.Add(added.Union)
	return changed
}

// Relations calls yield with each relation, until it returns false.
func (q Quads) Relations(yield func(*Relation) bool) {
	databases := []Database{q.Default, q.Named, q.Union}
	if len(q.Named) == 0 {
		databases = databases[:1]
	}
	for _, db := range databases {
		for _, r := range db {
			if !yield(r) {
				return
			}
		}
	}
	yield(q.Graphs)
}

// All calls yield with each triple and its graph, which is 0 for the default graph, until it returns false.
func (q Quads) All(yield func(triple Triple, graph ID) bool) {
	for _, db := range []Database{q.Default, q.Named} {
		for _, predicate := range db.Predicates() {
			for row := range db[predicate].All() {
				var graph ID
				if len(row) > graphColumn {
					graph = row[graphColumn]
				}
				if !yield(Triple{row[0], predicate, row[1]}, graph) {
					return
				}
			}
		}
	}
}
