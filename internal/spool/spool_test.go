package spool

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestTruncatedBytesAreGone(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	for _, size := range []int{10, chunkBytes - 4, chunkBytes - 2, 3*chunkBytes + 10, memoryBytes + 10} {
		var b Buffer
		filler := bytes.Repeat([]byte("x"), size)
		_, _ = b.Write([]byte("start"))
		_, _ = b.Write(filler)
		b.Truncate(b.Len() - 3)
		_, _ = b.Write([]byte("!"))
		got, err := io.ReadAll(b.Reader())
		if want := "start" + string(filler[3:]) + "!"; string(got) != want || (b.file != nil) != (size > memoryBytes) {
			t.Errorf("read %d bytes, want %d: %v", len(got), len(want), err)
		}
		_ = b.Close()
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestAFailingFileIsAnError(t *testing.T) {
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "missing"))
	var b Buffer
	if _, err := b.Write(make([]byte, memoryBytes+1)); !errors.As(err, new(*Error)) {
		t.Errorf("got %v", err)
	}
}
