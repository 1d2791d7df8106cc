package journal

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"go.etcd.io/bbolt"
)

// Backup writes a consistent copy of the journal. It is spooled through a file
// beside the journal, since a slow receiver would otherwise hold up writes.
func (j *Journal) Backup(w io.Writer) error {
	spool, err := os.CreateTemp(filepath.Dir(j.db.Path()), fileName+".*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(spool.Name())
	defer spool.Close()
	var size int64
	err = j.db.View(func(tx *bbolt.Tx) (err error) {
		size, err = tx.WriteTo(spool)
		return err
	})
	if err == nil {
		_, err = io.Copy(w, io.NewSectionReader(spool, 0, size))
	}
	return err
}

// Restore makes a data folder from a backup, after checking all of it. It overwrites no journal.
func Restore(dir string, backup io.Reader) error {
	if _, err := os.Stat(filepath.Join(dir, fileName)); !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s already holds data; restore into a new folder", dir)
	}
	return install(dir, func(path string) error {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		_, err = io.Copy(file, backup)
		if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
			return err
		}
		if _, err := verify(path); err != nil {
			return fmt.Errorf("the backup: %w", err)
		}
		return nil
	})
}

// install has fill write a journal under another name first, so that the folder never holds half of one.
func install(dir string, fill func(path string) error) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(dir, fileName+".*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(draft.Close(), fill(draft.Name())); err != nil {
		return err
	}
	// A link, unlike a renaming, fails if another process got there first. Not every file system has links.
	path := filepath.Join(dir, fileName)
	if err = os.Link(draft.Name(), path); err != nil && !errors.Is(err, fs.ErrExist) {
		err = os.Rename(draft.Name(), path)
	}
	if folder, openErr := os.Open(dir); openErr == nil {
		// Some systems cannot sync a folder, and need not.
		_ = folder.Sync()
		_ = folder.Close()
	}
	return err
}
