package rdfsyntax

import (
	"cmp"
	"encoding/json"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/piprate/json-gold/ld"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// jsonldReader turns expanded JSON-LD into statements, as section 8 of the
// JSON-LD 1.1 API does. json-gold's own conversion drops what RDF cannot hold
// without a word, and takes quadratic time over a property with many values.
type jsonldReader struct {
	expander
	offset int // of the node being read
}

func readJSONLD(r *reading, source io.Reader) error {
	text, _, err := textio.ReadAll(source, textio.Options{Name: r.Name, Windows1252: r.Lenient, Flag: "--lenient"})
	if err != nil {
		return err
	}
	tree, err := parseJSON(text, r.Name, r.Limits.Nesting)
	if err != nil {
		return err
	}
	j := &jsonldReader{expander: expander{reading: r, tree: tree, contexts: map[string]any{}}}
	r.here = func() diag.Position { return tree.locator.Position(j.offset) }
	nodes, err := j.expand()
	if err != nil {
		return err
	}
	j.keepPrefixes()
	return j.nodes(nodes)
}

// objects returns the objects in an array of the expanded form.
func objects(array any) (all []jsonObject) {
	for _, item := range ld.Arrayify(array) {
		if object, ok := item.(jsonObject); ok {
			all = append(all, object)
		}
	}
	return all
}

func (j *jsonldReader) nodes(array any) error {
	for _, node := range objects(array) {
		if _, err := j.term(node); err != nil {
			return err
		}
	}
	return nil
}

// term reads a node, value or list object. It returns the zero Term for one that is left out.
func (j *jsonldReader) term(object jsonObject) (rdf.Term, error) {
	switch {
	case ld.IsValue(object):
		return j.literal(object)
	case ld.IsList(object):
		return j.collection(objects(object["@list"]))
	}
	if offset, known := j.offsets[identity(object)]; known {
		defer j.moveTo(j.offset)
		j.moveTo(offset)
	}
	subject := j.freshBlank()
	if id, named := object["@id"].(string); named {
		var err error
		if subject, err = j.resource(id); err != nil {
			return subject, err
		}
	}
	return subject, j.entries(subject, object, j.link)
}

func (j *jsonldReader) moveTo(offset int) {
	j.offset = offset
	j.statement.Line = j.here().Line
}

func (j *jsonldReader) entries(subject rdf.Term, object jsonObject, link func(s, p, o rdf.Term) error) error {
	for _, key := range slices.Sorted(maps.Keys(object)) {
		var err error
		switch value := object[key]; {
		case key == "@type":
			err = j.types(subject, value)
		case key == "@graph":
			err = j.graph(subject, value)
		case key == "@included":
			err = j.nodes(value)
		case key == "@reverse":
			reversed, _ := value.(jsonObject)
			err = j.entries(subject, reversed, func(s, p, o rdf.Term) error { return j.link(o, p, s) })
		case !ld.IsKeyword(key):
			err = j.property(subject, key, objects(value), link)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (j *jsonldReader) types(subject rdf.Term, array any) error {
	for _, item := range ld.Arrayify(array) {
		id, _ := item.(string)
		class, err := j.resource(id)
		if err == nil {
			err = j.link(subject, rdfType, class)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (j *jsonldReader) graph(name rdf.Term, nodes any) error {
	if name.IsZero() {
		return nil
	}
	outer := j.statement.Graph
	defer func() { j.statement.Graph = outer }()
	j.statement.Graph = name
	return j.nodes(nodes)
}

func (j *jsonldReader) property(subject rdf.Term, key string, values []jsonObject, link func(s, p, o rdf.Term) error) error {
	predicate, err := j.resource(key)
	if predicate.IsBlank() {
		j.leaveOut(key, "a blank node cannot be a predicate")
		predicate = rdf.Term{}
	}
	for i := 0; err == nil && i < len(values); i++ {
		var object rdf.Term
		if object, err = j.term(values[i]); err == nil {
			err = link(subject, predicate, object)
		}
	}
	return err
}

// link emits a triple, unless one of its terms was left out.
func (j *jsonldReader) link(subject, predicate, object rdf.Term) error {
	if subject.IsZero() || predicate.IsZero() || object.IsZero() {
		return nil
	}
	return j.emit(subject, predicate, object)
}

func (j *jsonldReader) leaveOut(id, reason string) {
	j.report.add(diag.Warning{Position: j.here(), Incomplete: true, Message: "left out the statements with " + strconv.Quote(id) + ": " + reason})
}

func (j *jsonldReader) resource(id string) (rdf.Term, error) {
	if label, ok := strings.CutPrefix(id, "_:"); ok {
		return j.labelledBlank(label), nil
	}
	if !iri.IsAbsolute(id) {
		j.leaveOut(id, "it is no absolute IRI")
		return rdf.Term{}, nil
	}
	value, err := j.tidyIRI(id)
	return rdf.IRI(value), err
}

func (j *jsonldReader) collection(items []jsonObject) (rdf.Term, error) {
	var cells list
	for _, item := range items {
		term, err := j.term(item)
		if err == nil && !term.IsZero() {
			err = cells.add(j.reading, term)
		}
		if err != nil {
			return term, err
		}
	}
	return cells.end(j.reading)
}

// literal follows section 8.2, Object to RDF Conversion.
func (j *jsonldReader) literal(object jsonObject) (rdf.Term, error) {
	datatype, _ := object["@type"].(string)
	if datatype == "@json" {
		return rdf.Literal(string(appendJSON(nil, object["@value"])), vocab.RDF+"JSON"), nil
	}
	text, implied := lexicalForm(object["@value"], datatype)
	if language, tagged := object["@language"].(string); tagged {
		return j.plainLiteral(text, language)
	}
	datatype, err := j.tidyIRI(cmp.Or(datatype, implied))
	return rdf.Literal(text, datatype), err
}

func lexicalForm(value any, datatype string) (text, impliedDatatype string) {
	switch value := value.(type) {
	case bool:
		return strconv.FormatBool(value), vocab.XSDBoolean
	case json.Number:
		return value.String(), vocab.XSDInteger
	case float64:
		if value != math.Trunc(value) || math.Abs(value) >= 1e21 || datatype == vocab.XSDDouble {
			return ld.GetCanonicalDouble(value), vocab.XSDDouble
		}
		return strconv.FormatFloat(value, 'f', 0, 64), vocab.XSDInteger
	}
	text, _ = value.(string)
	return text, vocab.XSDString
}
