package reasoner_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/reasoner"
)

func TestWritesOutlastARestartAndABackup(t *testing.T) {
	path := filepath.Join(folder(t, "data.ttl", turtle(`:a :p [ :q 1 ], :gone . :g { :in :p :g }`)), "data.ttl")
	options, source := reasoner.Options{DataDir: t.TempDir()}, reasoner.Source{Location: path}
	r := open(t, options, source)
	update(t, r, `INSERT { ?node :q 2 } WHERE { ?node :q 1 } ; INSERT DATA { :new :p _:n . _:n :q 3, 4 } ; DELETE DATA { :a :p :gone }`)
	update(t, r, `DELETE WHERE { ?node :q 4 } ; DROP GRAPH :g ; CREATE GRAPH :empty`)
	var backup bytes.Buffer
	must(t, r.Backup(&backup))
	must(t, r.Close())
	restored := reasoner.Options{DataDir: t.TempDir()}
	must(t, reasoner.Restore(restored.DataDir, &backup))

	const values = `SELECT ?s ?n { ?s :p ?o OPTIONAL { ?o :q ?n } }`
	for _, options := range []reasoner.Options{options, restored} {
		r = open(t, options, source)
		expect(t, r, values, ":a 1; :a 2; :new 3")
		expect(t, r, `SELECT ?g { GRAPH ?g {} }`, ":empty")
		expectWarning(t, r, "")
	}

	// The label that the first blank node had now belongs to another.
	save(t, path, turtle(`:b :p [ :q 0 ] . :a :p [ :q 1 ] . :g { :later :p :g }`))
	must(t, r.Refresh(t.Context()))
	expect(t, r, values, ":a 1; :b 0; :later ; :new 3")
	expect(t, r, `SELECT ?x { ?x :q 2 }`, "_")
	expect(t, r, `SELECT ?g { GRAPH ?g {} }`, ":empty; :g")
	expectWarning(t, r, "has changed since")
}

// TestFormat1Opens reads a folder that was stored in format 1, which no later version may fail to do.
func TestFormat1Opens(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(testenv.Root(t, "testdata", "data-folder-1"))))
	r := open(t, reasoner.Options{DataDir: dir}, reasoner.Source{Location: filepath.Join(dir, "source.ttl")})
	expect(t, r, `SELECT ?o { :kept :says ?o }`, `"01"^^xsd:int; "colour"@en-GB; "from the source"`)
	expect(t, r, `SELECT ?s ?n { ?s :has [ :number ?n ] }`, ":new 3; :old 1; :old 2")
	expect(t, r, `SELECT ?g ?o { GRAPH ?g { OPTIONAL { ?s ?p ?o } } }`, ":empty ; :filled :content")
	expectWarning(t, r, "")
}
