package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"wsml.example/gateway/internal/atomicfile"
	"wsml.example/gateway/internal/terminal"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdfsyntax"
)

// outputFlags say where a command's result goes, and in which format.
type outputFlags struct {
	path, format string
}

// addPath adds -o alone, for a command whose format has another flag or none.
func (f *outputFlags) addPath(flags *pflag.FlagSet) {
	flags.StringVarP(&f.path, "output", "o", "", "write this `FILE`, whole or not at all; its extension picks the format")
}

func (f *outputFlags) add(flags *pflag.FlagSet, formats string) {
	flags.StringVar(&f.format, "format", "", "the `FORMAT` to write: "+formats)
	f.addPath(flags)
}

func (f *outputFlags) toFile() bool {
	return f.path != "" && f.path != standardInput && f.path != "/dev/stdout"
}

func (f *outputFlags) toTerminal() bool { return !f.toFile() && terminal.Is(os.Stdout) }

// write runs produce on the file or on standard output.
func (f *outputFlags) write(produce func(io.Writer) error) error {
	buffered := func(w io.Writer) error {
		buffer := bufio.NewWriterSize(w, 64<<10)
		if err := produce(buffer); err != nil {
			return err
		}
		return buffer.Flush()
	}
	switch {
	case f.toFile():
		return atomicfile.Write(f.path, func(file io.Writer) error { return textio.Compress(file, f.path, buffered) })
	case f.toTerminal():
		return terminal.Filter(os.Stdout, buffered)
	}
	return buffered(os.Stdout)
}

// namedFormat is a format that --format and an extension can pick.
type namedFormat interface {
	fmt.Stringer
	Extension() string
}

// pickFormat goes by --format, then by the extension of -o, and else takes the fallback.
func pickFormat[F namedFormat](f *outputFlags, offered []F, fallback F) (F, error) {
	matches := func(format F) bool { return format.String() == f.format }
	if f.format == "" {
		matches = func(format F) bool { return format.Extension() == textio.Extension(f.path) }
	}
	if i := slices.IndexFunc(offered, matches); i >= 0 {
		return offered[i], nil
	}
	if f.format == "" {
		return fallback, nil
	}
	return fallback, fmt.Errorf("found --format %q, expected one of %s", f.format, formatNames(offered))
}

func formatNames[F namedFormat](formats []F) string {
	var names []string
	for _, format := range formats {
		names = append(names, format.String())
	}
	return strings.Join(names, ", ")
}

// rdfFormat is pickFormat for the RDF formats, some of which have several extensions.
func (f *outputFlags) rdfFormat(fallback rdfsyntax.Format) (rdfsyntax.Format, error) {
	if byExtension, ok := rdfsyntax.FormatByExtension(f.path); ok {
		fallback = byExtension
	}
	return pickFormat(f, rdfsyntax.Formats(), fallback)
}

// reportFormat is a format of a command's own report, named like its extension.
type reportFormat string

const (
	textReport reportFormat = "text"
	jsonReport reportFormat = "json"
)

func (r reportFormat) String() string    { return string(r) }
func (r reportFormat) Extension() string { return "." + string(r) }
