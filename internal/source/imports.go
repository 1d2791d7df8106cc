package source

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

const owlVersionIRI = vocab.OWL + "versionIRI"

// A name is an ontology's or a mediator's IRI without a last "#" or "/", which importers often add or drop.
type name string

func nameOf(iri string) name { return name(strings.TrimRight(iri, "#/")) }

// IsBuiltIn reports whether an IRI names one of the W3C's vocabularies, whose meaning needs no import.
func IsBuiltIn(iri string) bool {
	return slices.ContainsFunc([]string{vocab.RDF, vocab.RDFS, vocab.OWL, vocab.XSD}, func(namespace string) bool {
		return nameOf(namespace) == nameOf(iri)
	})
}

// A reference asks for an ontology or a mediator.
type reference struct {
	iri  string
	at   diag.Position
	from *Document
}

type importer struct {
	*load
	// providers holds the documents under each name that they define or were found by.
	providers map[name][]*Document
	folders   map[string]*folder
	waiting   []reference
	// indexed counts the documents whose names and references are noted.
	indexed int
	// mediated holds the pairs of a user and a mediator whose sources are asked for.
	mediated map[reference]bool
}

func newImporter(l *load) *importer {
	return &importer{load: l, providers: map[name][]*Document{}, folders: map[string]*folder{}, mediated: map[reference]bool{}}
}

// followAll loads what the documents import, and what that imports. An import that is found nowhere is a warning.
func (m *importer) followAll() error {
	var missing []reference
	var causes []error
	for {
		if err := m.index(); err != nil {
			return err
		}
		if len(m.waiting) == 0 {
			break
		}
		next := m.waiting[0]
		m.waiting = m.waiting[1:]
		cause, err := m.provide(next)
		if err != nil {
			return err
		}
		if !m.link(next) {
			missing, causes = append(missing, next), append(causes, cause)
		}
	}
	warned := map[name]bool{}
	for i, r := range missing {
		// A document that came later may hold it.
		if !m.link(r) && !warned[nameOf(r.iri)] {
			warned[nameOf(r.iri)] = true
			message := fmt.Sprintf("the import <%s> is left out: %v", r.iri, causes[i])
			m.set.Warnings = append(m.set.Warnings, diag.Warning{Position: r.at, Message: message, Incomplete: true})
		}
	}
	return nil
}

// provide loads the document for a reference unless there is one. If it finds none, it says why.
func (m *importer) provide(r reference) (cause, err error) {
	m.set.Sought[r.iri] = true
	if m.providers[nameOf(r.iri)] != nil {
		return nil, nil
	}
	var d *Document
	switch path := m.findBeside(r); {
	case path != "":
		d, err = m.readFile(Spec{Location: path}, "")
	case fetch.IsURL(r.iri) && m.options.Web.Allows(r.iri):
		var reply *fetch.Document
		reply, cause = m.options.Web.Document(m.ctx, r.iri, "")
		if readBefore := m.blanks[identity{location: r.iri}] != nil; cause != nil && readBefore {
			return nil, cause // an outage must not take axioms away from a refreshed copy
		} else if cause != nil {
			return cause, m.ctx.Err()
		}
		d, err = m.readReply(Spec{Location: r.iri}, reply, "")
	default:
		return errors.New("no source and no file beside this one has it; add it as a source, or let --allow-fetch name its host"), nil
	}
	if err == nil {
		m.providers[nameOf(r.iri)] = []*Document{d}
	}
	return nil, err
}

// link notes that a document imports the providers of a reference, and reports whether there are any.
func (m *importer) link(r reference) bool {
	providers := m.providers[nameOf(r.iri)]
	for _, d := range providers {
		d.ImportsItself = d.ImportsItself || d == r.from
		if d != r.from && !slices.Contains(r.from.Imports, d) {
			r.from.Imports = append(r.from.Imports, d)
		}
		if key := (reference{iri: r.iri, from: r.from}); d.WSML != nil && !m.mediated[key] {
			m.mediated[key] = true
			for _, mediator := range d.WSML.Descriptions {
				if mediator.Kind == wsml.OOMediator && nameOf(string(mediator.Name)) == nameOf(r.iri) {
					m.ask(r.from, mediator.Sources())
				}
			}
		}
	}
	return providers != nil
}

