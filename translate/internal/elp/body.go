package elp

import (
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/translate/internal/horn"
)

// Terms that many rules share.
var (
	x, y, z       datalog.Term = datalog.Var("x"), datalog.Var("y"), datalog.Var("z")
	rdfType       datalog.Term = datalog.IRI(vocab.RDFType)
	sameAs        datalog.Term = datalog.IRI(vocab.OWLSameAs)
	differentFrom datalog.Term = datalog.IRI(vocab.OWLDifferentFrom)
)

// A body is a rule in the making.
type body struct {
	*lowering
	source   horn.Source
	atoms    []datalog.Atom
	calls    []datalog.Call
	negative []datalog.Atom
	// objects has the second argument of each role atom.
	objects []datalog.Term
	// things has the terms that range over all individuals unless an atom binds them.
	things []datalog.Term
}

func (l *lowering) body(source horn.Source) *body { return &body{lowering: l, source: source} }

// instance returns the individual that one of some classes names, or else a variable.
func (l *lowering) instance(variable datalog.Term, classes ...horn.Class) datalog.Term {
	for _, c := range classes {
		if l.Is(c, horn.Nominal) {
			return datalog.Const{Term: l.Shape(c).Term}
		}
	}
	return variable
}

// classAtom returns the atom that says that a term is in a class.
func (l *lowering) classAtom(c horn.Class, term datalog.Term) datalog.Atom {
	shape := l.Shape(c)
	switch {
	case l.Is(c, horn.Nominal):
		return datalog.Triple(term, sameAs, datalog.Const{Term: shape.Term})
	case l.Is(c, horn.Self) && !l.namesLoops:
		return l.roleAtom(shape.Role, term, term)
	case l.predicates[c] != nil:
	case !l.Is(c, horn.Named):
		l.predicates[c] = datalog.Hidden(l.names.Of(c))
	case horn.IsHelper(shape.Term.Value()):
		l.predicates[c] = datalog.Hidden(shape.Term.Value())
	default:
		l.predicates[c] = datalog.Const{Term: shape.Term}
	}
	if _, isHelper := l.predicates[c].(datalog.Hidden); isHelper {
		return datalog.Atom{Predicate: l.predicates[c], Args: []datalog.Term{term}}
	}
	return datalog.Triple(term, rdfType, l.predicates[c])
}

// roleAtom returns the atom that says that a role links two terms.
func (l *lowering) roleAtom(r horn.Role, subject, object datalog.Term) datalog.Atom {
	if r.IsInverse() {
		subject, object = object, subject
	}
	if property := l.Property(r); horn.IsHelper(property) {
		return datalog.Helper(property, subject, object)
	}
	return datalog.Triple(subject, datalog.IRI(l.Property(r)), object)
}

func (b *body) with(atoms ...datalog.Atom) *body {
	b.atoms = append(b.atoms, atoms...)
	return b
}

func (b *body) where(calls ...datalog.Call) *body {
	b.calls = append(b.calls, calls...)
	return b
}

// member asks for a term to be in some classes.
func (b *body) member(term datalog.Term, classes ...horn.Class) *body {
	b.things = append(b.things, term)
	if len(classes) > 1 {
		// The numbers of classes depend on the other axioms, and the rule must not.
		classes = slices.SortedFunc(slices.Values(classes), b.names.Compare)
	}
	for _, c := range classes {
		switch {
		case c == horn.Thing, b.instance(nil, c) == term:
		case b.Is(c, horn.Nominal):
			b.where(datalog.Equal.Of(term, b.instance(nil, c)))
		case b.Is(c, horn.Self) && !b.namesLoops:
			b.link(b.Shape(c).Role, term, term)
		case c == horn.Nothing:
			b.with(datalog.Type(term, datalog.IRI(vocab.OWLNothing)))
		default:
			b.with(b.classAtom(c, term))
		}
	}
	return b
}

// link asks for a role to link two terms.
func (b *body) link(r horn.Role, subject, object datalog.Term) *body {
	if r == horn.Top {
		b.things = append(b.things, subject, object)
		return b
	}
	return b.edge(b.roleAtom(r, subject, object))
}

func (b *body) edge(atom datalog.Atom) *body {
	b.objects = append(b.objects, atom.Args[1])
	return b.with(atom)
}

// conclude adds the rule that puts a term in a class.
func (b *body) conclude(c horn.Class, term datalog.Term) {
	switch c {
	case horn.Thing:
	case horn.Nothing:
		b.clash(term)
	default:
		b.derive(b.classAtom(c, term))
	}
}

// derive adds the rule with a head.
func (b *body) derive(head datalog.Atom) { b.add(head, b.guards(head.Args[:min(1, len(head.Args))])) }

// add adds the rule with a head and more calls.
func (b *body) add(head datalog.Atom, calls []datalog.Call) {
	rule := datalog.Rule{Head: head, Positive: slices.Clip(b.atoms), Negative: b.negative, Calls: slices.Concat(b.calls, calls), Origin: b.origin(b.source)}
	for _, term := range b.things {
		if _, isVariable := term.(datalog.Var); isVariable && !binds(rule.Positive, term) {
			b.needsThing, rule.Positive = true, append(rule.Positive, b.classAtom(horn.Thing, term))
		}
	}
	b.rules = append(b.rules, rule)
}

func binds(atoms []datalog.Atom, variable datalog.Term) bool {
	return slices.ContainsFunc(atoms, func(a datalog.Atom) bool { return slices.Contains(a.Args, variable) })
}

// guards returns the calls that keep a rule sound where there are witnesses.
//
// A witness stands for many objects. A class atom holds of each of them, and a
// role atom says that each object behind its subject has a link to one of those
// behind its object. So a witness may be reached along one link, as in a tree.
// It may not be reached twice, be compared, or be reached and then have
// something concluded about it, for that would mix up the objects behind it.
func (b *body) guards(subjects []datalog.Term) []datalog.Call {
	if !b.hasWitnesses {
		return nil
	}
	var named []datalog.Term
	for i, object := range b.objects {
		if slices.Contains(subjects, object) || slices.Contains(b.objects[:i], object) {
			named = append(named, object)
		}
	}
	for _, atom := range b.atoms {
		if len(atom.Args) == 2 && atom.Args[0] == atom.Args[1] {
			named = append(named, atom.Args[0])
		}
	}
	for _, call := range b.calls {
		if call.Builtin == datalog.Distinct {
			named = append(named, call.Args...)
		}
	}
	return each(datalog.IsNamed, named)
}

// each returns a call of a test for each variable among some terms, once.
func each(test *datalog.Builtin, terms []datalog.Term) []datalog.Call {
	var calls []datalog.Call
	for i, term := range terms {
		if _, isVariable := term.(datalog.Var); isVariable && !slices.Contains(terms[:i], term) {
			calls = append(calls, test.Of(term))
		}
	}
	return calls
}
