package terminal

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestAPipeGetsMessagesAndNoBar(t *testing.T) {
	var out strings.Builder
	console := NewConsole(&out)
	console.Progress(Activity{Name: "loading", Total: 10}, 5)
	console.Printf("%s in %s", Count(1234567, "triple"), "a\x1b[2J\u009b\tb")
	if want := "1,234,567 triples in a\\u001B[2J\\u009B\tb\n"; out.String() != want {
		t.Errorf("got %q, want %q", &out, want)
	}
}

func TestAMessageReplacesTheBar(t *testing.T) {
	var out strings.Builder
	console := &Console{out: &out, interactive: true}
	console.Progress(Activity{Name: "copying", Unit: "triples", Total: 10}, 5)
	console.Printf("%s", Count(1, "warning"))
	if got := out.String(); !strings.Contains(got, "copying  50%") || !strings.HasSuffix(got, "\r1 warning\n") {
		t.Errorf("got %q", got)
	}
}

func TestAControlCharacterIsCaughtAcrossWrites(t *testing.T) {
	var out strings.Builder
	err := Filter(&out, func(w io.Writer) error {
		_, err := io.Copy(w, iotest.OneByteReader(strings.NewReader("é\u009b2J\r\nb\r\x9b\ufffd")))
		return err
	})
	if want := "é\\u009B2J\nb\\u000D\\x9B\ufffd"; err != nil || out.String() != want {
		t.Errorf("got %q and %v, want %q", &out, err, want)
	}
}
