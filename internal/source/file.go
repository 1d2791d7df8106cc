package source

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/textio"
)

func (l *load) readSpec(index int, spec Spec) error {
	switch {
	case l.streamed[index] != nil:
		again := *l.streamed[index]
		again.Imports = nil
		l.set.Documents = append(l.set.Documents, &again)
		return nil
	case spec.Content != nil:
		return l.readStream(index, spec)
	case spec.Endpoint || fetch.IsURL(spec.Location):
		return l.readNamedURL(spec)
	}
	if path, isFile := iri.ToPath(spec.Location); isFile {
		spec.Location = path
	}
	info, err := os.Stat(spec.Location)
	if err != nil && strings.Contains(spec.Location, "://") {
		return fmt.Errorf("found %q, expected a file or an http or https URL", fetch.Redact(spec.Location))
	} else if err != nil {
		return fileError(err)
	}
	if info.IsDir() {
		return l.readFolder(spec)
	}
	d, err := l.readFile(spec, l.options.Base)
	if err == nil && !info.Mode().IsRegular() {
		l.streamed[index] = d // a pipe would be empty the next time
	}
	return err
}

func (l *load) readStream(index int, spec Spec) error {
	d := l.newDocument(spec, spec.Location, fmt.Sprint(index))
	l.streamed[index] = d
	return l.parse(d, spec.Content, 0, document.Options{Base: cmp.Or(l.options.Base, iri.FromPath(spec.Location))})
}

// canonical is the same for all names of a file.
func canonical(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	return iri.FromPath(path)
}

func (l *load) readFile(spec Spec, base string) (*Document, error) {
	location := canonical(spec.Location)
	if d := l.known[identity{location, spec.Graph}]; d != nil {
		return d, nil
	}
	file, err := os.Open(spec.Location)
	if err != nil {
		return nil, fileError(err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, fileError(err)
	}
	d := l.newDocument(spec, spec.Location, location)
	d.path = spec.Location
	return d, l.parse(d, file, info.Size(), document.Options{Base: cmp.Or(base, iri.FromPath(spec.Location))})
}

func fileError(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return &diag.Error{Position: diag.Position{File: failed.Path}, Err: failed.Err}
	}
	return err
}

// readFolder reads the files below a folder whose extension is that of a format, and names the others in a warning.
func (l *load) readFolder(spec Spec) error {
	var others []string
	found := false
	// The separator makes the walk enter a folder that is named by a link.
	root := spec.Location + string(filepath.Separator)
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		hidden := err == nil && path != root && strings.HasPrefix(entry.Name(), ".")
		switch {
		case err != nil:
			return fileError(err)
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir() || entry.Name() == catalogName:
			return nil
		case !looksReadable(path) || isSpecial(path):
			others = append(others, path)
			return nil
		}
		file := spec
		file.Location, found = path, true
		_, err = l.readFile(file, l.options.Base)
		return err
	})
	warn := func(message string) {
		l.set.Warnings = append(l.set.Warnings, diag.Warning{Position: diag.Position{File: spec.Location}, Message: message})
	}
	if len(others) > 0 {
		const shown = 5
		list := strings.Join(others[:min(len(others), shown)], ", ")
		if len(others) > shown {
			list += fmt.Sprintf(" and %d more", len(others)-shown)
		}
		warn("passed over what is no file with the extension of a known format: " + list)
	} else if !found {
		warn("the folder has no file to read")
	}
	return err
}

// isSpecial reports whether a path leads to something other than a file, such as a pipe, whose opening may block.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

func looksReadable(path string) bool {
	_, known := document.ByExtension(path)
	return known || slices.Contains([]string{".owl", ".xml"}, textio.Extension(path))
}
