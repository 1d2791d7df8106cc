package reasoner

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// A layer is triples and rules that are evaluated together, on the facts of the layers that it imports (WORL §3.1).
// Each imported document is one, and all else is the top layer. The well-founded semantics has only that.
type layer struct {
	// name is the document's, and empty for the top.
	name string
	// triples holds those that the layer itself asserts.
	triples store.Database
	// imports has the numbers of earlier layers.
	imports []int
	// layerOf has the name of the layer for each document's, and is nil if there is just one.
	layerOf map[string]string
}

var errLayered = errors.New("this takes all ontologies together, but their imports make them layers under this semantics; use --semantics well-founded")

// layers returns each layer after those that it imports, and the top last.
func (s *Snapshot) layers() ([]layer, error) {
	top := layer{triples: s.asserted.Union}
	if s.reasoner.options.Semantics == WellFounded {
		return []layer{top}, nil
	}
	imported, err := importedDocuments(s.sources.Documents)
	if err != nil || imported == nil {
		return []layer{top}, err
	}
	number := map[*source.Document]int{}
	numbersOf := func(d *source.Document) (numbers []int) {
		for _, lower := range d.Imports {
			numbers = append(numbers, number[lower])
		}
		return numbers
	}
	asserted := func(d *source.Document) store.Database {
		return d.Quads.Union.Minus(d.Quads.Union.Minus(s.asserted.Union))
	}

	var layers []layer
	top.triples, top.layerOf = top.triples.Clone(), map[string]string{}
	for i, d := range imported {
		number[d], top.layerOf[d.Name] = i, d.Name
		layers = append(layers, layer{d.Name, asserted(d), numbersOf(d), top.layerOf})
		top.triples.Remove(d.Quads.Union)
	}
	for _, d := range s.sources.Documents {
		if _, isImported := number[d]; !isImported {
			top.layerOf[d.Name], top.imports = "", append(top.imports, numbersOf(d)...)
			top.triples.Add(asserted(d))
		}
	}
	top.imports = slices.Compact(slices.Sorted(slices.Values(top.imports)))
	return append(layers, top), nil
}

// importedDocuments returns those that another imports, each after those that it imports itself.
func importedDocuments(all []*source.Document) (imported []*source.Document, _ error) {
	done := map[*source.Document]bool{}
	var visit func(path []*source.Document) error
	visit = func(path []*source.Document) error {
		for _, d := range path[len(path)-1].Imports {
			if start := slices.Index(path, d); start >= 0 {
				return importCycle(path[start:])
			}
			if !done[d] {
				if err := visit(append(path, d)); err != nil {
					return err
				}
				done[d], imported = true, append(imported, d)
			}
		}
		return nil
	}
	for _, d := range all {
		if err := visit([]*source.Document{d}); err != nil {
			return nil, err
		}
	}
	return imported, nil
}

func importCycle(cycle []*source.Document) error {
	var names []string
	for _, d := range append(slices.Clip(cycle), cycle[0]) {
		if names = append(names, d.Name); len(d.Ontologies) > 0 {
			names[len(names)-1] = fmt.Sprintf("<%s> (%s)", d.Ontologies[0], d.Name)
		}
	}
	return diag.Errorf(diag.Position{File: cycle[0].Name},
		"the imports form a cycle, so the ontologies are no layers: %s; only --semantics well-founded takes them together", strings.Join(names, " imports "))
}

// owns reports whether what stands at a place is the layer's. What has no place belongs to every layer.
func (l layer) owns(at diag.Position) bool {
	name, isKnown := l.layerOf[at.File]
	return !isKnown || name == l.name
}

// share returns the layer's part of what the WSML documents gave together.
func (l layer) share(t theory.Theory) theory.Theory {
	if l.layerOf != nil {
		t.Rules = owned(l, t.Rules, func(r datalog.Rule) diag.Position { return positionOf(r.Origin) })
		t.Checks = owned(l, t.Checks, func(c theory.Check) diag.Position { return positionOf(c.Origin) })
		t.Omissions = owned(l, t.Omissions, func(o theory.Omission) diag.Position { return positionOf(o.Origin) })
		t.Warnings = owned(l, t.Warnings, func(w diag.Warning) diag.Position { return w.Position })
	}
	return t
}

func owned[T any](l layer, all []T, position func(T) diag.Position) []T {
	return slices.DeleteFunc(slices.Clone(all), func(item T) bool { return !l.owns(position(item)) })
}

