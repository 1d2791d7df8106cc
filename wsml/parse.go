package wsml

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
)

// Options say where a document comes from.
type Options struct {
	// File is the document's name in positions.
	File string
	// Base resolves relative IRIs. With "#" appended it is the default
	// namespace of a document that declares none.
	Base   string
	Limits diag.Limits
}

// fallbackBase stands in for the base of a document that has no location.
const fallbackBase = "urn:wsml:document"

// Parse reads a document in the human-readable syntax of any [Dialect]. Text
// that is neither UTF-8 nor marked as another encoding is read as Windows-1252,
// with a warning. The error joins a [*diag.Error] for each fault in the text.
func Parse(r io.Reader, options Options) (*Document, []diag.Warning, error) {
	text, warnings, err := textio.ReadAll(r, textio.Options{Name: options.File, Windows1252: true, DecompressionRatio: options.Limits.DecompressionRatio})
	if err != nil {
		return nil, warnings, err
	}
	dialect, _ := detect(text)
	if dialect == WSML && textio.Extension(options.File) == ".wrl" {
		dialect = WRL
	}
	p := newParser(options.File, text, dialect)
	p.base, p.warnings, p.maxDepth = options.Base, warnings, options.Limits.Nesting
	doc := p.document()
	if err := p.err(); err != nil {
		return nil, p.warnings, err
	}
	return doc, p.warnings, nil
}

// ParseFormula reads one formula, such as a query, whose closing full stop may
// be left out. Its positions name the file "query".
func ParseFormula(text string, scope Scope) (Formula, error) {
	p := newParser("query", text, WSML)
	p.scope = scope
	f := p.statement()
	if p.accept("."); p.tok.kind != tokenEnd {
		p.fail("a connective or the end of the formula")
	}
	if err := p.err(); err != nil {
		return nil, err
	}
	return f, nil
}

// document = variant? namespace? (ontology | description)*
func (p *parser) document() *Document {
	doc := &Document{Variant: p.variant()}
	p.resume(func() bool { return p.tok.is("namespace") })
	if p.dialect == Core2004 {
		doc.Variant = VariantCore
	} else {
		p.namespaces()
		p.defaultNamespace(p.base)
	}
	for p.resume(never); !p.atEnd(); p.resume(never) {
		switch {
		case p.tok.is("ontology"), p.dialect == Core2004 && p.tok.is("namespace"):
			doc.Ontologies = append(doc.Ontologies, p.ontology())
		case p.tok.in(descriptionOpeners):
			doc.Descriptions = append(doc.Descriptions, p.description())
		case p.tok.in(elementOpeners):
			p.report(p.position(), fmt.Errorf("found `%s` outside an ontology, expected `ontology` before it", p.tok.text))
			p.elements(&Ontology{})
		default:
			p.fail("`ontology`, `goal`, `webService` or a mediator")
		}
	}
	doc.Dialect, doc.Namespace, doc.Prefixes = p.dialect, p.scope.Namespace, p.scope.Prefixes
	return doc
}

func never() bool { return false }

func (p *parser) variant() Variant {
	if p.tok.is("wsmlVariant") {
		p.dialect = WSML
	} else if !p.tok.is("wrlVariant") {
		return NoVariant
	}
	p.advance()
	at := p.position()
	name := p.fullIRI()
	variant, ok := VariantOf(IRI(name))
	if !ok && !p.stalled() {
		p.warn(at, wsmlvocab.UnknownVariant(name))
	}
	return variant
}

// namespace = 'namespace' (iri | '{' name? iri (',' name? iri)* '}')
func (p *parser) namespaces() {
	if !p.accept("namespace") {
		return
	}
	braces := p.accept("{")
	for more := true; more; more = braces && p.accept(",") {
		at, prefix := p.position(), ""
		if p.tok.kind == tokenWord {
			prefix = p.advance().text
		}
		p.declare(at, prefix, p.fullIRI())
	}
	if braces && !p.accept("}") {
		p.fail("`,` or `}`")
	}
}

// declare binds a prefix, or with "" the default namespace.
func (p *parser) declare(at diag.Position, prefix, namespace string) {
	old := p.scope.Prefixes[prefix]
	if prefix == "" {
		old, p.scope.Namespace = p.scope.Namespace, namespace
	} else {
		if p.scope.Prefixes == nil {
			p.scope.Prefixes = rdf.Prefixes{}
		}
		p.scope.Prefixes[prefix] = namespace
	}
	if old != "" && old != namespace {
		p.warn(at, fmt.Sprintf("the namespace <%s> replaces <%s>", namespace, old))
		clear(p.names)
	}
}

// defaultNamespace makes a default namespace from an IRI, unless there is one.
func (p *parser) defaultNamespace(from string) {
	if p.scope.Namespace != "" {
		return
	}
	p.scope.Namespace = cmp.Or(from, fallbackBase)
	if !strings.HasSuffix(p.scope.Namespace, "/") {
		document, _, _ := strings.Cut(p.scope.Namespace, "#")
		p.scope.Namespace = document + "#"
	}
}

// fullIRI parses an IRI that is written out, and leaves its spelling alone.
func (p *parser) fullIRI() string {
	if p.tok.kind != tokenIRI {
		p.fail(`an IRI such as _"http://example.org/"`)
		return ""
	}
	return p.absolute(p.advance())
}

func (p *parser) absolute(t token) string {
	escaped := iri.Escape(t.text)
	if escaped != t.text {
		p.warn(p.locator.Position(t.start), wsmlvocab.EscapedIRI(t.text, escaped))
	}
	return iri.Resolve(p.base, escaped)
}
