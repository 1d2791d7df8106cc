package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"wsml.example/gateway/internal/testenv"
)

// TestMain puts the test binary on the PATH as "gateway".
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"gateway": main}) }

// TestScripts runs testdata/script. Besides testscript's commands there is
// "exits CODE COMMAND...", and $ROOT is the repository.
func TestScripts(t *testing.T) {
	root := testenv.Root(t)
	testscript.Run(t, testscript.Params{
		Dir:   filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error { env.Setenv("ROOT", root); return nil },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

func exits(script *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		script.Fatalf("usage: exits CODE COMMAND...")
	}
	code, err := codeOf(script.Exec(args[1], args[2:]...))
	script.Check(err)
	if strconv.Itoa(code) != args[0] {
		script.Fatalf("got the exit code %d, want %s", code, args[0])
	}
	if crashed(script.ReadFile("stderr")) {
		script.Fatalf("the command crashed")
	}
}

func codeOf(err error) (int, error) {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode(), nil
	}
	return 0, err
}

// crashed looks for a stack trace, since Go ends a panic with the exit code of bad input.
func crashed(stderr string) bool { return strings.Contains(stderr, "\ngoroutine ") }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// outcome is what a command left behind.
type outcome struct {
	code           int
	stdout, stderr string
}

func (o outcome) String() string {
	return fmt.Sprintf("exit code %d\nstdout:\n%.4000s\nstderr:\n%.4000s", o.code, o.stdout, o.stderr)
}

// finish runs a command to its end.
func finish(t testing.TB, command *exec.Cmd) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	command.Stdout, command.Stderr = &stdout, &stderr
	code, err := codeOf(command.Run())
	must(t, err)
	got := outcome{code, stdout.String(), stderr.String()}
	if crashed(got.stderr) {
		t.Fatalf("%.200q crashed: %v", command.Args, got)
	}
	return got
}

func runGateway(t testing.TB, args ...string) outcome {
	t.Helper()
	return finish(t, exec.CommandContext(t.Context(), "gateway", args...))
}

// saved returns the path of a new file.
func saved(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}
