package journal

import (
	"bytes"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/binary"
	"maps"
	"slices"
	"strings"

	"go.etcd.io/bbolt"

	"wsml.example/gateway/rdf"
)

// A digest is the exclusive or of the hashes of all entries, so a lost or altered one shows.
type digest [sha256.Size]byte

func (d *digest) toggle(value []byte) {
	hash := sha256.Sum256(value)
	subtle.XORBytes(d[:], d[:], hash[:])
}

func write(tx *bbolt.Tx, forgotten []rdf.Quad, recorded []Entry) error {
	values := make(map[string][]byte, len(forgotten)+len(recorded))
	for _, quad := range forgotten {
		values[string(keyOf(quad))] = nil
	}
	for _, entry := range recorded {
		values[string(keyOf(entry.Quad))] = encode(entry)
	}
	meta, stored := tx.Bucket(metaBucket), tx.Bucket(entryBucket)
	sum := digest(bytes.Clone(meta.Get(digestKey)))
	// bbolt takes quadratic time over many keys that are out of order.
	for _, key := range slices.Sorted(maps.Keys(values)) {
		if old := stored.Get([]byte(key)); old != nil {
			sum.toggle(old)
		}
		var err error
		if value := values[key]; value == nil {
			err = stored.Delete([]byte(key))
		} else {
			sum.toggle(value)
			err = stored.Put([]byte(key), value)
		}
		if err != nil {
			return err
		}
	}
	return meta.Put(digestKey, sum[:])
}

// keyOf is the same for quads that differ only in the case of a language tag.
func keyOf(quad rdf.Quad) []byte {
	if language := quad.Object.Language(); language != "" {
		quad.Object = rdf.LangString(quad.Object.Value(), strings.ToLower(language))
	}
	hash := sha256.Sum256(encode(Entry{Quad: quad}))
	return hash[:]
}

func termsOf(quad *rdf.Quad) [4]*rdf.Term {
	return [...]*rdf.Term{&quad.Subject, &quad.Predicate, &quad.Object, &quad.Graph}
}

func encode(entry Entry) []byte {
	value := []byte{'+'}
	if entry.Removed {
		value[0] = '-'
	}
	for _, term := range termsOf(&entry.Quad) {
		kind, qualifier := byte('^'), term.Datatype()
		switch {
		case term.IsZero():
			kind = '.'
		case term.IsIRI():
			kind = '<'
		case term.IsBlank():
			kind = '_'
		case term.Language() != "":
			kind, qualifier = '@', term.Language()
		}
		value = append(value, kind)
		for _, text := range [...]string{term.Value(), qualifier} {
			value = append(binary.AppendUvarint(value, uint64(len(text))), text...)
		}
	}
	return value
}

func decode(value []byte) (entry Entry, whole bool) {
	whole = true
	take := func(length uint64) (taken string) {
		if whole = whole && length <= uint64(len(value)); whole {
			taken, value = string(value[:length]), value[length:]
		}
		return taken
	}
	text := func() string {
		length, size := binary.Uvarint(value)
		whole = whole && size > 0
		take(uint64(size))
		return take(length)
	}
	entry.Removed = take(1) == "-"
	for _, term := range termsOf(&entry.Quad) {
		switch kind, lexical, qualifier := take(1), text(), text(); kind {
		case "<":
			*term = rdf.IRI(lexical)
		case "_":
			*term = rdf.Blank(lexical)
		case "@":
			*term = rdf.LangString(lexical, qualifier)
		case "^":
			*term = rdf.Literal(lexical, qualifier)
		}
	}
	return entry, whole && len(value) == 0
}
