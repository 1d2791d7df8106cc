package reasoner

import (
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/theory"
)

// A warning about many axioms quotes this many of them.
const examplesQuoted = 3

// Warnings says what a user of the answers should know: what was repaired or left out, and whether the data is inconsistent.
func (s *Snapshot) Warnings() []diag.Warning {
	warnings := s.caveats()
	if violations, _ := s.violations(nil); len(violations) > 0 && s.HasModel() == nil {
		message := "the data is inconsistent, and answers follow from it as it stands: " + violations[0].Message
		if len(violations) > 1 {
			message += "; a check lists the other violations"
		}
		warnings = append(warnings, diag.Warning{Position: violations[0].Position, Message: message})
	}
	return warnings
}

// caveats lists the warnings of reading, translating and evaluating.
func (s *Snapshot) caveats() []diag.Warning {
	warnings := slices.Concat(s.sources.Warnings, s.writes.warnings)
	if reasoning := s.reasoner.options.Reasoning; !reasoning.readsOntologies() {
		for _, d := range s.sources.Documents {
			if d.WSML != nil {
				message := fmt.Sprintf("only the ground facts are used, as the reasoning is %s", reasoning)
				warnings = append(warnings, diag.Warning{Position: diag.Position{File: d.Name}, Message: message, Incomplete: true})
			}
		}
	}
	if s.virtual != nil {
		warnings = append(warnings, s.virtual.caveats...)
	}
	var omissions []theory.Omission
	for _, n := range s.inference.layers() {
		warnings, omissions = slices.Concat(warnings, n.theory.Warnings, n.model.Warnings()), append(omissions, n.theory.Omissions...)
	}
	return slices.Concat(warnings, summarise(omissions), s.puns().warnings, s.semanticsWarnings())
}

func (s *Snapshot) semanticsWarnings() (warnings []diag.Warning) {
	if s.inference == nil {
		return nil
	}
	if s.reasoner.options.Semantics == WellFounded {
		return s.inference.undefinedWarnings()
	}
	for _, d := range s.sources.Documents {
		if d.ImportsItself {
			warnings = append(warnings, diag.Warning{
				Position: diag.Position{File: d.Name},
				Message:  "its ontologies import each other, but one document is one layer; give each a file of its own to keep them apart",
			})
		}
	}
	for _, n := range s.inference.layers() {
		for range n.model.MatchUndefined(derivedSchema) {
			return append(warnings, diag.Warning{Message: "rules derive OWL axioms that depend on the stable model; they are facts, but take no effect", Incomplete: true})
		}
	}
	return warnings
}

// summarise gives one warning for each reason, so that a thousand axioms make a short report.
func summarise(omissions []theory.Omission) (warnings []diag.Warning) {
	var reasons []string
	byReason := map[string][]theory.Omission{}
	for _, o := range omissions {
		if byReason[o.Reason] == nil {
			reasons = append(reasons, o.Reason)
		}
		byReason[o.Reason] = append(byReason[o.Reason], o)
	}
	for _, reason := range reasons {
		like := byReason[reason]
		w := diag.Warning{Position: positionOf(like[0].Origin), Incomplete: true}
		if len(like) == 1 {
			w.Message = fmt.Sprintf("an axiom is left out or only partly used (%s): %s", reason, like[0].Origin)
		} else {
			w.Message = fmt.Sprintf("%d axioms are left out or only partly used (%s), such as: %s", len(like), reason, like[0].Origin)
		}
		for _, o := range like[1:min(len(like), examplesQuoted)] {
			w.Message += "; " + diag.Warning{Position: positionOf(o.Origin), Message: o.Origin.String()}.String()
		}
		warnings = append(warnings, w)
	}
	return warnings
}

// undefinedWarnings says where the well-founded semantics gives no verdict.
func (n *inference) undefinedWarnings() (warnings []diag.Warning) {
	if len(n.model.Undefined()) == 0 {
		return nil
	}
	warnings = append(warnings, diag.Warning{
		Message: "the rules recur through negation and leave some facts undefined; answers hold only the true ones",
	})
	for _, check := range n.theory.Checks {
		for range n.model.MatchUndefined(check.Atom) {
			message := fmt.Sprintf("it is undefined whether this is violated: %s", check.Origin)
			warnings = append(warnings, diag.Warning{Position: positionOf(check.Origin), Message: message})
			break
		}
	}
	return warnings
}
