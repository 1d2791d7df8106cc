// Package spool holds bytes back until they are known to be whole.
package spool

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// memoryBytes is how much a Buffer holds before it moves to a file.
const memoryBytes = 16 << 20

// Buffer keeps what is written to it in memory, or in a temporary file once
// that is large. The zero Buffer is empty and ready.
type Buffer struct {
	memory []byte
	file   *os.File
	size   int64
}

// Error is a failure of the temporary file, as opposed to one of the data's source.
type Error struct{ Err error }

func (e *Error) Error() string {
	return fmt.Sprintf("holding a reply in a temporary file (TMPDIR picks the folder): %v", e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

func (b *Buffer) Write(p []byte) (int, error) {
	if b.file == nil && len(b.memory)+len(p) <= memoryBytes {
		b.memory = append(b.memory, p...)
	} else if err := b.writeFile(p); err != nil {
		return 0, &Error{err}
	}
	b.size += int64(len(p))
	return len(p), nil
}

func (b *Buffer) writeFile(p []byte) (err error) {
	if b.file == nil {
		if b.file, err = os.CreateTemp("", "gateway-spool-"); err != nil {
			return err
		}
		// Where an open file can be removed, not even a crash leaves it behind.
		_ = os.Remove(b.file.Name())
		if _, err := b.file.Write(b.memory); err != nil {
			return err
		}
		b.memory = nil
	}
	_, err = b.file.WriteAt(p, b.size)
	return err
}

// Len returns the number of bytes held.
func (b *Buffer) Len() int64 { return b.size }

// Truncate drops all but the first n bytes.
func (b *Buffer) Truncate(n int64) {
	if b.size = n; b.file == nil {
		b.memory = b.memory[:n]
	}
}

// Reader reads the bytes held, from the start.
func (b *Buffer) Reader() io.Reader {
	if b.file == nil {
		return bytes.NewReader(b.memory)
	}
	return io.NewSectionReader(b.file, 0, b.size)
}

// Close empties the buffer and gives its file back.
func (b *Buffer) Close() error {
	file := b.file
	*b = Buffer{}
	if file == nil {
		return nil
	}
	defer os.Remove(file.Name())
	return file.Close()
}
