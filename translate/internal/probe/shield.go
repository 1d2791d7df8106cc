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

// Shield keeps fresh individuals from the rules that hold of named ones alone:
// keys, SWRL rules, and the given rules from elsewhere. It returns the very
// same program if there are none.
func Shield(program, beside datalog.Program) datalog.Program {
	isBeside := map[*datalog.Origin]bool{}
	for _, rule := range beside {
		isBeside[rule.Origin] = true
	}
	isSafe := func(rule datalog.Rule) bool {
		return isBeside[rule.Origin] || rule.Origin != nil && slices.Contains([]string{horn.SWRL, horn.KeyRule, horn.ClosedRule}, rule.Origin.Name)
	}
	if !slices.ContainsFunc(program, isSafe) {
		return program
	}
	shielded := slices.Clone(program)
	for i, rule := range program {
		if !isSafe(rule) {
			continue
		}
		seen := map[datalog.Var]bool{}
		for _, atom := range rule.Positive {
			for _, arg := range atom.Args {
				if variable, isVariable := arg.(datalog.Var); isVariable && !seen[variable] {
					seen[variable] = true
					shielded[i].Calls = append(slices.Clip(shielded[i].Calls), fromInput.Of(variable))
				}
			}
		}
	}
	return shielded
}
