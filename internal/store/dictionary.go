package store

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"
	"sync"

	"wsml.example/gateway/rdf"
)

const indexLimit = 1 << (32 - kindBits)

// MaxTerms is how many terms a dictionary holds. The IDs above are for its overlays.
const MaxTerms = indexLimit/2 - 1<<24

// Dictionary gives each term an ID. It only grows, so all snapshots share one,
// and it is safe for concurrent use. Decoding takes no lock.
type Dictionary struct {
	parent *Dictionary

	// adding is held by the one who adds terms, and taken before mu.
	adding sync.Mutex
	mu     sync.RWMutex
	table  termTable
	// functions and parts hold the function terms, by their packed parts and by ID.
	functions map[string]ID
	parts     map[ID][]ID
	// aliases holds the blank nodes whose labels were not given by the dictionary.
	aliases map[string]ID
}

// NewDictionary returns an empty dictionary.
func NewDictionary() *Dictionary {
	d := new(Dictionary)
	d.table.init(1)
	return d
}

// Overlay returns a dictionary that knows the terms of d and keeps new ones to
// itself, so that what a query invents goes away with the query.
func (d *Dictionary) Overlay() *Dictionary {
	overlay := &Dictionary{parent: d}
	overlay.table.init((d.table.first + indexLimit) / 2)
	return overlay
}

// Len returns the number of terms, without those of the dictionary below an overlay.
func (d *Dictionary) Len() int {
	d.mu.RLock()
	defer d.mu.RUnlock()
	return d.table.count
}

// Decode returns the term behind an ID, and the zero Term for 0. A hidden term
// is a blank node labelled with its name, and a function term is a blank node.
func (d *Dictionary) Decode(id ID) rdf.Term {
	if id == 0 {
		return rdf.Term{}
	}
	return d.owner(id).table.decode(id)
}

// DecodeTriple returns the terms of a triple.
func (d *Dictionary) DecodeTriple(t Triple) rdf.Triple {
	return rdf.Triple{Subject: d.Decode(t.S), Predicate: d.Decode(t.P), Object: d.Decode(t.O)}
}

func (d *Dictionary) owner(id ID) *Dictionary {
	for id.Index() < d.table.first {
		d = d.parent
	}
	return d
}

// Lookup returns a term's ID, or 0 if it has none.
func (d *Dictionary) Lookup(term rdf.Term) ID {
	if term.IsZero() {
		return 0
	}
	kind, hash := kindOf(term), hashOf(term)
	return d.search(func(d *Dictionary) ID { return d.find(term, kind, hash) })
}

// Intern returns a term's ID, and gives it one if need be. A blank node with a
// label that the dictionary did not give is a new one for each such label.
func (d *Dictionary) Intern(term rdf.Term) ID {
	if term.IsZero() {
		return 0
	}
	kind, hash := kindOf(term), hashOf(term)
	return d.searchOrAdd(func(d *Dictionary) ID { return d.find(term, kind, hash) }, func() ID {
		if kind != Blank {
			return d.table.add(term, kind, hash)
		}
		id := d.table.addBlank()
		if d.aliases == nil {
			d.aliases = map[string]ID{}
		}
		d.aliases[strings.Clone(term.Value())] = id
		return id
	})
}

func (d *Dictionary) find(term rdf.Term, kind Kind, hash uint32) ID {
	if kind == Blank {
		if id, aliased := d.aliases[term.Value()]; aliased {
			return id
		}
	}
	return d.table.find(term, kind, hash)
}

// Hidden returns the hidden term with a name.
func (d *Dictionary) Hidden(name string) ID {
	term := rdf.Blank(name)
	hash := hashOf(term)
	return d.searchOrAdd(
		func(d *Dictionary) ID { return d.table.find(term, Hidden, hash) },
		func() ID { return d.table.add(term, Hidden, hash) })
}

// Helper returns the key of the relation for a helper predicate.
func (d *Dictionary) Helper(name string, arity int) ID {
	return d.Hidden(name + "/" + strconv.Itoa(arity))
}

// NewBlank returns a blank node that differs from all others.
func (d *Dictionary) NewBlank() ID {
	d.lockToAdd(1)
	defer d.unlock()
	return d.table.addBlank()
}

// LookupFunction returns the function term with these parts, the functor first, or 0.
func (d *Dictionary) LookupFunction(parts []ID) ID {
	key := Key(parts)
	return d.search(func(d *Dictionary) ID { return d.functions[key] })
}

// InternFunction is like [Dictionary.LookupFunction], but makes the term if need be.
func (d *Dictionary) InternFunction(parts []ID) ID {
	key := Key(parts)
	return d.searchOrAdd(func(d *Dictionary) ID { return d.functions[key] }, func() ID {
		if d.functions == nil {
			d.functions, d.parts = map[string]ID{}, map[ID][]ID{}
		}
		id := d.table.addBlank()
		d.functions[key], d.parts[id] = id, slices.Clone(parts)
		return id
	})
}

// Function returns the functor and the arguments of a function term, and nil for any other.
func (d *Dictionary) Function(id ID) []ID {
	if id.Kind() != Blank {
		return nil
	}
	d = d.owner(id)
	d.mu.RLock()
	defer d.mu.RUnlock()
	return d.parts[id]
}

// Functions lists the function terms.
func (d *Dictionary) Functions() []ID {
	var ids []ID
	for ; d != nil; d = d.parent {
		d.mu.RLock()
		for id := range d.parts {
			ids = append(ids, id)
		}
		d.mu.RUnlock()
	}
	slices.Sort(ids)
	return ids
}

// Key packs IDs into a string, to serve as a map key.
func Key(parts []ID) string {
	key := make([]byte, 0, 32)
	for _, part := range parts {
		key = binary.LittleEndian.AppendUint32(key, uint32(part))
	}
	return string(key)
}

// search asks an overlay before the dictionary below it, which may have gained the same term since.
func (d *Dictionary) search(find func(*Dictionary) ID) ID {
	for ; d != nil; d = d.parent {
		d.mu.RLock()
		id := find(d)
		d.mu.RUnlock()
		if id != 0 {
			return id
		}
	}
	return 0
}

func (d *Dictionary) searchOrAdd(find func(*Dictionary) ID, add func() ID) ID {
	if id := d.search(find); id != 0 {
		return id
	}
	d.lockToAdd(1)
	defer d.unlock()
	if id := find(d); id != 0 {
		return id
	}
	return add()
}
