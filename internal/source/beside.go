package source

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/rdfsyntax"
)

// catalogName is the OASIS catalog that Protégé keeps beside an ontology.
const catalogName = "catalog-v001.xml"

// A file of RDF that names no ontology within this many statements is taken to be data.
const statementsSearched = 200_000

// A folder is the files beside an importing one, as far as they have been looked at.
type folder struct {
	paths    map[name]string
	unopened []string
}

// findBeside returns the path of the file that the catalog names for a reference or that defines it, or "".
func (m *importer) findBeside(r reference) string {
	if r.from.path == "" {
		return ""
	}
	dir := filepath.Dir(r.from.path)
	if path, isFile := iri.ToPath(r.iri); isFile && isBelow(path, dir) {
		return path
	}
	if m.folders[dir] == nil {
		m.folders[dir] = listFolder(dir)
	}
	f, wanted := m.folders[dir], nameOf(r.iri)
	// A file named like the ontology is the likeliest.
	stem, _, _ := strings.Cut(string(wanted[strings.LastIndexAny(string(wanted), "/#:")+1:]), ".")
	if i := slices.IndexFunc(f.unopened, func(path string) bool { return strings.HasPrefix(filepath.Base(path), stem+".") }); i > 0 {
		f.unopened[0], f.unopened[i] = f.unopened[i], f.unopened[0]
	}
	for ; f.paths[wanted] == "" && len(f.unopened) > 0; f.unopened = f.unopened[1:] {
		if m.known[identity{location: canonical(f.unopened[0])}] != nil {
			continue
		}
		for _, iri := range m.namesIn(f.unopened[0]) {
			if f.paths[nameOf(iri)] == "" {
				f.paths[nameOf(iri)] = f.unopened[0]
			}
		}
	}
	return f.paths[wanted]
}

// isBelow reports whether a path is that of a file within a folder.
func isBelow(path, dir string) bool {
	return isFile(path) && strings.HasPrefix(canonical(path), strings.TrimSuffix(canonical(dir), "/")+"/")
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// listFolder passes over whatever it cannot read, as the import is then reported missing.
func listFolder(dir string) *folder {
	f := &folder{paths: map[name]string{}}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); entry.Name() != catalogName && looksReadable(path) && isFile(path) {
			f.unopened = append(f.unopened, path)
		}
	}
	if file, err := os.Open(filepath.Join(dir, catalogName)); err == nil {
		defer file.Close()
		if root, err := xmlio.Parse(file, xmlio.Options{Name: file.Name(), Base: iri.FromPath(file.Name())}); err == nil {
			f.addCatalog(root)
		}
	}
	return f
}

func (f *folder) addCatalog(element *xmlio.Element) {
	if ontology, named := element.Attr("name"); named && element.Name.Local == "uri" {
		target, _ := element.Attr("uri")
		if path, local := iri.ToPath(iri.Resolve(element.Base, target)); local && isFile(path) {
			f.paths[nameOf(ontology)] = path
		}
	}
	for _, child := range element.Children {
		f.addCatalog(child)
	}
}

// namesIn returns the IRIs of the ontologies and mediators in a file, and none if it is broken.
func (m *importer) namesIn(path string) []string {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	d, err := m.open(file, document.Options{Name: path, Base: iri.FromPath(path)})
	switch {
	case err != nil:
		return nil
	case d.WSML != nil:
		return wsmlNames(d.WSML)
	case d.OWL != nil:
		return []string{d.OWL.IRI, d.OWL.Version}
	}
	var names []string
	read, enough := 0, errors.New("enough")
	err = d.RDF.Read(m.ctx, func(s *rdfsyntax.Statement) error {
		for _, pattern := range namingPatterns {
			if s.Predicate == pattern.Predicate && pattern.Object.IsZero() {
				names = append(names, strings.Clone(s.Object.Value()))
			} else if s.Predicate == pattern.Predicate && s.Object == pattern.Object {
				names = append(names, strings.Clone(s.Subject.Value()))
			}
		}
		if read++; read > statementsSearched {
			return enough
		}
		return nil
	})
	if err != nil && !errors.Is(err, enough) {
		return nil
	}
	return names
}
