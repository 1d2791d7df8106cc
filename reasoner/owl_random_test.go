package reasoner_test

import (
	"bytes"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/chase"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

var chaseSeeds = flag.Uint64("chase.seeds", 60, "how many random ontologies of each language to hold against the chase")

// Whatever is inferred, the chase must find too. Whatever it finds must be
// inferred unless a warning says otherwise, and within a profile there is no such warning.
func TestOWLAgainstChase(t *testing.T) {
	languages := map[string]chase.Language{"EL": chase.EL, "RL": chase.RL, "QL": chase.QL, "mixed": chase.Mixed}
	for name, language := range languages {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			entailed := 0
			for seed := range *chaseSeeds {
				random := chase.NewHorn(language, seed)
				trial := chaseTrial{T: t, axioms: random.Axioms(4 + int(seed%12))}
				for range 3 {
					trial.claims = append(trial.claims, &owl.SubClassOf{Sub: random.Right(), Super: random.Left()})
				}
				if trial.run(); len(trial.faults) > 0 {
					trial = trial.shrunk()
					t.Errorf("seed %d: %s, in\n%s", seed, trial.faults[0], trial)
				}
				entailed += trial.entailed
			}
			if entailed < int(*chaseSeeds) {
				t.Errorf("only %d statements were entailed, which tests little", entailed)
			}
		})
	}
}

type chaseTrial struct {
	*testing.T
	axioms []owl.Axiom
	claims []*owl.SubClassOf

	faults   []string
	entailed int
}

var arbitrary = rdf.IRI("urn:x:arbitrary")

func (c *chaseTrial) source(axioms ...owl.Axiom) reasoner.Source {
	var text bytes.Buffer
	_, err := owlmap.Write(&text, &owl.Ontology{Axioms: axioms}, owlmap.Functional)
	must(c, err)
	return reasoner.Source{Location: "random.ofn", Content: &text}
}

func renderRandom(element owl.Element) string {
	return owlmap.Render(element, rdf.Prefixes{"": chase.Namespace, "owl": vocab.OWL})
}

func (c chaseTrial) String() string {
	var lines []string
	for _, axiom := range c.axioms {
		if owl.IsLogical(axiom) {
			lines = append(lines, renderRandom(axiom))
		}
	}
	return strings.Join(lines, "\n")
}

// shrunk drops the axioms without which there still is a fault.
func (c chaseTrial) shrunk() chaseTrial {
	for i := len(c.axioms) - 1; owl.IsLogical(c.axioms[i]); i-- {
		smaller := chaseTrial{T: c.T, axioms: slices.Delete(slices.Clone(c.axioms), i, i+1), claims: c.claims}
		if smaller.run(); len(smaller.faults) > 0 {
			c = smaller
		}
	}
	return c
}

// compare holds a verdict on a membership or a subsumption against the chase.
func (c *chaseTrial) compare(statement owl.Axiom, oracle chase.Chase, inferred, complete bool) {
	class, individual := owl.ClassExpression(nil), arbitrary
	switch s := statement.(type) {
	case *owl.ClassAssertion:
		class, individual = s.Class, s.Individual
	case *owl.SubClassOf:
		class = s.Super
	}
	switch {
	case inferred && !oracle.Confirms(class, individual):
		c.faults = append(c.faults, "unsound: "+renderRandom(statement))
	case inferred:
		c.entailed++
	case complete && oracle.Proves(class, individual):
		c.faults = append(c.faults, "missed in silence: "+renderRandom(statement))
	}
}

func (c *chaseTrial) run() {
	r, err := reasoner.Open(c.Context(), reasoner.Options{}, c.source(c.axioms...))
	must(c, err)
	snapshot := r.Snapshot()
	report, oracle := snapshot.Check(), chase.Run(c.axioms)
	if len(report.Profiles) > 0 && !report.Complete {
		c.faults = append(c.faults, fmt.Sprintf("incomplete within %s: %s", report.Profiles, report.Warnings))
	}
	c.compare(&owl.ClassAssertion{Class: owl.Nothing, Individual: rdf.IRI(chase.Individuals[0])}, oracle, !report.Consistent, report.Complete)
	if !report.Consistent {
		return
	}
	inferred := map[rdf.Triple]bool{}
	for triple, err := range snapshot.Triples(c.Context()) {
		must(c, err)
		inferred[triple] = true
	}
	has := func(subject, predicate, object string) bool {
		return inferred[rdf.Triple{Subject: rdf.IRI(subject), Predicate: rdf.IRI(predicate), Object: rdf.IRI(object)}]
	}
	c.compareFacts(has, oracle, report.Complete)
	c.compareHierarchy(has, report.Complete)
	c.compareClaims(snapshot)
}

func (c *chaseTrial) compareFacts(has func(subject, predicate, object string) bool, oracle chase.Chase, complete bool) {
	for _, subject := range chase.Individuals {
		compare := func(inferred bool, class owl.ClassExpression) {
			c.compare(&owl.ClassAssertion{Class: class, Individual: rdf.IRI(subject)}, oracle, inferred, complete)
		}
		for _, class := range chase.Classes {
			compare(has(subject, vocab.RDFType, class), owl.Class(class))
		}
		for _, object := range chase.Individuals {
			if subject != object {
				compare(has(subject, vocab.OWLSameAs, object), &owl.ObjectOneOf{Individuals: []rdf.Term{rdf.IRI(object)}})
			}
			for _, p := range chase.Properties {
				compare(has(subject, p, object), &owl.ObjectHasValue{Property: owl.ObjectProperty{IRI: p}, Value: rdf.IRI(object)})
			}
		}
	}
}

func (c *chaseTrial) chaseInstance(class owl.ClassExpression) chase.Chase {
	return chase.Run(append(slices.Clip(c.axioms), &owl.ClassAssertion{Class: class, Individual: arbitrary}))
}

func (c *chaseTrial) compareHierarchy(has func(subject, predicate, object string) bool, complete bool) {
	for _, sub := range chase.Classes {
		oracle, isEmpty := c.chaseInstance(owl.Class(sub)), has(sub, vocab.RDFSSubClassOf, vocab.OWLNothing)
		for _, super := range append([]string{vocab.OWLNothing}, chase.Classes...) {
			inferred := isEmpty || has(sub, vocab.RDFSSubClassOf, super)
			if sub != super {
				c.compare(&owl.SubClassOf{Sub: owl.Class(sub), Super: owl.Class(super)}, oracle, inferred, complete)
			}
		}
	}
}

func (c *chaseTrial) compareClaims(snapshot *reasoner.Snapshot) {
	for _, claim := range c.claims {
		entailment, err := snapshot.Entails(c.Context(), c.source(claim))
		must(c, err)
		c.compare(claim, c.chaseInstance(claim.Sub), entailment.Verdict == reasoner.Yes, entailment.Verdict == reasoner.No)
		if profiles := owlmap.Profiles(append(slices.Clip(c.axioms), claim)); entailment.Verdict == reasoner.Unknown && len(profiles) > 0 {
			c.faults = append(c.faults, fmt.Sprintf("unknown within %s: %s %s", profiles, renderRandom(claim), entailment.Warnings))
		}
	}
}
