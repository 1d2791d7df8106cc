package store

import "sync/atomic"

// size counts the triples of a graph that shows all asserted ones. It multiplies
// the sizes of groups, since one stored row may stand for billions of triples.
func (g *closureGraph) size() int {
	var total atomic.Int64
	predicates, named := g.stored.predicates(), make([]map[ID][]ID, Workers)
	for worker := range named {
		named[worker] = map[ID][]ID{}
	}
	Spread(len(predicates), g.stored.db.Len(), func(worker, i int) { total.Add(int64(g.sizeOf(predicates[i], named[worker]))) })
	return int(total.Load())
}

func (g *closureGraph) sizeOf(predicate ID, named map[ID][]ID) (total int) {
	var cursor Cursor
	cursor.Open(g.stored.db[predicate], 0)
	cursor.Seek(nil)
	for rows := cursor.Next(); rows.Len() > 0; rows = cursor.Next() {
		for _, word := range rows.words {
			subject, object := Unpair(word)
			if t := (Triple{subject, predicate, object}); !g.equal.Empty() && g.isGrouped(t) {
				total += g.expandedSize(t, named)
			} else if g.shows(t) {
				total++
			}
		}
	}
	return total
}

func (g *closureGraph) isGrouped(t Triple) bool {
	return g.equal.Members(t.S) != nil || g.equal.Members(t.P) != nil || g.equal.Members(t.O) != nil
}

func (g *closureGraph) expandedSize(t Triple, named map[ID][]ID) int {
	subjects, objects := g.namedMembers(t.S, named), g.namedMembers(t.O, named)
	total := 0
	for _, predicate := range g.namedMembers(t.P, named) {
		if !isTriple(Triple{t.S, predicate, t.O}) {
			continue
		}
		total += len(subjects) * len(objects)
		// A tautology has the same term at both ends, owl:Thing as its object or owl:Nothing as its subject.
		suspects := map[Triple]bool{}
		if t.S == t.O {
			for _, member := range subjects {
				suspects[Triple{member, predicate, member}] = true
			}
		}
		if t.O == g.equal.Representative(g.thing) {
			for _, subject := range subjects {
				suspects[Triple{subject, predicate, g.thing}] = true
			}
		}
		if t.S == g.equal.Representative(g.bottom) {
			for _, object := range objects {
				suspects[Triple{g.bottom, predicate, object}] = true
			}
		}
		g.addMiscast(suspects, subjects, predicate, objects)
		for suspect := range suspects {
			if !g.shows(suspect) {
				total--
			}
		}
	}
	return total
}

func (g *closureGraph) addMiscast(found map[Triple]bool, subjects []ID, predicate ID, objects []ID) {
	if len(g.noClasses) == 0 || predicate != g.rdfType && predicate != g.subClass && predicate != g.equivalent {
		return
	}
	for _, subject := range subjects {
		for _, object := range objects {
			if t := (Triple{subject, predicate, object}); g.isMiscast(t) {
				found[t] = true
			}
		}
	}
}

// namedMembers returns the terms that a representative stands for, without the hidden ones, and remembers them.
func (g *closureGraph) namedMembers(id ID, known map[ID][]ID) []ID {
	members := g.equal.Members(id)
	if members == nil {
		return []ID{id}
	}
	if known[id] == nil {
		for _, member := range members {
			if member.Kind() != Hidden {
				known[id] = append(known[id], member)
			}
		}
	}
	return known[id]
}
