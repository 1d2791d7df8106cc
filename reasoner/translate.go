package reasoner

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/clingo"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/translate"
)

// The stages that follow those of WSML.
const (
	// StageOWLAxioms is the OWL axioms, with those that WSML-DL needs witnesses for.
	StageOWLAxioms translate.Stage = "owl-axioms"
	// StageOWLNormal is their normal forms.
	StageOWLNormal translate.Stage = "owl-normal"
	// StageDatalog is the whole program. Its facts are the triples, which are not written.
	StageDatalog translate.Stage = "datalog"
)

// Stages lists the stages that [Translate] can write, in their order.
func Stages() []translate.Stage {
	return append(translate.Stages(), StageOWLAxioms, StageOWLNormal, StageDatalog)
}

var errNoProgram = errors.New("found the reasoning none, which translates nothing")

// Translate writes what the axioms and rules among the sources have become at a
// stage. It evaluates nothing, so it also shows a program that would never end.
func Translate(ctx context.Context, w io.Writer, stage translate.Stage, options Options, sources ...Source) ([]diag.Warning, error) {
	switch {
	case !slices.Contains(Stages(), stage):
		return nil, fmt.Errorf("found the stage %q, expected one of %s", stage, strings.Trim(fmt.Sprint(Stages()), "[]"))
	case options.Reasoning == None:
		return nil, errNoProgram
	case options.Reasoning == RDFS && stage != StageDatalog:
		return nil, fmt.Errorf("found the stage %q, expected %s, as the rules of RDFS are fixed", stage, StageDatalog)
	}
	options.unevaluated = true
	r, err := Open(ctx, options, sources...)
	if err != nil {
		return nil, err
	}
	if err := r.Close(); err != nil {
		return nil, err
	}
	s := r.Snapshot()
	layers, err := s.layers()
	if err != nil || len(layers) > 1 {
		return nil, cmp.Or(err, errLayered)
	}
	c, err := s.readSchema(ctx, &inference{layer: layers[0]})
	if err != nil {
		return nil, err
	}
	return slices.Concat(s.caveats(), c.theory.Warnings, summarise(c.theory.Omissions)), s.writeStage(ctx, w, c, stage)
}

func (s *Snapshot) writeStage(ctx context.Context, w io.Writer, c *schema, stage translate.Stage) error {
	out, prefixes := bufio.NewWriter(w), lexical.WithStandardPrefixes(s.Prefixes())
	spell := lexical.NewAbbreviator(prefixes).Term
	switch stage {
	case StageOWLAxioms:
		for _, axiom := range slices.Concat(c.ontology.Axioms, c.wsml.Axioms()) {
			fmt.Fprintln(out, owlmap.Render(axiom, prefixes))
		}
	case StageOWLNormal:
		for _, line := range c.owl.NormalForm(spell) {
			fmt.Fprintln(out, line)
		}
	case StageDatalog:
		writeProgram(out, c.theory, datalog.Printer{Constant: spell})
	default:
		return translate.WriteStage(ctx, w, c.documents, stage, s.wsmlScope())
	}
	return out.Flush()
}

// writeProgram writes the rules under the axioms that they come from, and then the constraints.
func writeProgram(w io.Writer, program theory.Theory, printer datalog.Printer) {
	var origin *datalog.Origin
	for _, rule := range program.Rules {
		if rule.Origin != origin {
			origin = rule.Origin
			comment := diag.Warning{Position: positionOf(origin), Message: origin.String()}
			fmt.Fprintln(w, "%", strings.Join(strings.Fields(comment.String()), " "))
		}
		fmt.Fprintln(w, printer.Rule(rule))
	}
	for _, check := range program.Checks {
		fmt.Fprintf(w, ":- %s. %% %s\n", printer.Atom(check.Atom), check.Kind)
	}
}

// WriteClingo writes the program with its facts for the answer set solver clingo. A
// triple is triple(S, P, O), and each call of a built-in is a table that holds for these facts only.
func (s *Snapshot) WriteClingo(ctx context.Context, w io.Writer) ([]diag.Warning, error) {
	if err := s.needsCopy("a program with its facts"); err != nil {
		return nil, err
	}
	if s.inference == nil {
		return nil, errNoProgram
	}
	return clingo.Write(ctx, w, s.inference.model, s.inference.theory.Checks)
}
