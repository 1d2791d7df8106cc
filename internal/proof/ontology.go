package proof

import (
	"context"
	"iter"
	"slices"
	"strings"
	"sync"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/translate"
)

// Ontology is a translation's axioms, with what explanations have learned about them. It is safe for concurrent use.
type Ontology struct {
	translation *translate.OWLTranslation
	axioms      []owl.Axiom
	options     translate.OWLOptions

	declarations func() map[string][]owl.Axiom
	triggers     func() *triggers
	// formulas has the WSML formulas by their places.
	formulas func() map[diag.Position]*datalog.Origin

	// besides has the origins of the rules from elsewhere.
	besides func() map[*datalog.Origin]bool

	mutex sync.Mutex
	// own has the outlines of the rules that an axiom has when it is translated alone.
	own map[int]map[string]bool
}

// NewOntology does no work until an explanation needs it.
func NewOntology(t *translate.OWLTranslation) *Ontology {
	o := &Ontology{translation: t, own: map[int]map[string]bool{}}
	o.axioms, o.options = t.Input()
	o.triggers = sync.OnceValue(func() *triggers { return newTriggers(o.axioms) })
	o.declarations = sync.OnceValue(func() map[string][]owl.Axiom {
		declarations := map[string][]owl.Axiom{}
		for _, axiom := range o.axioms {
			// Only the kinds of properties bear on the rules.
			if d, ok := axiom.(*owl.Declaration); ok && d.Entity.Kind != owl.ClassKind {
				declarations[d.Entity.IRI] = append(declarations[d.Entity.IRI], d)
			}
		}
		return declarations
	})
	o.formulas = sync.OnceValue(func() map[diag.Position]*datalog.Origin {
		formulas := map[diag.Position]*datalog.Origin{}
		for _, rule := range o.options.Beside {
			if rule.Origin != nil {
				formulas[rule.Origin.Position] = rule.Origin
			}
		}
		return formulas
	})
	o.besides = sync.OnceValue(func() map[*datalog.Origin]bool {
		besides := map[*datalog.Origin]bool{}
		for _, rule := range o.options.Beside {
			besides[rule.Origin] = true
		}
		return besides
	})
	return o
}

// origin quotes an axiom. For one that restates a part of a WSML formula with helpers, it quotes the formula.
func (o *Ontology) origin(index int) *datalog.Origin {
	axiom := o.axioms[index]
	origin := &datalog.Origin{Position: axiom.Info().Position, Text: func() string { return owlmap.Render(axiom, o.options.Prefixes) }}
	for name := range names(axiom) {
		if strings.HasPrefix(name, theory.HelperIRI) && o.formulas()[origin.Position] != nil {
			return o.formulas()[origin.Position]
		}
	}
	return origin
}

func (o *Ontology) triples(index int) []owlmap.Statement {
	return owlmap.ToTriples(&owl.Ontology{Axioms: o.axioms[index : index+1]})
}

// names yields the IRIs in an element.
func names(element owl.Element) iter.Seq[string] {
	return func(yield func(string) bool) {
		for entity := range owl.Signature(element) {
			if !yield(entity.IRI) {
				return
			}
		}
	}
}

// part translates some axioms alone. In the origins of its rules, an index is one into the given list.
func (o *Ontology) part(ctx context.Context, indexes []int, profile translate.Profile, beside datalog.Program) (*translate.OWLTranslation, error) {
	axioms := make([]owl.Axiom, len(indexes))
	for i, index := range indexes {
		axioms[i] = o.axioms[index]
	}
	declared := map[string]bool{}
	for _, axiom := range axioms[:len(indexes)] {
		for name := range names(axiom) {
			if declarations := o.declarations()[name]; declarations != nil && !declared[name] {
				declared[name], axioms = true, append(axioms, declarations...)
			}
		}
	}
	return translate.OWL(ctx, axioms, translate.OWLOptions{Profile: profile, Prefixes: o.options.Prefixes, Beside: beside})
}

// gives reports whether an axiom has some rules whatever other axioms there are.
func (o *Ontology) gives(ctx context.Context, index int, rules []*datalog.Rule) (bool, error) {
	o.mutex.Lock()
	own := o.own[index]
	o.mutex.Unlock()
	if own == nil {
		part, err := o.part(ctx, []int{index}, o.options.Profile, nil)
		if err != nil {
			return false, err
		}
		own = map[string]bool{}
		for _, rule := range slices.Concat(part.Theory().Rules, part.Schema()) {
			if len(axiomsOf(&rule)) > 0 {
				own[outline(&rule)] = true
			}
		}
		o.mutex.Lock()
		o.own[index] = own
		o.mutex.Unlock()
	}
	return !slices.ContainsFunc(rules, func(rule *datalog.Rule) bool { return !own[outline(rule)] }), nil
}

// outline spells a rule without the guards that other axioms' witnesses ask for.
func outline(rule *datalog.Rule) string {
	plain := *rule
	plain.Calls = slices.DeleteFunc(slices.Clone(rule.Calls), func(c datalog.Call) bool { return c.Builtin == datalog.IsNamed })
	return plain.String()
}
