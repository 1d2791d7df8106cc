package horn

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/builtins"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/translate/internal/datarange"
)

// The names of the rules that are about named individuals alone, and so do not hold of an arbitrary member of a class.
const (
	SWRL    = "swrl"
	KeyRule = "prp-key"
)

// Rule is a DL-safe rule. An empty head is false.
type Rule struct {
	Body, Head []Atom
	Source
}

// Predicate is the kind of an [Atom].
type Predicate uint8

// The predicates, with the fields of an [Atom] that they use.
const (
	Member    Predicate = iota // Class
	Link                       // Role
	Value                      // Role
	Within                     // Values
	Computed                   // Builtin
	Same                       // none
	Different                  // none
)

// Atom is a part of a [Rule].
type Atom struct {
	Predicate Predicate
	Args      []datalog.Term
	Class     Class
	Role      Role
	Values    *datarange.Range
	Builtin   *datalog.Builtin
}

// isTest reports whether the atom is computed, and so binds no variable by itself.
func (a Atom) isTest() bool { return a.Predicate == Within || a.Predicate == Computed }

func (n *normalizer) addRule(given *owl.Rule, source Source) {
	variables := variableNames{}
	rule := Rule{Source: source.As(SWRL)}
	for _, atom := range given.Body {
		a := n.atom(atom, variables)
		switch a.Predicate {
		case Member:
			a.Class = n.recognised(a.Class, source)
		case Different:
			n.gaps |= differenceInRule
		}
		rule.Body = append(rule.Body, a)
	}
	for _, atom := range given.Head {
		a := n.atom(atom, variables)
		if a.Predicate == Member {
			a.Class = n.implied(a.Class, source)
		}
		rule.Head = append(rule.Head, a)
	}
	switch {
	case n.gaps&unknownBuiltIn != 0:
	case !rule.isSafe():
		n.gaps |= unsafeRule
	default:
		n.Rules = append(n.Rules, rule)
	}
}

func (n *normalizer) atom(atom owl.Atom, variables variableNames) Atom {
	switch a := atom.(type) {
	case *owl.ClassAtom:
		return Atom{Predicate: Member, Class: n.class(a.Class), Args: variables.terms(a.Argument)}
	case *owl.ObjectPropertyAtom:
		return Atom{Predicate: Link, Role: n.objectRole(a.Property), Args: variables.terms(a.Subject, a.Object)}
	case *owl.DataPropertyAtom:
		return Atom{Predicate: Value, Role: n.dataRole(a.Property), Args: variables.terms(a.Subject, a.Object)}
	case *owl.DataRangeAtom:
		return Atom{Predicate: Within, Values: n.dataRange(a.Range), Args: variables.terms(a.Argument)}
	case *owl.SameIndividualAtom:
		return Atom{Predicate: Same, Args: variables.terms(a.Left, a.Right)}
	case *owl.DifferentIndividualsAtom:
		return Atom{Predicate: Different, Args: variables.terms(a.Left, a.Right)}
	}
	a := atom.(*owl.BuiltInAtom)
	builtin, isKnown := builtins.SWRL(a.IRI, len(a.Arguments))
	if !isKnown {
		n.gaps |= unknownBuiltIn
	}
	return Atom{Predicate: Computed, Builtin: builtin, Args: variables.terms(a.Arguments...)}
}

// variableNames has the IRI behind each short name of a rule's variables.
type variableNames map[datalog.Var]string

func (v variableNames) terms(arguments ...owl.Argument) []datalog.Term {
	return each(arguments, func(argument owl.Argument) datalog.Term {
		if !argument.Variable {
			return datalog.Const{Term: argument.Term}
		}
		iri := argument.Term.Value()
		name := datalog.Var(localName(iri))
		for v[name] != "" && v[name] != iri {
			name += "_"
		}
		v[name] = iri
		return name
	})
}

func localName(iri string) string { return iri[strings.LastIndexAny(iri, "#/:")+1:] }

// isSafe reports whether the body binds every variable.
func (r Rule) isSafe() bool {
	bound := map[datalog.Term]bool{}
	isFree := func(term datalog.Term) bool {
		_, isVariable := term.(datalog.Var)
		return isVariable && !bound[term]
	}
	for size := -1; size < len(bound); {
		size = len(bound)
		for _, atom := range r.Body {
			if !atom.isTest() || atom.computes(isFree) {
				for _, arg := range atom.Args {
					bound[arg] = true
				}
			}
		}
	}
	return !slices.ContainsFunc(slices.Concat(r.Body, r.Head), func(a Atom) bool { return slices.ContainsFunc(a.Args, isFree) })
}

// computes reports whether a built-in can fill in its one free argument.
func (a Atom) computes(isFree func(datalog.Term) bool) bool {
	i := slices.IndexFunc(a.Args, isFree)
	return i >= 0 && a.Builtin != nil && slices.Contains(a.Builtin.Computes, i) && !slices.ContainsFunc(a.Args[i+1:], isFree)
}
