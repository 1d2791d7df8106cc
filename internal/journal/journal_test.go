package journal

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.etcd.io/bbolt"

	"wsml.example/gateway/rdf"
)

func statement(object rdf.Term) rdf.Quad {
	return rdf.Quad{Subject: rdf.Blank("node"), Predicate: rdf.IRI("urn:p"), Object: object}
}

func samples() []Entry {
	entries := []Entry{
		{Quad: statement(rdf.LangString("a\nb", "en-GB"))},
		{Quad: statement(rdf.Literal("01", "urn:type")).Triple().In(rdf.IRI("urn:g")), Removed: true},
		{Quad: rdf.Quad{Graph: rdf.IRI("urn:empty")}},
		{Quad: statement(rdf.String(strings.Repeat("long", 10_000)))},
	}
	for i := range 200 {
		entries = append(entries, Entry{Quad: statement(rdf.String(fmt.Sprint(i)))})
	}
	return entries
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func filled(t *testing.T) (*Journal, string) {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "data")
	j, _, err := Open(dir)
	must(t, err)
	t.Cleanup(func() { _ = j.Close() })
	gone := Entry{Quad: statement(rdf.LangString("gone", "EN"))}
	must(t, j.Commit(nil, []Entry{gone, {Quad: samples()[1].Quad}}))
	must(t, j.Commit([]rdf.Quad{statement(rdf.LangString("gone", "en"))}, samples()))
	return j, dir
}

// holdsSamples opens a folder and closes it again.
func holdsSamples(dir string) (bool, error) {
	j, got, err := Open(dir)
	if err != nil {
		return false, err
	}
	want := samples()
	return len(got) == len(want) && !slices.ContainsFunc(want, func(e Entry) bool { return !slices.Contains(got, e) }), j.Close()
}

func TestEntriesSurviveAndAreBackedUp(t *testing.T) {
	j, dir := filled(t)
	if _, _, err := Open(dir); !strings.Contains(fmt.Sprint(err), "another process") {
		t.Errorf("a second opening gave %v", err)
	}
	var backup bytes.Buffer
	must(t, j.Backup(&backup))
	must(t, j.Close())
	restored := t.TempDir()
	if err := Restore(restored, bytes.NewReader(backup.Bytes()[:backup.Len()/2])); err == nil {
		t.Error("half a backup was restored")
	}
	must(t, Restore(restored, bytes.NewReader(backup.Bytes())))
	if err := Restore(dir, &backup); err == nil {
		t.Error("a restore overwrote data")
	}
	for _, dir := range []string{dir, restored} {
		if whole, err := holdsSamples(dir); !whole || err != nil {
			t.Errorf("%s: whole: %t, error: %v", dir, whole, err)
		}
	}
}

func TestNewerFormatIsLeftUntouched(t *testing.T) {
	j, dir := filled(t)
	must(t, j.db.Update(func(tx *bbolt.Tx) error { return tx.Bucket(metaBucket).Put(versionKey, []byte("2")) }))
	must(t, j.Close())
	before, err := os.ReadFile(filepath.Join(dir, fileName))
	must(t, err)
	if _, _, err := Open(dir); !strings.Contains(fmt.Sprint(err), "format 2") {
		t.Errorf("got %v", err)
	}
	if after, _ := os.ReadFile(filepath.Join(dir, fileName)); !bytes.Equal(before, after) {
		t.Error("the file was changed")
	}
}

// TestDamageIsNeverSilent spoils each page in turn, in three ways, and cuts the file off there.
func TestDamageIsNeverSilent(t *testing.T) {
	j, dir := filled(t)
	must(t, j.Close())
	good, err := os.ReadFile(filepath.Join(dir, fileName))
	must(t, err)
	refused, page := 0, os.Getpagesize()
	for start := 0; start < min(len(good), 40*page); start += page {
		zeroed, early, late := bytes.Clone(good), bytes.Clone(good), bytes.Clone(good)
		clear(zeroed[start : start+page])
		early[start+40] ^= 0x10
		late[start+page/3] ^= 0x10
		for _, damaged := range [][]byte{zeroed, early, late, good[:start]} {
			dir := t.TempDir()
			must(t, os.WriteFile(filepath.Join(dir, fileName), damaged, 0o600))
			if whole, err := holdsSamples(dir); err != nil {
				refused++
			} else if !whole {
				t.Fatalf("damage at %d went unnoticed", start)
			}
		}
	}
	if refused == 0 {
		t.Error("no damage was refused")
	}
}
