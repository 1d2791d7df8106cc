package xsd

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

const (
	secondsPerDay = 24 * 60 * 60
	maxYear       = 999_999_999
	maxZone       = 14 * 60 // minutes
	// referenceYear stands in for a missing year. It is a leap year, so that --02-29 exists.
	referenceYear = 1972
)

// layouts gives the lexical form of each temporal kind. Y, M, D, h, m and s stand for fields.
var layouts = [...]string{
	KindDateTime: "Y-M-DTh:m:s", KindDate: "Y-M-D", KindTime: "h:m:s",
	KindGYearMonth: "Y-M", KindGYear: "Y", KindGMonthDay: "--M-D", KindGMonth: "--M", KindGDay: "---D",
}

// zone is an optional offset from UTC.
type zone struct {
	minutes int16
	known   bool
}

// Fields are the parts of a date, a time or a duration. Those of a negative duration are negative.
type Fields struct {
	Year, Month, Day, Hour, Minute int64
	// Second is an xsd:decimal.
	Second Value
}

// DateTime returns the xsd:dateTime for t, in t's time zone.
func DateTime(t time.Time) Value {
	_, offset := t.Zone()
	minutes := offset / 60
	fraction := whole(int64(t.Nanosecond())).divide(whole(int64(time.Second)))
	return Value{
		typ:    dateTimeType,
		number: whole(t.Unix() + int64(minutes)*60).add(fraction),
		zone:   zone{minutes: int16(minutes), known: true},
	}
}

// Fields splits a temporal value or a duration. Fields that a temporal kind
// lacks are those of 1972-01-01T00:00:00.
func (v Value) Fields() (fields Fields, ok bool) {
	switch kind := v.Kind(); {
	case kind == KindDuration:
		return v.durationFields(), true
	case kind.IsTemporal():
		return calendarFields(v.number), true
	}
	return Fields{}, false
}

// Timezone returns a temporal value's offset as an xsd:dayTimeDuration, if it has one.
func (v Value) Timezone() (offset Value, ok bool) {
	if !v.zone.known {
		return Value{}, false
	}
	return Value{typ: dayTimeType, number: whole(int64(v.zone.minutes) * 60)}, true
}

func calendarFields(seconds decimal) Fields {
	floor, fraction := seconds.split()
	t := time.Unix(floor.small, 0).UTC()
	year, month, day := t.Date()
	return Fields{
		Year: int64(year), Month: int64(month), Day: int64(day), Hour: int64(t.Hour()), Minute: int64(t.Minute()),
		Second: Value{typ: decimalType, number: whole(int64(t.Second())).add(fraction)},
	}
}

// seconds counts from 1970. A field out of range carries over into the next.
func (f Fields) seconds() decimal {
	t := time.Date(int(f.Year), time.Month(f.Month), int(f.Day), int(f.Hour), int(f.Minute), 0, 0, time.UTC)
	return whole(t.Unix()).add(f.Second.number)
}

func (f Fields) daysInMonth() int64 {
	return int64(time.Date(int(f.Year), time.Month(f.Month+1), 0, 0, 0, 0, 0, time.UTC).Day())
}

// field returns the two-digit field that a layout's letter stands for, or nil.
func (f *Fields) field(letter rune) *int64 {
	switch letter {
	case 'M':
		return &f.Month
	case 'D':
		return &f.Day
	case 'h':
		return &f.Hour
	case 'm':
		return &f.Minute
	}
	return nil
}

// keep resets the fields that kind lacks.
func (f Fields) keep(kind Kind) Fields {
	kept := Fields{Year: referenceYear, Month: 1, Day: 1}
	for _, letter := range layouts[kind] {
		switch field := kept.field(letter); {
		case field != nil:
			*field = *f.field(letter)
		case letter == 'Y':
			kept.Year = f.Year
		case letter == 's':
			kept.Second = f.Second
		}
	}
	return kept
}

func (f Fields) valid() bool {
	endOfDay := f.Hour == 24 && f.Minute == 0 && f.Second.number.sign() == 0
	return 1 <= f.Month && f.Month <= 12 && 1 <= f.Day && f.Day <= f.daysInMonth() &&
		(f.Hour < 24 || endOfDay) && f.Minute < 60 && f.Second.number.compare(whole(60)) < 0
}

// instant returns the seconds since 1970 in UTC, taking a missing zone for UTC.
func (v Value) instant() decimal { return v.number.add(whole(-60 * int64(v.zone.minutes))) }

func parseTemporal(lexical string, t *datatype) (Value, error) {
	fields := Fields{}.keep(KindNone)
	rest := lexical
	for _, letter := range layouts[t.kind] {
		var err error
		switch field := fields.field(letter); {
		case field != nil:
			*field, rest, err = cutTwoDigits(rest)
		case letter == 'Y':
			fields.Year, rest, err = cutYear(rest)
		case letter == 's':
			fields.Second.number, rest, err = cutSecond(rest)
		case rest != "" && rune(rest[0]) == letter:
			rest = rest[1:]
		default:
			err = ErrIllTyped
		}
		if err != nil {
			return Value{}, err
		}
	}
	offset, ok := parseZone(rest)
	if !ok || !fields.valid() {
		return Value{}, ErrIllTyped
	}
	if t.kind == KindTime {
		fields.Hour %= 24
	}
	return newTemporal(t, fields.seconds(), offset)
}

