package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"wsml.example/gateway/internal/testenv"
)

// TestDocs runs the console blocks of the manual in a shell, as if from the
// repository's root. After each "$ " command stands its exact standard output.
// It may end in 2 or 3 only if it shows why: by "2>&1", or by "echo $?" next.
func TestDocs(t *testing.T) {
	testenv.Program(t, "sh")
	pages, _ := filepath.Glob(testenv.Root(t, "docs", "*.md"))
	readme, _ := filepath.Glob(testenv.Root(t, "README.md"))
	for _, page := range append(readme, pages...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			must(t, err)
			for _, fault := range runExamples(t, parseExamples(string(text))) {
				t.Errorf("%s:%s", filepath.Base(page), fault)
			}
		})
	}
}

func TestAWrongExampleIsFound(t *testing.T) {
	testenv.Program(t, "sh")
	for page, want := range map[string]int{
		"```console\n$ echo 'a\nb' \\\n  c\na\nb c\n$ gateway nothing\n$ echo $?\n2\n```": 0,
		"```console\n$ echo a\nb\n```\n```sh\n$ echo a\nb\n```":                           1,
		"```console\n$ gateway nothing\n```":                                              1,
		"```console\ngateway version\n```":                                                1,
	} {
		if faults := runExamples(t, parseExamples(page)); len(faults) != want {
			t.Errorf("%q: got %q, want %d faults", page, faults, want)
		}
	}
}

type example struct {
	line            int
	command, output string
}

func parseExamples(page string) (examples []example) {
	var inBlock, started bool
	for i, line := range strings.Split(page, "\n") {
		command, prompted := strings.CutPrefix(line, "$ ")
		switch last := len(examples) - 1; {
		case strings.HasPrefix(line, "```"):
			inBlock, started = strings.TrimSpace(line) == "```console", false
		case !inBlock:
		case started && examples[last].output == "" && goesOn(examples[last].command):
			examples[last].command += "\n" + line
		case prompted:
			examples, started = append(examples, example{line: i + 1, command: command}), true
		case started:
			examples[last].output += line + "\n"
		default:
			examples, started = append(examples, example{line: i + 1, command: "true", output: line + "\n"}), true
		}
	}
	return examples
}

// goesOn reports whether a shell would ask for another line.
func goesOn(command string) bool {
	return strings.HasSuffix(command, `\`) || exec.Command("sh", "-n", "-c", command).Run() != nil
}

// runExamples works in a folder of links, so that a page can write files and use them later.
func runExamples(t *testing.T, examples []example) (faults []string) {
	dir, root := t.TempDir(), testenv.Root(t)
	entries, err := os.ReadDir(root)
	must(t, err)
	for _, entry := range entries {
		if entry.IsDir() {
			must(t, os.Symlink(filepath.Join(root, entry.Name()), filepath.Join(dir, entry.Name())))
		}
	}
	code := 0
	for i, e := range examples {
		shell := exec.Command("sh", "-c", "(exit "+strconv.Itoa(code)+")\n"+e.command)
		shell.Dir = dir
		got := finish(t, shell)
		code = got.code
		shown := strings.Contains(e.command, "2>&1") || i+1 < len(examples) && strings.Contains(examples[i+1].command, "$?")
		if visible(got.stdout) != visible(e.output) || code > exitNegative && !shown {
			faults = append(faults, fmt.Sprintf("%d: %s\n%v\nthe page has:\n%s", e.line, e.command, got, e.output))
		}
	}
	return faults
}

// visible drops the white space at the ends of lines, which a page cannot show.
func visible(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		lines = append(lines, strings.TrimRight(line, " \t\r\n"))
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n")
}
