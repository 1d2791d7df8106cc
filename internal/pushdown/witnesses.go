package pushdown

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
)

// maxWitnessCases bounds the ways to put witnesses into rules that are tried.
const maxWitnessCases = 2_000_000

// withoutWitnesses returns rules that derive the same facts about named terms,
// and mention no witness. So a store never holds one, and no answer can.
//
// There are few witnesses, and the rules show where each can stand. A fact with
// one becomes a fact of a helper for its shape: r(x, w) turns into r-to-w(x).
// Each rule is copied for each choice of shapes in its body.
func withoutWitnesses(ctx context.Context, rules []*rule) ([]*rule, error) {
	e := eliminator{known: map[string]bool{}}
	var readers index[*rule]
	for _, r := range rules {
		for _, a := range r.positive {
			readers.add(a.relation(), r)
		}
	}
	for pending := rules; len(pending) > 0; {
		for _, r := range pending {
			if err := e.choose(ctx, r, r.positive, substitution{}); err != nil {
				return nil, err
			}
		}
		pending = nil
		for _, grown := range distinct(e.grown) {
			pending = slices.AppendSeq(pending, readers.overlapping(grown))
		}
		pending, e.grown = distinct(pending), nil
	}
	return e.rules, nil
}

type eliminator struct {
	rules  []*rule
	shapes index[atom]
	// known holds the keys of the shapes and of the rules so far.
	known map[string]bool
	grown []relation
	cases int
}

func isWitness(t term) bool {
	_, hidden := t.(datalog.Hidden)
	return hidden
}

// shapeOf keeps an atom's witnesses and, of a triple, the property or class.
func shapeOf(a atom) atom {
	shape := atom{a.helper, slices.Repeat([]term{anything}, len(a.args))}
	for i, arg := range a.args {
		if isWitness(arg) || a.isTriple() && (i == 1 || i == 2 && a.args[1] == rdfType) {
			shape.args[i] = arg
		}
	}
	return shape
}

// choose goes through the shapes that the remaining atoms can have. A variable that stands for itself is named.
func (e *eliminator) choose(ctx context.Context, r *rule, atoms []atom, chosen substitution) error {
	if len(atoms) == 0 {
		return e.emit(r.under(chosen))
	}
	if e.cases++; e.cases > maxWitnessCases {
		return fmt.Errorf("%w: the ontology's existentials give too many rules for a store to run; --reasoning rl leaves them out", diag.ErrLimit)
	}
	a := atoms[0]
	named := atom{a.helper, slices.Repeat([]term{anything}, len(a.args))}
	for _, shape := range slices.AppendSeq([]atom{named}, e.shapes.overlapping(a.relation())) {
		if extended, fits := chosen.fitting(a, shape); fits {
			if err := e.choose(ctx, r, atoms[1:], extended); err != nil {
				return err
			}
		}
	}
	return context.Cause(ctx)
}

// fitting extends a choice so that an atom has a shape.
func (s substitution) fitting(a, shape atom) (substitution, bool) {
	s = maps.Clone(s)
	for i, wanted := range shape.args {
		v, isVariable := a.args[i].(variable)
		switch now := s.term(a.args[i]); {
		case now == wanted:
		case wanted == anything && !isWitness(now):
			if isVariable && s[v] == nil {
				s[v] = v
			}
		case isVariable && (s[v] == nil || now == v && !isWitness(wanted)):
			s[v] = wanted
		default:
			return nil, false
		}
	}
	return s, true
}

func (e *eliminator) emit(r *rule) error {
	calls, holds, err := decided(mapped(r.calls, onWitnesses))
	if !holds || err != nil {
		return err
	}
	if head := shapeOf(r.head); slices.ContainsFunc(head.args, isWitness) {
		switch {
		case head.relation().isOpen() && r.isEqualityAxiom():
			return nil // all facts of a witness pass to what it equals, so none need to pass back
		case head.relation().isOpen():
			return diag.Errorf(r.origin.Position, "a store cannot run a rule that gives a variable class or property to what an existential implies: %s", r.origin)
		case !e.known[head.key()]:
			e.known[head.key()] = true
			e.shapes.add(head.relation(), head)
			e.grown = append(e.grown, head.relation())
		}
	}
	r = &rule{asHelper(r.head), mapped(r.positive, asHelper), mapped(r.negative, asHelper), calls, r.origin, r.omitted}
	if key := r.key(); !e.known[key] {
		e.known[key], e.rules = true, append(e.rules, r)
	}
	return nil
}

func (r *rule) key() string {
	return fmt.Sprint(r.head.key(), mapped(r.positive, atom.key), mapped(r.negative, atom.key), r.calls, r.omitted)
}

// asHelper turns an atom with a witness into one of the helper for its shape.
func asHelper(a atom) atom {
	if !slices.ContainsFunc(a.args, isWitness) {
		return a
	}
	shape := shapeOf(a)
	helper := atom{helper: shape.key()}
	for i, arg := range shape.args {
		if arg == anything {
			helper.args = append(helper.args, a.args[i])
		}
	}
	return helper
}

// onWitnesses settles the tests of a term's kind that witnesses decide. To other built-ins a witness is a blank node.
func onWitnesses(c datalog.Call) datalog.Call {
	if c.Builtin == datalog.IsNamed || c.Builtin == datalog.IsResource && isWitness(c.Args[0]) {
		return datalog.Call{Builtin: always, Negated: c.Negated != isWitness(c.Args[0])}
	}
	c.Args = mapped(c.Args, func(t term) term {
		if isWitness(t) {
			return constant{Term: rdf.Blank(t.String())}
		}
		return t
	})
	return c
}