var (
	firstSecond = Fields{Year: -maxYear, Month: 1, Day: 1}.seconds()
	endOfTime   = Fields{Year: maxYear + 1, Month: 1, Day: 1}.seconds()
)

func onCalendar(seconds decimal) bool {
	return firstSecond.compare(seconds) <= 0 && seconds.compare(endOfTime) < 0
}

func newTemporal(t *datatype, seconds decimal, offset zone) (Value, error) {
	if !onCalendar(seconds) {
		return Value{}, errTooLarge
	}
	return Value{typ: t, number: seconds, zone: offset}, nil
}

func cutDigits(text string) (digits, rest string) {
	rest = strings.TrimLeft(text, "0123456789")
	return text[:len(text)-len(rest)], rest
}

func cutTwoDigits(text string) (int64, string, error) {
	if len(text) < 2 || !isDigits(text[:2]) {
		return 0, "", ErrIllTyped
	}
	return int64(text[0]-'0')*10 + int64(text[1]-'0'), text[2:], nil
}

func cutYear(text string) (int64, string, error) {
	digits, rest := cutDigits(strings.TrimPrefix(text, "-"))
	if len(digits) < 4 || len(digits) > 4 && digits[0] == '0' {
		return 0, "", ErrIllTyped
	}
	year, err := strconv.ParseInt(text[:len(text)-len(rest)], 10, 64)
	if err != nil || year > maxYear || year < -maxYear {
		return 0, "", errTooLarge
	}
	return year, rest, nil
}

func cutSecond(text string) (decimal, string, error) {
	_, rest, err := cutTwoDigits(text)
	if err != nil {
		return decimal{}, "", err
	}
	if after, point := strings.CutPrefix(rest, "."); point {
		var digits string
		if digits, rest = cutDigits(after); digits == "" {
			return decimal{}, "", ErrIllTyped
		}
	}
	second, err := parseDecimal(text[:len(text)-len(rest)], true)
	return second, rest, err
}

func parseZone(text string) (zone, bool) {
	if text == "" || text == "Z" {
		return zone{known: text == "Z"}, true
	}
	if len(text) != len("+hh:mm") || withoutSign(text) == text || text[3] != ':' {
		return zone{}, false
	}
	hour, _, hourErr := cutTwoDigits(text[1:])
	minute, _, minuteErr := cutTwoDigits(text[4:])
	minutes := int16(hour*60 + minute)
	if hourErr != nil || minuteErr != nil || minute > 59 || minutes > maxZone {
		return zone{}, false
	}
	if text[0] == '-' {
		minutes = -minutes
	}
	return zone{minutes: minutes, known: true}, true
}

func (z zone) String() string {
	switch {
	case !z.known:
		return ""
	case z.minutes == 0:
		return "Z"
	case z.minutes < 0:
		return fmt.Sprintf("-%02d:%02d", -z.minutes/60, -z.minutes%60)
	}
	return fmt.Sprintf("+%02d:%02d", z.minutes/60, z.minutes%60)
}

func (v Value) formatTemporal() string {
	fields := calendarFields(v.number)
	var out []byte
	for _, letter := range layouts[v.Kind()] {
		switch field := fields.field(letter); {
		case field != nil:
			out = append(out, '0'+byte(*field/10), '0'+byte(*field%10))
		case letter == 'Y':
			out = fmt.Appendf(out, "%.4d", fields.Year)
		case letter == 's':
			if fields.Second.number.compare(whole(10)) < 0 {
				out = append(out, '0')
			}
			out = append(out, fields.Second.number.String()...)
		default:
			out = append(out, byte(letter))
		}
	}
	return string(out) + v.zone.String()
}

// addMonths keeps the day, or takes the last of a shorter month (XSD 1.1 part 2, E.3.3).
func addMonths(seconds decimal, months int64) decimal {
	if months == 0 {
		return seconds
	}
	fields := calendarFields(seconds)
	fields.Year += months / 12
	fields.Month += months % 12
	fields.Day = min(fields.Day, fields.daysInMonth())
	return fields.seconds()
}

// shift adds a duration to a dateTime, a date or a time.
func (v Value) shift(duration Value) (Value, error) {
	kind := v.Kind()
	if kind > KindTime || kind == KindTime && duration.months != 0 {
		return Value{}, ErrUndefined
	}
	seconds := addMonths(v.number, duration.months).add(duration.number)
	if kind != KindDateTime && onCalendar(seconds) {
		seconds = calendarFields(seconds).keep(kind).seconds()
	}
	return newTemporal(v.typ, seconds, v.zone)
}
