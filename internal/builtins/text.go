package builtins

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/xsd"
)

// maxTextBytes bounds a computed string, which a recursive rule can double in every round.
const maxTextBytes = 64 << 10

func textsOf(values []xsd.Value) ([]string, error) {
	texts := make([]string, len(values))
	for i, value := range values {
		if kind := value.Kind(); kind != xsd.KindString && kind != xsd.KindLangString && kind != xsd.KindAnyURI {
			return nil, xsd.ErrUndefined
		}
		texts[i] = value.Term().Value()
	}
	return texts, nil
}

func textFunction(least, most int, apply func(texts []string) (xsd.Value, error)) definition {
	return function(least, most, func(operands []xsd.Value) (xsd.Value, error) {
		texts, err := textsOf(operands)
		if err != nil {
			return xsd.Value{}, err
		}
		return apply(texts)
	})
}

func textMapping(apply func(string) string) definition {
	return textFunction(1, 1, func(t []string) (xsd.Value, error) { return xsd.String(apply(t[0])), nil })
}

func textTest(holds func(a, b string) bool) definition {
	return predicate(2, 2, func(operands []xsd.Value) (bool, error) {
		texts, err := textsOf(operands)
		return err == nil && holds(texts[0], texts[1]), err
	})
}

// grown returns a string that may be longer than those it was made from.
func grown(text string) (xsd.Value, error) {
	if len(text) > maxTextBytes {
		return xsd.Value{}, fmt.Errorf("%w: a computed string is longer than %d bytes", diag.ErrLimit, maxTextBytes)
	}
	return xsd.String(text), nil
}

var (
	concat = function(0, anyNumber, func(operands []xsd.Value) (xsd.Value, error) {
		var text strings.Builder
		for _, operand := range operands {
			text.WriteString(operand.String())
		}
		return grown(text.String())
	})
	stringJoin = textFunction(1, anyNumber, func(t []string) (xsd.Value, error) {
		return grown(strings.Join(t[:len(t)-1], t[len(t)-1]))
	})
	stringLength = textFunction(1, 1, func(t []string) (xsd.Value, error) {
		return xsd.Integer(int64(utf8.RuneCountInString(t[0]))), nil
	})
	substringBefore = textFunction(2, 2, func(t []string) (xsd.Value, error) {
		return xsd.String(t[0][:max(0, strings.Index(t[0], t[1]))]), nil
	})
	substringAfter = textFunction(2, 2, func(t []string) (xsd.Value, error) {
		_, after, _ := strings.Cut(t[0], t[1])
		return xsd.String(after), nil
	})
	substring = function(2, 3, takeSubstring)
	translate = textFunction(3, 3, translateCharacters)
	matches   = predicate(2, 3, matchPattern)
	replace   = textFunction(3, 4, replacePattern)
)

// takeSubstring is fn:substring, which counts characters from 1 and rounds its bounds.
func takeSubstring(operands []xsd.Value) (xsd.Value, error) {
	texts, err := textsOf(operands[:1])
	if err != nil || slices.ContainsFunc(operands[1:], func(v xsd.Value) bool { return !v.Kind().IsNumeric() }) {
		return xsd.Value{}, xsd.ErrUndefined
	}
	start, end := math.Floor(operands[1].Float64()+0.5), math.Inf(1)
	if len(operands) == 3 {
		end = start + math.Floor(operands[2].Float64()+0.5)
	}
	var part strings.Builder
	position := 0.0
	for _, c := range texts[0] {
		if position++; position >= start && position < end {
			part.WriteRune(c)
		}
	}
	return xsd.String(part.String()), nil
}

func translateCharacters(texts []string) (xsd.Value, error) {
	from, to := []rune(texts[1]), []rune(texts[2])
	return xsd.String(strings.Map(func(c rune) rune {
		switch i := slices.Index(from, c); {
		case i < 0:
			return c
		case i < len(to):
			return to[i]
		}
		return -1
	}, texts[0])), nil
}

func normalizeSpace(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(" \t\r\n", c) }), " ")
}

func containsIgnoreCase(text, part string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(part))
}

func matchPattern(operands []xsd.Value) (bool, error) {
	texts, err := textsOf(operands)
	if err != nil {
		return false, err
	}
	pattern, err := compiled(texts[1], texts[2:])
	if err != nil {
		return false, err
	}
	return pattern.Matches(context.Background(), texts[0])
}

func replacePattern(texts []string) (xsd.Value, error) {
	pattern, err := compiled(texts[1], texts[3:])
	if err != nil {
		return xsd.Value{}, err
	}
	replaced, err := pattern.Replace(context.Background(), texts[0], texts[2])
	if err != nil || len(replaced) <= len(texts[0]) {
		return xsd.String(replaced), err
	}
	return grown(replaced)
}

// patterns keeps compiled expressions, since a rule applies one to many texts.
// It is emptied when full, as the expressions may come from data.
var (
	patterns     sync.Map
	patternCount atomic.Int64
)

const maxCachedPatterns = 256

func compiled(expression string, flags []string) (*xsd.Pattern, error) {
	key := [2]string{expression, strings.Join(flags, "")}
	if pattern, ok := patterns.Load(key); ok {
		return pattern.(*xsd.Pattern), nil
	}
	pattern, err := xsd.CompilePattern(key[0], key[1], limits.RegexBytes)
	if err != nil {
		return nil, err
	}
	if patternCount.Add(1)%maxCachedPatterns == 0 {
		patterns.Clear()
	}
	patterns.Store(key, pattern)
	return pattern, nil
}
