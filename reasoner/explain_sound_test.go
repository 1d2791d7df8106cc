package reasoner_test

import (
	"flag"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/chase"
	"wsml.example/gateway/internal/owltest"
	"wsml.example/gateway/internal/proof"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

var proofSeeds = flag.Uint64("proof.seeds", 12, "how many random ontologies of each language to explain")

func TestEveryInferenceOfTheExamplesHasAValidProof(t *testing.T) {
	for name, c := range map[string]struct {
		folder  string
		options reasoner.Options
	}{
		"bakery":      {"bakery", reasoner.Options{}},
		"bakery rl":   {"bakery", reasoner.Options{Reasoning: reasoner.RL}},
		"bakery rdfs": {"bakery", reasoner.Options{Reasoning: reasoner.RDFS}},
		"apartments":  {"apartments", reasoner.Options{Reasoning: reasoner.WORL}},
		"layers":      {"apartments", reasoner.Options{Reasoning: reasoner.WORL, Semantics: reasoner.Stratified}},
		"ferries":     {"ferries", reasoner.Options{}},
		"lending":     {"lending", reasoner.Options{}},
		"rota":        {"rota", reasoner.Options{}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checker := newProofChecker(t, c.options, reasoner.Source{Location: "../testdata/" + c.folder})
			if checker.checkAll(); len(checker.checked) == 0 {
				t.Error("no step was checked")
			}
		})
	}
}

func TestEveryInferenceOfTheWSMLCasesHasAValidProof(t *testing.T) {
	paths, err := filepath.Glob(wsmlCases + "/*.w*l")
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no cases: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			comments := readWSMLCase(t, path).comments
			if comments["limit"] != nil {
				t.Skip("the case has no model")
			}
			sources := []reasoner.Source{{Location: path}}
			for _, name := range comments["with"] {
				sources = append(sources, reasoner.Source{Location: filepath.Join(wsmlCases, name)})
			}
			checker := newProofChecker(t, reasoner.Options{}, sources...)
			checker.checkAll()
			for _, comment := range comments["?"] {
				if formula, isTrue := strings.CutSuffix(comment, " => true"); isTrue {
					checker.checkFormula(formula)
				}
			}
		})
	}
}

func TestEveryInferenceOfRandomOntologiesHasAValidProof(t *testing.T) {
	languages := map[string]chase.Language{"terminology": chase.Terminology, "EL": chase.EL, "RL": chase.RL, "QL": chase.QL, "mixed": chase.Mixed}
	for name, language := range languages {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			inferred := 0
			for seed := range *proofSeeds {
				trial := chaseTrial{T: t, axioms: chase.NewHorn(language, seed).Axioms(6 + int(seed%14))}
				checker := newProofChecker(t, reasoner.Options{}, trial.source(trial.axioms...))
				checker.confirm = confirmedByChase
				if checker.checkAll(); t.Failed() {
					t.Fatalf("seed %d:\n%s", seed, trial)
				}
				inferred += checker.kinds[proof.Inferred]
			}
			if inferred < int(*proofSeeds) {
				t.Errorf("only %d steps were inferred, which tests little", inferred)
			}
		})
	}
}

// These ontologies have axioms of every kind, with data ranges, keys and rules, and are mostly inconsistent.
func TestEveryInferenceOfWildOntologiesHasAValidProof(t *testing.T) {
	t.Parallel()
	for seed := range *proofSeeds {
		trial := chaseTrial{T: t, axioms: owltest.Ontology(seed, 10).Axioms}
		if newProofChecker(t, reasoner.Options{}, trial.source(trial.axioms...)).checkAll(); t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

// confirmedByChase judges a step about individuals or a subsumption with an oracle that shares no code with the reasoner.
func confirmedByChase(axioms []owl.Axiom, premises []rdf.Triple, fact rdf.Triple) bool {
	// claim returns what a triple says of its subject, or nil if the chase has no words for it.
	claim := func(t rdf.Triple) owl.ClassExpression {
		switch predicate := t.Predicate.Value(); {
		case predicate == vocab.RDFType, predicate == vocab.RDFSSubClassOf:
			return owl.Class(t.Object.Value())
		case predicate == vocab.OWLSameAs:
			return &owl.ObjectOneOf{Individuals: []rdf.Term{t.Object}}
		case slices.Contains(chase.Properties, predicate):
			return &owl.ObjectHasValue{Property: owl.ObjectProperty{IRI: predicate}, Value: t.Object}
		}
		return nil
	}
	for _, t := range premises {
		switch {
		case t.Predicate.Value() == vocab.RDFSSubClassOf:
			axioms = append(axioms, &owl.SubClassOf{Sub: owl.Class(t.Subject.Value()), Super: claim(t)})
		case t.Predicate.Value() == vocab.OWLDifferentFrom:
			axioms = append(axioms, &owl.DifferentIndividuals{Individuals: []rdf.Term{t.Subject, t.Object}})
		case claim(t) != nil:
			axioms = append(axioms, &owl.ClassAssertion{Class: claim(t), Individual: t.Subject})
		}
	}
	if fact.Predicate.Value() == vocab.RDFSSubClassOf {
		axioms = append(axioms, &owl.ClassAssertion{Class: owl.Class(fact.Subject.Value()), Individual: arbitrary})
		fact.Subject = arbitrary
	}
	return claim(fact) == nil || chase.Run(axioms).Confirms(claim(fact), fact.Subject)
}

func TestTheCheckerRejectsAStepThatLacksAnyPart(t *testing.T) {
	c := newProofChecker(t, reasoner.Options{}, reasoner.Source{Location: "../testdata/bakery"})
	triple, err := c.snapshot.ParseTriple(":parisBrest a :NeedsNutWarning")
	must(t, err)
	explanation, err := c.snapshot.Explain(t.Context(), triple)
	x := decoded(t, explanation, err)
	step, premises := x.Steps[0], []proof.Step{}
	for _, id := range step.Premises {
		premises = append(premises, x.Steps[id])
	}
	if len(premises) != 4 || len(step.Reasons) != 4 || !c.followsInRDF(step, premises) {
		t.Fatalf("got %+v", step)
	}
	for i := range 4 {
		weaker := step
		weaker.Reasons = slices.Delete(slices.Clone(step.Reasons), i, i+1)
		if c.followsInRDF(weaker, premises) || c.followsInRDF(step, slices.Delete(slices.Clone(premises), i, i+1)) {
			t.Errorf("the step passes without axiom or premise %d", i)
		}
	}
}
