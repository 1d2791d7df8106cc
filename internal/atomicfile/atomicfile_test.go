package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestOnlyAWholeWriteReplacesTheFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "out.nt")
	for _, step := range []struct {
		text, want string
		failure    error
	}{{"first", "first", nil}, {"half", "first", errors.New("cut")}, {"second", "second", nil}} {
		err := Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, step.text)
			return errors.Join(err, step.failure)
		})
		content, _ := os.ReadFile(path)
		files, _ := os.ReadDir(folder)
		if !errors.Is(err, step.failure) || string(content) != step.want || len(files) != 1 {
			t.Errorf("after %q: %v, content %q, files %v", step.text, err, content, files)
		}
	}
}
