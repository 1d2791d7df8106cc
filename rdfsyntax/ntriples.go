package rdfsyntax

import (
	"strings"
	"unicode/utf8"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/rdf"
)

// lineReader reads N-Triples and N-Quads.
type lineReader struct {
	scanner
	lineStart int
	// subject is the spelling of the last line's subject, which the next line mostly repeats.
	subject string
}

// readLines reads whole lines, of which the first has the given number.
func readLines(r *reading, text string, line int) error {
	l := &lineReader{scanner: scanner{reading: r, text: text}}
	r.here = func() diag.Position {
		return diag.Position{File: r.Name, Line: r.statement.Line, Column: 1 + utf8.RuneCountInString(text[l.lineStart:l.pos])}
	}
	for r.statement.Line = line; l.pos < len(text); r.statement.Line++ {
		l.lineStart = l.pos
		if err := l.line(); err != nil {
			if err := r.skip(err, "the line"); err != nil {
				return err
			}
		}
		if l.pos += lineLength(l.rest()); strings.HasPrefix(l.rest(), "\r\n") {
			l.pos++
		}
		l.pos++
	}
	return nil
}

// next skips blanks, and returns the byte that follows them.
func (l *lineReader) next() byte {
	for ; l.pos < len(l.text); l.pos++ {
		if c := l.text[l.pos]; c != ' ' && c != '\t' {
			return c
		}
	}
	return '\n'
}

func (l *lineReader) atLineEnd() bool {
	c := l.next()
	return c == '\n' || c == '\r' || c == '#'
}

// line reads: (subject predicate object graphLabel? '.')?
func (l *lineReader) line() error {
	if l.atLineEnd() {
		return nil
	}
	s := &l.statement
	if err := l.readSubject(); err != nil {
		return err
	}
	if l.next() != '<' {
		return l.expected("a predicate: an IRI in angle brackets")
	}
	predicate, err := l.absoluteIRI()
	if err != nil {
		return err
	}
	s.Predicate, s.Graph = rdf.IRI(predicate), rdf.Term{}
	if l.next() == '"' {
		err = l.literal(&s.Object)
	} else {
		err = l.resource(&s.Object, "an object: an IRI in angle brackets, a blank node or a literal in double quotes")
	}
	if err != nil {
		return err
	}
	if err := l.ending(); err != nil {
		return err
	}
	return l.handle(s)
}

func (l *lineReader) readSubject() error {
	if l.subject != "" && strings.HasPrefix(l.rest(), l.subject) {
		l.pos += len(l.subject)
		return nil
	}
	start, repaired := l.pos, l.report.repaired
	l.subject = ""
	err := l.resource(&l.statement.Subject, "a subject: an IRI in angle brackets or a blank node")
	if err == nil && l.text[start] == '<' && l.report.repaired == repaired {
		l.subject = l.text[start:l.pos]
	}
	return err
}

// ending reads: graphLabel? '.'
func (l *lineReader) ending() error {
	if c := l.next(); c == '<' || c == '_' {
		if !l.graphs {
			return l.expected("'.', since N-Triples has no graph names (N-Quads has)")
		}
		if err := l.resource(&l.statement.Graph, "a graph name"); err != nil {
			return err
		}
	}
	if l.next() != '.' {
		return l.expected("'.' to end the statement")
	}
	if l.pos++; !l.atLineEnd() {
		return l.expected("the end of the line")
	}
	if limit := l.Limits.TermBytes; l.pos-l.lineStart > limit {
		return lineTooLong(diag.Position{File: l.Name, Line: l.statement.Line}, limit)
	}
	return nil
}

func (l *lineReader) resource(term *rdf.Term, what string) error {
	switch l.peek() {
	case '<':
		value, err := l.absoluteIRI()
		*term = rdf.IRI(value)
		return err
	case '_':
		label, err := l.blankLabel()
		*term = rdf.Blank(label)
		return err
	}
	return l.expected(what)
}

func (l *lineReader) absoluteIRI() (string, error) {
	start := l.pos
	ref, err := l.iriRef()
	if err != nil || strings.HasPrefix(ref, "http:") || iri.IsAbsolute(ref) {
		return ref, err
	}
	end := l.pos
	l.pos = start
	if ref, err = l.resolve(l.Base, ref); err == nil {
		err = l.repair("found a relative IRI, expected an absolute one", ref)
	}
	l.pos = end
	return ref, err
}

func (l *lineReader) literal(term *rdf.Term) error {
	if strings.HasPrefix(l.rest(), `"""`) {
		return l.expected(`a string between one pair of quotes: long strings are Turtle`)
	}
	value, n, err := lexical.ScanString(l.rest())
	if err == nil {
		l.pos += n
	} else if value, err = l.brokenString(n, err); err != nil {
		return err
	}
	var qualifier string
	switch c := l.next(); {
	case c == '@':
		qualifier, err = l.languageTag()
		*term = rdf.LangString(value, qualifier)
	case c == '^' && strings.HasPrefix(l.rest(), "^^"):
		if l.pos += 2; l.next() != '<' {
			return l.expected("a datatype: an IRI in angle brackets")
		}
		qualifier, err = l.absoluteIRI()
		*term = rdf.Literal(value, qualifier)
	default:
		*term = rdf.String(value)
	}
	return err
}