// declarations returns the triples of other layers that tell how to read a layer's own.
func (s *Snapshot) declarations() store.Database {
	rows, rdfType := store.Collector{}, s.terms.Lookup(rdf.IRI(vocab.RDFType))
	for _, kind := range []string{vocab.OWL + "ObjectProperty", vocab.OWL + "DatatypeProperty", vocab.OWL + "AnnotationProperty", vocab.RDFS + "Datatype"} {
		for pair := range s.asserted.Union[rdfType].Match(1, s.terms.Lookup(rdf.IRI(kind))) {
			if pair[0].Kind() == store.IRI {
				rows.Add(rdfType, pair...)
			}
		}
	}
	return rows.Database()
}

// datatypeDefinitions returns those of some layers. They say what a name means, and derive nothing.
func datatypeDefinitions(layers []*inference) (definitions []owl.Axiom) {
	for _, n := range layers {
		for _, axiom := range n.ontology.Axioms {
			if _, isDefinition := axiom.(*owl.DatatypeDefinition); isDefinition {
				definitions = append(definitions, axiom)
			}
		}
	}
	return definitions
}

func hasWitness(key store.ID, row []store.ID) bool {
	// The one row of a relation without arguments holds its key.
	return slices.ContainsFunc(row, func(id store.ID) bool { return id.Kind() == store.Hidden && id != key })
}

// isUsers reports whether a relation holds triples or the tuples of one of the user's relations.
func (n *inference) isUsers(key store.ID) bool {
	return key.Kind() != store.Hidden || theory.IsRelation(n.model.Dictionary().Decode(key).Value())
}

// isStated reports whether a fact is one that the user could state.
func (n *inference) isStated(fact datalog.Fact) bool {
	return n.isUsers(fact.Key) && !hasWitness(fact.Key, fact.Args)
}

// isExported reports whether the layers above see a relation. A helper means nothing without its rules.
func (n *inference) isExported(key store.ID) bool {
	return n.isUsers(key) || strings.HasPrefix(n.model.Dictionary().Decode(key).Value(), theory.Signature)
}

// export adds the layer's true facts to those of a layer above.
func (n *inference) export(to store.Database) {
	for key, relation := range n.model.Facts() {
		if !n.isExported(key) {
			continue
		}
		witnessed := store.NewRows(relation.Arity())
		for row := range relation.All() {
			if hasWitness(key, row) {
				witnessed.Append(row...)
			}
		}
		if rest := relation.Remove(witnessed.Set()); rest != nil {
			to.Add(store.Database{key: rest})
		}
	}
	links, equal := store.Collector{}, n.model.Equal()
	for id := range equal.Displaced() {
		if id.Kind() != store.Hidden {
			links.Add(n.model.Dictionary().Intern(rdf.IRI(vocab.OWLSameAs)), id, equal.Representative(id))
		}
	}
	to.Add(links.Database())
}

// requireStratified returns an error that shows a cycle through negation, if the layer has one.
func (s *Snapshot) requireStratified(n *inference) error {
	cycle, err := n.model.NegativeCycle()
	if cycle == nil {
		return err
	}
	printer := datalog.Printer{Constant: s.abbreviator().Term}
	var lines []string
	for i, step := range cycle {
		origin := step.Rule.Origin
		if previous := cycle[max(0, i-1)].Rule.Origin; i == 0 || positionOf(origin) != positionOf(previous) || origin.Quote() != previous.Quote() {
			lines = append(lines, "  "+diag.Warning{Position: positionOf(origin), Message: origin.Quote()}.String())
		}
		need := "    needs "
		if step.Negative {
			need = "    negates "
		}
		if step.On == nil {
			lines = append(lines, "    uses negation, so it needs to know which names are equal")
		} else if name, isHelper := step.On.Predicate.(datalog.Hidden); !isHelper || theory.IsRelation(string(name)) {
			lines = append(lines, need+spellAtom(printer, *step.On))
		}
	}
	return diag.Errorf(positionOf(cycle[0].Rule.Origin),
		"the axioms are not stratified: each of these depends on the next, and the last on the first; --semantics well-founded and stable allow that\n%s",
		strings.Join(lines, "\n"))
}

// spellAtom writes a triple as Turtle does, and a tuple as WSML does.
func spellAtom(printer datalog.Printer, a datalog.Atom) string {
	name, isRelation := a.Predicate.(datalog.Hidden)
	switch {
	case isRelation:
		return printer.Atom(datalog.Atom{Predicate: datalog.IRI(string(name)), Args: a.Args})
	case a.Predicate == datalog.Term(datalog.IRI(vocab.RDFType)):
		return printer.Term(a.Args[0]) + " a " + printer.Term(a.Args[1])
	}
	return printer.Term(a.Args[0]) + " " + printer.Term(a.Predicate) + " " + printer.Term(a.Args[1])
}
