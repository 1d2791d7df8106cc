package proof

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"wsml.example/gateway/internal/terminal"
)

// oneLine keeps the user's text from passing for a line of the proof, or from steering a terminal.
func oneLine(text string) string {
	return strings.ReplaceAll(terminal.Printable(text), "\n", `\n`)
}

func noted(text, note string) string {
	if note == "" {
		return oneLine(text)
	}
	return oneLine(text + "  (" + note + ")")
}

// WriteText draws the proof as trees, or lists the attempts.
func (x *Explanation) WriteText(out io.Writer) error {
	w := bufio.NewWriter(out)
	for i, tree := range x.trees() {
		if i > 0 {
			fmt.Fprintln(w)
		}
		writeBranch(w, tree, "", "")
	}
	if x.Verdict != Holds {
		fmt.Fprintf(w, "%s %s\n", oneLine(x.Fact), x.Headline())
	}
	for _, attempt := range x.Attempts {
		fmt.Fprintln(w)
		writeReasons(w, attempt.Reasons, "")
		for _, premise := range attempt.Has {
			fmt.Fprintf(w, "  has   %s\n", oneLine(premise.Fact))
		}
		fmt.Fprintf(w, "  lacks %s\n", noted(attempt.Lacks.Fact, attempt.Note()))
	}
	return w.Flush()
}

// writeBranch starts its first line with one text, and the others with another.
func writeBranch(w *bufio.Writer, b *branch, first, indent string) {
	switch {
	case b.Reference:
		fmt.Fprintf(w, "%s%s\n", first, noted(b.Fact, fmt.Sprintf("see [%d]", b.Label)))
		return
	case b.Label != 0:
		first += fmt.Sprintf("[%d] ", b.Label)
	}
	fmt.Fprintf(w, "%s%s\n", first, noted(b.Fact, b.Note()))
	if len(b.Branches) > 0 {
		writeReasons(w, b.Reasons, indent+"│ ")
	} else {
		writeReasons(w, b.Reasons, indent+"  ")
	}
	for i, premise := range b.Branches {
		if i < len(b.Branches)-1 {
			writeBranch(w, premise, indent+"├─ ", indent+"│  ")
		} else {
			writeBranch(w, premise, indent+"└─ ", indent+"   ")
		}
	}
}

func writeReasons(w *bufio.Writer, reasons []Reason, indent string) {
	for _, reason := range reasons {
		fmt.Fprintf(w, "%sby %s\n", indent, noted(reason.Text, reason.Note()))
		for _, fact := range reason.Gives {
			fmt.Fprintf(w, "%s   so %s\n", indent, oneLine(fact))
		}
	}
}
