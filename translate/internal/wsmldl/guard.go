package wsmldl

import (
	"maps"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/translate/internal/flogic"
	"wsml.example/gateway/translate/internal/generate"
)

// Guards decides which variables may match a witness.
//
// One witness stands for many individuals. A rule can tell them apart if it
// reaches the witness in two ways, or reaches it and then concludes something
// of it. So a variable stays free only as a node of a tree that hangs from the
// head's subject, from a named term or from nothing (Krötzsch, Rudolph and Hitzler's ELP).
type Guards struct {
	// nonSimple holds the roles that a chain leads to, where two links to a witness need not be to one individual.
	nonSimple map[string]bool
	// witnessed holds the roles that may lead to the witness of one of the bridge's existentials.
	witnessed map[string]bool
	// question says that no role is taken to be simple, and that the variables of a head are answers.
	question bool
}

// QuestionGuards returns the guards for a question, which are sound whatever the
// program. Witnesses are certain to be kept only if the bridge has existentials, so only then are they matched.
func (b *Bridge) QuestionGuards() *Guards { return &Guards{witnessed: b.roles, question: true} }

// Observers returns the rules from which the translation of OWL learns whether witnesses are needed.
func (b *Bridge) Observers(own []generate.Rule) datalog.Program {
	own = slices.DeleteFunc(slices.Clone(own), func(rule generate.Rule) bool { return rule.IsTransitive() && !isClassical(rule) })
	rules, _ := new(Guards).Apply(own)
	if len(b.roles) > 0 {
		// A question may ask for what the existentials say exists.
		anything := datalog.Type(datalog.Var("x"), datalog.Var("class"))
		rules = append(rules, datalog.Rule{Head: datalog.Helper("question"), Positive: []datalog.Atom{anything}})
	}
	return rules
}

// Guards returns the guards for rules that run among others, or nil if neither makes a witness.
func (b *Bridge) Guards(own []generate.Rule, others datalog.Program) *Guards {
	if len(b.roles) == 0 && !slices.ContainsFunc(others, makesWitness) {
		return nil
	}
	supers := map[string][]string{}
	var chained []string
	witnessed := slices.Collect(maps.Keys(b.roles))
	note := func(rule datalog.Rule) {
		for _, atom := range rule.Positive {
			if isRole(rule.Head) && isRole(atom) {
				sub, super := flogic.IRI(atom.Predicate), flogic.IRI(rule.Head.Predicate)
				supers[sub] = append(supers[sub], super)
				if !slices.EqualFunc(atom.Args, rule.Head.Args, isSameVariable) {
					chained = append(chained, super)
				}
			}
		}
	}
	for _, rule := range others {
		note(rule)
	}
	for _, rule := range own {
		note(rule.Rule)
		if len(b.roles) > 0 && isClassical(rule) && isProduct(rule.Rule) {
			witnessed = append(witnessed, flogic.IRI(rule.Head.Predicate))
		}
	}
	return &Guards{nonSimple: reachable(chained, supers), witnessed: reachable(witnessed, supers)}
}

func makesWitness(rule datalog.Rule) bool {
	return slices.ContainsFunc(rule.Head.Args, func(arg datalog.Term) bool {
		_, hidden := arg.(datalog.Hidden)
		return hidden
	})
}

func isClassical(rule generate.Rule) bool { return rule.Source != nil && !rule.Source.ClosedWorld }

// isProduct reports whether a rule gives a role a value that no role of its body has.
func isProduct(rule datalog.Rule) bool {
	return isRole(rule.Head) && !flogic.Bound(nil).Covers(rule.Head.Args[1]) && !slices.ContainsFunc(rule.Positive, func(a datalog.Atom) bool {
		return isRole(a) && isSameVariable(a.Args[1], rule.Head.Args[1])
	})
}

func reachable(pending []string, edges map[string][]string) map[string]bool {
	reached := map[string]bool{}
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !reached[next] {
			reached[next], pending = true, append(pending, edges[next]...)
		}
	}
	return reached
}

func isSameVariable(a, b datalog.Term) bool {
	v, ok := a.(datalog.Var)
	return ok && b == v
}

func isRole(a datalog.Atom) bool {
	iri := flogic.IRI(a.Predicate)
	return iri != "" && iri != vocab.RDFType && iri != vocab.OWLSameAs
}

// isClass reports whether an atom says something of its first argument alone.
func isClass(a datalog.Atom) bool {
	if _, isHelper := a.Predicate.(datalog.Hidden); isHelper {
		return len(a.Args) == 1
	}
	iri := flogic.IRI(a.Predicate)
	return iri == vocab.RDFType || iri == vocab.OWLSameAs && flogic.Bound(nil).Covers(a.Args[1])
}

