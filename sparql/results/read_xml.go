package results

import (
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/xmlio"
	"wsml.example/gateway/rdf"
)

type xmlReader struct {
	*xmlio.Reader
	columns columns
}

func readXML(source io.Reader) (*Answer, error) {
	tokens, err := xmlio.NewReader(source, xmlio.Options{})
	if err != nil {
		return nil, err
	}
	r := &xmlReader{Reader: tokens}
	if err := r.head(); err != nil {
		return nil, err
	}
	name, err := r.enter("results", "boolean")
	if err != nil {
		return nil, err
	}
	if name == "results" {
		return stream(r.columns.vars, r.solution), nil
	}
	element, err := r.Element()
	if err != nil {
		return nil, err
	}
	text := strings.TrimSpace(element.Text)
	if text != "true" && text != "false" {
		return nil, diag.Errorf(element.Position, "found %.40q, expected true or false", text)
	}
	if err := r.finish(); !isEnd(err) {
		return nil, err
	}
	return &Answer{Boolean: text == "true"}, nil
}

// enter reads the next tag, which has one of the names, with "" for an end tag.
func (r *xmlReader) enter(names ...string) (string, error) {
	token, err := r.NextTag()
	if err != nil {
		return "", err
	}
	for _, name := range names {
		if token.Kind == xmlio.End && name == "" || token.Kind == xmlio.Start && token.Name == (xmlio.Name{Space: xmlNamespace, Local: name}) {
			return name, nil
		}
	}
	found, expected := "an end tag", "an end tag"
	if token.Kind == xmlio.Start {
		found = "<" + token.QName() + ">"
	}
	if names[0] != "" {
		expected = "<" + names[0] + "> of SPARQL results"
	}
	return "", diag.Errorf(r.Position(), "found %s, expected %s", found, expected)
}

func (r *xmlReader) head() error {
	for _, name := range []string{"sparql", "head"} {
		if _, err := r.enter(name); err != nil {
			return err
		}
	}
	head, err := r.Element()
	if err != nil {
		return err
	}
	var vars []string
	for _, child := range head.Children {
		if name, ok := child.Attr("name"); ok && child.Name.Local == "variable" {
			vars = append(vars, name)
		}
	}
	r.columns = newColumns(vars)
	return nil
}

func (r *xmlReader) solution(row []rdf.Term) error {
	name, err := r.enter("result", "")
	if err != nil {
		return err
	}
	if name == "" {
		return r.finish()
	}
	result, err := r.Element()
	if err != nil {
		return err
	}
	for _, binding := range result.Children {
		if binding.Name.Local != "binding" || len(binding.Children) != 1 {
			return diag.Errorf(binding.Position, "found <%s>, expected <binding> with one term", binding.QName())
		}
		name, _ := binding.Attr("name")
		value := binding.Children[0]
		datatype, _ := value.Attr("datatype")
		term, err := newTerm(value.Name.Local, value.Text, datatype, value.Lang)
		if err == nil {
			err = r.columns.bind(row, name, term)
		}
		if err != nil {
			return &diag.Error{Position: binding.Position, Err: err}
		}
	}
	return nil
}

// finish closes the document, and returns [io.EOF] if all is well.
func (r *xmlReader) finish() error {
	if _, err := r.enter(""); err != nil {
		return err
	}
	if err := r.Finish(); err != nil {
		return err
	}
	return io.EOF
}
