package results

import (
	"encoding/json"
	"errors"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
)

type jsonReader struct {
	jsonScanner
	columns columns
	hasHead bool
	boolean *bool
	// early holds results that came before their head, as JSON allows.
	early json.RawMessage
}

func readJSON(source io.Reader) (*Answer, error) {
	window, err := newWindow(source)
	if err != nil {
		return nil, err
	}
	r := &jsonReader{jsonScanner: jsonScanner{window: window}}
	atResults, err := r.seek(true, r.topMember)
	if err == nil && !atResults {
		err = r.end()
	}
	switch {
	case err != nil:
		return nil, err
	case atResults:
		return r.results()
	case r.boolean != nil:
		return &Answer{Boolean: *r.boolean}, nil
	case r.early != nil && r.hasHead:
		if r.window, err = newWindow(strings.NewReader(string(r.early) + "}")); err != nil {
			return nil, err
		}
		r.at = 0
		return r.results()
	}
	return nil, diag.Errorf(r.window.Position(r.at), `found the end of the document, expected "head" with "results", or "boolean"`)
}

// seek goes through an object's members until visit, which otherwise consumes the value, says stop.
func (r *jsonReader) seek(first bool, visit func(name string) (stop bool, err error)) (stopped bool, err error) {
	for found := true; found && !stopped && err == nil; first = false {
		err = r.whole(func() (err error) {
			var name string
			if name, found, err = r.key(first); found {
				stopped, err = visit(name)
			}
			return err
		})
	}
	return stopped, err
}

func (r *jsonReader) topMember(name string) (atResults bool, err error) {
	switch {
	case name == "head":
		var head struct{ Vars []string }
		err = decodeJSON(&r.jsonScanner, &head)
		r.columns, r.hasHead = newColumns(head.Vars), true
	case name == "boolean":
		err = decodeJSON(&r.jsonScanner, &r.boolean)
	case name == "results" && r.hasHead:
		return true, nil
	case name == "results":
		err = decodeJSON(&r.jsonScanner, &r.early)
	default:
		err = r.skip()
	}
	return false, err
}

func (r *jsonReader) results() (*Answer, error) {
	found, err := r.seek(true, func(name string) (bool, error) {
		if name == "bindings" {
			return true, r.expect('[')
		}
		return false, r.skip()
	})
	if err != nil {
		return nil, err
	}
	if !found {
		return nil, diag.Errorf(r.window.Position(r.at), `found the end of "results", expected "bindings"`)
	}
	first := true
	return stream(r.columns.vars, func(row []rdf.Term) error {
		var more bool
		err := r.whole(func() (err error) {
			if more, err = r.more(first, ']'); more {
				err = r.solution(row)
			}
			return err
		})
		if first = false; err != nil || more {
			return err
		}
		return r.finish()
	}), nil
}

// finish closes "results" and the document, and returns [io.EOF] if all is well.
func (r *jsonReader) finish() error {
	for range 2 {
		if _, err := r.seek(false, func(string) (bool, error) { return false, r.skip() }); err != nil {
			return err
		}
	}
	if err := r.end(); err != nil {
		return err
	}
	return io.EOF
}

func (r *jsonReader) solution(row []rdf.Term) error {
	for first := true; ; first = false {
		name, found, err := r.key(first)
		if !found {
			return err
		}
		term, err := r.term()
		if err == nil {
			err = r.columns.bind(row, name, term)
		}
		if err != nil {
			return err
		}
	}
}

func (r *jsonReader) term() (rdf.Term, error) {
	var kind, value, datatype, language string
	hasValue := false
	for first := true; ; first = false {
		name, found, err := r.key(first)
		switch {
		case err != nil:
		case !found && !hasValue:
			err = errors.New(`found the end of a term, expected "value"`)
		case !found:
			return newTerm(kind, value, datatype, language)
		case name == "type":
			kind, err = r.text()
		case name == "value" && kind == "triple":
			err = errTripleTerm
		case name == "value":
			value, err = r.text()
			hasValue = true
		case name == "datatype":
			datatype, err = r.text()
		case name == "xml:lang":
			language, err = r.text()
		default:
			err = r.skip()
		}
		if err != nil {
			return rdf.Term{}, err
		}
	}
}