func (m *importer) ask(from *Document, references []wsml.Reference) {
	for _, r := range references {
		if !IsBuiltIn(string(r.IRI)) {
			m.waiting = append(m.waiting, reference{string(r.IRI), r.At, from})
		}
	}
}

// index notes the names and the references of the documents that are new.
func (m *importer) index() error {
	for ; m.indexed < len(m.set.Documents); m.indexed++ {
		d := m.set.Documents[m.indexed]
		var names []string
		if d.WSML == nil {
			names = m.indexTriples(d)
		} else {
			names = wsmlNames(d.WSML)
			if err := m.indexWSML(d); err != nil {
				return err
			}
		}
		d.Ontologies = names
		for _, iri := range names {
			m.providers[nameOf(iri)] = append(m.providers[nameOf(iri)], d)
		}
	}
	return nil
}

// namingPatterns match the triples that name an ontology: by their subject, or by their object if that is open.
var namingPatterns = []rdf.Triple{
	{Predicate: rdf.IRI(vocab.RDFType), Object: rdf.IRI(vocab.OWLOntology)},
	{Predicate: rdf.IRI(owlVersionIRI)},
}

func (m *importer) indexTriples(d *Document) (names []string) {
	graph := store.NewGraph(d.Quads.Union)
	for _, pattern := range namingPatterns {
		for t := range store.Triples(graph, store.Triple{P: m.terms.Intern(pattern.Predicate), O: m.terms.Intern(pattern.Object)}) {
			if pattern.Object.IsZero() {
				t.S = t.O
			}
			names = append(names, m.terms.Decode(t.S).Value())
		}
	}
	for t := range store.Triples(graph, store.Triple{P: m.terms.Intern(rdf.IRI(vocab.OWLImports))}) {
		at := diag.Position{File: d.Name, Line: d.Lines.Of(t)}
		m.ask(d, []wsml.Reference{{At: at, IRI: wsml.IRI(m.terms.Decode(t.O).Value())}})
	}
	return names
}

func wsmlNames(d *wsml.Document) (names []string) {
	for _, ontology := range d.Ontologies {
		names = append(names, string(ontology.Name))
	}
	for _, description := range d.Descriptions {
		names = append(names, string(description.Name))
	}
	return names
}

func (m *importer) indexWSML(d *Document) error {
	for _, description := range d.WSML.Descriptions {
		m.askWithin(d, description)
	}
	for _, ontology := range d.WSML.Ontologies {
		m.ask(d, slices.Concat(ontology.Imports, ontology.Mediators))
		for _, annotation := range ontology.Annotations {
			if annotation.Attribute != wsmlvocab.InstanceStore {
				continue
			}
			for _, value := range annotation.Values {
				if err := m.copyInstanceStore(d, fmt.Sprint(value), annotation.At); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (m *importer) askWithin(d *Document, description *wsml.Description) {
	m.ask(d, slices.Concat(description.Imports, description.Mediators))
	for _, part := range description.Parts {
		m.askWithin(d, part)
	}
}

// copyInstanceStore reads one of the instanceStores of a WSML-Core ontology as an endpoint.
func (m *importer) copyInstanceStore(from *Document, url string, at diag.Position) error {
	d := m.known[identity{location: url}]
	switch {
	case d != nil:
	case !fetch.IsURL(url) || !m.options.Web.Allows(url):
		message := fmt.Sprintf("the instance store <%s> is left out: --allow-fetch does not name its host", fetch.Redact(url))
		m.set.Warnings = append(m.set.Warnings, diag.Warning{Position: at, Message: message, Incomplete: true})
		return nil
	default:
		endpoint, err := remote.Connect(m.ctx, m.options.Web, url)
		if err == nil {
			d, err = m.copyEndpoint(Spec{Location: url}, endpoint)
		}
		if err != nil {
			return err
		}
	}
	from.Imports = append(from.Imports, d)
	return nil
}
