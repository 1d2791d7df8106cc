package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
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

func (f *outputFlags) add(flags *pflag.FlagSet, formats []string, fallback string) {
	flags.StringVar(&f.format, "format", "", "the `FORMAT` to write: "+strings.Join(formats, ", ")+" (default "+fallback+")")
	suggest(flags, "format", formats...)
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
	for _, format := range offered {
		if format.String() == f.format || f.format == "" && isNamedAfter(f.path, format) {
			return format, nil
		}
	}
	if f.format != "" {
		return fallback, fmt.Errorf("found --format %q, expected one of %s", f.format, strings.Join(formatNames(offered), ", "))
	}
	if extension := textio.Extension(f.path); extension != "" && extension != ".txt" {
		console.Printf("warning: no format of this result ends in %s, so it is written as %s; --format picks another", extension, fallback)
	}
	return fallback, nil
}

// isNamedAfter knows that some formats have several extensions.
func isNamedAfter(path string, format namedFormat) bool {
	named, isRDF := rdfsyntax.FormatByExtension(path)
	extension := textio.Extension(path)
	return isRDF && format == named || extension == format.Extension() || extension == "."+format.String()
}

func formatNames[F namedFormat](formats []F) (names []string) {
	for _, format := range formats {
		names = append(names, format.String())
	}
	return names
}

// reportFormat is a format of a command's own report, named like its extension.
type reportFormat string

const (
	textReport reportFormat = "text"
	jsonReport reportFormat = "json"
)

var reportFormats = []reportFormat{textReport, jsonReport}

func (r reportFormat) String() string    { return string(r) }
func (r reportFormat) Extension() string { return "." + string(r) }
