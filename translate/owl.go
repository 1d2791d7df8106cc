package translate

import (
	"context"
	"slices"
	"sync"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/taxonomy"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/elp"
	"wsml.example/gateway/translate/internal/horn"
	"wsml.example/gateway/translate/internal/probe"
	"wsml.example/gateway/translate/internal/rdfs"
	"wsml.example/gateway/translate/internal/witness"
)

// Profile says how much of OWL 2 is translated.
type Profile uint8

// The profiles.
const (
	// ELP covers OWL 2 EL, RL and QL.
	ELP Profile = iota
	// RL covers the OWL 2 RL/RDF rules, and makes up no individuals.
	RL
	// WORL is RL, with complements and minimum cardinalities on the left read under a closed world.
	WORL
)

// OWLOptions adjusts [OWL].
type OWLOptions struct {
	Profile Profile
	// Prefixes shorten the axioms in messages.
	Prefixes rdf.Prefixes
	// Beside has the rules that will run together with the translation.
	Beside datalog.Program
	// OnlyFacts, if not nil, has the predicates of all facts that the rules will ever meet, and says that the
	// hierarchy is not wanted as triples. A terminology that none of those facts concerns then gets no rules.
	OnlyFacts []string
}

func (o OWLOptions) origin(axiom owl.Axiom) *datalog.Origin {
	prefixes := o.Prefixes
	return &datalog.Origin{Position: axiom.Info().Position, Text: func() string { return owlmap.Render(axiom, prefixes) }}
}

// OWLTranslation is a set of OWL axioms in Datalog. It never changes, and is safe for concurrent use.
type OWLTranslation struct {
	axioms   []owl.Axiom
	options  OWLOptions
	analysis *witness.Analysis
	classes  func() *probe.Classes
	// lowered gives the theory and the rules for the schema.
	lowered func() (theory.Theory, datalog.Program)
}

// OWL translates axioms. Assertions may be among them, but those that are triples are best left so.
func OWL(ctx context.Context, axioms []owl.Axiom, options OWLOptions) (*OWLTranslation, error) {
	ontology, err := horn.Normalize(ctx, axioms, horn.Options{
		Origin:          options.origin,
		AnnotationTypes: options.Profile != ELP,
		ClosedWorld:     options.Profile == WORL,
	})
	if err != nil {
		return nil, err
	}
	analysis, err := witness.Analyze(ctx, ontology, witness.Options{
		Forbidden: options.Profile != ELP,
		Observed:  slices.ContainsFunc(options.Beside, elp.SeesWitnesses),
	})
	if err != nil {
		return nil, err
	}
	t := &OWLTranslation{axioms: axioms, options: options, analysis: analysis}
	t.classes = sync.OnceValue(func() *probe.Classes { return probe.NewClasses(analysis, nil, false) })
	t.lowered = sync.OnceValues(t.lower)
	return t, nil
}

func (t *OWLTranslation) lower() (theory.Theory, datalog.Program) {
	a, options := t.analysis, t.options
	onlyClassifies := options.OnlyFacts != nil && len(options.Beside) == 0
	if onlyClassifies && a.IsIdleOn(options.OnlyFacts) {
		return theory.Theory{Omissions: a.Omissions}, nil
	}
	rules := elp.Translate(a, slices.ContainsFunc(options.Beside, elp.ReadsThing))
	if onlyClassifies && !elp.ReadsSchema(a) {
		return rules, nil
	}
	return rules, elp.Schema(a, t.classes().Taxonomy, t.classes().DependOnData())
}

// Theory returns the rules about individuals, the checks for contradictions, and the axioms that are not used in full.
func (t *OWLTranslation) Theory() theory.Theory {
	lowered, _ := t.lowered()
	return lowered
}

// Schema returns the rules that give the hierarchies, domains and ranges of named
// classes and properties as triples. What they derive adds nothing to the axioms.
func (t *OWLTranslation) Schema() datalog.Program {
	_, schema := t.lowered()
	return schema
}

// NormalForm returns the axioms after the first step, one a line, with each term spelled by a function.
func (t *OWLTranslation) NormalForm(spell func(rdf.Term) string) []string {
	return t.analysis.Lines(spell)
}

// Classify returns the hierarchy of the named classes, and of those with some more IRIs. Where that depends on the data,
// as nominals make it, or on formulae of WSML that hold of any individual, it tries classes out on the model of the theory.
func (t *OWLTranslation) Classify(ctx context.Context, model *datalog.Model, more []string) (*taxonomy.Taxonomy, error) {
	more = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(more))), t.analysis.HasClass)
	if allOpen := slices.ContainsFunc(t.options.Beside, elp.SeesWitnesses); allOpen || len(more) > 0 {
		return t.tryOut(ctx, probe.NewClasses(t.analysis, more, allOpen), model)
	}
	return t.tryOut(ctx, t.classes(), model)
}

func (t *OWLTranslation) tryOut(ctx context.Context, classes *probe.Classes, model *datalog.Model) (*taxonomy.Taxonomy, error) {
	if !classes.DependOnData() {
		return classes.Taxonomy, nil
	}
	return classes.Try(ctx, model, probe.Shield(model.Rules(), t.options.Beside), t.Theory().Checks)
}

// HierarchyDependsOnData reports whether [OWLTranslation.WithHierarchy] may find more than the axioms alone give.
func (t *OWLTranslation) HierarchyDependsOnData() bool { return t.classes().DependOnData() }

// WithHierarchy returns a model of the theory and the schema in which rdfs:subClassOf also has what depends on the data.
func (t *OWLTranslation) WithHierarchy(ctx context.Context, model *datalog.Model) (*datalog.Model, error) {
	found, err := t.tryOut(ctx, t.classes(), model)
	if err != nil || found == t.classes().Taxonomy {
		return model, err
	}
	return elp.WithHierarchy(ctx, model, found)
}

// RDFS returns the rules of RDFS entailment.
func RDFS() theory.Theory { return rdfs.Theory() }
