package translate

import (
	"context"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/translate/internal/probe"
	"wsml.example/gateway/translate/internal/refute"
)

// Doubt is a part of a conclusion that was not shown to follow.
type Doubt struct {
	Axiom owl.Axiom
	// Omissions says what the attempt left out. If it is empty, the axiom does not follow from the theory.
	Omissions []theory.Omission
}

// Entails returns nil if the logical axioms of a conclusion follow in a model of
// the theory, and of the rules of some WSML beside it. Otherwise it returns one
// that does not follow, or else the first that it cannot decide.
func (t *OWLTranslation) Entails(ctx context.Context, model *datalog.Model, beside *WSML, conclusion []owl.Axiom) (*Doubt, error) {
	stated := refute.NewStated(t.axioms)
	var first *Doubt
	for _, claim := range refute.Claims(conclusion) {
		if claim.IsFactOf(model) || stated.Has(claim) {
			continue
		}
		doubt, err := t.try(ctx, model, beside, claim)
		// What the theory lacks, every other attempt would lack too.
		if err != nil || doubt != nil && (len(doubt.Omissions) == 0 || len(t.analysis.Omissions) > 0) {
			return doubt, err
		}
		if first == nil {
			first = doubt
		}
	}
	return first, nil
}

// try takes the first refutation that decides a claim.
func (t *OWLTranslation) try(ctx context.Context, model *datalog.Model, beside *WSML, claim refute.Claim) (doubt *Doubt, _ error) {
	refutations, err := claim.Refute(!t.analysis.HasUnnamed())
	for _, refutation := range refutations {
		if doubt, err = t.refute(ctx, model, beside, claim, refutation); doubt == nil || len(doubt.Omissions) == 0 {
			break
		}
	}
	return doubt, err
}

// refute looks for a way for a claim to fail that contradicts nothing.
func (t *OWLTranslation) refute(ctx context.Context, model *datalog.Model, beside *WSML, claim refute.Claim, refutation refute.Refutation) (doubt *Doubt, _ error) {
	for _, failure := range refutation.Cases {
		isRefuted, omissions, err := t.assume(ctx, model, beside, failure)
		if err != nil {
			return nil, err
		}
		if isRefuted {
			continue
		}
		doubt = &Doubt{claim[0], refutation.Omissions(omissions, t.options.origin(claim[0]))}
		if len(doubt.Omissions) == 0 || len(t.analysis.Omissions) > 0 {
			break
		}
	}
	return doubt, nil
}

// assume reports whether some more axioms give a clash, and if not, what was left out that might.
func (t *OWLTranslation) assume(ctx context.Context, model *datalog.Model, beside *WSML, axioms []owl.Axiom) (bool, []theory.Omission, error) {
	assumed, err := OWL(ctx, slices.Concat(t.axioms, axioms), t.options)
	if err != nil {
		return false, nil, err
	}
	own := assumed.Theory()
	rules := slices.Concat(own.Rules, beside.Theory(own.Rules).Rules, t.Schema())
	clashes := func(shieldedFrom datalog.Program) (bool, error) {
		result, err := model.Fork().Update(ctx, probe.Shield(rules, shieldedFrom), model.Given())
		return err == nil && probe.Clashes(result, own.Checks), err
	}
	if isRefuted, err := clashes(t.options.Beside); isRefuted || err != nil || len(t.options.Beside) == 0 {
		return isRefuted, own.Omissions, err
	}
	if ofNames, err := clashes(nil); !ofNames {
		return false, own.Omissions, err
	}
	ofNames := theory.Omission{Reason: "a claim that WSML rules prove of every named individual, but perhaps not of others", Origin: new(datalog.Origin)}
	return false, append(slices.Clip(own.Omissions), ofNames), nil
}
