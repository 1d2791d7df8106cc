package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

const module = "wsml.example/gateway/"

// layerRows returns the row of each folder in the architecture's table. The helpers of tests are above them all, in row 0.
func layerRows(t *testing.T, root fs.FS) map[string]int {
	t.Helper()
	page, err := fs.ReadFile(root, "docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	rows, row := map[string]int{}, 0
	add := func(text string, row int) {
		for _, name := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(text, -1) {
			if _, err := fs.Stat(root, name[1]); err != nil {
				t.Errorf("the architecture names a folder that is not there: %v", err)
			}
			rows[name[1]] = row
		}
	}
	for line := range strings.Lines(string(page)) {
		switch {
		case strings.HasPrefix(line, "| `"):
			row++
			add(strings.Split(line, "|")[1], row)
		case strings.HasPrefix(line, "Only tests"):
			add(line, 0)
		}
	}
	return rows
}

func TestImportsFollowTheLayers(t *testing.T) {
	t.Parallel()
	root := os.DirFS("../..")
	rows := layerRows(t, root)
	rowOf := func(name string) int {
		for folder := name; folder != "."; folder = path.Dir(folder) {
			if row, listed := rows[folder]; listed {
				return row
			}
		}
		t.Fatalf("%s is in no layer of docs/architecture.md", name)
		return 0
	}
	checked := 0
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata", entry.Name() == ".git" && entry.IsDir():
			return fs.SkipDir
		case path.Ext(name) != ".go", strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			quoted, _ := strconv.Unquote(spec.Path.Value)
			if imported, ours := strings.CutPrefix(quoted, module); ours {
				if checked++; rowOf(imported) < rowOf(name) {
					t.Errorf("%s imports %s, which is above it", name, imported)
				}
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}
