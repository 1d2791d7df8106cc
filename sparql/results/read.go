package results

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdf"
)

// Answer is a document of results.
type Answer struct {
	// Solutions is nil for the answer to an ASK query.
	Solutions *Solutions
	Boolean   bool
}

// Read starts to read JSON, XML or TSV; ranging over the rows reads the rest.
// A document that is cut short, or is followed by anything, ends the rows with
// an error. TSV has no closing mark, so a cut between two lines goes unseen.
//
// The strings of terms share memory with the input around them: clone those
// that are few and kept for long.
func Read(r io.Reader, format Format) (*Answer, error) {
	switch format {
	case JSON:
		return readJSON(r)
	case XML:
		return readXML(r)
	case TSV:
		return readTSV(r)
	}
	return nil, fmt.Errorf("results in the format %s cannot be read, as it does not keep the kinds of terms", format)
}

func newWindow(r io.Reader) (*textio.Window, error) {
	text, err := textio.NewReader(r, textio.Options{})
	if err != nil {
		return nil, err
	}
	return textio.NewWindow(text, "", limits.TermBytes), nil
}

// stream makes solutions of a function that fills in a row, and gives [io.EOF]
// after the end of a whole document.
func stream(vars []string, next func(row []rdf.Term) error) *Answer {
	return &Answer{Solutions: &Solutions{Vars: vars, Rows: func(yield func([]rdf.Term, error) bool) {
		row := make([]rdf.Term, len(vars))
		for {
			clear(row)
			if err := next(row); err != nil {
				if !isEnd(err) {
					yield(nil, err)
				}
				return
			}
			if !yield(row, nil) {
				return
			}
		}
	}}}
}

func isEnd(err error) bool { return err == io.EOF } //nolint:errorlint // a wrapped EOF is a failure

// columns finds variables by name.
type columns struct {
	vars  []string
	index map[string]int
}

func newColumns(vars []string) columns {
	c := columns{vars: vars}
	if len(vars) > 8 { // below that, searching beats hashing
		c.index = make(map[string]int, len(vars))
		for i, name := range vars {
			c.index[name] = i
		}
	}
	return c
}

func (c columns) bind(row []rdf.Term, name string, term rdf.Term) error {
	i, found := c.index[name]
	if c.index == nil {
		i = slices.Index(c.vars, name)
		found = i >= 0
	}
	if !found {
		return fmt.Errorf("found the variable %.40q, expected one that the head lists", name)
	}
	row[i] = term
	return nil
}

// newTerm takes the parts of a term under the names that JSON and XML share.
func newTerm(kind, value, datatype, language string) (rdf.Term, error) {
	switch kind {
	case "uri":
		return rdf.IRI(value), nil
	case "bnode":
		return rdf.Blank(value), nil
	case "literal", "typed-literal": // the second is from a 2007 note, and Virtuoso still sends it
		if datatype == "" || language != "" {
			return rdf.LangString(value, language), nil
		}
		return rdf.Literal(value, datatype), nil
	case "triple":
		return rdf.Term{}, errTripleTerm
	}
	return rdf.Term{}, fmt.Errorf("found a term of type %.40q, expected uri, bnode or literal", kind)
}

var errTripleTerm = errors.New("found a quoted triple, which RDF 1.1 does not have")
