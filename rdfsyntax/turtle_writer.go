package rdfsyntax

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

const turtleIndent = 4

// turtleEncoder writes Turtle and TriG.
type turtleEncoder struct {
	out      *output
	declared rdf.Prefixes
	names    *lexical.Abbreviator
	// body holds a batch until the prefixes that it uses have been written.
	body    output
	started bool
}

func (e *turtleEncoder) encode(l *layout, prefixes rdf.Prefixes) error {
	e.names, e.body.bytes = lexical.NewAbbreviator(prefixes), e.body.bytes[:0]
	for name, descriptions := range l.graphs() {
		e.graph(name, descriptions)
	}
	used := e.names.Used()
	for _, prefix := range slices.Sorted(maps.Keys(used)) {
		if namespace := used[prefix]; e.declared[prefix] != namespace {
			e.declared[prefix], e.started = namespace, true
			e.out.add("@prefix ", prefix, ": ", rdf.IRI(namespace).String(), " .\n")
		}
	}
	if err := e.out.flush(); err != nil || len(e.body.bytes) == 0 {
		return err
	}
	body := e.body.bytes
	if !e.started {
		body, e.started = body[1:], true // no blank line at the top
	}
	_, err := e.out.sink.Write(body)
	return err
}

func (e *turtleEncoder) finish() error { return nil }

func (e *turtleEncoder) graph(name rdf.Term, descriptions iter.Seq[*description]) {
	indent := 0
	if !name.IsZero() {
		indent = turtleIndent
		e.body.add("\n")
		e.term(name)
		e.body.add(" {")
	}
	for d := range descriptions {
		if e.body.newLine(indent); d.subject.IsZero() {
			e.body.add("[]")
		} else {
			e.term(d.subject)
		}
		e.body.add(" ")
		e.properties(d.properties, indent+turtleIndent)
		e.body.add(" .\n")
	}
	if !name.IsZero() {
		e.body.add("}\n")
	}
}

func (e *turtleEncoder) properties(properties []property, indent int) {
	for i, p := range properties {
		if i > 0 {
			e.body.add(" ;")
			e.body.newLine(indent)
		}
		if p.predicate == vocab.RDFType {
			e.body.add("a")
		} else {
			e.body.bytes = e.names.AppendIRI(e.body.bytes, p.predicate)
		}
		for k, v := range p.values {
			if k > 0 {
				e.body.add(",")
			}
			e.item(v, indent, k > 0 && len(p.values) > 3)
		}
	}
}

// item writes a value after a space, or on a line of its own.
func (e *turtleEncoder) item(v value, indent int, ownLine bool) {
	if ownLine {
		indent += turtleIndent
		e.body.newLine(indent)
	} else {
		e.body.add(" ")
	}
	switch {
	case v.list != nil:
		tall := len(v.list) > 6 || slices.ContainsFunc(v.list, isCompound)
		e.body.add("(")
		for _, item := range v.list {
			e.item(item, indent, tall)
		}
		e.closeBracket(")", indent, tall)
	case v.nested == nil:
		e.term(v.term)
	case len(v.nested.properties) == 0:
		e.body.add("[]")
	default:
		properties := v.nested.properties
		tall := len(properties) > 1 || len(properties[0].values) > 1 || isCompound(properties[0].values[0])
		if e.body.add("["); tall {
			e.body.newLine(indent + turtleIndent)
		} else {
			e.body.add(" ")
		}
		e.properties(properties, indent+turtleIndent)
		e.closeBracket("]", indent, tall)
	}
}

func isCompound(v value) bool { return v.term.IsZero() }

func (e *turtleEncoder) closeBracket(bracket string, indent int, ownLine bool) {
	if ownLine {
		e.body.newLine(indent)
		e.body.add(bracket)
	} else {
		e.body.add(" ", bracket)
	}
}

func (e *turtleEncoder) term(term rdf.Term) {
	if term.IsBlank() {
		term = writableBlank(term)
	}
	if !term.IsLiteral() || !strings.Contains(term.Value(), "\n") {
		e.body.bytes = e.names.AppendTerm(e.body.bytes, term)
		return
	}
	// Text of several lines keeps them, in a long string.
	spelling := e.names.Term(term)
	end := len(rdf.String(term.Value()).String())
	e.body.add(`""`, rawLineEnds.Replace(spelling[:end]), `""`, spelling[end:])
}

var rawLineEnds = strings.NewReplacer(`\\`, `\\`, `\n`, "\n")
