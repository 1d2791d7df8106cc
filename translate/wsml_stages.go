package translate

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"

	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/translate/internal/axiomatize"
	"wsml.example/gateway/translate/internal/constraints"
	"wsml.example/gateway/translate/internal/flogic"
	"wsml.example/gateway/translate/internal/generate"
	"wsml.example/gateway/translate/internal/lloydtopor"
	"wsml.example/gateway/translate/internal/metalevel"
	"wsml.example/gateway/translate/internal/wsmldl"
	"wsml.example/gateway/wsml"
)

// Stage names the result of a step on the way from WSML to Datalog.
type Stage string

// The stages, after Grimm, Keller, Lausen and Nagypál, "A Reasoning Framework for Rule-Based WSML".
const (
	StageAxioms      Stage = "axioms"      // the conceptual syntax is logical expressions
	StageConstraints Stage = "constraints" // constraints are rules that derive their violations
	StageNormal      Stage = "normal"      // all formulas are rules with bodies in negation normal form
	StageMetaLevel   Stage = "meta-level"  // rules give subConceptOf, ofType and impliesType their meaning
	StageLloydTopor  Stage = "lloyd-topor" // each rule has one head and a conjunction of literals
	StageSafe        Stage = "safe"        // each variable has a positive atom that binds it
	StageDatatypes   Stage = "datatypes"   // built-ins test datatypes and compare values
)

// Stages returns the stages in their order.
func Stages() []Stage {
	return []Stage{StageAxioms, StageConstraints, StageNormal, StageMetaLevel, StageLloydTopor, StageSafe, StageDatatypes}
}

// A pipeline holds formulas in one of three forms, and the other two are empty.
type pipeline struct {
	axioms  []flogic.Axiom
	rules   []flogic.Rule
	clauses []flogic.Clause
	bridge  *wsmldl.Bridge
}

// run takes axioms through the steps up to a stage.
func (p *pipeline) run(ctx context.Context, last Stage) error {
	stages := Stages()
	if !slices.Contains(stages, last) {
		return fmt.Errorf("found the stage %q, expected one of %q", last, stages)
	}
	for _, stage := range stages[:slices.Index(stages, last)+1] {
		if err := ctx.Err(); err != nil {
			return err
		}
		switch stage {
		case StageConstraints:
			p.axioms = constraints.Replace(p.axioms)
		case StageNormal:
			p.rules, p.axioms = lloydtopor.Normalize(p.axioms, p.bridge.Existential), nil
		case StageMetaLevel:
			p.rules = append(p.rules, lloydtopor.Normalize(metalevel.Axioms(p.rules), p.bridge.Existential)...)
		case StageLloydTopor:
			p.clauses, p.rules = p.bridge.HandOver(lloydtopor.Flatten(p.rules)), nil
		case StageSafe:
			p.clauses = generate.MakeSafe(p.clauses)
		case StageDatatypes:
			p.clauses = generate.Datatypes(p.clauses)
		}
	}
	return nil
}

// WriteStage writes the formulas that the ontologies of some documents have
// become at a stage, one to a line, with names shortened by a scope.
func WriteStage(ctx context.Context, w io.Writer, documents []*wsml.Document, stage Stage, scope wsml.Scope) error {
	p := pipeline{axioms: axiomatize.Documents(documents, new(theory.Theory)).Axioms, bridge: new(wsmldl.Bridge)}
	if err := p.run(ctx, stage); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	write := func(formula *flogic.Formula, source *flogic.Source) {
		printer := flogic.Printer{Constant: wsmlwalk.Speller(scope), Safe: source.IsSafe}
		fmt.Fprintf(out, "%s.\n", printer.Formula(formula))
	}
	for _, axiom := range p.axioms {
		write(axiom.Formula, axiom.Source)
	}
	for _, rule := range p.rules {
		write(rule.Formula(), rule.Source)
	}
	for _, clause := range p.clauses {
		write(clause.Formula(), clause.Source)
	}
	return out.Flush()
}
