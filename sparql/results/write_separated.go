package results

import (
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

var csvEscapes = newEscapes(map[byte]string{'"': `""`})

// csvEncoder writes SPARQL 1.1 Query Results CSV.
type csvEncoder struct{ guarded bool }

func (e csvEncoder) head(dst []byte, vars []string) []byte {
	if e.guarded {
		dst = append(dst, "\uFEFF"...)
	}
	names := make([]rdf.Term, len(vars))
	for i, name := range vars {
		names[i] = rdf.String(name)
	}
	dst, _ = e.row(dst, names)
	return dst
}

func (e csvEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) {
	for i, term := range row {
		if i > 0 {
			dst = append(dst, ',')
		}
		lead := ""
		if term.IsBlank() {
			lead = "_:"
		} else if e.guarded && looksLikeFormula(term) {
			lead = "'"
		}
		// Spreadsheets in many countries split at semicolons, too.
		if strings.ContainsAny(term.Value(), "\",;\t\n\r") {
			dst = append(csvEscapes.apply(append(append(dst, '"'), lead...), term.Value()), '"')
		} else {
			dst = append(append(dst, lead...), term.Value()...)
		}
	}
	return append(dst, "\r\n"...), nil
}

// looksLikeFormula spares well-formed numbers, dates and durations with a sign.
func looksLikeFormula(term rdf.Term) bool {
	text := term.Value()
	if text == "" || strings.IndexByte("=+-@\t\r", text[0]) < 0 {
		return false
	}
	if _, n := lexical.ScanNumber(text); n == len(text) {
		return false
	}
	value, _ := xsd.Parse(term)
	kind := value.Kind()
	return !kind.IsNumeric() && !kind.IsTemporal() && kind != xsd.KindDuration
}

func (csvEncoder) tail(dst []byte) []byte { return dst }

// tsvEncoder writes SPARQL 1.1 Query Results TSV.
type tsvEncoder struct{ speller *lexical.Abbreviator }

func newTSVEncoder() tsvEncoder { return tsvEncoder{lexical.NewAbbreviator(nil)} }

func (tsvEncoder) head(dst []byte, vars []string) []byte {
	if len(vars) > 0 {
		dst = append(dst, "?"+strings.Join(vars, "\t?")...)
	}
	return append(dst, '\n')
}

func (e tsvEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) {
	for i, term := range row {
		if i > 0 {
			dst = append(dst, '\t')
		}
		if term.IsLiteral() {
			dst = e.speller.AppendTerm(dst, term)
		} else {
			dst = term.Append(dst)
		}
	}
	return append(dst, '\n'), nil
}

func (tsvEncoder) tail(dst []byte) []byte { return dst }
