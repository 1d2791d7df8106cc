package convert

import (
	"fmt"
	"strings"

	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/rdfsyntax"
)

// Options say what to make.
type Options struct {
	To document.Format
	// Syntax is the RDF format of wsml-rdf and wrl-rdf. The default is Turtle.
	Syntax rdfsyntax.Format
	// Core keeps only what WSML-Core can say.
	Core bool
	// Strict writes nothing unless nothing is lost.
	Strict bool
}

// ParseOptions reads the names of a format and of a variant, as a user gives them. The variant may be empty.
func ParseOptions(to, variant string) (Options, error) {
	format, known := document.ByName(to)
	switch core := strings.EqualFold(variant, "core"); {
	case to == "":
		return Options{}, fmt.Errorf("found no format to convert to, expected one of %s", document.Names())
	case !known:
		return Options{}, fmt.Errorf("found the format %.40q to convert to, expected one of %s", to, document.Names())
	case !core && variant != "":
		return Options{}, fmt.Errorf("found the variant %.40q, expected core, or none for the least variant that loses least", variant)
	default:
		return Options{To: format, Core: core}, nil
	}
}

// ParseSourceFormat reads the name of a source's format. An empty one gives the zero format, which leaves it to the content.
func ParseSourceFormat(from string) (document.Format, error) {
	format, known := document.ByName(from)
	if !known && from != "" {
		return format, fmt.Errorf("found the format %.40q to convert from, expected one of %s", from, document.Names())
	}
	return format, nil
}
