package rdfsyntax

import (
	"encoding/hex"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

var (
	rdfType  = rdf.IRI(vocab.RDFType)
	rdfFirst = rdf.IRI(vocab.RDFFirst)
	rdfRest  = rdf.IRI(vocab.RDFRest)
	rdfNil   = rdf.IRI(vocab.RDFNil)
)

// termTable keeps one copy of each term, and numbers them in order of arrival.
type termTable struct {
	ids   map[rdf.Term]termID
	terms []rdf.Term
}

type termID int32

func (t *termTable) intern(term rdf.Term) termID {
	id, known := t.ids[term]
	if !known {
		if t.ids == nil {
			t.ids = map[rdf.Term]termID{}
		}
		term, id = term.Clone(), termID(len(t.terms))
		t.ids[term], t.terms = id, append(t.terms, term)
	}
	return id
}

func (t *termTable) term(id termID) rdf.Term { return t.terms[id] }

// arena holds the strings that a reader puts together, without an allocation for each.
type arena struct {
	block  []byte
	blanks int64
}

const arenaBytes = 32 << 10

// release declares that no string of the arena is still in use.
func (a *arena) release() { a.block = a.block[:0] }

func (a *arena) join(left, right string) string {
	if n := len(left) + len(right); n > cap(a.block)-len(a.block) {
		a.block = make([]byte, 0, max(n, min(2*cap(a.block), arenaBytes), 512))
	}
	start := len(a.block)
	a.block = append(append(a.block, left...), right...)
	return textio.View(a.block[start:])
}

// anonymous starts the labels of the blank nodes that a document leaves without one.
const anonymous = "anon"

func (a *arena) freshBlank() rdf.Term {
	var digits [20]byte
	a.blanks++
	return rdf.Blank(a.join(anonymous, textio.View(strconv.AppendInt(digits[:0], a.blanks, 10))))
}

// labelledBlank keeps a document's own labels apart from those of freshBlank.
func (a *arena) labelledBlank(label string) rdf.Term {
	if strings.HasPrefix(label, anonymous) {
		label = a.join("anon_", label[len(anonymous):])
	}
	return rdf.Blank(label)
}

// writableLabel returns label if scan takes all of it, else a spelling that no other label gets.
func writableLabel(label string, scan func(string) int) string {
	const encoded = "hex-"
	if label != "" && scan(label) == len(label) && !strings.HasPrefix(label, encoded) {
		return label
	}
	return encoded + hex.EncodeToString([]byte(label))
}
