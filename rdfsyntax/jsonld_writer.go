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

// jsonldEncoder writes JSON-LD: one object, with the prefixes as its context and the nodes under @graph.
type jsonldEncoder struct {
	out   *output
	names *lexical.Abbreviator
	depth int
	empty bool // the innermost object or array has no member yet
}

func (e *jsonldEncoder) encode(l *layout, prefixes rdf.Prefixes) error {
	if e.names == nil {
		e.start(l, prefixes)
	}
	for name, descriptions := range l.graphs() {
		if err := e.graph(name, descriptions); err != nil {
			return err
		}
	}
	return nil
}

// start writes the context. A prefix must not be the scheme of any IRI, which
// would then read as a compact one, so a document in several batches gets none.
func (e *jsonldEncoder) start(l *layout, prefixes rdf.Prefixes) {
	maps.DeleteFunc(prefixes, func(prefix, namespace string) bool { return !l.whole || !isJSONLDPrefix(prefix, namespace) })
	for iri := range l.iris() {
		scheme, _, _ := strings.Cut(iri, ":")
		delete(prefixes, scheme)
	}
	e.names = lexical.NewAbbreviator(prefixes)
	for _, q := range l.quads {
		for _, id := range [...]termID{q.graph, q.subject, q.predicate, q.object} {
			if term := l.terms.term(id); id != typeID && term.IsIRI() {
				e.compact(term.Value())
			} else if isTyped(term) {
				e.compact(term.Datatype())
			}
		}
	}
	used := e.names.Used()
	e.names = lexical.NewAbbreviator(used)
	e.open("{")
	if len(used) > 0 {
		e.key("@context")
		e.open("{")
		for _, prefix := range slices.Sorted(maps.Keys(used)) {
			e.key(prefix)
			e.text(used[prefix])
		}
		e.close("}")
	}
	e.key("@graph")
	e.open("[")
}

func (e *jsonldEncoder) finish() error {
	e.close("]")
	e.close("}")
	e.out.add("\n")
	return nil
}

func isTyped(term rdf.Term) bool {
	return term.IsLiteral() && term.Language() == "" && term.Datatype() != vocab.XSDString
}

func (e *jsonldEncoder) compact(iri string) string {
	if prefix, local, ok := e.names.Split(iri, func(local string) bool { return !strings.HasPrefix(local, "//") }); ok {
		return prefix + ":" + local
	}
	return iri
}

func (e *jsonldEncoder) graph(name rdf.Term, descriptions iter.Seq[*description]) error {
	if !name.IsZero() {
		e.member()
		e.open("{")
		e.key("@id")
		e.id(name)
		e.key("@graph")
		e.open("[")
		defer e.close("}")
		defer e.close("]")
	}
	for d := range descriptions {
		e.member()
		e.node(d)
		if err := e.out.spill(); err != nil {
			return err
		}
	}
	return nil
}

func (e *jsonldEncoder) node(d *description) {
	e.open("{")
	if !d.subject.IsZero() {
		e.key("@id")
		e.id(d.subject)
	}
	for _, p := range d.properties {
		write := e.value
		if p.predicate == vocab.RDFType && !slices.ContainsFunc(p.values, func(v value) bool { return !v.term.IsIRI() }) {
			e.key("@type")
			write = func(class value) { e.id(class.term) }
		} else {
			e.key(e.compact(p.predicate))
		}
		if len(p.values) == 1 {
			write(p.values[0])
		} else {
			e.array(p.values, write)
		}
	}
	e.close("}")
}

func (e *jsonldEncoder) array(values []value, write func(value)) {
	e.open("[")
	for _, v := range values {
		e.member()
		write(v)
	}
	e.close("]")
}

func (e *jsonldEncoder) value(v value) {
	switch term := v.term; {
	case v.nested != nil:
		e.node(v.nested)
	case v.list != nil:
		e.out.add(`{"@list": `)
		e.array(v.list, e.value)
		e.out.add("}")
	case !term.IsLiteral():
		e.out.add(`{"@id": `)
		e.id(term)
		e.out.add("}")
	case term.Language() != "":
		e.valueObject(term.Value(), "@language", term.Language())
	case isTyped(term):
		e.valueObject(term.Value(), "@type", e.compact(term.Datatype()))
	default:
		e.text(term.Value())
	}
}

func (e *jsonldEncoder) valueObject(text, keyword, qualifier string) {
	e.out.add(`{"@value": `)
	e.text(text)
	e.out.add(`, "`, keyword, `": `)
	e.text(qualifier)
	e.out.add("}")
}

func (e *jsonldEncoder) id(term rdf.Term) {
	if term.IsBlank() {
		e.text(writableBlank(term).String())
	} else {
		e.text(e.compact(term.Value()))
	}
}

// text writes a string. Its spelling in N-Triples is JSON too.
func (e *jsonldEncoder) text(text string) { e.out.bytes = rdf.String(text).Append(e.out.bytes) }

func (e *jsonldEncoder) open(bracket string) {
	e.out.add(bracket)
	e.depth, e.empty = e.depth+1, true
}

func (e *jsonldEncoder) close(bracket string) {
	if e.depth--; !e.empty {
		e.out.newLine(2 * e.depth)
	}
	e.out.add(bracket)
	e.empty = false
}

func (e *jsonldEncoder) member() {
	if !e.empty {
		e.out.add(",")
	}
	e.out.newLine(2 * e.depth)
	e.empty = false
}

func (e *jsonldEncoder) key(name string) {
	e.member()
	e.text(name)
	e.out.add(": ")
}
