package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"wsml.example/gateway/internal/atomicfile"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/reasoner"
)

func newBackupCommand() *cobra.Command {
	var path string
	c := &cobra.Command{
		Use:   "backup -o FILE URL",
		Short: "Copy the stored writes of a running server",
		Long: `Backup copies the data folder of the server at URL, which goes on taking writes meanwhile.
It holds the writes and not the sources. GATEWAY_TOKEN is sent if it is set.`,
		Example: "  gateway backup -o writes.backup http://127.0.0.1:7200",
		Args:    oneArgument("the URL of a running gateway"),
		RunE:    func(c *cobra.Command, args []string) error { return backUp(c.Context(), args[0], path) },
	}
	c.Flags().StringVarP(&path, "output", "o", "", "write this `FILE`, whole or not at all")
	return c
}

func backUp(ctx context.Context, server, path string) error {
	if path == "" || path == standardInput {
		return errors.New("expected -o FILE, the file to write the backup to")
	}
	base, err := fetch.ParseURL(server)
	if err != nil {
		return err
	}
	var options fetch.Options
	if token := os.Getenv(tokenVariable); token != "" {
		options.Credentials = "Bearer " + token
	}
	url := base.JoinPath("backup").String()
	web, err := fetch.New(options)
	if err == nil {
		web, err = web.Named(url)
	}
	if err != nil {
		return err
	}
	backup, err := web.Eager().Document(ctx, url, "application/octet-stream")
	if refused, ok := errors.AsType[*fetch.StatusError](err); ok {
		// The usual advice is about stores, and a gateway gives its own.
		return fetch.Unreachable(url, errors.New(refused.Error()))
	} else if err != nil {
		return err
	}
	defer backup.Close()
	return atomicfile.Write(path, func(file io.Writer) error {
		_, err := io.Copy(file, backup)
		return err
	})
}

func newRestoreCommand() *cobra.Command {
	var folder string
	c := &cobra.Command{
		Use:     "restore --data-dir FOLDER FILE",
		Short:   "Make a data folder from a backup",
		Long:    "Restore checks all of a backup, and makes a data folder from it. It overwrites no data.",
		Example: "  gateway restore --data-dir data writes.backup",
		Args:    oneArgument("the file that gateway backup wrote"),
		RunE:    func(_ *cobra.Command, args []string) error { return restore(args[0], folder) },
	}
	c.Flags().StringVar(&folder, "data-dir", "", "the `FOLDER` to make")
	return c
}

func restore(path, folder string) error {
	if folder == "" {
		return errors.New("expected --data-dir FOLDER, the folder to restore into")
	}
	backup, err := os.Open(path)
	if err != nil {
		return err
	}
	defer backup.Close()
	if err := reasoner.Restore(folder, backup); err != nil {
		return fmt.Errorf("restoring %s: %w", path, err)
	}
	return nil
}