// Apply returns the rules with their guards, and the classical ones that these may keep from a consequence.
func (g *Guards) Apply(rules []generate.Rule) (guarded datalog.Program, partial []theory.Omission) {
	guarded = make(datalog.Program, len(rules))
	reported := map[*flogic.Source]bool{}
	for i, rule := range rules {
		if guarded[i] = rule.Rule; g == nil {
			continue
		}
		guarded[i].Calls = slices.Clip(rule.Calls)
		for _, v := range g.named(rule) {
			guarded[i].Calls = append(guarded[i].Calls, datalog.IsNamed.Of(v))
			if g.misses(rule, v) && !reported[rule.Source] {
				reported[rule.Source] = true
				partial = append(partial, theory.Omission{Reason: "a formula outside ELP, which is applied to named terms only", Origin: rule.Origin})
			}
		}
	}
	return guarded, partial
}

// named returns the variables of a rule that must not match a witness. In a rule of logic programming, that is all of them.
func (g *Guards) named(rule generate.Rule) []datalog.Var {
	// A guard would cost a transitive rule the engine's closure algorithm.
	if rule.IsTransitive() {
		return nil
	}
	mustBeNamed := func(datalog.Var) bool { return true }
	if isClassical(rule) && (!g.question || len(g.witnessed) > 0) {
		outside := g.outsideTrees(rule.Rule)
		mustBeNamed = func(v datalog.Var) bool { return outside[v] || rule.Source.IsSafe(v) }
	}
	var variables []datalog.Var
	seen := flogic.Bound{}
	for _, atom := range rule.Positive {
		if _, isHelper := atom.Predicate.(datalog.Hidden); isHelper && !isClass(atom) {
			seen.Add(atom.Args...)
		}
	}
	for _, atom := range rule.Positive {
		for _, arg := range atom.Args {
			if v, ok := arg.(datalog.Var); ok && !seen[v] && mustBeNamed(v) {
				variables, seen[v] = append(variables, v), true
			}
		}
	}
	return variables
}

// misses reports whether a guard may keep a variable that is not safe from a witness.
func (g *Guards) misses(rule generate.Rule, v datalog.Var) bool {
	if len(g.witnessed) == 0 || !isClassical(rule) || rule.Source.IsSafe(v) || g.question && slices.Contains(rule.Head.Args, datalog.Term(v)) {
		return false
	}
	return !slices.ContainsFunc(rule.Positive, func(a datalog.Atom) bool {
		return isRole(a) && isSameVariable(v, a.Args[1]) && !g.witnessed[flogic.IRI(a.Predicate)]
	})
}

func (g *Guards) outsideTrees(rule datalog.Rule) flogic.Bound {
	named := flogic.Bound{}
	for _, atom := range rule.Negative {
		named.Add(atom.Args...)
	}
	for _, call := range rule.Calls {
		if call.Builtin != datalog.IsLiteral {
			named.Add(call.Args...)
		}
	}
	for _, atom := range append(slices.Clip(rule.Positive), rule.Head) {
		for i, arg := range atom.Args {
			if _, plain := arg.(datalog.Var); !plain || !isRole(atom) && (i > 0 || !isClass(atom)) {
				named.Add(arg)
			}
		}
	}
	parents := g.parents(rule, named)
	if len(rule.Head.Args) > 0 {
		if subject, ok := rule.Head.Args[0].(datalog.Var); ok && parents[subject] != nil {
			named[subject] = true
		}
	}
	nameCycles(rule, parents, named)
	return named
}

// parents returns where each variable is reached from, and names those that are reached in two ways.
func (g *Guards) parents(rule datalog.Rule, named flogic.Bound) map[datalog.Var]datalog.Term {
	parents, via := map[datalog.Var]datalog.Term{}, map[datalog.Var]string{}
	for _, atom := range rule.Positive {
		if !isRole(atom) {
			continue
		}
		child, ok := atom.Args[1].(datalog.Var)
		if !ok {
			continue
		}
		role := flogic.IRI(atom.Predicate)
		if parent := parents[child]; parent != nil {
			named[child] = named[child] || !isSameVariable(parent, atom.Args[0]) || g.question || g.nonSimple[via[child]] || g.nonSimple[role]
		}
		parents[child], via[child] = atom.Args[0], role
	}
	return parents
}

// nameCycles breaks each cycle of free variables, a loop included, at one of them.
func nameCycles(rule datalog.Rule, parents map[datalog.Var]datalog.Term, named flogic.Bound) {
	walk := map[datalog.Var]int{}
	for i, atom := range rule.Positive {
		if !isRole(atom) {
			continue
		}
		v, ok := atom.Args[1].(datalog.Var)
		for ok && !named[v] && walk[v] == 0 {
			walk[v] = i + 1
			v, ok = parents[v].(datalog.Var)
		}
		if ok && walk[v] == i+1 {
			named[v] = true
		}
	}
}
