// Package terminal shows messages and progress to a person, and keeps control
// characters in data from acting on the screen.
package terminal

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// Is reports whether w is a terminal.
func Is(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Printable spells out the control characters in text, other than tabs and line ends, and the bytes that are not UTF-8.
func Printable(text string) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case strings.HasPrefix(text, "\r\n"):
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&out, `\x%02X`, text[0])
		case unicode.IsControl(r) && r != '\n' && r != '\t':
			fmt.Fprintf(&out, `\u%04X`, r)
		default:
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	return out.String()
}

// Filter passes what produce writes on to w, a line at a time and through [Printable].
func Filter(w io.Writer, produce func(io.Writer) error) error {
	lines := &lineFilter{out: w}
	if err := produce(lines); err != nil {
		return err
	}
	_, err := io.WriteString(w, Printable(string(lines.rest)))
	return err
}

// lineFilter holds back the start of a line, since a write may end within a character.
type lineFilter struct {
	out  io.Writer
	rest []byte
}

func (f *lineFilter) Write(p []byte) (_ int, err error) {
	end := bytes.LastIndexByte(p, '\n') + 1
	if end > 0 {
		_, err = io.WriteString(f.out, Printable(string(f.rest)+string(p[:end])))
		f.rest = f.rest[:0]
	}
	f.rest = append(f.rest, p[end:]...)
	return len(p), err
}

// Count spells a number with separators of thousands, and its noun: "1,024 triples".
func Count(n int, noun string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 {
		noun += "s"
	}
	return digits + " " + noun
}

// Console writes messages, and on a terminal a progress bar below them. It is safe for concurrent use.
type Console struct {
	mutex       sync.Mutex
	out         io.Writer
	interactive bool
	bar         *progressbar.ProgressBar
	activity    Activity
}

// Activity is work whose progress is shown.
type Activity struct {
	Name string
	// Unit is what is counted, or "" for bytes.
	Unit string
	// Total is 0 if it is unknown.
	Total int64
}

// NewConsole returns a console that writes to out.
func NewConsole(out io.Writer) *Console { return &Console{out: out, interactive: Is(out)} }

// Write prints a message in place of the bar.
func (c *Console) Write(message []byte) (int, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.clear()
	_, err := io.WriteString(c.out, Printable(string(message)))
	return len(message), err
}

// Printf prints a line.
func (c *Console) Printf(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }

// Progress shows how far an activity has come.
func (c *Console) Progress(activity Activity, done int64) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.interactive {
		return
	}
	if c.bar == nil || activity != c.activity {
		c.clear()
		c.bar, c.activity = newBar(c.out, activity), activity
	}
	_ = c.bar.Set64(done) // a bar that cannot be drawn does not stop the work
}

// Clear removes the bar.
func (c *Console) Clear() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.clear()
}

// EndProgress removes the bar and shows no further one.
func (c *Console) EndProgress() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.clear()
	c.interactive = false
}

func (c *Console) clear() {
	if c.bar != nil {
		_ = c.bar.Finish()
		c.bar = nil
	}
}

func newBar(out io.Writer, activity Activity) *progressbar.ProgressBar {
	options := []progressbar.Option{
		progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(Printable(activity.Name)), progressbar.OptionSetWidth(20),
		progressbar.OptionThrottle(100 * time.Millisecond), progressbar.OptionShowCount(), progressbar.OptionClearOnFinish(),
		progressbar.OptionShowBytes(activity.Unit == ""),
	}
	if activity.Unit != "" {
		options = append(options, progressbar.OptionShowIts(), progressbar.OptionSetItsString(activity.Unit))
	}
	if activity.Total <= 0 {
		return progressbar.NewOptions64(-1, options...)
	}
	return progressbar.NewOptions64(activity.Total, options...)
}
