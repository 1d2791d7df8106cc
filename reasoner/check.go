package reasoner

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/owlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
	"wsml.example/gateway/wsml/variant"
)

// A report lists this many violations of one axiom, and counts the rest.
const violationsListed = 1000

// Report is the outcome of [Snapshot.Check].
type Report struct {
	// Consistent says that no violation was found. If Complete is false, there may be one all the same.
	Consistent bool
	// Complete is false if something was left out or only partly used, as the warnings say.
	Complete bool
	// Variant is the least that the WSML and WRL sources fit, if there are any.
	Variant wsml.Variant
	// Profiles lists those of "EL", "QL" and "RL" that the axioms are in.
	Profiles   []string
	Violations []Violation
	Warnings   []diag.Warning
}

// Violation is a broken constraint or an OWL clash.
type Violation struct {
	// Kind is such as "attribute-type", "user-constraint" or "disjoint-classes".
	Kind    string
	Message string
	// Axiom is the axiom that is violated, as its author would write it, and Position is its place.
	Axiom    string
	Position diag.Position
	// Entities holds the terms involved under their roles, such as "instance", or under a constraint's variables.
	Entities map[string]rdf.Term
	// Proof is nil until [Snapshot.Prove] has found it.
	Proof *Explanation

	// The violation is a row that matches a check of a layer.
	layer *inference
	check theory.Check
	row   []store.ID
}

// Check looks for contradictions, and says how much of the sources the reasoning covers.
func (s *Snapshot) Check() *Report {
	violations, unlisted := s.violations(nil)
	r := &Report{Consistent: len(violations) == 0, Violations: violations, Warnings: slices.Concat(s.caveats(), unlisted, s.virtual.unchecked())}
	r.Complete = !slices.ContainsFunc(r.Warnings, func(w diag.Warning) bool { return w.Incomplete })
	documents := s.sources.WSMLDocuments()
	if n := s.inference; n != nil && n.owl != nil {
		documents = n.documents
		var axioms []owl.Axiom
		for _, layer := range n.layers() {
			axioms = append(axioms, layer.ontology.Axioms...)
		}
		for _, profile := range owlmap.Profiles(axioms) {
			r.Profiles = append(r.Profiles, profile.String())
		}
	}
	r.Variant = variant.Least(documents...)
	for _, d := range documents {
		r.Warnings = append(r.Warnings, variant.Violations(d, d.Variant)...)
	}
	return r
}

// violations returns those that an earlier snapshot, which may be nil, did not have, and warnings about any that are not listed.
func (s *Snapshot) violations(earlier *Snapshot) (violations []Violation, unlisted []diag.Warning) {
	if s.virtual != nil && s.virtual.negates {
		return nil, nil
	}
	var before *inference
	if earlier != nil {
		before = earlier.inference
	}
	for _, layer := range s.inference.layers() {
		found, more := s.violationsIn(layer, before.layerNamed(layer.name))
		violations, unlisted = append(violations, found...), append(unlisted, more...)
	}
	if err := s.HasModel(); err != nil && violations == nil && (before == nil || before.noModel == nil) {
		violations = []Violation{{Kind: "no-stable-model", Message: err.Error()}}
	}
	return violations, unlisted
}

func (s *Snapshot) violationsIn(layer, earlier *inference) (violations []Violation, unlisted []diag.Warning) {
	model, spell := layer.model, s.speller()
	for _, check := range layer.theory.Checks {
		var known *store.Relation
		if name, isHelper := check.Atom.Predicate.(datalog.Hidden); isHelper && earlier != nil {
			known = earlier.model.Facts()[s.terms.Helper(string(name), len(check.Atom.Args))]
		}
		count := 0
		for row := range model.Match(check.Atom) {
			if known.Contains(row...) {
				continue
			}
			if count++; count <= violationsListed {
				v := describe(check, row, model, spell)
				v.layer, v.check, v.row = layer, check, slices.Clone(row)
				violations = append(violations, v)
			}
		}
		if count > violationsListed {
			message := fmt.Sprintf("%d more violations of %s are not listed", count-violationsListed, check.Origin)
			unlisted = append(unlisted, diag.Warning{Position: positionOf(check.Origin), Message: message})
		}
	}
	return violations, unlisted
}

func positionOf(origin *datalog.Origin) diag.Position {
	if origin == nil {
		return diag.Position{}
	}
	return origin.Position
}

func (s *Snapshot) abbreviator() *lexical.Abbreviator {
	return lexical.NewAbbreviator(lexical.WithStandardPrefixes(s.Prefixes()))
}

// speller returns a function that spells terms for messages, with the sources' prefixes.
func (s *Snapshot) speller() func(datalog.Term) string {
	printer := datalog.Printer{Constant: s.abbreviator().Term}
	return func(term datalog.Term) string {
		if _, hidden := term.(datalog.Hidden); hidden {
			return "something that the axioms say exists"
		}
		return printer.Term(term)
	}
}

func describe(check theory.Check, row []store.ID, model *datalog.Model, spell func(datalog.Term) string) Violation {
	v := Violation{Kind: check.Kind, Axiom: check.Origin.String(), Position: positionOf(check.Origin), Entities: map[string]rdf.Term{}}
	var replacements []string
	for i, arg := range check.Atom.Args {
		if role, isVariable := arg.(datalog.Var); isVariable {
			replacements = append(replacements, "{"+string(role)+"}", spell(model.Term(row[i])))
			if row[i].Kind() != store.Hidden {
				v.Entities[string(role)] = model.Dictionary().Decode(row[i])
			}
		}
	}
	v.Message = strings.NewReplacer(replacements...).Replace(check.Message)
	return v
}

// MarshalJSON writes the report as "gateway check --format json" does.
func (r Report) MarshalJSON() ([]byte, error) {
	out := struct {
		Consistent bool        `json:"consistent"`
		Complete   bool        `json:"complete"`
		Variant    *string     `json:"variant"`
		Profiles   []string    `json:"profiles"`
		Violations []Violation `json:"violations"`
		Warnings   []string    `json:"warnings"`
	}{r.Consistent, r.Complete, nil, append([]string{}, r.Profiles...), append([]Violation{}, r.Violations...), []string{}}
	if r.Variant != wsml.NoVariant {
		out.Variant = new(r.Variant.String())
	}
	for _, w := range r.Warnings {
		out.Warnings = append(out.Warnings, w.String())
	}
	return json.Marshal(out)
}

// MarshalJSON writes one object, in which each entity stands under its role in
// the spelling of N-Triples. A role that is also a field's name gets a "?" before it.
func (v Violation) MarshalJSON() ([]byte, error) {
	fields := map[string]json.Marshaler{
		"kind": jsonString(v.Kind), "message": jsonString(v.Message), "axiom": jsonString(v.Axiom), "position": jsonString(v.Position.String()),
		"proof": nil,
	}
	if v.Proof != nil {
		fields["proof"] = v.Proof
	}
	for role, term := range v.Entities {
		if _, taken := fields[role]; taken {
			role = "?" + role
		}
		fields[role] = jsonString(term.String())
	}
	if v.Proof == nil {
		delete(fields, "proof")
	}
	return json.Marshal(fields)
}

type jsonString string

func (s jsonString) MarshalJSON() ([]byte, error) { return json.Marshal(string(s)) }
