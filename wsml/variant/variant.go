// Package variant checks which sublanguage of WSML or WRL an ontology is in.
//
// Only ontologies count: the formulas of goals and services are not axioms.
// DL is WSML-DL 2.0, whose logic is ELP.
package variant

import (
	"cmp"
	"slices"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/wsmlwalk"
	"wsml.example/gateway/wsml"
)

// Least returns the first of Quark, Core, DL, Flight, Rule and Full that the
// documents fit together, whatever they declare. If they hold no ontology it
// returns [wsml.NoVariant].
func Least(docs ...*wsml.Document) wsml.Variant {
	if !slices.ContainsFunc(docs, func(doc *wsml.Document) bool { return len(doc.Ontologies) > 0 }) {
		return wsml.NoVariant
	}
	for v := wsml.VariantQuark; v < wsml.VariantFull; v++ {
		if len(check(docs, v)) == 0 {
			return v
		}
	}
	return wsml.VariantFull
}

// Violations returns each construct of a document that a variant does not
// allow, in the order of their places. Pass doc.Variant to check the declaration.
func Violations(doc *wsml.Document, v wsml.Variant) []diag.Warning {
	docs := []*wsml.Document{doc}
	// The global restrictions of DL do not bind what stays within Core.
	if v == wsml.VariantDL && len(check(docs, wsml.VariantCore)) == 0 {
		return nil
	}
	var warnings []diag.Warning
	for _, found := range check(docs, v) {
		what := found.what
		if found.term != nil {
			what += ": " + doc.Scope().Term(found.term)
		}
		warnings = append(warnings, diag.Warning{Position: found.at, Message: title(v, doc.Dialect) + " does not allow " + what})
	}
	slices.SortFunc(warnings, func(a, b diag.Warning) int {
		return cmp.Or(a.Position.Line-b.Position.Line, a.Position.Column-b.Position.Column, strings.Compare(a.Message, b.Message))
	})
	return slices.Compact(warnings)
}

func title(v wsml.Variant, dialect wsml.Dialect) string {
	switch {
	case v == wsml.VariantDL:
		return "WSML-DL 2.0"
	case dialect == wsml.WRL && v == wsml.VariantRule:
		return "WRL-Full"
	}
	language := "WSML-"
	if dialect == wsml.WRL {
		language = "WRL-"
	}
	return language + strings.ToUpper(v.String()[:1]) + v.String()[1:]
}

// A violation is a construct, and the term that is to blame if there is one.
type violation struct {
	at   diag.Position
	what string
	term wsml.Term
}

type findings []violation

func (f *findings) add(at diag.Position, what string, term wsml.Term) {
	*f = append(*f, violation{at, what, term})
}

func check(docs []*wsml.Document, v wsml.Variant) findings {
	switch v {
	case wsml.VariantQuark:
		return checkQuark(docs)
	case wsml.VariantCore:
		found := checkDefinitions(docs)
		for f := range wsmlwalk.Axioms(docs...) {
			found = append(found, checkCoreFormula(f)...)
		}
		return found
	case wsml.VariantDL:
		return append(checkDefinitions(docs), checkDL(docs)...)
	case wsml.VariantFlight, wsml.VariantRule:
		return checkRules(docs, v == wsml.VariantFlight)
	}
	return nil
}

// checkQuark allows a hierarchy of concepts and nothing else.
func checkQuark(docs []*wsml.Document) findings {
	var found findings
	for element := range wsmlwalk.Elements(docs...) {
		switch e := element.(type) {
		case *wsml.Concept:
			for _, attribute := range e.Attributes {
				found.add(attribute.At, "an attribute", attribute.Name)
			}
		case *wsml.Instance:
			found.add(e.At, "an instance", e.Name)
		case *wsml.Relation:
			found.add(e.At, "a relation", e.Name)
		case *wsml.RelationInstance:
			found.add(e.At, "a relation instance", e.Relation)
		case *wsml.Axiom:
			found.add(e.At, "an axiom", nil)
		}
	}
	return found
}

// construct names what a formula is, for a message.
func construct(f wsml.Formula) string {
	switch f := f.(type) {
	case *wsml.Molecule:
		return "`" + f.Kind.String() + "`"
	case *wsml.Atom:
		if isBuiltin(f) {
			return "a comparison or built-in"
		}
		return "a relation that is not binary"
	case *wsml.Nominal:
		return "a nominal"
	case *wsml.Truth:
		return "`true` or `false`"
	case *wsml.Or:
		return "`or`"
	case *wsml.Naf:
		return "`naf`"
	case *wsml.Neg:
		return "`neg`"
	case *wsml.Forall:
		return "`forall`"
	case *wsml.Exists:
		return "`exists`"
	case *wsml.Rule:
		return "`:-`"
	case *wsml.Constraint:
		return "`!-`"
	}
	return "an implication"
}
