package owlmap

import (
	"wsml.example/gateway/owlmap/internal/profile"
	"wsml.example/gateway/owlmap/owl"
)

// Profile is one of the three profiles of OWL 2.
type Profile uint8

// The profiles.
const (
	EL Profile = iota
	QL
	RL
)

var profiles = [...]struct {
	name    string
	grammar *profile.Grammar
}{EL: {"EL", profile.EL}, QL: {"QL", profile.QL}, RL: {"RL", profile.RL}}

// String returns "EL", "QL" or "RL".
func (p Profile) String() string { return profiles[p].name }

// Violation is an axiom that is outside a profile.
type Violation struct {
	Axiom owl.Axiom
	// Reason completes "the axiom ...", as in "uses ObjectUnionOf as a superclass".
	// Axioms with the same fault have the same Reason.
	Reason string
}

// Violations checks the axioms of an ontology and its imports against the
// profile's grammar, and against OWL 2 DL's restrictions on punning, reserved
// names, simple properties and property chains. Declarations may be missing.
func (p Profile) Violations(axioms []owl.Axiom) []Violation {
	var violations []Violation
	for axiom, reason := range profiles[p].grammar.Violations(axioms) {
		violations = append(violations, Violation{axiom, reason})
	}
	return violations
}

func (p Profile) admits(axioms []owl.Axiom) bool {
	for range profiles[p].grammar.Violations(axioms) {
		return false
	}
	return true
}

// Profiles returns the profiles that the axioms have no [Profile.Violations] of.
func Profiles(axioms []owl.Axiom) []Profile {
	var admitting []Profile
	for _, p := range []Profile{EL, QL, RL} {
		if p.admits(axioms) {
			admitting = append(admitting, p)
		}
	}
	return admitting
}
