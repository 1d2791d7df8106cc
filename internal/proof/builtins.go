package proof

import (
	"strconv"
	"strings"

	"wsml.example/gateway/internal/datalog"
)

// A phrase words a built-in that holds, and one that does not. It has the arguments by their numbers in braces.
type phrase struct{ holds, fails string }

var (
	same      = phrase{"{1} = {2}", "{1} != {2}"}
	different = phrase{same.fails, same.holds}
)

// phrases has the built-ins that WSML writes as operators, and those that translations add.
var phrases = map[string]phrase{
	"=": same, "sameValue": same,
	"distinct": different, "differentValues": different, "before": different, "precedes": different, "lower": different,

	"lessThan":        {holds: "{1} < {2}"},
	"lessEqual":       {holds: "{1} =< {2}"},
	"greaterThan":     {holds: "{1} > {2}"},
	"greaterEqual":    {holds: "{1} >= {2}"},
	"numericAdd":      {holds: "{1} = ({2} + {3})"},
	"numericSubtract": {holds: "{1} = ({2} - {3})"},
	"numericMultiply": {holds: "{1} = ({2} * {3})"},
	"numericDivide":   {holds: "{1} = ({2} / {3})"},

	"hasDatatype": {"{1} is of the type {2}", "{1} is not of the type {2}"},
	"named":       {"{1} has a name", "{1} has no name"},
	"iri":         {"{1} is an IRI", "{1} is no IRI"},
	"literal":     {"{1} is a data value", "{1} is no data value"},
	"resource":    {"{1} is no data value", "{1} is a data value"},
	"concept":     {"{1} is a concept", "{1} is no concept"},
	"attribute":   {"{1} is an attribute", "{1} is no attribute"},
}

// spellCall words a call whose arguments are spelled.
func spellCall(call datalog.Literal, args []string) string {
	words := phrase{holds: call.Builtin.Name + "(" + strings.Join(args, ", ") + ")"}
	if values, isRange := strings.CutPrefix(call.Builtin.Name, "in "); isRange {
		words = phrase{args[0] + " is in " + values, args[0] + " is not in " + values}
	} else if known := phrases[call.Builtin.Name]; strings.Count(known.holds, "{") == len(args) {
		var pairs []string
		for i, arg := range args {
			pairs = append(pairs, "{"+strconv.Itoa(i+1)+"}", arg)
		}
		fill := strings.NewReplacer(pairs...)
		words = phrase{fill.Replace(known.holds), fill.Replace(known.fails)}
	}
	switch {
	case !call.Negated:
		return words.holds
	case words.fails == "":
		return "naf " + words.holds
	}
	return words.fails
}
