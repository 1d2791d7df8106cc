package proof

import (
	"bufio"
	"fmt"
	"io"
	"strings"
)

// Graphviz reads entities such as "&lt;" in a label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotLabel(lines ...string) string {
	var label strings.Builder
	for _, line := range lines {
		label.WriteString(dotEscapes.Replace(line) + `\l`)
	}
	return `"` + label.String() + `"`
}

func reasonLines(reasons []Reason) (lines []string) {
	for _, reason := range reasons {
		lines = append(lines, noted(reason.Text, reason.Note()))
		for _, fact := range reason.Gives {
			lines = append(lines, "   so "+oneLine(fact))
		}
	}
	return lines
}

var dotStyles = map[Kind]string{
	Asserted: `, style=filled, fillcolor="#e6f2e6"`,
	Builtin:  `, style=dashed`, Negation: `, style=dashed`, Tautology: `, style=dashed`,
}

const dotReasons = `shape=note, fontsize=11, color="#999999"`

// WriteDOT writes a graph for Graphviz, in which premises lead through their reasons to what they give.
func (x *Explanation) WriteDOT(out io.Writer) error {
	w := bufio.NewWriter(out)
	fmt.Fprint(w, "digraph proof {\n  rankdir=BT;\n  node [shape=box, fontname=Helvetica];\n")
	for _, step := range x.Steps {
		fmt.Fprintf(w, "  s%d [label=%s%s];\n", step.ID, dotLabel(noted(step.Fact, step.Note())), dotStyles[step.Kind])
		target := fmt.Sprint("s", step.ID)
		if len(step.Reasons) > 0 {
			fmt.Fprintf(w, "  r%d [label=%s, %s];\n  r%[1]d -> s%[1]d;\n", step.ID, dotLabel(reasonLines(step.Reasons)...), dotReasons)
			target = fmt.Sprint("r", step.ID)
		}
		for _, premise := range step.Premises {
			fmt.Fprintf(w, "  s%d -> %s;\n", premise, target)
		}
	}
	if x.Verdict != Holds {
		fmt.Fprintf(w, "  fact [label=%s, color=red];\n", dotLabel(oneLine(x.Fact), x.Headline()))
	}
	for i, attempt := range x.Attempts {
		fmt.Fprintf(w, "  a%d [label=%s, %s];\n  a%[1]d -> fact [style=dotted];\n", i, dotLabel(reasonLines(attempt.Reasons)...), dotReasons)
		for j, premise := range attempt.Has {
			fmt.Fprintf(w, "  a%dh%d [label=%s];\n  a%[1]dh%[2]d -> a%[1]d;\n", i, j, dotLabel(oneLine(premise.Fact)))
		}
		fmt.Fprintf(w, "  a%dlacks [label=%s, color=red];\n  a%[1]dlacks -> a%[1]d [style=dotted];\n", i, dotLabel("lacks "+noted(attempt.Lacks.Fact, attempt.Note())))
	}
	fmt.Fprintln(w, "}")
	return w.Flush()
}
