// Package spool holds bytes back until they are known to be whole.
package spool

import (
	"fmt"
	"io"
	"net"
	"os"
	"slices"
)

const (
	// memoryBytes is how much a Buffer holds before it moves to a file.
	memoryBytes = 16 << 20
	// Memory grows by chunks, so that nothing is copied twice.
	chunkBytes = 64 << 10
)

// Buffer keeps what is written to it in memory, or in a temporary file once
// that is large. The zero Buffer is empty and ready.
type Buffer struct {
	chunks net.Buffers // all full but the last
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
	if b.file == nil && b.size+int64(len(p)) <= memoryBytes {
		b.writeMemory(p)
	} else if err := b.writeFile(p); err != nil {
		return 0, &Error{err}
	}
	b.size += int64(len(p))
	return len(p), nil
}

func (b *Buffer) writeMemory(p []byte) {
	for len(p) > 0 {
		if len(b.chunks) == 0 || len(b.chunks[len(b.chunks)-1]) == chunkBytes {
			b.chunks = append(b.chunks, make([]byte, 0, chunkBytes))
		}
		last := &b.chunks[len(b.chunks)-1]
		n := min(len(p), chunkBytes-len(*last))
		*last, p = append(*last, p[:n]...), p[n:]
	}
}

func (b *Buffer) writeFile(p []byte) (err error) {
	if b.file == nil {
		if b.file, err = os.CreateTemp("", "gateway-spool-"); err != nil {
			return err
		}
		// Where an open file can be removed, not even a crash leaves it behind.
		_ = os.Remove(b.file.Name())
		if _, err := b.chunks.WriteTo(b.file); err != nil {
			return err
		}
		b.chunks = nil
	}
	_, err = b.file.WriteAt(p, b.size)
	return err
}

// Len returns the number of bytes held.
func (b *Buffer) Len() int64 { return b.size }

// Truncate drops all but the first n bytes.
func (b *Buffer) Truncate(n int64) {
	if b.size = n; b.file == nil {
		b.chunks = b.chunks[:(n+chunkBytes-1)/chunkBytes]
		if rest := n % chunkBytes; rest > 0 {
			b.chunks[n/chunkBytes] = b.chunks[n/chunkBytes][:rest]
		}
	}
}

// Reader reads the bytes held, from the start.
func (b *Buffer) Reader() io.Reader {
	if b.file == nil {
		return new(slices.Clone(b.chunks)) // reading consumes the list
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
