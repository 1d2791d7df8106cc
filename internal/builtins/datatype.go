package builtins

import (
	"fmt"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// HasDatatype holds of a term and the IRI of a datatype whose value space holds it.
var HasDatatype = &datalog.Builtin{Name: "hasDatatype", Solve: func(args []rdf.Term) (bool, error) {
	return args[1].IsIRI() && hasDatatype(args[0], args[1].Value()), nil
}}

func hasDatatype(term rdf.Term, datatype string) bool {
	switch datatype {
	case wsmlvocab.IRIType, wsmlvocab.SQNameType:
		// An anonymous identifier stands for an IRI (WRL 2.1.3).
		return !term.IsLiteral() || term.Datatype() == vocab.XSDAnyURI
	case vocab.RDFSLiteral:
		return term.IsLiteral()
	}
	if !xsd.Known(datatype) {
		return term.IsLiteral() && term.Datatype() == datatype
	}
	value, err := xsd.Parse(term)
	return err == nil && value.In(datatype)
}

// Wrapper returns the predicate whose first argument is the value that a
// datatype's wrapper makes of the others (WRL 3.2).
func Wrapper(datatype string) *datalog.Builtin {
	return &datalog.Builtin{Name: wrapperName(datatype), Computes: []int{0}, Solve: func(args []rdf.Term) (bool, error) {
		texts := make([]string, len(args)-1)
		for i, arg := range args[1:] {
			if arg.IsBlank() {
				return false, nil
			}
			texts[i] = arg.Value()
		}
		made, err := wsmlvocab.Wrap(datatype, texts)
		if err != nil {
			return false, nil
		}
		if _, err := xsd.Parse(made); err != nil && xsd.Known(made.Datatype()) {
			return len(texts) == 1 && cast(&args[0], args[1], datatype), onlyLimit(err)
		}
		return yield(&args[0], made), nil
	}}
}

// cast serves a wrapper whose argument is a value and no lexical form of the datatype, as in _integer(2.0).
func cast(result *rdf.Term, arg rdf.Term, datatype string) bool {
	ok, _ := compute(result, func(v []xsd.Value) (xsd.Value, error) { return xsd.Cast(v[0], datatype) }, arg)
	return ok
}

// Field returns the predicate that takes a wrapper of some arity apart: its
// first argument is the wrapper's argument at an index, and its second the value.
func Field(datatype string, index, arity int) *datalog.Builtin {
	name := fmt.Sprintf("%s-field-%d-of-%d", wrapperName(datatype), index+1, arity)
	return &datalog.Builtin{Name: name, Computes: []int{0}, Solve: func(args []rdf.Term) (bool, error) {
		fields := fieldsOf(args[1], datatype, arity)
		return len(fields) == arity && yield(&args[0], fields[index]), nil
	}}
}

func fieldsOf(term rdf.Term, datatype string, arity int) []rdf.Term {
	switch {
	case datatype == wsmlvocab.TypedLiteral && term.IsLiteral():
		return []rdf.Term{rdf.String(term.Value()), rdf.IRI(term.Datatype())}
	case !hasDatatype(term, datatype) || term.IsBlank():
		return nil
	case term.IsIRI():
		return []rdf.Term{rdf.String(term.Value())}
	case datatype == vocab.RDFPlainLiteral || datatype == vocab.RDFLangString:
		return []rdf.Term{rdf.String(term.Value()), rdf.String(term.Language())}
	}
	value, err := xsd.Parse(term)
	if err == nil && value.Kind().IsNumeric() {
		return []rdf.Term{term}
	}
	if err == nil {
		if wrapper, args := wsmlvocab.Unwrap(rdf.Literal(value.Term().Value(), datatype)); wrapper == datatype && len(args) == arity {
			return args
		}
	}
	return []rdf.Term{rdf.String(term.Value())}
}

func wrapperName(datatype string) string {
	return "_" + datatype[strings.LastIndexByte(datatype, '#')+1:]
}

// fields picks the parts of a date, time or duration by their names in XPath's functions.
var fields = map[string]func(xsd.Fields) xsd.Value{
	"year":   func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Year) },
	"month":  func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Month) },
	"day":    func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Day) },
	"hour":   func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Hour) },
	"minute": func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Minute) },
	"second": func(f xsd.Fields) xsd.Value { return f.Second },
}

// extraction defines a function such as fn:year-from-date.
func extraction(field, datatype string) definition {
	pick := fields[strings.TrimSuffix(field, "s")]
	if pick == nil && field != "timezone" {
		return definition{}
	}
	return unary(func(v xsd.Value) (xsd.Value, error) {
		parts, ok := v.Fields()
		if !ok || !v.In(datatype) {
			return xsd.Value{}, xsd.ErrUndefined
		}
		if pick != nil {
			return pick(parts), nil
		}
		if zone, ok := v.Timezone(); ok {
			return zone, nil
		}
		return xsd.Value{}, xsd.ErrUndefined
	})
}
