//go:build linux

package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A cost is the wall time and the peak memory of a process.
type cost struct {
	time  time.Duration
	bytes int
}

func median[T cmp.Ordered](values []T) T { return percentile(values, 50) }

func percentile[T cmp.Ordered](values []T, percent int) T {
	return slices.Sorted(slices.Values(values))[len(values)*percent/100]
}

// inTurns runs each contender once in every round, and returns the medians.
func (b *bench) inTurns(contenders ...func() cost) []cost {
	times, peaks := make([][]time.Duration, len(contenders)), make([][]int, len(contenders))
	for range b.runs {
		for i, run := range contenders {
			c := run()
			times[i], peaks[i] = append(times[i], c.time), append(peaks[i], c.bytes)
		}
	}
	medians := make([]cost, len(contenders))
	for i := range medians {
		medians[i] = cost{median(times[i]), median(peaks[i])}
	}
	return medians
}

// execute runs a command to its end. Without a writer its output goes to the null device.
func (b *bench) execute(stdout io.Writer, command ...string) {
	var stderr bytes.Buffer
	c := exec.CommandContext(b.ctx, command[0], command[1:]...)
	c.Stdout, c.Stderr = stdout, &stderr
	if err := c.Run(); err != nil {
		check(fmt.Errorf("%s: %w\n%s", c, err, &stderr))
	}
}

func (b *bench) output(command ...string) string {
	var out strings.Builder
	b.execute(&out, command...)
	return out.String()
}

// measure runs a command under GNU time, as a child of this process would inherit its peak memory.
func (b *bench) measure(stdout io.Writer, command ...string) cost {
	peak, start := filepath.Join(b.scratch, "peak"), time.Now()
	b.execute(stdout, append([]string{"time", "--format", "%M", "--output", peak}, command...)...)
	took := time.Since(start)
	return cost{took, must(strconv.Atoi(strings.TrimSpace(string(must(os.ReadFile(peak)))))) << 10}
}

// timed returns a contender whose output is thrown away.
func (b *bench) timed(command ...string) func() cost {
	return func() cost { return b.measure(nil, command...) }
}

// answering returns a contender whose output is kept.
func (b *bench) answering(answer *string, command ...string) func() cost {
	return func() cost {
		var out strings.Builder
		defer func() { *answer = out.String() }()
		return b.measure(&out, command...)
	}
}

// input returns the path of a file in the scratch folder, which it writes the first time.
func (b *bench) input(name string, write func(io.Writer)) string {
	path := filepath.Join(b.scratch, name)
	if _, err := os.Stat(path); err != nil {
		file := must(os.Create(path))
		buffer := bufio.NewWriter(file)
		write(buffer)
		// Writing the file back to disk must not fall into a measurement.
		check(errors.Join(buffer.Flush(), file.Sync(), file.Close()))
	}
	return path
}

func (b *bench) text(name, text string) string {
	return b.input(name, func(w io.Writer) { must(io.WriteString(w, text)) })
}

func (b *bench) suite(elements ...string) string {
	return filepath.Join(b.shared, "suites", filepath.Join(elements...))
}

// unpacked returns a copy of a gzipped file.
func (b *bench) unpacked(path string) string {
	return b.input(strings.TrimSuffix(filepath.Base(path), ".gz"), func(w io.Writer) { b.execute(w, "gzip", "--decompress", "--stdout", "--force", path) })
}
