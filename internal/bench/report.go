//go:build linux

package main

import (
	"errors"
	"fmt"
	"html"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A figure is one row of the report.
type figure struct {
	work, ours, against string
	// target is 0 if there is none. It is an upper bound, unless atLeast is set.
	value, target float64
	atLeast       bool
	// peer is set if the value is the ratio to its time.
	peer string
}

func ratio[T ~int | ~int64](a, b T) float64 { return float64(a) / float64(b) }

// rounded keeps three digits.
func rounded(value float64) string {
	return strconv.FormatFloat(must(strconv.ParseFloat(fmt.Sprintf("%.3g", value), 64)), 'f', -1, 64)
}

func duration(d time.Duration) string {
	if d < time.Second {
		return rounded(d.Seconds()*1000) + " ms"
	}
	return rounded(d.Seconds()) + " s"
}

func megabytes(bytes int) string { return fmt.Sprintf("%.0f MB", float64(bytes)/1e6) }

func (c cost) String() string {
	if c.bytes == 0 {
		return duration(c.time)
	}
	return duration(c.time) + ", " + megabytes(c.bytes)
}

func (f figure) missed() bool {
	return f.atLeast && f.value < f.target || !f.atLeast && f.target > 0 && f.value > f.target
}

func (f figure) String() string {
	var target string
	switch {
	case f.atLeast:
		target = "≥ " + rounded(f.target)
	case f.target > 0:
		target = "≤ " + rounded(f.target)
	}
	if f.missed() {
		target += " **missed**"
	}
	return "| " + strings.Join([]string{f.work, f.ours, f.against, rounded(f.value), target}, " | ") + " |"
}

func (b *bench) note(f figure) {
	log.Print(f)
	b.figures = append(b.figures, f)
}

func (b *bench) race(work string, ours cost, peer string, theirs cost, target float64) {
	b.note(figure{work: work, ours: ours.String(), against: peer + ": " + theirs.String(), value: ratio(ours.time, theirs.time), target: target, peer: peer})
}

func (b *bench) report() string {
	var text strings.Builder
	text.WriteString("| Work | Gateway | Beside it | Ratio or figure | Target |\n| --- | --- | --- | --- | --- |\n")
	for _, f := range b.figures {
		fmt.Fprintln(&text, f)
	}
	find := func(file, pattern string) string {
		if match := regexp.MustCompile(pattern).FindSubmatch(must(os.ReadFile(file))); match != nil {
			return string(match[1])
		}
		return "0"
	}
	versions := b.output("dpkg-query", "--show", "--showformat", "${Package} ${Version}, ",
		"serdi", "raptor2-utils", "gringo", "swi-prolog-nox", "konclude", "virtuoso-opensource-7-bin")
	fmt.Fprintf(&text, "\nMedians of %d runs on %d cores (%s) with %d GB, %s. Peers from Debian: %s.\n",
		b.runs, runtime.NumCPU(), find("/proc/cpuinfo", `model name\s*: (.*)`), must(strconv.Atoi(find("/proc/meminfo", `MemTotal:\s*(\d+)`)))/1e6,
		runtime.Version(), strings.TrimSuffix(versions, ", "))
	return text.String()
}

// publish replaces the part of the page between two marks, and draws its chart.
func (b *bench) publish(docs, report string) {
	const mark = "<!-- measured -->\n"
	page := filepath.Join(docs, "performance.md")
	parts := strings.Split(string(must(os.ReadFile(page))), mark)
	if len(parts) != 3 {
		check(errors.New(page + " should have two lines " + mark))
	}
	check(os.WriteFile(page, []byte(parts[0]+mark+"\n"+report+"\n"+mark+parts[2]), 0o644))
	check(os.WriteFile(filepath.Join(docs, "performance.svg"), []byte(b.chart()), 0o644))
}

// chart draws each time as a share of the peer's, with a tick at the target.
func (b *bench) chart() string {
	const left, width, step, top = 390, 330, 26, 44
	races := slices.DeleteFunc(slices.Clone(b.figures), func(f figure) bool { return f.peer == "" })
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="12" fill="#1f2933">`+"\n", left+width+150, top+step*len(races)+8)
	fmt.Fprintf(&svg, `<rect width="100%%" height="100%%" fill="#fff"/><text x="%d" y="24" font-weight="bold">The gateway's time as a share of the peer's; the tick is the target</text>`+"\n", left)
	for i, f := range races {
		y, colour := top+step*i, "#2563a8"
		if f.missed() {
			colour = "#c2571a"
		}
		fmt.Fprintf(&svg, `<text x="%d" y="%d" text-anchor="end">%s</text>`, left-10, y+12, html.EscapeString(strings.ReplaceAll(f.work, "`", "")))
		fmt.Fprintf(&svg, `<rect x="%d" y="%d" width="%d" height="16" fill="#e4e7eb"/>`, left, y, width)
		fmt.Fprintf(&svg, `<rect x="%d" y="%d" width="%.1f" height="16" fill="%s"/>`, left, y, min(f.value, 1)*width, colour)
		fmt.Fprintf(&svg, `<rect x="%.1f" y="%d" width="2" height="22"/>`, left+f.target*width-1, y-3)
		fmt.Fprintf(&svg, `<text x="%d" y="%d">%s of %s</text>`+"\n", left+width+10, y+12, rounded(f.value), f.peer)
	}
	return svg.String() + "</svg>\n"
}
