package wsmlvocab

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"wsml.example/gateway/internal/vocab"
)

var (
	isNumeral  = regexp.MustCompile(`^-?[0-9]+(\.[0-9]+)?$`).MatchString
	zoneSuffix = regexp.MustCompile(`(?:Z|([+-])([0-9]{2}):([0-9]{2}))$`)
	fieldText  = regexp.MustCompile(`[0-9]+(\.[0-9]+)?`)
	unitText   = regexp.MustCompile(`([0-9]+(?:\.[0-9]+)?)?([YMDTHS])`)
)

// A layout says how a wrapper's numbers make a lexical form.
type layout struct {
	// pattern is the lexical form with "y" for a year, "n" for two digits and "s"
	// for seconds. For a duration it is "P" and the designators of the fields.
	pattern string
	fields  int
}

var layouts = map[string]layout{
	vocab.XSDDateTime:               {"y-n-nTn:n:s", 6},
	vocab.XSDDate:                   {"y-n-n", 3},
	vocab.XSDTime:                   {"n:n:s", 3},
	vocab.XSD + "gYearMonth":        {"y-n", 2},
	vocab.XSD + "gYear":             {"y", 1},
	vocab.XSD + "gMonthDay":         {"--n-n", 2},
	vocab.XSD + "gDay":              {"---n", 1},
	vocab.XSD + "gMonth":            {"--n", 1},
	vocab.XSDDuration:               {"PYMDTHMS", 6},
	vocab.XSD + "yearMonthDuration": {"PYM", 2},
	vocab.XSD + "dayTimeDuration":   {"PDTHMS", 4},
}

func (l layout) isDuration() bool { return l.pattern[0] == 'P' }

func (l layout) compose(args []string) (string, error) {
	for _, arg := range args {
		if !isNumeral(arg) {
			return "", fmt.Errorf("found %q, expected a number", arg)
		}
	}
	switch extra := len(args) - l.fields; {
	case l.isDuration() && (extra == 0 || extra == 1):
		return l.composeDuration(args[:extra], args[extra:]), nil
	case l.isDuration():
		return "", fmt.Errorf("found %d arguments, expected %d, or a sign and %[2]d", len(args), l.fields)
	case extra == 0 || extra == 2 || extra == 3:
		return l.composeInstant(args) + composeZone(args[l.fields:]), nil
	}
	return "", fmt.Errorf("found %d arguments, expected %d, or %d with a time zone", len(args), l.fields, l.fields+2)
}

func (l layout) composeInstant(args []string) string {
	var lexical strings.Builder
	for _, c := range l.pattern {
		switch c {
		case 'y':
			lexical.WriteString(pad(args[0], 4))
		case 'n', 's':
			lexical.WriteString(pad(args[0], 2))
		default:
			lexical.WriteRune(c)
			continue
		}
		args = args[1:]
	}
	return lexical.String()
}

// composeZone takes nothing, or hours and minutes, which may follow a sign of 1 or -1.
func composeZone(args []string) string {
	if len(args) == 0 {
		return ""
	}
	zone := pad(magnitude(args[len(args)-2]), 2) + ":" + pad(magnitude(args[len(args)-1]), 2)
	switch {
	case zone == "00:00":
		return "Z"
	case slices.ContainsFunc(args, isNegative):
		return "-" + zone
	}
	return "+" + zone
}

// composeDuration leaves out the fields that are zero, as the canonical form does.
func (l layout) composeDuration(sign, fields []string) string {
	var lexical string
	rest := fields
	for _, designator := range l.pattern[1:] {
		if designator == 'T' {
			lexical += "T"
			continue
		}
		if field := pad(magnitude(rest[0]), 1); field != "0" {
			lexical += field + string(designator)
		}
		rest = rest[1:]
	}
	switch lexical = strings.TrimSuffix(lexical, "T"); {
	case lexical == "" && l.fields == 2:
		return "P0M"
	case lexical == "":
		return "PT0S"
	case slices.ContainsFunc(sign, isNegative), slices.ContainsFunc(fields, isNegative):
		return "-P" + lexical
	}
	return "P" + lexical
}

// split guesses the fields of a lexical form; the caller checks them by composing.
func (l layout) split(lexical string) []string {
	if l.isDuration() {
		return l.splitDuration(lexical)
	}
	zone := zoneSuffix.FindStringSubmatch(lexical)
	if zone != nil {
		lexical = strings.TrimSuffix(lexical, zone[0])
	}
	fields := fieldText.FindAllString(lexical, l.fields)
	if len(fields) != l.fields {
		return nil
	}
	for i, field := range fields {
		fields[i] = pad(field, 1)
	}
	if l.pattern[0] == 'y' && isNegative(lexical) {
		fields[0] = "-" + fields[0]
	}
	if zone != nil {
		fields = append(fields, pad(zone[2], 1), pad(zone[3], 1))
		if zone[1] == "-" {
			negateFirstNonZero(fields[l.fields:])
		}
	}
	return fields
}

func (l layout) splitDuration(lexical string) []string {
	var fields []string
	units := unitText.FindAllStringSubmatch(lexical, len(l.pattern))
	for _, designator := range l.pattern[1:] {
		field := "0"
		if len(units) > 0 && units[0][2] == string(designator) {
			field, units = units[0][1], units[1:]
		}
		if designator != 'T' {
			fields = append(fields, field)
		}
	}
	if isNegative(lexical) {
		negateFirstNonZero(fields)
	}
	return fields
}

func negateFirstNonZero(fields []string) {
	if i := slices.IndexFunc(fields, func(field string) bool { return field != "0" }); i >= 0 {
		fields[i] = "-" + fields[i]
	}
}

func isNegative(number string) bool { return strings.HasPrefix(number, "-") }

func magnitude(number string) string { return strings.TrimPrefix(number, "-") }

// pad gives a number's whole part just enough leading zeros to be width digits
// long, and drops a fraction that is zero.
func pad(number string, width int) string {
	whole, fraction, _ := strings.Cut(magnitude(number), ".")
	whole = strings.TrimLeft(whole, "0")
	padded := strings.Repeat("0", max(0, width-len(whole))) + whole
	if strings.Trim(fraction, "0") != "" {
		padded += "." + fraction
	}
	if isNegative(number) {
		return "-" + padded
	}
	return padded
}
