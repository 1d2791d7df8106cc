// Package journal keeps on disk how writes have changed the sources.
//
// It holds the net change and no history: each quad is recorded once, as added
// or as removed, so the file grows with what differs and not with the traffic.
// docs/live-data.md describes the format.
package journal

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"time"

	"go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"wsml.example/gateway/rdf"
)

const (
	fileName = "writes.db"
	version  = 1
)

var (
	metaBucket, entryBucket = []byte("meta"), []byte("entries")
	versionKey, digestKey   = []byte("version"), []byte("digest")

	errDamaged = errors.New("the file is damaged; restore it from a backup")
)

// Entry says that a quad was added or removed. A quad with nothing but a graph stands for that graph's name.
type Entry struct {
	Quad    rdf.Quad
	Removed bool
}

// Journal is an open data folder, which no other process can open meanwhile.
type Journal struct {
	db *bbolt.DB
}

// Open opens a data folder, or makes one, and returns all its entries. A folder
// that is damaged, in use or of a newer format is refused and left as it is.
func Open(dir string) (*Journal, []Entry, error) {
	path := filepath.Join(dir, fileName)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		if err := install(dir, create); err != nil {
			return nil, nil, fmt.Errorf("making the data folder: %w", err)
		}
	}
	entries, err := verify(path)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	j := new(Journal)
	if err := guarded(func() (err error) { j.db, err = openFile(path, false); return err }); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	return j, entries, nil
}

func openFile(path string, readOnly bool) (*bbolt.DB, error) {
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{ReadOnly: readOnly, Timeout: time.Millisecond})
	var system *fs.PathError
	switch {
	case errors.Is(err, bolterrors.ErrTimeout):
		return nil, errors.New("another process is using this data folder")
	case err != nil && !errors.As(err, &system):
		return nil, fmt.Errorf("%w (%w)", errDamaged, err)
	}
	return db, err
}

func create(path string) error {
	db, err := openFile(path, false)
	if err != nil {
		return err
	}
	return errors.Join(db.Update(func(tx *bbolt.Tx) error {
		meta, err := tx.CreateBucket(metaBucket)
		if err != nil {
			return err
		}
		_, err = tx.CreateBucket(entryBucket)
		return errors.Join(err, meta.Put(versionKey, []byte(strconv.Itoa(version))), meta.Put(digestKey, new(digest)[:]))
	}), db.Close())
}

// verify reads every entry of a file without writing to it.
func verify(path string) (entries []Entry, err error) {
	if info, err := os.Stat(path); err == nil && info.Size() == 0 {
		return nil, errDamaged
	}
	err = guarded(func() error {
		db, err := openFile(path, true)
		if err != nil {
			return err
		}
		defer db.Close()
		return db.View(func(tx *bbolt.Tx) (err error) {
			entries, err = readEntries(tx)
			return err
		})
	})
	return entries, err
}

// guarded turns the panics and memory faults with which bbolt meets a damaged page into an error.
func guarded(do func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w (%v)", errDamaged, cause)
		}
	}()
	return do()
}

func readEntries(tx *bbolt.Tx) ([]Entry, error) {
	meta, stored := tx.Bucket(metaBucket), tx.Bucket(entryBucket)
	if meta == nil {
		return nil, errDamaged
	}
	found, err := strconv.Atoi(string(meta.Get(versionKey)))
	if found > version {
		return nil, fmt.Errorf("the data is in format %d, and this gateway reads up to format %d; use a newer gateway", found, version)
	}
	if err != nil || found != version || stored == nil {
		return nil, errDamaged
	}
	var entries []Entry
	var sum digest
	err = stored.ForEach(func(key, value []byte) error {
		entry, whole := decode(value)
		if !whole || !bytes.Equal(key, keyOf(entry.Quad)) {
			return errDamaged
		}
		sum.toggle(value)
		entries = append(entries, entry)
		return nil
	})
	if err == nil && !bytes.Equal(sum[:], meta.Get(digestKey)) {
		err = errDamaged
	}
	return entries, err
}

// Commit forgets the entries for some quads and records others, all or none. When it returns, they are on disk.
func (j *Journal) Commit(forgotten []rdf.Quad, recorded []Entry) error {
	err := guarded(func() error {
		return j.db.Update(func(tx *bbolt.Tx) error { return write(tx, forgotten, recorded) })
	})
	if err != nil {
		return fmt.Errorf("storing the write in %s: %w", j.db.Path(), err)
	}
	// If its newer root page is damaged, bbolt silently falls back on the older.
	// An empty transaction makes both name this state. The write holds even if that fails.
	_ = guarded(func() error { return j.db.Update(func(*bbolt.Tx) error { return nil }) })
	return nil
}

// Close releases the folder.
func (j *Journal) Close() error { return j.db.Close() }
