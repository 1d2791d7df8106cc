package results

import (
	"io"
	"strconv"
	"sync"

	"wsml.example/gateway/rdf"
)

// flushBytes is how much output gathers before it is passed on.
const flushBytes = 64 << 10

// buffers have room for the row that fills them.
var buffers = sync.Pool{New: func() any { return new([2 * flushBytes]byte) }}

// An encoder appends the three parts of a document.
type encoder interface {
	head(dst []byte, vars []string) []byte
	row(dst []byte, row []rdf.Term) ([]byte, error)
	tail(dst []byte) []byte
}

// Write streams solutions to w. After an error the document is left unfinished,
// and if that comes within the first 64 KiB nothing has been written.
func Write(w io.Writer, format Format, solutions *Solutions) error {
	var e encoder
	switch format {
	case JSON:
		e = &jsonEncoder{}
	case XML:
		e = &xmlEncoder{}
	case CSV, Spreadsheet:
		e = csvEncoder{guarded: format == Spreadsheet}
	case TSV:
		e = newTSVEncoder()
	default:
		e = newTableEncoder(solutions)
	}
	pooled := buffers.Get().(*[2 * flushBytes]byte)
	defer buffers.Put(pooled)
	buffer := e.head(pooled[:0], solutions.Vars)
	for row, err := range solutions.Rows {
		if err == nil {
			buffer, err = e.row(buffer, row)
		}
		if err == nil && len(buffer) >= flushBytes {
			_, err = w.Write(buffer)
			buffer = buffer[:0]
		}
		if err != nil {
			return err
		}
	}
	_, err := w.Write(e.tail(buffer))
	return err
}

// WriteBoolean writes the answer to an ASK query. The formats that have no form
// for it get a line with true or false.
func WriteBoolean(w io.Writer, format Format, answer bool) error {
	text := strconv.FormatBool(answer)
	switch format {
	case JSON:
		text = `{"head":{},"boolean":` + text + "}"
	case XML:
		text = xmlProlog + "<head/>\n<boolean>" + text + "</boolean>\n</sparql>"
	case CSV, Spreadsheet:
		text += "\r"
	}
	_, err := io.WriteString(w, text+"\n")
	return err
}

// An escapes table gives the replacement of each byte that cannot stand as it is.
type escapes struct {
	special     [256]bool
	replacement [256]string
}

func newEscapes(replacements map[byte]string) *escapes {
	var e escapes
	for c, replacement := range replacements {
		e.special[c], e.replacement[c] = true, replacement
	}
	return &e
}

func (e *escapes) apply(dst []byte, text string) []byte {
	copied := 0
	for i := range len(text) {
		if e.special[text[i]] {
			dst = append(append(dst, text[copied:i]...), e.replacement[text[i]]...)
			copied = i + 1
		}
	}
	return append(dst, text[copied:]...)
}
