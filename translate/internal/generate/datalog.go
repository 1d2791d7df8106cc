package generate

import (
	"slices"

	"wsml.example/gateway/internal/builtins"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/translate/internal/flogic"
)

// Rule is a Datalog rule with the source of its clause.
type Rule struct {
	datalog.Rule
	Source *flogic.Source
}

// IsTransitive reports whether the rule makes a predicate transitive and does nothing else.
func (r Rule) IsTransitive() bool {
	if len(r.Positive) != 2 || len(r.Negative)+len(r.Calls) > 0 || len(r.Head.Args) != 2 {
		return false
	}
	left, right := r.Positive[0], r.Positive[1]
	if !linksVariables(r.Head) || !linksVariables(left) || !linksVariables(right) {
		return false
	}
	if left.Args[0] != r.Head.Args[0] {
		left, right = right, left
	}
	return left.Predicate == r.Head.Predicate && right.Predicate == r.Head.Predicate &&
		left.Args[0] == r.Head.Args[0] && left.Args[1] == right.Args[0] && right.Args[1] == r.Head.Args[1]
}

// linksVariables reports whether an atom is a triple with a constant predicate between two variables.
func linksVariables(a datalog.Atom) bool {
	if flogic.IRI(a.Predicate) == "" {
		return false
	}
	from, hasFrom := a.Args[0].(datalog.Var)
	to, hasTo := a.Args[1].(datalog.Var)
	return hasFrom && hasTo && from != to
}

// Generator maps clauses to Datalog: the step τ_datalog. Membership, subconcepts
// and attributes are triples, and the rest are helpers.
type Generator struct {
	// Facts holds what the clauses state outright and RDF can hold.
	Facts []*Fact

	concepts map[string]bool
	// terms holds the ground terms that may be in no triple, and datatypes those among all that are datatypes.
	terms     []datalog.Term
	datatypes []datalog.Term
	// hasTuples says that some of the facts are relation instances.
	hasTuples bool
	// derived lists the relations that rules give tuples.
	derived []relation
	// supported holds the helpers whose fixed rules the program has.
	supported map[relation]bool
	hierarchy bool
}

// New returns a generator for ontologies that declare some terms, and use some IRIs as concepts.
func New(declared []datalog.Term, concepts map[string]bool) *Generator {
	return &Generator{terms: declared, concepts: concepts, supported: map[relation]bool{}}
}

// Program returns the rules for the ontologies' clauses, less those that become [Generator.Facts].
func (g *Generator) Program(clauses []flogic.Clause) []Rule {
	clauses = slices.DeleteFunc(clauses, g.state)
	seen := map[relation]bool{}
	for _, c := range clauses {
		g.noteTerms(c.Head)
		g.hierarchy = g.hierarchy || c.Head.Predicate == flogic.SubConceptOf
		for _, l := range c.Body {
			g.noteTerms(l.Atom)
			g.hierarchy = g.hierarchy || l.Predicate == flogic.SubConceptOf
		}
		if r := (relation{c.Head.Name, len(c.Head.Args)}); c.Head.Predicate == flogic.Relation && !seen[r] {
			g.derived, seen[r] = append(g.derived, r), true
		}
	}
	rules := g.rules(clauses, g.supported)
	for _, r := range g.derived {
		rules = append(rules, Rule{Rule: r.stating()})
	}
	if g.hierarchy {
		rules = append(rules, Rule{Rule: transitiveHierarchy})
	}
	return rules
}

// Question returns the rules for the clauses of a question, to be run on the
// model of the [Generator.Program]. It is safe for concurrent use.
func (g *Generator) Question(clauses []flogic.Clause) []Rule {
	return g.rules(clauses, map[relation]bool{})
}

// rules adds the fixed rules for the helpers that the clauses read, and notes those in supported.
func (g *Generator) rules(clauses []flogic.Clause, supported map[relation]bool) []Rule {
	rules := make([]Rule, len(clauses))
	for i, c := range clauses {
		rules[i] = Rule{g.rule(c), c.Source}
	}
	for i := 0; i < len(rules); i++ {
		for _, atom := range slices.Concat(rules[i].Positive, rules[i].Negative, []datalog.Atom{rules[i].Head}) {
			name, isHelper := atom.Predicate.(datalog.Hidden)
			if r := (relation{string(name), len(atom.Args)}); isHelper && !supported[r] && !g.supported[r] {
				supported[r] = true
				for _, fixed := range g.support(r) {
					rules = append(rules, Rule{Rule: fixed})
				}
			}
		}
	}
	return rules
}

func (g *Generator) noteTerms(atom flogic.Atom) {
	for term := range flogic.Subterms(atom.Args...) {
		if flogic.IsDatatype(term) {
			g.datatypes = append(g.datatypes, term)
		}
		if atom.Predicate != flogic.Helper && flogic.Bound(nil).Covers(term) {
			g.terms = append(g.terms, term)
		}
	}
}

func (g *Generator) rule(c flogic.Clause) datalog.Rule {
	rule := datalog.Rule{Head: atomOf(c.Head.Stated()), Origin: c.Origin}
	for _, l := range c.Body {
		switch {
		case l.Predicate == flogic.Equal:
			rule.Calls = append(rule.Calls, datalog.Call{Builtin: datalog.Equal, Args: l.Args, Negated: l.Negated})
		case l.Predicate == flogic.Call:
			rule.Calls = append(rule.Calls, datalog.Call{Builtin: l.Builtin, Args: l.Args, Negated: l.Negated})
		case l.Negated:
			rule.Negative = append(rule.Negative, atomOf(l.Atom))
		default:
			rule.Positive = append(rule.Positive, atomOf(l.Atom))
			g.restrictRange(&rule, l.Atom)
		}
	}
	return rule
}

// restrictRange keeps a variable concept or attribute from the triples that are no such molecule.
func (g *Generator) restrictRange(rule *datalog.Rule, molecule flogic.Atom) {
	test, ok := ranges[molecule.Predicate]
	if !ok {
		return
	}
	if _, open := molecule.Args[1].(datalog.Var); open {
		rule.Calls = append(rule.Calls, test.Of(molecule.Args[1]))
		g.skipEncoding(rule, molecule.Args[0], molecule.Args[1])
	}
}

var ranges = map[flogic.Predicate]*datalog.Builtin{flogic.MemberOf: builtins.IsConcept, flogic.HasValue: builtins.IsAttribute}

func atomOf(a flogic.Atom) datalog.Atom {
	switch a.Predicate {
	case flogic.MemberOf:
		return datalog.Type(a.Args[0], a.Args[1])
	case flogic.SubConceptOf:
		return subClassOf(a.Args[0], a.Args[1])
	case flogic.HasValue:
		return datalog.Triple(a.Args[0], a.Args[1], a.Args[2])
	case flogic.Equal:
		return datalog.Triple(a.Args[0], datalog.IRI(vocab.OWLSameAs), a.Args[1])
	case flogic.OfType, flogic.ImpliesType:
		return datalog.Helper(signatures[a.Predicate], a.Args...)
	}
	return datalog.Helper(a.Name, a.Args...)
}

func subClassOf(sub, super datalog.Term) datalog.Atom {
	return datalog.Triple(sub, datalog.IRI(vocab.RDFSSubClassOf), super)
}
