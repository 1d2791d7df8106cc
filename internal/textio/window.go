package textio

import (
	"io"

	"wsml.example/gateway/diag"
)

const windowBytes = 256 << 10

// Window shows a tokenizer one stretch of a text at a time. Strings cut from
// it stay valid when it slides on, unless [Window.Recycle] is called.
type Window struct {
	// Text is the stretch in view.
	Text string

	source     io.Reader
	file       string
	tokenBytes int
	err        error // met behind Text

	current, previous, spare []byte

	start   Cursor // at Text[0]
	located Cursor // at Text[offset], so that looking up rising offsets takes linear time
	offset  int
}

// NewWindow returns an empty Window on a text whose tokens have at most tokenBytes.
func NewWindow(source io.Reader, file string, tokenBytes int) *Window {
	return &Window{source: source, file: file, tokenBytes: tokenBytes}
}

// AtEnd reports whether Text reaches the end of the text.
func (w *Window) AtEnd() bool { return w.err == io.EOF } //nolint:errorlint // a wrapped EOF is a failure

// Slide drops Text[:from] and shows more. The room at least doubles for a
// token that does not fit, so scanning it anew each time takes linear time.
// It returns [io.EOF], and changes nothing, if the end was in view already.
func (w *Window) Slide(from int) error {
	if w.err != nil {
		return w.err
	}
	kept := w.Text[from:]
	if at := w.Position(from); len(kept) > w.tokenBytes {
		return diag.Errorf(at, "%w: a term or line is longer than %d bytes (--max-term-size)", diag.ErrLimit, w.tokenBytes)
	}
	size := max(min(2*len(w.current), windowBytes), 4096, min(2*len(kept), w.tokenBytes+1))
	buffer := w.spare
	if len(buffer) < size {
		buffer = make([]byte, size)
	}
	w.spare, w.previous, w.current = nil, w.current, buffer
	n := copy(buffer, kept)
	read, err := Fill(w.source, buffer[n:])
	w.Text, w.err = View(buffer[:n+read]), err
	w.start, w.offset = w.located, 0
	return nil
}

// Recycle declares that no string from before the last slide is still in use.
func (w *Window) Recycle() {
	if w.previous != nil {
		w.spare, w.previous = w.previous, nil
	}
}

// Position returns the place of an offset in Text.
func (w *Window) Position(offset int) diag.Position {
	if offset < w.offset {
		w.located, w.offset = w.start, 0
	}
	w.located.Advance(w.Text[w.offset:offset])
	w.offset = offset
	return w.located.Position(w.file)
}

// Fill reads until buffer is full or source fails. Unlike [io.ReadFull] it
// keeps the end of the text apart from a source that was cut short.
func Fill(source io.Reader, buffer []byte) (n int, err error) {
	for n < len(buffer) && err == nil {
		var read int
		read, err = source.Read(buffer[n:])
		n += read
	}
	return n, err
}
