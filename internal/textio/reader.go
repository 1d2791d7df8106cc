// Package textio turns files as people save them into clean UTF-8, and offsets
// into lines and columns.
//
// Compression (gzip, bzip2, zstd) and encoding (a byte-order mark, UTF-16 or
// UTF-32 without one, an XML declaration) are told from the content. Line ends
// stay as they are; LF, CRLF and CR each count as one.
package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/charmap"

	"wsml.example/gateway/diag"
)

// HeadBytes is how much of a text [Reader.Head] shows.
const HeadBytes = 64 << 10

// ErrEncoding is wrapped by the error for bytes that are not text in the document's encoding.
var ErrEncoding = errors.New("save the file as UTF-8")

// Options say how to read a document.
type Options struct {
	// Name is the file name in messages.
	Name string
	// Windows1252 reads what is not UTF-8 as Windows-1252, with a warning, in place of refusing it.
	Windows1252 bool
	// Flag names the one that turns Windows1252 on, for the error, if there is one.
	Flag string
	// DecompressionRatio replaces the default limit if it is not 0.
	DecompressionRatio int
}

// Reader yields the text of a document as valid UTF-8 with no byte-order mark.
// Its errors are [*diag.Error]s with the place that was reached.
type Reader struct {
	options  Options
	source   *bufio.Reader
	cursor   Cursor // the end of what has been delivered
	pending  []byte // checked, and not yet delivered
	err      error
	warnings []diag.Warning
}

// NewReader starts reading a document. Given a *Reader that has not been read
// yet, it returns that with the new options, so one layer can look at
// [Reader.Head] and leave the reading to another.
func NewReader(r io.Reader, options Options) (*Reader, error) {
	if reader, ok := r.(*Reader); ok {
		reader.options = options
		return reader, nil
	}
	source, err := decompress(buffered(r), options.DecompressionRatio)
	if err == nil {
		source, err = decode(source)
	}
	if err != nil {
		return nil, &diag.Error{Position: diag.Position{File: options.Name}, Err: err}
	}
	return &Reader{options: options, source: source}, nil
}

// buffered makes the head of r visible.
func buffered(r io.Reader) *bufio.Reader { return bufio.NewReaderSize(&sticky{source: r}, HeadBytes) }

// sticky repeats its source's first error, which a look at the head would otherwise use up.
type sticky struct {
	source io.Reader
	err    error
}

func (s *sticky) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.source.Read(p)
	}
	return n, s.err
}

// peek returns up to n bytes. An error that cuts them short comes again on reading.
func peek(r *bufio.Reader, n int) []byte {
	head, _ := r.Peek(n)
	return head
}

// Head returns the start of the text without consuming it, for telling its
// format. It has not been checked, so it may be invalid UTF-8.
func (r *Reader) Head() string { return string(peek(r.source, HeadBytes)) }

// Filter puts a reader, such as one that bounds the size, behind unpacking and decoding. It must come before any reading.
func (r *Reader) Filter(wrap func(io.Reader) io.Reader) { r.source = buffered(wrap(r.source)) }

// Warnings says whether Windows-1252 was assumed in the text read so far.
func (r *Reader) Warnings() []diag.Warning { return r.warnings }

func (r *Reader) Read(p []byte) (int, error) {
	if len(r.pending) == 0 && r.err == nil {
		n, err := r.source.Read(p)
		valid := validPrefix(p[:n])
		r.cursor.Advance(View(p[:valid]))
		if valid < n {
			r.err = r.checkSlowly(bytes.Clone(p[valid:n]))
		}
		if r.err == nil {
			r.err = r.place(err)
		}
		if valid > 0 {
			return valid, nil
		}
	}
	if len(r.pending) == 0 {
		return 0, r.err
	}
	n := copy(p, r.pending)
	r.pending = r.pending[n:]
	r.cursor.Advance(View(p[:n]))
	return n, nil
}

// Line returns the number of the line that the next byte belongs to.
func (r *Reader) Line() int { return r.cursor.Position("").Line }

// checked returns the place up to which the text is known to be valid.
func (r *Reader) checked() diag.Position {
	cursor := r.cursor
	cursor.Advance(View(r.pending))
	return cursor.Position(r.options.Name)
}

func (r *Reader) place(err error) error {
	if err == nil || err == io.EOF { //nolint:errorlint // a wrapped EOF is a failure, not the end
		return err
	}
	return &diag.Error{Position: r.checked(), Err: err}
}

// validPrefix returns the length of the longest prefix of text that is valid UTF-8.
func validPrefix(text []byte) int {
	n := lastRuneStart(text)
	if !utf8.Valid(text[:n]) {
		n = 0
	}
	for n < len(text) {
		r, size := utf8.DecodeRune(text[n:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		n += size
	}
	return n
}

func lastRuneStart(text []byte) int {
	n := max(len(text)-1, 0)
	for n > 0 && n > len(text)-utf8.UTFMax && !utf8.RuneStart(text[n]) {
		n--
	}
	return n
}

// checkSlowly moves text, which starts with a cut or invalid sequence, to r.pending.
func (r *Reader) checkSlowly(text []byte) error {
	for len(text) > 0 {
		for !utf8.FullRune(text) {
			c, err := r.source.ReadByte()
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil {
				return r.place(err)
			}
			text = append(text, c)
		}
		char, size := utf8.DecodeRune(text)
		if char == utf8.RuneError && size == 1 {
			if err := r.invalid(text[0]); err != nil {
				return err
			}
			char = charmap.Windows1252.DecodeByte(text[0])
		}
		r.pending = utf8.AppendRune(r.pending, char)
		text = text[size:]
	}
	return nil
}

// invalid refuses the next byte, or notes that Windows-1252 is assumed.
func (r *Reader) invalid(c byte) error {
	if !r.options.Windows1252 {
		remedy := ErrEncoding
		if r.options.Flag != "" {
			remedy = fmt.Errorf("%w (%s reads it as Windows-1252)", ErrEncoding, r.options.Flag)
		}
		return diag.Errorf(r.checked(), "found the byte 0x%02X, expected UTF-8; the likely cause is a legacy code page "+
			"(in Windows-1252 it is %q): %w", c, charmap.Windows1252.DecodeByte(c), remedy)
	}
	if r.warnings == nil {
		r.warnings = []diag.Warning{{Position: r.checked(), Message: "the text is not valid UTF-8 and was read as Windows-1252"}}
	}
	return nil
}

// ReadAll returns the whole text of a document. With [Options.Windows1252] one
// invalid byte settles the encoding of all of it, whereas a [Reader], which
// cannot go back, keeps the sequences that are valid UTF-8.
func ReadAll(r io.Reader, options Options) (string, []diag.Warning, error) {
	reader, err := NewReader(r, options)
	if err != nil {
		return "", nil, err
	}
	text, err := io.ReadAll(reader.source)
	valid := validPrefix(text)
	if valid == len(text) && err == nil {
		return View(text), nil, nil
	}
	reader.cursor.Advance(View(text[:valid]))
	if err != nil {
		return "", nil, reader.place(err)
	}
	if err := reader.invalid(text[valid]); err != nil {
		return "", nil, err
	}
	text, err = charmap.Windows1252.NewDecoder().Bytes(text)
	return View(text), reader.warnings, reader.place(err)
}

// View returns bytes as a string without copying them. The string must not be
// used once they have changed.
func View(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
