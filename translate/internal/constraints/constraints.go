// Package constraints replaces constraints by rules that derive what violates
// them: the step τ_debug of Grimm et al. (section 4.2).
package constraints

import (
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/translate/internal/flogic"
)

// Replace returns the axioms with a rule for each constraint, and one more for
// each attribute type that is stated outright.
func Replace(axioms []flogic.Axiom) []flogic.Axiom {
	replaced := make([]flogic.Axiom, 0, len(axioms))
	for _, axiom := range axioms {
		add := func(f *flogic.Formula) { replaced = append(replaced, flogic.Axiom{Formula: f, Source: axiom.Source}) }
		switch f := axiom.Formula; {
		case axiom.Violation != nil:
			add(flogic.If.Of(axiom.Check(*axiom.Violation).Formula(), f.Operand()))
		case f.Connective == flogic.Never:
			// Each disjunct has bindings of its own to report.
			for _, body := range flogic.Or.Parts(f.Operand()) {
				add(flogic.If.Of(User(axiom.Source, bindings(body)).Formula(), body))
			}
		default:
			for _, part := range expandTypes(f, axiom.Source) {
				add(part)
			}
		}
	}
	return replaced
}

func expandTypes(f *flogic.Formula, source *flogic.Source) []*flogic.Formula {
	var kept, rules []*flogic.Formula
	for _, part := range flogic.And.Parts(f) {
		if part.Connective == flogic.Atomic && Constrains(part.Atom) && flogic.Bound(nil).Covers(part.Atom.Args...) {
			rules = append(rules, AttributeType(source, part.Atom, flogic.True))
			part = part.Atom.Stated().Formula()
		}
		kept = append(kept, part)
	}
	return append([]*flogic.Formula{flogic.And.Of(kept...)}, rules...)
}

func bindings(body *flogic.Formula) []datalog.Var {
	always := flogic.Always(body, func(flogic.Atom) bool { return true })
	var variables []datalog.Var
	for _, v := range body.Free() {
		if always[v] {
			variables = append(variables, v)
		}
	}
	return variables
}

// User returns the head for a constraint of the user's own, which reports some of its variables.
func User(source *flogic.Source, variables []datalog.Var) flogic.Atom {
	message := strings.TrimSpace("the constraint "+source.Origin.Name) + " is violated"
	if len(variables) > 0 {
		values := make([]string, len(variables))
		for i, v := range variables {
			values[i] = v.String() + " = {" + string(v) + "}"
		}
		message += " by " + strings.Join(values, ", ")
	}
	return source.Check(flogic.Violation{Kind: "user-constraint", Message: message, Roles: variables, Entities: flogic.Terms(variables)})
}

// Constrains reports whether an atom is a signature that values must meet.
// For a datatype, impliesType is the same as ofType (WRL 2.3.2).
func Constrains(a flogic.Atom) bool {
	return a.Predicate == flogic.OfType || a.Predicate == flogic.ImpliesType && flogic.IsDatatype(a.Args[2])
}

// AttributeType returns the rule that finds the values which do not meet a
// signature, where a condition holds (Table 7).
func AttributeType(source *flogic.Source, signature flogic.Atom, condition *flogic.Formula) *flogic.Formula {
	concept, attribute, valueType := signature.Args[0], signature.Args[1], signature.Args[2]
	instance, value := source.NewVariable("instance"), source.NewVariable("value")
	head := source.Check(flogic.Violation{
		Kind:     "attribute-type",
		Message:  "{instance} has the value {value} for {attribute}, which is not known to be of the type {type}",
		Roles:    []datalog.Var{"instance", "attribute", "value", "type"},
		Entities: []datalog.Term{instance, attribute, value, valueType},
	})
	return flogic.If.Of(head.Formula(), flogic.And.Of(condition,
		flogic.MemberOf.Of(instance, concept).Formula(),
		flogic.HasValue.Of(instance, attribute, value).Formula(),
		flogic.MemberOf.Of(value, valueType).Fails().Formula()))
}
