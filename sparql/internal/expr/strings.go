package expr

import (
	"encoding/hex"
	"fmt"
	"hash"
	"math"
	"net/url"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// This file holds the functions on strings (§17.4.3) and the hash functions (§17.4.6).

func strLen(out *Value, args []*Value) *Value {
	text, _, ok := args[0].text()
	if !ok {
		return nil
	}
	return out.setData(xsd.Integer(int64(utf8.RuneCountInString(text))))
}

// subStr follows fn:substring, which counts characters from 1 and rounds its bounds.
func subStr(out *Value, args []*Value) *Value {
	text, tag, ok := args[0].text()
	bounds := [2]float64{1: math.Inf(1)}
	for i, arg := range args[1:] {
		ok = ok && arg.value().Kind().IsNumeric()
		bounds[i] = math.Floor(arg.value().Float64() + 0.5)
	}
	if !ok {
		return nil
	}
	first, past := bounds[0], bounds[1]
	if len(args) == 3 {
		past += first
	}
	from, to, position := len(text), len(text), 0.0
	for offset := range text {
		if position++; position >= past || math.IsNaN(past) {
			to = offset
			break
		}
		if position >= first {
			from = min(from, offset)
		}
	}
	return out.setTerm(rdf.LangString(text[min(from, to):to], tag))
}

// mapCase needs Unicode's full mappings, such as ß to SS, only beyond ASCII.
func mapCase(ascii func(string) string, full func(language.Tag, ...cases.Option) cases.Caser) function {
	return func(out *Value, args []*Value) *Value {
		text, tag, ok := args[0].text()
		switch {
		case !ok:
			return nil
		case utf8.RuneCountInString(text) == len(text):
			return out.setTerm(rdf.LangString(ascii(text), tag))
		}
		return out.setTerm(rdf.LangString(full(language.Und).String(text), tag))
	}
}

// compatible returns two strings if they can be searched one in the other (§17.4.3.1.2).
func compatible(args []*Value) (text, part, tag string, ok bool) {
	text, tag, textOK := args[0].text()
	part, partTag, partOK := args[1].text()
	return text, part, tag, textOK && partOK && (partTag == "" || strings.EqualFold(tag, partTag))
}

func textTest(test func(text, part string) bool) function {
	return func(out *Value, args []*Value) *Value {
		text, part, _, ok := compatible(args)
		return out.env.outcome(test(text, part), ok)
	}
}

func cutText(side func(before, after string) string) function {
	return func(out *Value, args []*Value) *Value {
		text, part, tag, ok := compatible(args)
		if !ok {
			return nil
		}
		before, after, found := strings.Cut(text, part)
		if !found {
			return out.setString("")
		}
		return out.setTerm(rdf.LangString(side(before, after), tag))
	}
}

func encodeForURI(out *Value, args []*Value) *Value {
	text, _, ok := args[0].text()
	if !ok || !out.env.admit(len(text)) {
		return nil
	}
	return out.setString(strings.ReplaceAll(url.QueryEscape(text), "+", "%20"))
}

// admit ends the query rather than build a string past the limit of a term.
func (e *Environment) admit(bytes int) bool {
	if bytes > limits.TermBytes {
		e.Budget.Fail(fmt.Errorf("%w: the query makes a string of over %d bytes", diag.ErrLimit, limits.TermBytes))
	}
	return bytes <= limits.TermBytes
}

func concat(out *Value, args []*Value) *Value {
	var shared string
	size := 0
	for i, arg := range args {
		text, tag, ok := arg.text()
		switch {
		case !ok:
			return nil
		case i == 0:
			shared = tag
		case !strings.EqualFold(tag, shared):
			shared = ""
		}
		size += len(text)
	}
	if !out.env.admit(size) {
		return nil
	}
	var joined strings.Builder
	joined.Grow(size)
	for _, arg := range args {
		joined.WriteString(arg.spelling().Value())
	}
	return out.setTerm(rdf.LangString(joined.String(), shared))
}

// langMatches is the basic filtering of RFC 4647, section 3.3.1.
func langMatches(out *Value, args []*Value) *Value {
	tag, tagOK := args[0].simple()
	prefix, prefixOK := args[1].simple()
	if prefix == "*" {
		return out.env.outcome(tag != "", tagOK && prefixOK)
	}
	if len(tag) > len(prefix) && tag[len(prefix)] == '-' {
		tag = tag[:len(prefix)]
	}
	return out.env.outcome(strings.EqualFold(tag, prefix), tagOK && prefixOK)
}

func digest(newHash func() hash.Hash) function {
	return func(out *Value, args []*Value) *Value {
		text, ok := args[0].simple()
		if !ok {
			return nil
		}
		h := newHash()
		h.Write([]byte(text))
		return out.setString(hex.EncodeToString(h.Sum(nil)))
	}
}
