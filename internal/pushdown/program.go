package pushdown

import (
	"context"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/digraph"
	"wsml.example/gateway/internal/remote"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

// Program is rules, and the triples that the gateway holds beside those of a store.
type Program struct {
	Store *remote.Scope
	Rules datalog.Program
	// Stated holds the asserted triples that are not from the store, and Derived what follows about the schema.
	Stated, Derived []rdf.Triple
	// Blank returns the node that a blank node in the rules and triples stands for,
	// and whether that is one of the store's, with the label that it came with.
	Blank func(rdf.Term) (node rdf.Term, stored bool)
	// HierarchyDependsOnData says that the store's triples may make more classes subclasses than Derived has.
	HierarchyDependsOnData bool
	// Tautologies says that [Materialize] is to write derived triples such as "C rdfs:subClassOf C".
	Tautologies bool
	// MemoryBytes bounds the rows that are held here for one query or one rule.
	MemoryBytes int64
}

// The reasons for which a rule is left out.
const (
	functionTerms   = "function terms, which a store cannot make"
	nominals        = "subclasses that follow from the store's facts about individuals that axioms name"
	unnamedNode     = "a blank node that no request to the store can name"
	recursion       = "recursion that no SPARQL query can follow, though materialize --in-store can"
	tooManyCases    = "recursion that may have too many cases to unfold, which materialize --in-store does not mind"
	equality        = "equality, which a virtual gateway does not apply, though materialize --in-store does"
	negationCycle   = "recursion through negation, which a store cannot evaluate"
	negatedOmission = "the negation of something that is left out"
	lateEquality    = "equality that depends on negation, which a store cannot evaluate"
)

// A rule is a [datalog.Rule] on atoms that treat the predicate of a triple like any other term.
type rule struct {
	head               atom
	positive, negative []atom
	calls              []datalog.Call
	origin             *datalog.Origin
	// omitted says why the rule cannot be run. It is kept to tell which answers it may affect.
	omitted string
}

func (r *rule) omission(reason string) theory.Omission {
	return theory.Omission{Reason: reason, Origin: r.origin}
}

func (r *rule) body() []atom { return slices.Concat(r.positive, r.negative) }

func (r *rule) isFact() bool {
	return len(r.positive)+len(r.negative)+len(r.calls) == 0 && r.omitted == ""
}

// binds reports whether a positive atom has a term.
func (r *rule) binds(t term) bool {
	return slices.ContainsFunc(r.positive, func(a atom) bool { return slices.Contains(a.args, t) })
}

// bodyTerms lists each occurrence of a term in the body.
func (r *rule) bodyTerms() (terms []term) {
	for _, a := range r.body() {
		terms = append(terms, a.args...)
	}
	for _, c := range r.calls {
		terms = append(terms, c.Args...)
	}
	return terms
}

func (r *rule) under(s substitution) *rule {
	return &rule{s.atom(r.head), mapped(r.positive, s.atom), mapped(r.negative, s.atom), mapped(r.calls, s.call), r.origin, r.omitted}
}

// lower returns rules with the same named consequences, on variables and RDF terms alone.
func (p *Program) lower(ctx context.Context, written datalog.Program) ([]*rule, error) {
	var rules []*rule
	for _, source := range written {
		rules = append(rules, p.lowerRule(source).withoutAliases())
	}
	if p.HierarchyDependsOnData {
		origin := &datalog.Origin{Name: "the class hierarchy"}
		for _, predicate := range []string{vocab.RDFSSubClassOf, vocab.OWLEquivalentClass} {
			rules = append(rules, &rule{head: triple(anything, datalog.IRI(predicate), anything), origin: origin, omitted: nominals})
		}
	}
	rules, err := withoutWitnesses(ctx, rules)
	var split []*rule
	for _, r := range rules {
		split = append(split, r.byNumbers()...)
	}
	return split, err
}

func (p *Program) lowerRule(source datalog.Rule) *rule {
	r := &rule{origin: source.Origin}
	lowerTerm := func(t term) term {
		if _, isFunction := t.(datalog.Func); isFunction {
			r.omitted = functionTerms
			return anything
		}
		if !valueOf(t).IsBlank() {
			return t
		}
		node, stored := p.Blank(valueOf(t))
		if _, nameable := p.Store.Endpoint.Name(node); stored && !nameable {
			r.omitted = unnamedNode
			return anything
		}
		return constant{Term: node}
	}
	lowerAtom := func(a datalog.Atom) atom {
		args := mapped(a.Args, lowerTerm)
		if name, isHelper := a.Predicate.(datalog.Hidden); isHelper {
			return atom{string(name), args}
		}
		return triple(args[0], lowerTerm(a.Predicate), args[1])
	}
	r.head, r.positive, r.negative = lowerAtom(source.Head), mapped(source.Positive, lowerAtom), mapped(source.Negative, lowerAtom)
	for _, c := range source.Calls {
		c.Args = mapped(c.Args, lowerTerm)
		r.calls = append(r.calls, c)
	}
	return r
}

// withoutAliases makes one term of two that the rule says are equal.
func (r *rule) withoutAliases() *rule {
	for i, c := range r.calls {
		if c.Builtin != datalog.Equal || c.Negated || r.omitted != "" {
			continue
		}
		for side, arg := range c.Args {
			other := c.Args[1-side]
			// A built-in that computes the variable would come to compare values with it.
			if v, ok := arg.(variable); ok && !r.computes(v) && !r.computes(other) {
				rest := *r
				rest.calls = slices.Delete(slices.Clone(r.calls), i, i+1)
				return rest.under(substitution{v: other}).withoutAliases()
			}
		}
	}
	return r
}

// computes reports whether a term is a variable that gets its value from a built-in, other than as an exact key.
func (r *rule) computes(t term) bool {
	_, isVariable := t.(variable)
	return isVariable && !r.binds(t) && slices.ContainsFunc(r.calls, func(c datalog.Call) bool {
		return c.Builtin != datalog.Equal && !c.Builtin.Exact && !c.Negated &&
			slices.ContainsFunc(c.Builtin.Computes, func(i int) bool { return c.Args[i] == t })
	})
}

func (p *Program) atomsOf(triples []rdf.Triple) []atom {
	return mapped(triples, func(t rdf.Triple) atom {
		for _, node := range [...]*rdf.Term{&t.Subject, &t.Object} {
			if node.IsBlank() {
				*node, _ = p.Blank(*node)
			}
		}
		return groundTriple(t)
	})
}

func byHead(rules []*rule) *index[*rule] {
	heads := new(index[*rule])
	for _, r := range rules {
		heads.add(r.head.relation(), r)
	}
	return heads
}

// feedingTriples leaves out the rules on which no triple depends, such as those of checks.
func feedingTriples(rules []*rule) []*rule {
	heads, needed, read := byHead(rules), map[*rule]bool{}, map[relation]bool{anyTriple: true}
	for pending := []relation{anyTriple}; len(pending) > 0; pending = pending[1:] {
		for r := range heads.overlapping(pending[0]) {
			needed[r] = true
			for _, a := range r.body() {
				if !a.isTriple() && !read[a.relation()] {
					read[a.relation()], pending = true, append(pending, a.relation())
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(rules), func(r *rule) bool { return !needed[r] })
}

// A component is rules that depend on each other, or one that does not depend on itself.
type component struct {
	rules []*rule
	// recurring holds the relations that the rules both read and derive.
	recurring map[relation]bool
}

// components orders rules so that each component comes after all that it reads from.
func components(rules []*rule) (ordered []component) {
	var heads index[int]
	for i, r := range rules {
		heads.add(r.head.relation(), i)
	}
	// A node for each relation that is read keeps the edges from growing with readers times writers.
	edges, nodes, relations := make([][]int, len(rules)), map[relation]int{}, map[int]relation{}
	for i, r := range rules {
		for _, a := range r.body() {
			read := a.relation()
			if _, known := nodes[read]; !known {
				nodes[read], relations[len(edges)] = len(edges), read
				edges = append(edges, slices.Collect(heads.overlapping(read)))
			}
			edges[i] = append(edges[i], nodes[read])
		}
	}
	groups, _ := digraph.Components(edges)
	for _, group := range groups {
		c := component{recurring: map[relation]bool{}}
		for _, node := range slices.Sorted(slices.Values(group)) {
			if node < len(rules) {
				c.rules = append(c.rules, rules[node])
			} else {
				c.recurring[relations[node]] = true
			}
		}
		if c.rules != nil {
			ordered = append(ordered, c)
		}
	}
	return ordered
}

// distinct drops repeats and keeps the order.
func distinct[T comparable](items []T) []T {
	seen := map[T]bool{}
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool {
		repeated := seen[item]
		seen[item] = true
		return repeated
	})
}
