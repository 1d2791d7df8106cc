package expr

import (
	"errors"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// Value is an RDF term in up to three forms: its ID, its spelling and its data
// value. It starts with one and works out the others only when asked.
//
// Functions take and return pointers, with nil for an error or an unbound
// variable. Each expression owns the Value that it returns, and overwrites it for the next row.
type Value struct {
	env  *Environment
	id   store.ID
	form dataForm
	term rdf.Term
	data xsd.Value
}

type dataForm uint8

const (
	unparsed dataForm = iota
	parsed
	// opaque terms have no known value: IRIs, blank nodes, and ill-typed or unknown literals.
	opaque
)

func (v *Value) setID(id store.ID) *Value {
	v.id, v.term, v.form = id, rdf.Term{}, unparsed
	return v
}

func (v *Value) setTerm(term rdf.Term) *Value {
	v.id, v.term, v.form = 0, term, unparsed
	return v
}

func (v *Value) setString(text string) *Value { return v.setTerm(rdf.String(text)) }

func (v *Value) setData(data xsd.Value) *Value {
	v.id, v.term, v.data, v.form = 0, rdf.Term{}, data, parsed
	return v
}

// setResult takes the outcome of an operation on data values.
func (v *Value) setResult(data xsd.Value, err error) *Value {
	if err != nil {
		v.env.escalate(err)
		return nil
	}
	return v.setData(data)
}

// escalate ends the query if err is a limit. As a mere expression error it would drop rows in silence.
func (e *Environment) escalate(err error) {
	if errors.Is(err, diag.ErrLimit) {
		e.Budget.Fail(err)
	}
}

// ID returns the term's ID, and 0 for nil.
func (v *Value) ID() store.ID {
	if v == nil {
		return 0
	}
	if v.id == 0 {
		v.id = v.env.Dataset.Encode(v.spelling())
	}
	return v.id
}

func (v *Value) spelling() rdf.Term {
	switch {
	case !v.term.IsZero():
	case v.id != 0:
		v.term = v.env.Dataset.Decode(v.id)
	default:
		v.term = v.data.Term()
	}
	return v.term
}

func (v *Value) kind() store.Kind {
	switch {
	case v.id != 0:
		return v.id.Kind()
	case v.term.IsIRI():
		return store.IRI
	case v.term.IsBlank():
		return store.Blank
	}
	return store.Literal
}

// value returns the data value, or the zero xsd.Value, which no operation accepts.
func (v *Value) value() *xsd.Value {
	if v.form == unparsed {
		v.data, v.form = xsd.Value{}, opaque
		if v.kind() != store.Literal {
			return &v.data
		}
		if term := v.spelling(); term.Datatype() == vocab.XSDString {
			v.data, v.form = xsd.String(term.Value()), parsed
		} else if data, err := xsd.Parse(term); err == nil {
			v.data, v.form = data, parsed
		} else {
			v.env.escalate(err)
		}
	}
	return &v.data
}

// simple returns the text of an xsd:string.
func (v *Value) simple() (text string, ok bool) {
	term := v.spelling()
	return term.Value(), term.Datatype() == vocab.XSDString
}

// text returns a string literal (§17.4.3.1.1), which may have a language.
func (v *Value) text() (text, language string, ok bool) {
	text, ok = v.simple()
	return text, v.term.Language(), ok || v.term.Language() != ""
}

// truth returns the effective boolean value (§17.2.2), if there is one.
func (v *Value) truth() (truth, ok bool) {
	if v == nil {
		return false, false
	}
	if truth, ok = v.value().Bool(); ok || v.form == parsed {
		return truth, ok
	}
	// Ill-typed booleans and numbers are false.
	switch datatype := v.spelling().Datatype(); datatype {
	case vocab.XSDBoolean, vocab.XSDFloat, vocab.XSDDouble:
		return false, true
	default:
		return false, xsd.Subset(datatype, vocab.XSDDecimal)
	}
}

// True reports whether a filter lets a row with this value pass.
func (v *Value) True() bool {
	truth, _ := v.truth()
	return truth
}
