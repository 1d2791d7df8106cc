package proof

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// A negated helper is spelled out through this many others.
const helpersSpelled = 6

// notKnown starts the words for negation as failure.
const notKnown = "not known that "

// machinery lists the built-ins and the helpers that say nothing about the user's data.
var machinery = []string{"canonical", "valueKey", "concept", "attribute", "distinct", "encodes", "alias"}

// condition returns the step for a negative atom or a call that holds, unless it only serves the translation.
func (e *Explainer) condition(l *level, c datalog.Literal) (step Step, isShown bool) {
	hasValue := slices.ContainsFunc(c.Args, func(id store.ID) bool { return id.Kind() == store.Literal })
	differ := c.Builtin == datalog.Equal && c.Negated || c.Builtin == datalog.Precedes
	switch {
	case e.isMachinery(c), hasWitness(c.Fact):
		return step, false
	case c.Builtin == nil:
		return Step{Kind: Negation, Statement: Statement{Fact: notKnown + e.describe(l, c, 0)}}, true
	case differ && !hasValue:
		equal := triple(c.Args[0], e.terms.Intern(rdf.IRI(vocab.OWLSameAs)), c.Args[1])
		return Step{Kind: Negation, Statement: Statement{Fact: notKnown + e.statement(equal).Fact}}, true
	}
	return Step{Kind: Builtin, Statement: e.literal(c)}, hasValue && (differ || c.Builtin.Solve != nil)
}

func (e *Explainer) isMachinery(c datalog.Literal) bool {
	if c.Builtin != nil {
		return slices.Contains(machinery, c.Builtin.Name)
	}
	name := e.helper(c.Key)
	return slices.Contains(machinery, name) || strings.HasSuffix(name, theory.ContextSuffix) || c.Negated && strings.HasPrefix(name, "stated ") && aliases[name] == ""
}

// knownTerm is the helper over which a variable ranges if nothing binds it. Where a term occurs is of no interest.
const knownTerm = "known"

// isSpellable reports whether an atom can be put in words without a look at its rules.
func (e *Explainer) isSpellable(key store.ID) bool {
	return e.isUsers(key) || signatures[e.helper(key)] != ""
}

// describe spells an atom, and a helper's as the bodies of its rules.
func (e *Explainer) describe(l *level, atom datalog.Literal, depth int) string {
	if e.isSpellable(atom.Key) {
		return e.literal(atom).Fact
	}
	if rest, counts := strings.CutPrefix(e.helper(atom.Key), theory.Counter); counts {
		number, _, _ := strings.Cut(rest, "_")
		return e.value(atom.Args[0], atom.Variables, 0) + " has " + number + " different values"
	}
	var cases []string
	for _, body := range l.prover.Bodies(atom.Fact) {
		if slices.ContainsFunc(body, func(part datalog.Literal) bool { return part.Key == atom.Key }) || depth == helpersSpelled {
			return e.summarise(atom)
		}
		var parts []string
		for _, part := range body {
			if text := e.describePart(l, part, depth+1); text != "" && !slices.Contains(parts, text) {
				parts = append(parts, text)
			}
		}
		if text := strings.Join(parts, " and "); text != "" && !slices.Contains(cases, text) {
			cases = append(cases, text)
		}
	}
	if len(cases) == 0 {
		return e.summarise(atom)
	}
	return strings.Join(cases, " or ")
}

func (e *Explainer) describePart(l *level, part datalog.Literal, depth int) string {
	switch {
	case e.isMachinery(part), part.Builtin != nil && part.Builtin.Solve == nil && len(part.Args) == 1, e.helper(part.Key) == knownTerm:
		return ""
	case part.Builtin != nil:
		return e.literal(part).Fact
	}
	text := e.describe(l, part, depth)
	if strings.Contains(text, " or ") || part.Negated && strings.Contains(text, " and ") {
		text = "(" + text + ")"
	}
	if part.Negated {
		return "naf " + text
	}
	return text
}

// summarise describes a helper's atom that its rules do not put in few words.
func (e *Explainer) summarise(atom datalog.Literal) string {
	subject := "the data"
	if atom.Args[0] != atom.Key {
		subject = e.value(atom.Args[0], atom.Variables, 0)
	}
	return subject + " meets the rest of the condition"
}
