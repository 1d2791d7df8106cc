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

// formats gives the names of each Format, with the preferred media type first.
var formats = [...]struct {
	name       string
	mediaTypes []string
	extension  string
}{
	JSON:  {"json", []string{"application/sparql-results+json", "application/json"}, ".srj"},
	XML:   {"xml", []string{"application/sparql-results+xml", "application/xml", "text/xml"}, ".srx"},
	CSV:   {"csv", []string{"text/csv"}, ".csv"},
	TSV:   {"tsv", []string{"text/tab-separated-values"}, ".tsv"},
	Table: {"table", []string{"text/plain"}, ".txt"},

	Spreadsheet: {"spreadsheet", []string{"text/csv"}, ".csv"},
}

// Formats lists the formats, in the order in which a server should prefer them.
func Formats() []Format { return []Format{JSON, XML, CSV, TSV, Table, Spreadsheet} }

// String returns the format's name, such as "json".
func (f Format) String() string { return formats[f].name }

// MediaType returns the format's registered media type.
func (f Format) MediaType() string { return formats[f].mediaTypes[0] }

// Extension returns the format's usual file extension, with its dot.
func (f Format) Extension() string { return formats[f].extension }

// ByMediaType finds a format by a media type, which may have parameters.
func ByMediaType(mediaType string) (Format, bool) {
	mediaType, _, _ = strings.Cut(strings.ToLower(mediaType), ";")
	for _, f := range Formats() {
		if slices.Contains(formats[f].mediaTypes, strings.TrimSpace(mediaType)) {
			return f, true
		}
	}
	return 0, false
}
