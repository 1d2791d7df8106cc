package algebra

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// A printer writes standard SPARQL 1.1, with full IRIs. It remembers the first
// thing that the syntax cannot spell.
type printer struct {
	text   []byte
	depth  int
	blanks map[string]int
	err    error
	// brief leaves out the patterns of EXISTS.
	brief bool
	// typedStrings spells out xsd:string.
	typedStrings bool
}

func (p *printer) result() (string, error) {
	if p.err != nil {
		return "", p.err
	}
	return strings.TrimPrefix(string(p.text), "\n"), nil
}

func (p *printer) refuse(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf("SPARQL cannot spell "+format, args...)
	}
}

func (p *printer) write(parts ...string) {
	for _, part := range parts {
		p.text = append(p.text, part...)
	}
}

func (p *printer) writeIf(condition bool, text string) {
	if condition {
		p.write(text)
	}
}

// line starts a new line with the parts.
func (p *printer) line(parts ...string) {
	p.write("\n", strings.Repeat("  ", p.depth))
	p.write(parts...)
}

// block writes braces around the lines that body writes.
func (p *printer) block(body func()) {
	p.write("{")
	p.depth++
	body()
	p.depth--
	p.line("}")
}

// The VARNAME and LANGTAG productions.
var (
	varName = regexp.MustCompile(`^[` + nameStart + `][` + nameStart + `\x{B7}\x{300}-\x{36F}\x{203F}\x{2040}]*$`)
	langTag = regexp.MustCompile(`^[a-zA-Z]+(-[a-zA-Z0-9]+)*$`)
)

const nameStart = `\w\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}` +
	`\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}`

func (p *printer) variable(v Var) {
	if !varName.MatchString(string(v)) {
		p.refuse("the variable name %q", string(v))
	}
	p.write("?", string(v))
}

// iri refuses what IRIREF excludes. An escape would not help, since SPARQL
// replaces \u escapes before it parses (§19.2).
func (p *printer) iri(value string) {
	excluded := func(r rune) bool { return r <= ' ' || strings.ContainsRune("<>\"{}|^`\\", r) }
	if strings.ContainsFunc(value, excluded) || !utf8.ValidString(value) {
		p.refuse("the IRI %q", value)
	}
	p.write("<", value, ">")
}

// quotedU escapes a "u" after an escaped backslash, which a parser that follows
// §19.2 to the letter would otherwise take for the start of a \u escape.
var quotedU = strings.NewReplacer(`\\u`, `\\\u0075`, `\\U`, `\\\u0055`, `\\`, `\\`)

func (p *printer) quoted(text string) {
	if !utf8.ValidString(text) {
		p.refuse("the text %q, which is not UTF-8", text)
	}
	p.write(quotedU.Replace(rdf.String(text).String()))
}

// constant writes an IRI or a literal.
func (p *printer) constant(t rdf.Term) {
	switch {
	case t.IsIRI():
		p.iri(t.Value())
	case !t.IsLiteral():
		p.refuse("%q where an IRI or a literal must stand", t)
	case t.Language() != "":
		if !langTag.MatchString(t.Language()) {
			p.refuse("the language tag %q", t.Language())
		}
		p.quoted(t.Value())
		p.write("@", t.Language())
	case isBareInteger(t):
		p.write(t.Value())
	default:
		p.quoted(t.Value())
		if t.Datatype() != vocab.XSDString || p.typedStrings {
			p.write("^^")
			p.iri(t.Datatype())
		}
	}
}

func isBareInteger(t rdf.Term) bool {
	return t.Datatype() == vocab.XSDInteger && t.Value() != "" && strings.Trim(t.Value(), "0123456789") == ""
}

// node writes a position of a triple. Blank nodes get labels of the printer's own.
func (p *printer) node(node Node) {
	term, ok := node.(Term)
	if !ok || !term.IsBlank() {
		p.expression(node)
		return
	}
	number, seen := p.blanks[term.Value()]
	if !seen {
		if p.blanks == nil {
			p.blanks = map[string]int{}
		}
		number = len(p.blanks)
		p.blanks[term.Value()] = number
	}
	p.write("_:b", strconv.Itoa(number))
}

// name writes what must be a variable or an IRI.
func (p *printer) name(node Node) {
	if term, ok := node.(Term); ok && !term.IsIRI() {
		p.refuse("%q where an IRI must stand", term)
	}
	p.expression(node)
}
