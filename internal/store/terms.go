package store

import (
	"hash/maphash"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"unsafe"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

const (
	pageEntries = 1 << 10
	// Arenas start small, for the many dictionaries that serve one query, and double up to this size.
	largestArena = 1 << 20
)

// An entry locates a term's text. It holds no pointer, so the collector skips the pages.
type entry struct {
	arena, offset, length uint32
	// qualifier indexes the literal's datatype or language.
	qualifier uint32
}

// A qualifier is a datatype or a language tag.
type qualifier struct{ datatype, language string }

// A directory lists the storage of a termList. Its slices are only appended to,
// so a reader's copy stays right for every term that the reader can know of.
type directory struct {
	pages      []*[pageEntries]entry
	arenas     [][]byte
	qualifiers []qualifier
}

// A termList holds terms by number. One goroutine adds while any others read.
type termList struct {
	directory atomic.Pointer[directory]
	length    int
	// arena is the one being filled, and used is how much of it is taken.
	arena, used int
	qualifiers  map[qualifier]uint32
}

func (l *termList) init() {
	l.directory.Store(&directory{arenas: [][]byte{nil}, qualifiers: []qualifier{{datatype: vocab.XSDString}}})
	l.qualifiers = map[qualifier]uint32{}
}

func (l *termList) extend(change func(*directory)) *directory {
	extended := *l.directory.Load()
	change(&extended)
	l.directory.Store(&extended)
	return &extended
}

// reset forgets the terms and keeps their storage. No term read before may be used after.
func (l *termList) reset() { l.length, l.arena, l.used = 0, 0, 0 }

// put stores a term under a number that is not in use.
func (l *termList) put(number int, term rdf.Term) {
	text, qualifier := term.Value(), l.qualifierOf(term)
	dir := l.directory.Load()
	for number >= len(dir.pages)*pageEntries {
		dir = l.extend(func(d *directory) { d.pages = append(d.pages, new([pageEntries]entry)) })
	}
	for len(text) > len(dir.arenas[l.arena])-l.used {
		if l.arena, l.used = l.arena+1, 0; l.arena == len(dir.arenas) {
			size := max(len(text), min(2048<<min(l.arena, 10), largestArena))
			dir = l.extend(func(d *directory) { d.arenas = append(d.arenas, make([]byte, size)) })
		}
	}
	dir.pages[number/pageEntries][number%pageEntries] = entry{uint32(l.arena), uint32(l.used), uint32(len(text)), qualifier}
	l.used += copy(dir.arenas[l.arena][l.used:], text)
	l.length = max(l.length, number+1)
}

func (l *termList) qualifierOf(term rdf.Term) uint32 {
	if !term.IsLiteral() || term.Datatype() == vocab.XSDString {
		return 0
	}
	index, known := l.qualifiers[qualifier{term.Datatype(), term.Language()}]
	if !known {
		owned := qualifier{strings.Clone(term.Datatype()), strings.Clone(term.Language())}
		dir := l.extend(func(d *directory) { d.qualifiers = append(d.qualifiers, owned) })
		index = uint32(len(dir.qualifiers) - 1)
		l.qualifiers[owned] = index
	}
	return index
}

func (l *termList) at(number uint, kind Kind) rdf.Term {
	dir := l.directory.Load()
	e := &dir.pages[number/pageEntries][number%pageEntries]
	// The bytes of a term never change once written, so they can serve as a string.
	bytes := dir.arenas[e.arena][e.offset : e.offset+e.length]
	text := unsafe.String(unsafe.SliceData(bytes), len(bytes))
	switch kind {
	case IRI:
		return rdf.IRI(text)
	case Literal:
		q := &dir.qualifiers[e.qualifier]
		if q.language != "" {
			return rdf.LangString(text, q.language)
		}
		return rdf.Literal(text, q.datatype)
	default:
		return rdf.Blank(text)
	}
}

// A termTable numbers terms from first on, and finds them again by open addressing.
type termTable struct {
	terms termList
	first int
	// slots hold a term's hash in the high half and its ID in the low one; 0 is free.
	slots []uint64
	count int
	// kept has the terms that a [Sweep] brought. New ones get the numbers between those, from next on.
	kept idSet
	next int
	// growing says that [Dictionary.grow] is at work, and recent has the slots that it may have missed.
	growing bool
	recent  []uint64
}

func (t *termTable) init(first int) {
	t.terms.init()
	t.first, t.slots = first, make([]uint64, 16)
}

func (t *termTable) reset() {
	t.terms.reset()
	clear(t.slots)
	t.count, t.next = 0, 0
}

var hashSeed = maphash.MakeSeed()

func hashOf(term rdf.Term) uint32 {
	hash := maphash.String(hashSeed, term.Value())
	if language := term.Language(); language != "" {
		hash += 3 * maphash.String(hashSeed, strings.ToLower(language))
	} else if term.IsLiteral() && term.Datatype() != vocab.XSDString {
		hash += 3 * maphash.String(hashSeed, term.Datatype())
	}
	return uint32(hash)
}

func kindOf(term rdf.Term) Kind {
	switch {
	case term.IsIRI():
		return IRI
	case term.IsBlank():
		return Blank
	}
	return Literal
}

func (t *termTable) decode(id ID) rdf.Term { return t.terms.at(uint(id.Index()-t.first), id.Kind()) }

func (t *termTable) find(term rdf.Term, kind Kind, hash uint32) ID {
	mask := uint32(len(t.slots) - 1)
	for i := hash & mask; t.slots[i] != 0; i = (i + 1) & mask {
		id := ID(t.slots[i])
		if uint32(t.slots[i]>>32) == hash && id.Kind() == kind && t.decode(id).Equal(term) {
			return id
		}
	}
	return 0
}

// warm reads the slots that some hashes lead to, and then their terms. These loads overlap, where a search for each would wait for memory in turn.
func (t *termTable) warm(slots []uint64) {
	mask, sum := uint32(len(t.slots)-1), uint64(0)
	for _, slot := range slots {
		sum += t.slots[uint32(slot>>32)&mask]
	}
	for _, slot := range slots {
		if found := t.slots[uint32(slot>>32)&mask]; found != 0 && found>>32 == slot>>32 {
			if text := t.decode(ID(found)).Value(); text != "" {
				sum += uint64(text[len(text)-1])
			}
		}
	}
	runtime.KeepAlive(sum)
}

// add numbers a term that the table lacks.
func (t *termTable) add(term rdf.Term, kind Kind, hash uint32) ID {
	id := t.nextID(kind)
	t.next++
	t.insert(id, term, hash)
	return id
}

func (t *termTable) nextID(kind Kind) ID {
	t.skipKept()
	return ID(t.first+t.next)<<kindBits | ID(kind)
}

func (t *termTable) skipKept() {
	for t.kept.hasIndex(t.first + t.next) {
		t.next++
	}
}

func (t *termTable) insert(id ID, term rdf.Term, hash uint32) {
	slot := uint64(hash)<<32 | uint64(id)
	if t.count++; t.growing {
		t.recent = append(t.recent, slot)
	} else if isCrowded(t.count, len(t.slots)) {
		t.slots = t.slotsFor(t.count)
	}
	t.terms.put(id.Index()-t.first, term)
	place(t.slots, slot)
}

// addBlank adds a blank node that is labelled after its number, and so unlike any other.
func (t *termTable) addBlank() ID {
	label := rdf.Blank("b" + strconv.Itoa(t.nextID(Blank).Index()))
	return t.add(label, Blank, hashOf(label))
}

// Grown returns s with room for one more, doubling so that long slices are not copied often.
func Grown[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, max(len(s), 8))
}
