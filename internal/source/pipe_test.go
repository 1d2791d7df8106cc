//go:build unix

package source_test

import (
	"os"
	"syscall"
	"testing"
)

func TestAPipeIsReadOnceAndOnlyByName(t *testing.T) {
	files{}.enter(t)
	must(t, syscall.Mkfifo("pipe.nt", 0o600))
	read(t, ".").hasQuads().warns("pipe.nt")

	written := make(chan error)
	go func() { written <- os.WriteFile("pipe.nt", []byte(statement), 0o600) }()
	r := read(t, "pipe.nt").hasQuads("a p b")
	must(t, <-written)
	r.again().hasQuads("a p b")
}
