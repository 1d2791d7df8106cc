package results

import (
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
	return append(jsonEscapes.apply(append(dst, `","value":"`...), term.Value()), `"}`...)
}

func (*jsonEncoder) tail(dst []byte) []byte { return append(dst, "\n]}}\n"...) }
