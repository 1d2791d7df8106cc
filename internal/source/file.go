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
	case spec.Content != nil:
		return l.readStream(index, spec)
	case spec.Endpoint || fetch.IsURL(spec.Location):
		return l.readNamedURL(spec)
	}
	if path, isFile := iri.ToPath(spec.Location); isFile {
		spec.Location = path
	}
	if info, err := os.Stat(spec.Location); err == nil && info.IsDir() {
		return l.readFolder(spec)
	}
	_, err := l.readFile(spec, l.options.Base)
	return err
}

func (l *load) readStream(index int, spec Spec) error {
	if earlier := l.streamed[index]; earlier != nil {
		again := *earlier
		again.Imports = nil
		l.set.Documents = append(l.set.Documents, &again)
		return nil
	}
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
		case !looksReadable(path):
			others = append(others, path)
			return nil
		}
		file := spec
		file.Location = path
		_, err = l.readFile(file, l.options.Base)
		return err
	})
	if len(others) > 0 {
		const shown = 5
		list := strings.Join(others[:min(len(others), shown)], ", ")
		if len(others) > shown {
			list += fmt.Sprintf(" and %d more", len(others)-shown)
		}
		l.set.Warnings = append(l.set.Warnings, diag.Warning{
			Position: diag.Position{File: spec.Location},
			Message:  "passed over what has no extension of a known format: " + list,
		})
	}
	return err
}

func looksReadable(path string) bool {
	_, known := document.ByExtension(path)
	return known || slices.Contains([]string{".owl", ".xml"}, textio.Extension(path))
}
