// Package toowl maps WSML and WRL ontologies to OWL 2.
//
// Definitions and formulas are first lowered to one first-order form, which
// also shows what is a data property. Each statement is then split into clauses,
// and a clause becomes an OWL axiom if its variables form a tree or one of the
// patterns of the property axioms, and else a SWRL rule.
package toowl

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/owlmap/internal/wsmlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// The reasons for a loss that several places give.
const (
	notBinary = "OWL has binary relations only"
	tooLarge  = "its OWL form would be too large"
)

type mapper struct {
	scope    wsml.Scope
	ontology *owl.Ontology
	warnings []diag.Warning

	definitions []definition
	statements  []*statement
	unequal     []inequality
	// values holds the sort of each property's values.
	values map[string]*sort
	// datatypes holds the concepts that are marked as datatypes.
	datatypes map[string]bool
	// open is set if the document implies individuals that have no name.
	open bool

	blanks     map[string]rdf.Term
	blankCount int
	axioms     axiomSet
}

// source is where a statement comes from.
type source struct {
	at diag.Position
	// text is called only for a report.
	text        func() string
	annotations []owl.Annotation
}

// inequality is a use of "!=", whose meaning in OWL depends on the sort of its terms.
type inequality struct {
	statement   *statement
	left, right term
}

// Map returns the OWL form of all the ontologies in a document. The error is the context's.
func Map(ctx context.Context, doc *wsml.Document) (*owl.Ontology, []diag.Warning, error) {
	m := &mapper{
		scope: doc.Scope(), ontology: &owl.Ontology{},
		values: map[string]*sort{}, datatypes: markedDatatypes(doc), blanks: map[string]rdf.Term{},
		axioms: newAxiomSet(),
	}
	m.headers(doc)
	for _, ontology := range doc.Ontologies {
		for _, element := range ontology.Elements {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			m.element(element)
		}
	}
	for _, use := range m.unequal {
		if !use.left.isData() && !use.right.isData() {
			use.statement.lose("!= holds of any two names, and in OWL only of those known to differ")
		}
	}
	m.define()
	for _, s := range m.statements {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if kept := s.assert(); len(s.reasons) > 0 {
			m.report(s.source.at, kept, s.source.text(), s.reasons...)
		}
	}
	m.ontology.Axioms = m.axioms.list
	m.warnings = append(m.warnings, punned(m.ontology.Axioms, m.scope)...)
	declareAll(m.ontology)
	m.ontology.Prefixes = prefixes(doc, m.ontology.Axioms)
	slices.SortStableFunc(m.warnings, func(a, b diag.Warning) int { return cmp.Compare(a.Position.Line, b.Position.Line) })
	return m.ontology, m.warnings, nil
}

// prefixes returns the document's without WSML's own, and those of SWRL if there are rules.
func prefixes(doc *wsml.Document, axioms []owl.Axiom) rdf.Prefixes {
	all := rdf.Prefixes{}
	for _, axiom := range axioms {
		if rule, ok := axiom.(*owl.Rule); ok {
			all["swrl"], all["var"] = owlvocab.SWRL, variableNamespace
			if slices.ContainsFunc(rule.Body, func(atom owl.Atom) bool { _, is := atom.(*owl.BuiltInAtom); return is }) {
				all["swrlb"] = wsmlmap.SWRLBuiltIns
			}
		}
	}
	maps.Copy(all, doc.Prefixes)
	maps.DeleteFunc(all, func(_, namespace string) bool { return wsmlvocab.Canonical(namespace) == wsmlvocab.WSML })
	if doc.Namespace != "" {
		all[""] = doc.Namespace
	}
	return all
}

func (m *mapper) report(at diag.Position, partly bool, what string, reasons ...string) {
	m.warnings = append(m.warnings, wsmlmap.Loss(at, partly, what, reasons...))
}

// state adds the statement that build makes.
func (m *mapper) state(from source, build func(*statement) *formula) {
	s := &statement{mapper: m, source: from, variables: map[wsml.Variable]*variable{}, numbered: map[string]term{}}
	s.formula = build(s)
	s.variables, s.numbered = nil, nil
	m.statements = append(m.statements, s)
}

func (m *mapper) valuesOf(property string) *sort {
	if m.values[property] == nil {
		m.values[property] = &sort{}
	}
	return m.values[property]
}

func (m *mapper) isDatatype(iri string) bool { return wsmlvocab.IsDatatype(iri) || m.datatypes[iri] }

// headers makes the first ontology's header that of the result, and merges the others into it.
func (m *mapper) headers(doc *wsml.Document) {
	known := map[wsml.IRI]bool{}
	for _, ontology := range doc.Ontologies {
		known[ontology.Name] = true
	}
	for i, ontology := range doc.Ontologies {
		if i == 0 {
			m.ontology.IRI = string(ontology.Name)
			m.annotateOntology(m.annotations(ontology.Annotations))
		} else {
			m.report(ontology.At, true, m.titled("ontology", ontology.Name), "an OWL document holds one ontology, so it is merged into the first")
			m.describe(ontology.At, noKind, m.nameOrBlank(ontology.Name), ontology.Annotations)
		}
		for _, imported := range ontology.Imports {
			if !known[imported.IRI] {
				known[imported.IRI] = true
				m.ontology.Imports = append(m.ontology.Imports, owl.Import{IRI: string(imported.IRI), Position: imported.At})
			}
		}
		for _, mediator := range ontology.Mediators {
			m.report(mediator.At, false, m.titled("usesMediator", mediator.IRI), "OWL has no mediators")
		}
	}
	for _, description := range doc.Descriptions {
		m.report(description.At, false, m.titled(string(description.Kind), description.Name), "only ontologies map to OWL")
	}
}

func (m *mapper) titled(keyword string, name wsml.IRI) string {
	if name == "" {
		return keyword
	}
	return keyword + " " + m.scope.Term(name)
}

func (m *mapper) nameOrBlank(name wsml.IRI) rdf.Term {
	if name == "" {
		return m.newBlank()
	}
	return rdf.IRI(string(name))
}
