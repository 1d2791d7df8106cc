package results

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

type tsvReader struct {
	window      *textio.Window
	start, next int // of the current line and the next one
}

func readTSV(source io.Reader) (*Answer, error) {
	window, err := newWindow(source)
	if err != nil {
		return nil, err
	}
	r := &tsvReader{window: window}
	header, err := r.line()
	if isEnd(err) {
		err = r.errorAt(0, errShort)
	}
	if err != nil {
		return nil, err
	}
	if header == "true" || header == "false" {
		if _, err := r.line(); !isEnd(err) {
			return nil, r.errorAt(0, errors.New("found more, expected nothing after a boolean"))
		}
		return &Answer{Boolean: header == "true"}, nil
	}
	var vars []string
	for field := range strings.FieldsFuncSeq(header, func(c rune) bool { return c == '\t' }) {
		if field[0] != '?' && field[0] != '$' {
			return nil, r.errorAt(0, fmt.Errorf("found %s, expected a variable", lexical.Describe(field)))
		}
		vars = append(vars, field[1:])
	}
	return stream(vars, r.solution), nil
}

func (r *tsvReader) errorAt(offset int, err error) error {
	return &diag.Error{Position: r.window.Position(r.start + offset), Err: err}
}

// line returns the next line. One without its line end is taken to be cut.
func (r *tsvReader) line() (string, error) {
	for {
		r.start = r.next
		line, _, ended := strings.Cut(r.window.Text[r.start:], "\n")
		if ended {
			r.next += len(line) + 1
			return strings.TrimSuffix(line, "\r"), nil
		}
		if err := r.window.Slide(r.start); isEnd(err) && line != "" {
			return "", r.errorAt(len(line), errShort)
		} else if err != nil {
			return "", err
		}
		r.next = 0
	}
}

func (r *tsvReader) solution(row []rdf.Term) error {
	line, err := r.line()
	if err != nil || len(row) == 0 && line == "" {
		return err
	}
	if fields := strings.Count(line, "\t") + 1; fields != len(row) {
		return r.errorAt(0, fmt.Errorf("found %d fields, expected %d", fields, len(row)))
	}
	column, offset := 0, 0
	for field := range strings.SplitSeq(line, "\t") {
		if field != "" {
			term, n, err := scanTerm(field)
			if err == nil && n < len(field) {
				err = fmt.Errorf("found %s, expected one term in Turtle's syntax", lexical.Describe(field[n:]))
			}
			if err != nil {
				return r.errorAt(offset+n, err)
			}
			row[column] = term
		}
		column, offset = column+1, offset+len(field)+1
	}
	return nil
}

// scanTerm returns the term that text starts with, and its length or the offset of a fault.
func scanTerm(text string) (rdf.Term, int, error) {
	switch {
	case text[0] == '<':
		iri, n, err := lexical.ScanIRI(text)
		return rdf.IRI(iri), n, err
	case text[0] == '"' || text[0] == '\'':
		return scanLiteral(text)
	case text == "true" || text == "false":
		return rdf.Literal(text, vocab.XSDBoolean), len(text), nil
	case len(text) > 2 && strings.HasPrefix(text, "_:"):
		n := 2 + lexical.ScanBlankLabel(text[2:])
		return rdf.Blank(text[2:n]), n, nil
	}
	datatype, n := lexical.ScanNumber(text)
	return rdf.Literal(text[:n], datatype), n, nil
}

func scanLiteral(text string) (rdf.Term, int, error) {
	value, n, err := lexical.ScanString(text)
	switch rest := text[n:]; {
	case err == nil && len(rest) > 1 && rest[0] == '@':
		length := 1 + lexical.ScanLanguageTag(rest[1:])
		return rdf.LangString(value, rest[1:length]), n + length, nil
	case err == nil && strings.HasPrefix(rest, "^^<"):
		datatype, length, err := lexical.ScanIRI(rest[2:])
		return rdf.Literal(value, datatype), n + 2 + length, err
	}
	return rdf.String(value), n, err
}
