// Package probe reasons about an arbitrary individual by adding a fresh one to a model and seeing what follows.
package probe

import (
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/horn"
)

const namespace = "urn:gateway:probe:"

// Individual returns a fresh individual.
func Individual(number int) rdf.Term { return rdf.IRI(namespace + strconv.Itoa(number)) }

var fromInput = &datalog.Builtin{Name: "fromInput", Solve: func(args []rdf.Term) (bool, error) {
	return !strings.HasPrefix(args[0].Value(), namespace), nil
}}

// Shield keeps fresh individuals from what holds of named ones alone: keys, SWRL rules, closed-world
// axioms, and the guarded variables of the given rules from elsewhere. It returns the very same program if there are none.
func Shield(program, beside datalog.Program) datalog.Program {
	guarded := map[*datalog.Origin][]datalog.Term{}
	for _, rule := range beside {
		for _, call := range rule.Calls {
			if call.Builtin == datalog.IsNamed && !call.Negated {
				guarded[rule.Origin] = append(guarded[rule.Origin], call.Args[0])
			}
		}
	}
	var shielded datalog.Program
	for i, rule := range program {
		isSafe := rule.Origin != nil && slices.Contains([]string{horn.SWRL, horn.KeyRule, horn.ClosedRule}, rule.Origin.Name)
		if !isSafe && guarded[rule.Origin] == nil {
			continue
		}
		if shielded == nil {
			shielded = slices.Clone(program)
		}
		for _, variable := range variablesOf(rule.Positive) {
			if isSafe || slices.Contains(guarded[rule.Origin], variable) {
				shielded[i].Calls = append(slices.Clip(shielded[i].Calls), fromInput.Of(variable))
			}
		}
	}
	if shielded == nil {
		return program
	}
	return shielded
}

func variablesOf(atoms []datalog.Atom) (variables []datalog.Term) {
	for _, atom := range atoms {
		for _, arg := range atom.Args {
			if _, isVariable := arg.(datalog.Var); isVariable && !slices.Contains(variables, arg) {
				variables = append(variables, arg)
			}
		}
	}
	return variables
}
