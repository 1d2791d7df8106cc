// Package testenv finds what tests need from outside the module. Where it is
// missing a test is skipped, unless GATEWAY_TEST_STRICT is set, as in CI.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Missing ends a test that lacks something from outside.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("GATEWAY_TEST_STRICT") != "" {
		t.Fatalf("%s is missing", what)
	}
	t.Skipf("%s is missing", what)
}

// Root returns a path below the module's folder.
func Root(t testing.TB, elements ...string) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return filepath.Join(dir, filepath.Join(elements...))
		}
	}
	t.Fatal("no go.mod above the working folder")
	return ""
}

// Shared returns a path below ../shared, the folder of outside suites and peers.
func Shared(t testing.TB, elements ...string) string {
	t.Helper()
	path := Root(t, "..", "shared", filepath.Join(elements...))
	if _, err := os.Stat(path); err != nil {
		Missing(t, path)
	}
	return path
}

// Program returns the path of an outside program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "the program "+name)
	}
	return path
}
