package results

import (
	"slices"
	"strings"
)

// Format is a way to write results.
type Format uint8

// The formats.
const (
	JSON Format = iota
	XML
	// CSV has the exact text of terms but not their kinds, so it cannot be read back.
	CSV
	TSV
	// Table is aligned text for people.
	Table
	// Spreadsheet is CSV that is safe to open in one: text that it would run as
	// a formula gets a leading apostrophe, and a byte-order mark names the encoding.
	Spreadsheet
)

// formats gives the names of each Format, the preferred one first.
var formats = [...]struct {
	name                   string
	mediaTypes, extensions []string
}{
	JSON:  {"json", []string{"application/sparql-results+json", "application/json"}, []string{".srj", ".json"}},
	XML:   {"xml", []string{"application/sparql-results+xml", "application/xml", "text/xml"}, []string{".srx", ".xml"}},
	CSV:   {"csv", []string{"text/csv"}, []string{".csv"}},
	TSV:   {"tsv", []string{"text/tab-separated-values"}, []string{".tsv"}},
	Table: {"table", []string{"text/plain"}, []string{".txt"}},

	Spreadsheet: {"spreadsheet", []string{"text/csv"}, []string{".csv"}},
}

// Formats lists the formats, in the order in which a server should prefer them.
func Formats() []Format { return []Format{JSON, XML, CSV, TSV, Table, Spreadsheet} }

// String returns the format's name, such as "json".
func (f Format) String() string { return formats[f].name }

// MediaType returns the format's registered media type.
func (f Format) MediaType() string { return formats[f].mediaTypes[0] }

// Extension returns the format's usual file extension, with its dot.
func (f Format) Extension() string { return formats[f].extensions[0] }

// ByName finds a format by its name, in any case.
func ByName(name string) (Format, bool) {
	return find(func(f Format) bool { return strings.EqualFold(name, f.String()) })
}

// ByMediaType finds a format by a media type, which may have parameters.
func ByMediaType(mediaType string) (Format, bool) {
	mediaType, _, _ = strings.Cut(strings.ToLower(mediaType), ";")
	return find(func(f Format) bool { return slices.Contains(formats[f].mediaTypes, strings.TrimSpace(mediaType)) })
}

// ByExtension finds a format by a file extension, with its dot.
func ByExtension(extension string) (Format, bool) {
	return find(func(f Format) bool { return slices.Contains(formats[f].extensions, strings.ToLower(extension)) })
}

func find(matches func(Format) bool) (Format, bool) {
	for _, f := range Formats() {
		if matches(f) {
			return f, true
		}
	}
	return 0, false
}
