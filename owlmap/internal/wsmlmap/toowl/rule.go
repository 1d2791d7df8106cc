package toowl

import (
	"net/url"
	"slices"
	"strconv"

	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/owlmap/internal/wsmlmap"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/wsml"
)

// variableNamespace is the one that the OWL API gives the variables of SWRL.
const variableNamespace = "urn:swrl:var#"

// naming gives the variables of one rule different IRIs.
type naming map[*variable]string

func newNaming(variables []*variable) naming {
	names, uses := naming{}, map[string]int{}
	for _, v := range variables {
		name := url.PathEscape(v.name)
		if uses[name]++; uses[name] > 1 {
			name += "-" + strconv.Itoa(uses[name])
		}
		names[v] = variableNamespace + name
	}
	return names
}

func (n naming) argument(t term) owl.Argument {
	if t.variable == nil {
		return owl.Argument{Term: t.constant}
	}
	return owl.Variable(n[t.variable])
}

// rule returns the SWRL rule for a clause, or says why there is none and returns nil.
func (s *splitter) rule(c clause) owl.Axiom {
	if c.head.op == opBuiltIn || c.head.op == opDatatype || c.head.op == opEqual && c.head.terms[0].isData() {
		// Nothing can be inferred of data values, so the head is a test that must not fail.
		c = clause{append(slices.Clip(c.body), not(c.head)), falsity}
	}
	if s.open {
		c.body = s.foldLeaves(c.body, c.head.free)
	}
	variables := freeIn(c.body)
	names := newNaming(variables)
	if slices.ContainsFunc(c.head.free, func(v *variable) bool { return names[v] == "" }) {
		s.lose("a variable of the head is not in the body")
		return nil
	}
	rule := &owl.Rule{}
	for _, f := range c.body {
		rule.Body = append(rule.Body, s.swrlAtom(f, names))
	}
	if c.head != falsity {
		rule.Head = []owl.Atom{s.swrlAtom(c.head, names)}
	}
	if slices.Contains(rule.Body, nil) || slices.Contains(rule.Head, nil) {
		return nil
	}
	if s.reachesUnnamed(variables) {
		s.lose("it needs a SWRL rule, which holds for named individuals only")
	}
	return rule
}

// foldLeaves binds each variable that hangs on a single link inside a class
// atom, where it ranges over individuals without a name too.
func (m *mapper) foldLeaves(body []*formula, outer []*variable) []*formula {
	for range maxDepth {
		g, blocked := newGraph(body, freeIn(body)...), map[*variable]bool{}
		for _, v := range slices.Concat(outer, freeIn(g.other)) {
			blocked[v] = true
		}
		leaves := map[*variable]bool{}
		var folded []*formula
		for _, v := range g.variables {
			if blocked[v] || v.safe || v.isData() || len(g.links[v]) != 1 || len(g.distinct[v]) > 0 {
				continue
			}
			_, parent := step(g.links[v][0], v)
			f := quantify(opExists, and(append(g.links[v], g.labels[v]...)...), func(bound *variable) bool { return bound == v })
			if m.class(f, parent) != nil {
				blocked[parent], leaves[v], folded = true, true, append(folded, f)
			}
		}
		if len(folded) == 0 {
			break
		}
		body = append(slices.DeleteFunc(slices.Clone(body), func(f *formula) bool {
			return slices.ContainsFunc(f.free, func(v *variable) bool { return leaves[v] })
		}), folded...)
	}
	return body
}

// swrlAtom returns the atom for a formula, or says why there is none and returns nil.
func (s *splitter) swrlAtom(f *formula, names naming) owl.Atom {
	negative := f.op == opNot && f.parts[0].op == opEqual
	if negative {
		f = f.parts[0]
	}
	args := make([]owl.Argument, len(f.terms))
	for i, t := range f.terms {
		args[i] = names.argument(t)
	}
	onData := slices.ContainsFunc(f.terms, term.isData)
	switch {
	case f.op == opClass && onData, f.op == opProperty && f.terms[0].isData():
		s.lose("in OWL a data value has no class and no property")
		return nil
	case f.op == opClass:
		return &owl.ClassAtom{Class: owl.Class(f.name), Argument: args[0]}
	case f.op == opProperty && onData:
		return &owl.DataPropertyAtom{Property: owl.DataProperty(f.name), Subject: args[0], Object: args[1]}
	case f.op == opProperty:
		return &owl.ObjectPropertyAtom{Property: owl.ObjectProperty{IRI: f.name}, Subject: args[0], Object: args[1]}
	case f.op == opEqual && onData && negative:
		return s.builtInAtom(wsmlvocab.Inequal, args)
	case f.op == opEqual && onData:
		return s.builtInAtom(wsmlvocab.Equal, args)
	case f.op == opEqual && negative:
		return &owl.DifferentIndividualsAtom{Left: args[0], Right: args[1]}
	case f.op == opEqual:
		return &owl.SameIndividualAtom{Left: args[0], Right: args[1]}
	case f.op == opBuiltIn:
		return s.builtInAtom(f.name, args)
	}
	atom := s.unaryAtom(f, names)
	if atom == nil {
		s.lose("it is neither an axiom of OWL nor a rule of SWRL")
	}
	return atom
}

func (s *splitter) builtInAtom(name string, args []owl.Argument) owl.Atom {
	if iri, ok := wsmlmap.BuiltIns[name]; ok {
		return &owl.BuiltInAtom{IRI: iri, Arguments: args}
	}
	s.lose("SWRL has no built-in like " + s.scope.Term(wsml.IRI(name)))
	return nil
}

// unaryAtom returns the atom for a formula with one variable if it is a class or a data range, and else nil.
func (m *mapper) unaryAtom(f *formula, names naming) owl.Atom {
	if len(f.free) != 1 {
		return nil
	}
	argument := names.argument(term{variable: f.free[0]})
	if class := m.class(f, f.free[0]); class != nil {
		return &owl.ClassAtom{Class: class, Argument: argument}
	}
	if values := dataRange(f); values != nil && f.free[0].isData() {
		return &owl.DataRangeAtom{Range: values, Argument: argument}
	}
	return nil
}
