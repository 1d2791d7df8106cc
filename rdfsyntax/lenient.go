package rdfsyntax

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/lexical"
	"wsml.example/gateway/rdf"
)

// listedWarnings is how many repairs and omissions are listed one by one; all are counted.
const listedWarnings = 100

// report records what a reader repaired and left out.
type report struct {
	listed            []diag.Warning
	repaired, skipped int
}

// merge keeps the earliest warnings, in whatever order the parts were read.
func (r *report) merge(other *report) {
	r.repaired += other.repaired
	r.skipped += other.skipped
	r.listed = append(r.listed, other.listed...)
	slices.SortStableFunc(r.listed, func(a, b diag.Warning) int { return cmp.Compare(a.Position.Line, b.Position.Line) })
	r.listed = r.listed[:min(len(r.listed), listedWarnings)]
}

func (r *report) warnings(file string) []diag.Warning {
	total := r.repaired + r.skipped
	if total <= 1 {
		return r.listed
	}
	summary := fmt.Sprintf("in all, %d repaired and %d skipped", r.repaired, r.skipped)
	if total > len(r.listed) {
		summary += fmt.Sprintf("; the first %d are listed", len(r.listed))
	}
	return append(slices.Clone(r.listed), diag.Warning{Position: diag.Position{File: file}, Message: summary, Incomplete: r.skipped > 0})
}

func (r *report) add(warning diag.Warning) {
	if warning.Incomplete {
		r.skipped++
	} else {
		r.repaired++
	}
	if len(r.listed) < listedWarnings {
		r.listed = append(r.listed, warning)
	}
}

// fault is a syntax error after which a reader can find its feet again.
type fault struct {
	at      diag.Position
	message string
}

func (f *fault) Error() string { return f.message }

func (r *reading) faultf(format string, args ...any) error {
	return &fault{at: r.here(), message: fmt.Sprintf(format, args...)}
}

// skip returns nil if err is a fault that lenient reading passes over, along with the part of the document around it.
func (r *reading) skip(err error, part string) error {
	var f *fault
	switch {
	case !errors.As(err, &f):
		return err
	case !r.Lenient:
		return diag.Errorf(f.at, "%s (--lenient skips %s)", f.message, part)
	}
	r.report.add(diag.Warning{Position: f.at, Message: f.message + ": skipped " + part, Incomplete: true})
	return nil
}

// repair returns nil if an untidy term may be replaced by its repaired spelling.
func (r *reading) repair(problem, repaired string) error {
	if !r.Lenient {
		return diag.Errorf(r.here(), "%s (--lenient reads it as %.200q)", problem, repaired)
	}
	r.report.add(diag.Warning{Position: r.here(), Message: fmt.Sprintf("%s: read as %.200q", problem, repaired)})
	return nil
}

// tidyIRI checks the characters of an IRI reference, and percent-encodes those that it may not hold.
func (r *reading) tidyIRI(ref string) (string, error) {
	n := iri.Span(ref)
	if n == len(ref) {
		return ref, nil
	}
	repaired := iri.Escape(strings.Trim(ref, space))
	return repaired, r.repair("found "+lexical.DescribeRune(rune(ref[n]))+" in an IRI, expected a character that IRIs allow", repaired)
}

// resolve makes a reference absolute.
func (r *reading) resolve(base, ref string) (string, error) {
	if iri.IsAbsolute(ref) {
		return ref, nil
	}
	if !iri.IsAbsolute(base) {
		return "", r.faultf("found the relative IRI %.200q, expected an absolute one, since there is no base IRI", ref)
	}
	return iri.Resolve(base, ref), nil
}

// tidyLanguage checks a language tag. It turns "en_GB" into "en-GB", and what is past mending into "und".
func (r *reading) tidyLanguage(tag string) (string, error) {
	if lexical.IsLanguageTag(tag) {
		return tag, nil
	}
	repaired := strings.ReplaceAll(strings.Trim(tag, space+"-_"), "_", "-")
	if !lexical.IsLanguageTag(repaired) {
		repaired = "und" // BCP 47: undetermined
	}
	return repaired, r.repair(fmt.Sprintf("found the language tag %.60q, expected one like en or de-CH", tag), repaired)
}

// plainLiteral returns text with a language tag, which may be empty or untidy.
func (r *reading) plainLiteral(text, language string) (literal rdf.Term, err error) {
	if language != "" {
		language, err = r.tidyLanguage(language)
	}
	return rdf.LangString(text, language), err
}
