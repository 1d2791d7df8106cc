package results

import (
	"encoding/binary"
	"fmt"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

var jsonEscapes = func() *escapes {
	replacements := map[byte]string{'"': `\"`, '\\': `\\`, '\n': `\n`, '\r': `\r`, '\t': `\t`}
	for c := range byte(' ') {
		if replacements[c] == "" {
			replacements[c] = fmt.Sprintf(`\u%04x`, c)
		}
	}
	return newEscapes(replacements)
}()

// jsonEncoder writes SPARQL 1.1 Query Results JSON, a solution to a line.
type jsonEncoder struct {
	keys    [][]byte
	started bool
}

func (e *jsonEncoder) head(dst []byte, vars []string) []byte {
	dst = append(dst, `{"head":{"vars":[`...)
	for i, name := range vars {
		if i > 0 {
			dst = append(dst, ',')
		}
		e.keys = append(e.keys, append(jsonEscapes.apply([]byte{'"'}, name), '"'))
		dst = append(dst, e.keys[i]...)
	}
	return append(dst, `]},"results":{"bindings":[`...)
}

func (e *jsonEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) {
	if e.started {
		dst = append(dst, ',')
	}
	e.started = true
	dst = append(dst, "\n{"...)
	start := len(dst)
	for i, term := range row {
		if term.IsZero() {
			continue
		}
		if len(dst) > start {
			dst = append(dst, ',')
		}
		dst = appendJSONTerm(append(dst, e.keys[i]...), term)
	}
	return append(dst, '}'), nil
}

func appendJSONTerm(dst []byte, term rdf.Term) []byte {
	switch {
	case term.IsIRI():
		dst = append(dst, `:{"type":"uri`...)
	case term.IsBlank():
		dst = append(dst, `:{"type":"bnode`...)
	case term.Language() != "":
		dst = jsonEscapes.apply(append(dst, `:{"type":"literal","xml:lang":"`...), term.Language())
	case term.Datatype() != vocab.XSDString:
		dst = jsonEscapes.apply(append(dst, `:{"type":"literal","datatype":"`...), term.Datatype())
	default:
		dst = append(dst, `:{"type":"literal`...)
	}
	text := term.Value()
	plain := plainJSONPrefix(text)
	dst = append(append(dst, `","value":"`...), text[:plain]...)
	if plain < len(text) {
		dst = jsonEscapes.apply(dst, text[plain:])
	}
	return append(dst, `"}`...)
}

// plainJSONPrefix returns the length of a start of text that needs no escapes. It looks at eight bytes at a time.
func plainJSONPrefix(text string) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	for at := 0; len(text) >= 8; at = min(at+8, len(text)-8) {
		word := binary.LittleEndian.Uint64([]byte(text[at : at+8]))
		// Subtracting from a byte below 0x80 sets its high bit if the byte was the smaller.
		if ((word-ones*' ')|((word^ones*'"')-ones)|((word^ones*'\\')-ones))&^word&highBits != 0 {
			return at
		}
		if at+8 == len(text) {
			return len(text)
		}
	}
	return 0
}

func (*jsonEncoder) tail(dst []byte) []byte { return append(dst, "\n]}}\n"...) }
