package xsd

import (
	"regexp"
	"strconv"
	"strings"
)

// A duration spans at most the whole calendar.
const (
	maxMonths  = 2 * 12 * maxYear
	maxSeconds = 2 * 366 * secondsPerDay * maxYear
)

var durationPattern = regexp.MustCompile(`^-?P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*|\.\d+)S)?)?$`)

// durationUnits gives the months and seconds in each group of durationPattern.
var durationUnits = [...]struct{ months, seconds int64 }{{12, 0}, {1, 0}, {0, secondsPerDay}, {0, 3600}, {0, 60}, {0, 1}}

func parseDuration(lexical string, t *datatype) (Value, error) {
	groups := durationPattern.FindStringSubmatch(lexical)
	if groups == nil || strings.HasSuffix(lexical, "P") || strings.HasSuffix(lexical, "T") {
		return Value{}, ErrIllTyped
	}
	var months, seconds decimal
	for i, unit := range durationUnits {
		if groups[i+1] == "" {
			continue
		}
		if t == dayTimeType && unit.months > 0 || t == yearMonthType && unit.seconds > 0 {
			return Value{}, ErrIllTyped
		}
		count, err := parseDecimal(groups[i+1], true)
		if err != nil {
			return Value{}, err
		}
		months = months.add(count.multiply(whole(unit.months)))
		seconds = seconds.add(count.multiply(whole(unit.seconds)))
	}
	if lexical[0] == '-' {
		months, seconds = months.negate(), seconds.negate()
	}
	return newDuration(t, months, seconds)
}

func newDuration(t *datatype, months, seconds decimal) (Value, error) {
	exceeds := func(d decimal, limit int64) bool {
		return d.compare(whole(limit)) > 0 || d.compare(whole(-limit)) < 0 || d.tooLarge()
	}
	if exceeds(months, maxMonths) || exceeds(seconds, maxSeconds) {
		return Value{}, errTooLarge
	}
	if months.sign()*seconds.sign() < 0 {
		return Value{}, ErrUndefined // such as a month less a day
	}
	return Value{typ: t, months: months.small, number: seconds}, nil
}

func (v Value) negateDuration() Value {
	return Value{typ: v.typ, months: -v.months, number: v.number.negate()}
}

func (v Value) durationFields() Fields {
	floor, fraction := v.number.split()
	seconds := floor.small
	if seconds < 0 && fraction.sign() != 0 {
		seconds++ // towards zero
	}
	return Fields{
		Year: v.months / 12, Month: v.months % 12,
		Day: seconds / secondsPerDay, Hour: seconds / 3600 % 24, Minute: seconds / 60 % 60,
		Second: Value{typ: decimalType, number: v.number.add(whole(seconds%60 - seconds))},
	}
}

func (v Value) formatDuration() string {
	switch {
	case v.months < 0 || v.number.sign() < 0:
		return "-" + v.negateDuration().formatDuration()
	case v.months == 0 && v.typ == yearMonthType:
		return "P0M"
	case v.months == 0 && v.number.sign() == 0:
		return "PT0S"
	}
	part := func(count int64, unit string) string {
		if count == 0 {
			return ""
		}
		return strconv.FormatInt(count, 10) + unit
	}
	fields := v.durationFields()
	clock := part(fields.Hour, "H") + part(fields.Minute, "M")
	if seconds := fields.Second.number; seconds.sign() != 0 {
		clock += seconds.String() + "S"
	}
	if clock != "" {
		clock = "T" + clock
	}
	return "P" + part(fields.Year, "Y") + part(fields.Month, "M") + part(fields.Day, "D") + clock
}

func addDurations(a, b Value) (Value, error) {
	t := a.typ
	if t != b.typ {
		t = durationType
	}
	return newDuration(t, whole(a.months+b.months), a.number.add(b.number))
}

// scale applies an operation to both parts of a duration, and rounds the months.
func (v Value) scale(operation func(decimal) decimal) (Value, error) {
	months, _ := operation(whole(v.months)).add(whole(1).divide(whole(2))).split()
	return newDuration(v.typ, months, operation(v.number))
}

func divideDurations(a, b Value) (Value, error) {
	switch {
	case a.months == 0 && b.months == 0:
		return Divide(Value{typ: decimalType, number: a.number}, Value{typ: decimalType, number: b.number})
	case a.number.sign() == 0 && b.number.sign() == 0:
		return Divide(Integer(a.months), Integer(b.months))
	}
	return Value{}, ErrUndefined
}
