package wsml

import (
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/rdf"
)

// Write writes a document in the human-readable syntax of its dialect, which
// [Parse] reads back as the same model. WSML 1.x becomes 2.0 if the content needs it.
//
// Nothing is left out: package wrlmap first removes what WRL lacks, and what
// the 2004 draft cannot say is an error, with which nothing is written.
func Write(w io.Writer, doc *Document) error {
	p := newPrinter(doc.Scope(), doc.Dialect)
	p.definitions(doc)
	if p.needs2 && doc.Dialect == WSML {
		p = newPrinter(doc.Scope(), WSML2)
		p.definitions(doc)
	}
	if err := errors.Join(p.errs...); err != nil {
		return err
	}
	body := p.out.String()
	p.out = strings.Builder{}
	if doc.Dialect != Core2004 {
		p.preamble(doc)
	}
	if p.out.Len() == 0 {
		body = strings.TrimLeft(body, "\n")
	}
	_, err := io.WriteString(w, p.out.String()+body+"\n")
	return err
}

type printer struct {
	out     strings.Builder
	dialect Dialect
	scope   Scope
	// prefixes are those that names may use; "" is the default namespace.
	prefixes rdf.Prefixes
	names    *lexical.Abbreviator
	indent   int
	// wrapping breaks the line after each connective.
	wrapping bool
	// inUpdate writes the facts of a transition rule.
	inUpdate bool
	// needs2 notes a construct that only WSML 2.0 has.
	needs2 bool
	errs   []error
}

func newPrinter(scope Scope, dialect Dialect) *printer {
	prefixes := usablePrefixes(scope, dialect)
	return &printer{dialect: dialect, scope: scope, prefixes: prefixes, names: lexical.NewAbbreviator(prefixes)}
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
}

// line starts a line at the current level.
func (p *printer) line(texts ...string) {
	// Deeper levels are not shown, so that the output stays linear in size.
	const margin = "\n                                "
	p.write(margin[:min(1+2*p.indent, len(margin))])
	p.write(texts...)
}

func (p *printer) indented(body func()) {
	p.indent++
	body()
	p.indent--
}

func (p *printer) notInDraft(at diag.Position, what string) {
	if p.dialect == Core2004 {
		p.errs = append(p.errs, diag.Errorf(at, "found %s, which the 2004 draft of WSML-Core cannot say", what))
	}
}

func (p *printer) preamble(doc *Document) {
	if variant := doc.Variant.IRI(p.dialect); variant != "" && p.dialect == WRL {
		p.write("wrlVariant ", p.fullIRI(string(variant)))
	} else if variant != "" {
		p.write("wsmlVariant ", p.fullIRI(string(variant)))
	}
	used := p.names.Used()
	var declarations []string
	for _, prefix := range slices.Sorted(maps.Keys(p.prefixes)) {
		// Unused declarations stay, because a query may use them.
		if prefix == "" || p.scope.Prefixes[prefix] != "" || used[prefix] != "" {
			declarations = append(declarations, strings.TrimLeft(prefix+" ", " ")+p.fullIRI(p.prefixes[prefix]))
		}
	}
	if len(declarations) > 0 && p.out.Len() > 0 {
		p.write("\n\n")
	}
	if len(declarations) == 1 && p.scope.Namespace != "" {
		p.write("namespace ", declarations[0])
	} else if len(declarations) > 0 {
		p.write("namespace {\n  ", strings.Join(declarations, ",\n  "), "\n}")
	}
}

func (p *printer) definitions(doc *Document) {
	for _, ontology := range doc.Ontologies {
		p.ontology(ontology)
	}
	// A capability or an interface after a service would be read as a part of it.
	for _, standsAlone := range []bool{true, false} {
		for _, d := range doc.Descriptions {
			if standsAlone == (d.Kind == Capability || d.Kind == Interface) {
				p.notInDraft(d.At, "a "+string(d.Kind))
				p.needs2 = p.needs2 || standsAlone
				p.write("\n")
				p.description(d)
			}
		}
	}
}

func printSeparated[Item any](p *printer, items []Item, printItem func(Item)) {
	for i, item := range items {
		if i > 0 {
			p.write(", ")
		}
		printItem(item)
	}
}

// printBraced writes one item alone, and any other number in braces.
func printBraced[Item Term](p *printer, items []Item) {
	if len(items) == 1 {
		p.term(items[0])
		return
	}
	p.needs2 = p.needs2 || len(items) == 0
	p.write("{")
	printSeparated(p, items, func(item Item) { p.term(item) })
	p.write("}")
}

// printList writes a list of the dialect: the 2004 draft needs no braces.
func printList[Item Term](p *printer, items []Item) {
	if p.dialect == Core2004 && len(items) > 0 {
		printSeparated(p, items, func(item Item) { p.term(item) })
	} else {
		printBraced(p, items)
	}
}

// printClause writes a keyword and its list, unless that is empty.
func printClause[Item Term](p *printer, keyword string, items []Item) {
	if len(items) > 0 {
		p.write(" ", keyword, " ")
		printList(p, items)
	}
}
