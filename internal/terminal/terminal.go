// Package terminal shows messages and progress to a person, and keeps control
// characters in data from acting on the screen.
package terminal

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// Is reports whether w is a terminal.
func Is(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Printable spells out the control characters in text, other than tabs and line ends.
func Printable(text string) string { return controls().Replace(text) }

var controls = sync.OnceValue(func() *strings.Replacer {
	pairs := []string{"\r\n", "\n"}
	for r := range rune(unicode.MaxLatin1) {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			pairs = append(pairs, string(r), fmt.Sprintf(`\u%04X`, r))
		}
	}
	return strings.NewReplacer(pairs...)
})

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
