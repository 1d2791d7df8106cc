package remote

import (
	"encoding/binary"
	"io"
	"iter"

	"wsml.example/gateway/internal/spool"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdf"
)

// blockBytes is the size at which rows move to the spool, and in which they come back.
const blockBytes = 256 << 10

// A term is stored as its kind, then its value and any datatype or language, each after its length.
const (
	unboundKind byte = iota
	iriKind
	blankKind
	typedKind
	taggedKind
)

// table holds rows back until they are known to be whole.
type table struct {
	width int
	rows  int64
	// block gathers rows; sealed has the earlier blocks, each after its length.
	block  []byte
	sealed spool.Buffer
}

// tableMark is a state that a table can go back to.
type tableMark struct{ rows, bytes int64 }

func (t *table) add(row []rdf.Term) error {
	t.rows++
	if t.block = appendRow(t.block, row); len(t.block) >= blockBytes {
		return t.seal()
	}
	return nil
}

func (t *table) seal() error {
	if len(t.block) == 0 {
		return nil
	}
	_, err := t.sealed.Write(binary.BigEndian.AppendUint64(nil, uint64(len(t.block))))
	if err == nil {
		_, err = t.sealed.Write(t.block)
	}
	t.block = t.block[:0]
	return err
}

func (t *table) mark() (tableMark, error) {
	err := t.seal()
	return tableMark{t.rows, t.sealed.Len()}, err
}

func (t *table) rollBack(to tableMark) {
	t.rows, t.block = to.rows, t.block[:0]
	t.sealed.Truncate(to.bytes)
}

func (t *table) close() { _ = t.sealed.Close() }

// drain yields the rows and closes the table. The row's slice is reused; its terms stay valid.
func (t *table) drain() iter.Seq2[[]rdf.Term, error] {
	return func(yield func([]rdf.Term, error) bool) {
		defer t.close()
		err := t.seal()
		blocks, row, text := t.sealed.Reader(), make([]rdf.Term, t.width), ""
		for range t.rows {
			if err == nil && text == "" && t.width > 0 {
				text, err = readBlock(blocks)
			}
			if err != nil {
				yield(nil, err)
				return
			}
			for i := range row {
				row[i], text = cutTerm(text)
			}
			if !yield(row, nil) {
				return
			}
		}
	}
}

func readBlock(r io.Reader) (string, error) {
	var size uint64
	if err := binary.Read(r, binary.BigEndian, &size); err != nil {
		return "", &spool.Error{Err: err}
	}
	block := make([]byte, size)
	if _, err := io.ReadFull(r, block); err != nil {
		return "", &spool.Error{Err: err}
	}
	return textio.View(block), nil
}

func appendRow(dst []byte, row []rdf.Term) []byte {
	for _, term := range row {
		switch {
		case term.IsZero():
			dst = append(dst, unboundKind)
		case term.IsIRI():
			dst = appendText(append(dst, iriKind), term.Value())
		case term.IsBlank():
			dst = appendText(append(dst, blankKind), term.Value())
		case term.Language() != "":
			dst = appendText(appendText(append(dst, taggedKind), term.Value()), term.Language())
		default:
			dst = appendText(appendText(append(dst, typedKind), term.Value()), term.Datatype())
		}
	}
	return dst
}

func appendText(dst []byte, text string) []byte {
	return append(binary.BigEndian.AppendUint32(dst, uint32(len(text))), text...)
}

func cutText(block string) (text, rest string) {
	end := 4 + int(binary.BigEndian.Uint32([]byte(block[:4])))
	return block[4:end], block[end:]
}

func cutTerm(block string) (rdf.Term, string) {
	kind := block[0]
	if kind == unboundKind {
		return rdf.Term{}, block[1:]
	}
	value, rest := cutText(block[1:])
	switch kind {
	case iriKind:
		return rdf.IRI(value), rest
	case blankKind:
		return rdf.Blank(value), rest
	}
	qualifier, rest := cutText(rest)
	if kind == taggedKind {
		return rdf.LangString(value, qualifier), rest
	}
	return rdf.Literal(value, qualifier), rest
}
