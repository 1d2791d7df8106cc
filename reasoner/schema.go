package reasoner

import (
	"context"
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/proof"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/rdfsyntax/wsmlrdf"
	"wsml.example/gateway/translate"
	"wsml.example/gateway/wsml"
)

// A schema is the axioms and rules among the sources and the stored triples, with their translation.
type schema struct {
	ontology  *owl.Ontology
	documents []*wsml.Document
	owl       *translate.OWLTranslation
	wsml      *translate.WSML

	theory theory.Theory
	// program holds all that is evaluated: the theory's rules, and those that serve the schema.
	program datalog.Program
	// Where WSML is stored as triples, structure holds those that only encode it, and stated the facts that they encode.
	structure, stated store.Database
	statedAt          map[store.Triple]diag.Position

	explained lazy[*proof.Ontology]
}

var profiles = map[Reasoning]translate.Profile{ELP: translate.ELP, RL: translate.RL, WORL: translate.WORL}

// readSchema reads and translates the schema of a layer.
func (s *Snapshot) readSchema(ctx context.Context, n *inference) (*schema, error) {
	if s.reasoner.options.Reasoning == RDFS {
		rdfs := translate.RDFS()
		return &schema{ontology: new(owl.Ontology), theory: rdfs, program: rdfs.Rules}, nil
	}
	c := &schema{documents: s.sources.WSMLDocuments(), wsml: s.sources.WSML}
	triples := n.triples.Clone()
	if triples.Add(n.derived); n.layerOf != nil {
		triples.Add(s.declarations())
	}
	graph := termGraph{s.terms, s.withoutStatedTuples(triples), s.sources}
	if err := c.readStoredWSML(ctx, graph); err != nil {
		return nil, err
	}
	graph.triples = s.withoutAnonymousConcepts(c.given(triples))
	ontology, warnings, err := owlmap.Schema(ctx, graph)
	if err != nil {
		return nil, err
	}
	c.ontology = ontology
	c.theory.Warnings = slices.Concat(c.theory.Warnings, warnings, s.unfollowedImports(ontology, graph))

	options := translate.OWLOptions{Profile: profiles[s.reasoner.options.Reasoning], Prefixes: s.Prefixes(), Beside: c.wsml.Guarded()}
	if s.reasoner.options.classifying {
		options.OnlyFacts = graph.predicatesOfFacts()
	}
	ofWSML := owned(n.layer, c.wsml.Axioms(), func(a owl.Axiom) diag.Position { return a.Info().Position })
	if c.owl, err = translate.OWL(ctx, slices.Concat(ontology.Axioms, ofWSML, datatypeDefinitions(n.lower)), options); err != nil {
		return nil, err
	}
	c.theory.Add(c.owl.Theory())
	c.theory.Add(n.share(c.wsml.Theory(c.theory.Rules)))
	c.program = slices.Concat(c.theory.Rules, c.owl.Schema(), schemaWatchers(c.theory.Rules))
	return c, nil
}

// readStoredWSML adds the ontologies that are among the triples in WSML's or WRL's RDF syntax.
func (c *schema) readStoredWSML(ctx context.Context, graph termGraph) error {
	stored, structure, warnings, err := wsmlrdf.Definitions(ctx, graph)
	if c.theory.Warnings = warnings; stored == nil || err != nil {
		return err
	}
	c.documents = append(c.documents, stored)
	if c.wsml, err = translate.FromWSML(ctx, c.documents); err != nil {
		return err
	}
	var stated []rdf.Triple
	c.statedAt = map[store.Triple]diag.Position{}
	for triple, at := range c.wsml.Facts(len(c.documents) - 1) {
		stated = append(stated, triple)
		c.statedAt[store.Triple{S: graph.terms.Intern(triple.Subject), P: graph.terms.Intern(triple.Predicate), O: graph.terms.Intern(triple.Object)}] = at
	}
	c.structure, c.stated = databaseOf(graph.terms, structure), databaseOf(graph.terms, stated)
	return nil
}

// given returns the triples as the rules are to see them.
func (c *schema) given(triples store.Database) store.Database {
	if c.structure == nil {
		return triples
	}
	given := triples.Clone()
	given.Remove(c.structure)
	given.Add(c.stated)
	return given
}

// unfollowedImports names the imports that came with a write, as only those of sources are looked for.
func (s *Snapshot) unfollowedImports(ontology *owl.Ontology, graph termGraph) (warnings []diag.Warning) {
	for _, imported := range ontology.Imports {
		present := false
		for range graph.About(rdf.IRI(imported.IRI)) {
			present = true
		}
		if !present && !s.sources.Sought[imported.IRI] && !source.IsBuiltIn(imported.IRI) {
			message := fmt.Sprintf("the import <%s> is left out: it is followed only from a source, so write or LOAD that ontology too", imported.IRI)
			warnings = append(warnings, diag.Warning{Message: message, Incomplete: true})
		}
	}
	return warnings
}

// derivedSchema holds the triples that rules derive and that may be part of an axiom.
var derivedSchema = datalog.Helper("derived schema", datalog.Var("s"), datalog.Var("p"), datalog.Var("o"))

var isSchema = &datalog.Builtin{Name: "schema", Solve: func(args []rdf.Term) (bool, error) {
	return source.IsSchema(args[0], args[1]), nil
}}

// schemaWatchers returns a rule into derivedSchema for each rule whose head may be schema.
func schemaWatchers(rules datalog.Program) (watchers datalog.Program) {
	for _, r := range rules {
		if _, isHelper := r.Head.Predicate.(datalog.Hidden); isHelper || closesHierarchy(r) {
			continue
		}
		subject, predicate, object := r.Head.Args[0], r.Head.Predicate, r.Head.Args[1]
		// A blank node is schema wherever any object is.
		sample := rdf.Blank("any")
		if constant, isConstant := object.(datalog.Const); isConstant {
			sample = constant.Term
		}
		_, hidden := object.(datalog.Hidden)
		if constant, isConstant := predicate.(datalog.Const); hidden || isConstant && !source.IsSchema(constant.Term, sample) {
			continue
		}
		r.Head = datalog.Atom{Predicate: derivedSchema.Predicate, Args: []datalog.Term{subject, predicate, object}}
		r.Calls = append(slices.Clip(r.Calls), isSchema.Of(predicate, object), datalog.IsResource.Of(subject), datalog.IsNamed.Of(object))
		watchers = append(watchers, r)
	}
	return watchers
}

// hasSchema reports whether one of the triples may be part of an axiom or a rule.
func hasSchema(terms *store.Dictionary, triples store.Database) bool {
	for key, relation := range triples {
		for pair := range relation.All() {
			if source.IsSchema(terms.Decode(key), terms.Decode(pair[1])) {
				return true
			}
		}
	}
	return false
}
