package reasoner

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/proof"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/rdf"
)

// A report has proofs for this many violations.
const violationsProved = 1000

// Explanation is a shortest proof of a fact, or else the rules that could give the fact with what each lacks.
type Explanation struct {
	// Holds says that the fact is true, and Undefined that it is neither true nor false.
	Holds, Undefined bool

	content *proof.Explanation
}

// Warnings says where the explanation falls short.
func (e *Explanation) Warnings() (warnings []diag.Warning) {
	for _, message := range e.content.Warnings {
		warnings = append(warnings, diag.Warning{Message: message})
	}
	return warnings
}

// MarshalJSON writes the explanation as "gateway explain --format json" does.
func (e *Explanation) MarshalJSON() ([]byte, error) { return json.Marshal(e.content) }

// WriteText writes the explanation for people to read.
func (e *Explanation) WriteText(w io.Writer) error { return e.content.WriteText(w) }

// WriteDOT writes a graph for Graphviz.
func (e *Explanation) WriteDOT(w io.Writer) error { return e.content.WriteDOT(w) }

// WriteHTML writes a page that needs no other file.
func (e *Explanation) WriteHTML(w io.Writer) error { return e.content.WriteHTML(w) }

// Explain says why a triple holds, or why it does not. A blank node is one that an answer gave.
func (s *Snapshot) Explain(ctx context.Context, triple rdf.Triple) (*Explanation, error) {
	if triple.Subject.IsZero() || !triple.Predicate.IsIRI() || triple.Object.IsZero() {
		return nil, diag.Errorf(diag.Position{}, "expected a subject, an IRI and an object to explain")
	}
	if err := s.canExplain(); err != nil {
		return nil, err
	}
	var err error
	layer := s.inference.proofLayer()
	if s.inference == nil {
		layer.Model, _, err = s.modelFor(ctx, nil)
	} else {
		layer.Model, err = s.inference.viewedModel()
	}
	if err != nil {
		return nil, err
	}
	return s.explained(proof.New(ctx, layer, s.proofOptions(false)).Triple(triple))
}

// ExplainWSML is [Snapshot.Explain] for a WSML formula without free variables, with the names of a [WSMLQuery].
func (s *Snapshot) ExplainWSML(ctx context.Context, formula string) (*Explanation, error) {
	if err := s.canExplain(); err != nil {
		return nil, err
	}
	q, err := s.askWSML(ctx, formula)
	if err != nil {
		return nil, err
	}
	if len(q.columns) > 0 {
		return nil, diag.Errorf(diag.Position{}, "found the free variable ?%s, expected a fact to explain; put a value in its place, or \"exists\" before the formula", q.columns[0])
	}
	layer := s.inference.proofLayer()
	layer.Model, layer.Stages = q.model, new(datalog.Stages)
	content, err := proof.New(ctx, layer, s.proofOptions(true)).Formula(strings.TrimSpace(formula), q.goal, q.rules)
	if err == nil {
		for _, warning := range q.warnings {
			content.Warnings = append(content.Warnings, warning.String())
		}
	}
	return s.explained(content, err)
}

func (s *Snapshot) canExplain() error { return cmp.Or(s.needsCopy("an explanation"), s.HasModel()) }

func (s *Snapshot) explained(content *proof.Explanation, err error) (*Explanation, error) {
	if err != nil {
		return nil, err
	}
	e := &Explanation{Holds: content.Verdict == proof.Holds, Undefined: content.Verdict == proof.Undefined, content: content}
	switch {
	case e.Undefined && s.hasChoices():
		content.Warnings = append(content.Warnings,
			"the fact depends on the choice of a stable model, and only what holds before any choice has a proof; \"gateway models\" lists the models")
	case e.Holds && !content.Shortest:
		content.Warnings = append(content.Warnings, "there may be a shorter proof")
	}
	return e, nil
}

// Prove gives the violations in a report of this snapshot their proofs. A warning in the report names those that get none.
func (s *Snapshot) Prove(ctx context.Context, report *Report) error {
	explainers := map[*inference]*proof.Explainer{}
	for i := range report.Violations {
		v := &report.Violations[i]
		if i == violationsProved {
			message := fmt.Sprintf("only the first %d violations come with a proof", violationsProved)
			report.Warnings = append(report.Warnings, diag.Warning{Message: message})
			break
		}
		if v.layer == nil {
			continue
		}
		if explainers[v.layer] == nil {
			explainers[v.layer] = proof.New(ctx, v.layer.proofLayer(), s.proofOptions(s.isAllWSML()))
		}
		var err error
		if v.Proof, err = s.explained(explainers[v.layer].Violation(v.check, v.row, v.Message)); ctx.Err() != nil {
			return context.Cause(ctx)
		} else if err != nil {
			report.Warnings = append(report.Warnings, diag.Warning{Position: v.Position, Message: "a violation has no proof: " + err.Error()})
		}
	}
	return nil
}

func (s *Snapshot) isAllWSML() bool {
	return len(s.sources.Documents) > 0 && len(s.sources.WSMLDocuments()) == len(s.sources.Documents)
}

func (n *inference) proofLayer() *proof.Layer {
	if n == nil {
		return new(proof.Layer)
	}
	var layers []*proof.Layer
	for _, l := range n.layers() {
		layer := &proof.Layer{Model: l.model, Derived: l.derived, Stages: &l.stages}
		if l.owl != nil {
			layer.Ontology, _ = l.explained.get(func() (*proof.Ontology, error) { return proof.NewOntology(l.owl), nil })
		}
		for _, number := range l.imports {
			layer.Imports = append(layer.Imports, layers[number])
		}
		layers = append(layers, layer)
	}
	return layers[len(layers)-1]
}

func (s *Snapshot) proofOptions(inWSML bool) proof.Options {
	options := proof.Options{Source: s.sourceOf, Place: s.sourceAt, WSML: inWSML, Limit: s.reasoner.options.Limits.ProofSearch}
	if options.Spell = s.abbreviator().Term; inWSML {
		options.Spell = wsmlwalk.Speller(s.wsmlScope())
	}
	return options
}

// sourceOf returns where a triple is asserted, or nil.
func (s *Snapshot) sourceOf(t store.Triple) *proof.Source {
	at, isAsserted := diag.Position{}, s.asserted.Union[t.P].Contains(t.S, t.O)
	if isAsserted {
		at = s.sources.Position(t)
	}
	for _, n := range s.inference.layers() {
		if !isAsserted {
			at, isAsserted = n.statedAt[t]
		}
	}
	if !isAsserted {
		return nil
	}
	return cmp.Or(s.sourceAt(at), &proof.Source{Kind: proof.Write})
}

func (s *Snapshot) sourceAt(at diag.Position) *proof.Source {
	if at.File == "" {
		return nil
	}
	source := &proof.Source{Kind: proof.File, Name: at.File, Line: at.Line}
	for _, d := range s.sources.Documents {
		if d.Endpoint && d.Name == at.File {
			source.Kind, source.Line = proof.Endpoint, 0
		}
	}
	return source
}
