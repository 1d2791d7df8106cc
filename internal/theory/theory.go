// Package theory holds what every translation to Datalog gives: rules, the
// checks that find contradictions among their results, and what was left out.
package theory

import (
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/iri"
)

// HelperIRI starts the names of classes and properties that one translation
// makes up for another. Each stands for the helper predicate of that name.
const HelperIRI = "urn:gateway:helper:"

// Signature starts the names of the helpers that hold WSML's attribute definitions as they are stated.
const Signature = "statedAs"

// IsRelation reports whether a helper is one of the user's relations, which are named by their IRIs.
func IsRelation(helper string) bool {
	return iri.IsAbsolute(helper) && !strings.HasPrefix(helper, HelperIRI)
}

// ContextSuffix ends the name of a helper that brings another its values.
const ContextSuffix = "_context"

// Counter starts the names of the helpers that count the values of a WSML attribute. The number follows.
const Counter = "count_"

// TransitiveHierarchy is the origin of WSML's rule for the transitivity of subConceptOf.
var TransitiveHierarchy = &datalog.Origin{Text: func() string { return "subConceptOf is transitive" }}

// Theory is an ontology in Datalog.
type Theory struct {
	Rules    datalog.Program
	Checks   []Check
	Warnings []diag.Warning
	// Omissions lists the axioms that were left out or only partly used.
	Omissions []Omission
	// View holds rules that run on the finished model. Their triples are for
	// SPARQL and for output, and no other rule reads them.
	View datalog.Program
}

// Add appends another theory.
func (t *Theory) Add(other Theory) {
	t.Rules = append(t.Rules, other.Rules...)
	t.Checks = append(t.Checks, other.Checks...)
	t.Warnings = append(t.Warnings, other.Warnings...)
	t.Omissions = append(t.Omissions, other.Omissions...)
	t.View = append(t.View, other.View...)
}

// Check is a constraint: each fact that matches its atom is a violation.
type Check struct {
	// Kind is such as "attribute-type" or "disjoint-classes".
	Kind string
	// Atom is of a helper predicate. Its variables are named for what they
	// stand for, such as "instance" and "value", and the report uses those names.
	Atom datalog.Atom
	// Message says what is wrong, with {name} for the value of a variable.
	Message string
	Origin  *datalog.Origin
}

// Omission is an axiom that the rules do not express in full, so answers may be missing.
type Omission struct {
	// Reason is shared by like cases, so that a report can group them: "a union on the right".
	Reason string
	Origin *datalog.Origin
}
