// Package saturation finds the superclasses of every class by the completion rules of EL.
//
// Each class has a node that stands for a typical instance, and so has each
// filler of an existential. A node gathers the classes that its instance must
// be in, and tells its neighbours what follows for them. Only one worker at a
// time works on a node, so the nodes' sets need no locks. That arrangement is
// from Kazakov, Krötzsch and Simančík's reasoner ELK.
//
// An inverse role is a role of its own here, and a nominal is a class like any
// other, so the result is sound for any ontology.
package saturation

import (
	"context"
	"iter"
	"slices"

	"wsml.example/gateway/translate/internal/horn"
)

// Result has the closures of classes and of the fillers of existentials.
type Result struct {
	ontology *horn.Ontology
	open     horn.Class
	nodes    []node
	// ofClass has the node of a class plus one, and ofExistential the node of each filler.
	ofClass, ofExistential []nodeID
	// ofPair has the nodes that conditions ask about.
	ofPair map[[2]horn.Class]nodeID
	// above is set for the plain classes: the named ones that are below one other and set off nothing else.
	// Such a class shares the node of that other, so a deep hierarchy does not cost the square of its depth.
	above []horn.Class
}

// Closure is the set of classes that something must be in.
type Closure struct {
	result *Result
	// first is in the closure. So are the classes above it, up to the one whose node has the rest.
	first horn.Class
	rest  *set[horn.Class]
}

// Of returns the closure of [horn.Thing], of a named class, or of a case of a union.
func (r *Result) Of(c horn.Class) Closure { return Closure{r, c, &r.nodes[r.ofClass[c]-1].classes} }

// Filler returns the closure of what the existential at an index asks for.
func (r *Result) Filler(existential int) Closure {
	return Closure{r, r.ontology.Existentials[existential].Filler, &r.nodes[r.ofExistential[existential]].classes}
}

// Meets reports whether a condition of one of the ontology's conditionals holds.
func (r *Result) Meets(condition horn.Condition) bool {
	classes := &r.nodes[r.ofPair[condition.Sub]].classes
	return classes.has(condition.Super) || classes.has(horn.Nothing)
}

// SoleSuper returns a named class whose closure is all that a class has beside itself, if the axioms show one at a glance.
func (r *Result) SoleSuper(c horn.Class) (horn.Class, bool) { return r.above[c], r.isPlain(c) }

func (r *Result) isPlain(c horn.Class) bool { return int(c) < len(r.above) && r.above[c] != horn.Thing }

// plain yields the classes of the closure that its node lacks.
func (c Closure) plain(yield func(horn.Class) bool) {
	for class := c.first; !c.rest.has(class) && yield(class); {
		class = c.result.above[class]
	}
}

// Has reports whether a class is in the closure.
func (c Closure) Has(class horn.Class) bool {
	return c.rest.has(class) || c.result.isPlain(class) && slices.Contains(slices.Collect(c.plain), class)
}

// IsOpen reports whether the instance, or one that it needs, is in a class that [Run] was told is open.
func (c Closure) IsOpen() bool { return c.Has(c.result.open) }

// All yields the classes in no particular order.
func (c Closure) All() iter.Seq[horn.Class] {
	return func(yield func(horn.Class) bool) {
		for class := range c.plain {
			if !yield(class) {
				return
			}
		}
		for class := range c.Active() {
			if !yield(class) {
				return
			}
		}
	}
}

// Active is [Closure.All], but may leave out classes that are in no body but that of one plain inclusion.
func (c Closure) Active() iter.Seq[horn.Class] {
	return func(yield func(horn.Class) bool) {
		for class := range c.rest.all() {
			if class < c.result.open && !yield(class) {
				return
			}
		}
	}
}

// Run saturates an ontology on all cores. The open classes are those about which
// it does not tell all, because facts or other kinds of axioms have a say.
func Run(ctx context.Context, o *horn.Ontology, hierarchy *horn.Hierarchy, open []horn.Class) (*Result, error) {
	x := newIndex(o, hierarchy, open)
	s := &start{index: x, Result: &Result{
		ontology: o, open: x.open, ofPair: map[[2]horn.Class]nodeID{},
		ofClass: make([]nodeID, o.ClassCount()), above: make([]horn.Class, o.ClassCount()),
	}}
	s.addClass(horn.Thing)
	for c := range o.Classes(horn.Named) {
		s.addClass(c)
	}
	for _, union := range o.Unions {
		for _, c := range union.Cases {
			s.addClass(c)
		}
	}
	for _, conditional := range o.Conditionals {
		for _, condition := range conditional.Conditions {
			if _, isKnown := s.ofPair[condition.Sub]; !isKnown {
				s.ofPair[condition.Sub] = s.addNode(condition.Sub[:]...)
			}
		}
	}
	s.addFillers(hierarchy)
	s.nodes = make([]node, len(s.seeds))
	saturate(ctx, x, s.nodes, s.seeds)
	for i := range s.nodes {
		s.nodes[i] = node{classes: s.nodes[i].classes}
	}
	return s.Result, ctx.Err()
}

// A start is a result before the work, with the classes that each node begins with.
type start struct {
	*Result
	index *index
	seeds [][]horn.Class
}

func (s *start) addNode(classes ...horn.Class) nodeID {
	s.seeds = append(s.seeds, classes)
	return nodeID(len(s.seeds) - 1)
}

// addClass climbs through the plain classes to one that has a node, or that needs one, as in a cycle.
func (s *start) addClass(c horn.Class) nodeID {
	var climbed []horn.Class
	for s.ofClass[c] == 0 {
		super, isSole := s.index.soleSuper(c)
		if isSole && !s.isPlain(c) && s.ontology.IsPublic(c) && super < s.open && s.ontology.IsPublic(super) {
			s.above[c], climbed, c = super, append(climbed, c), super
		} else {
			s.above[c], s.ofClass[c] = horn.Thing, s.addNode(c)+1
		}
	}
	for _, below := range climbed {
		s.ofClass[below] = s.ofClass[c]
	}
	return s.ofClass[c] - 1
}

// addFillers gives each existential a node. A range holds only of what the role
// leads to, so a filler with ranges does not share the node of its class.
func (s *start) addFillers(hierarchy *horn.Hierarchy) {
	type narrowing struct {
		filler horn.Class
		role   horn.Role
	}
	rangesOf, narrowed := s.ontology.Ranges(hierarchy), map[narrowing]nodeID{}
	s.ofExistential = make([]nodeID, len(s.ontology.Existentials))
	for i, e := range s.ontology.Existentials {
		ranges, key := rangesOf(e.Role), narrowing{e.Filler, e.Role}
		if len(ranges) == 0 {
			s.ofExistential[i] = s.addClass(e.Filler)
			continue
		}
		if _, isKnown := narrowed[key]; !isKnown {
			narrowed[key] = s.addNode(append([]horn.Class{e.Filler}, ranges...)...)
		}
		s.ofExistential[i] = narrowed[key]
	}
	for i, l := range s.index.links.items {
		if l.target != itself {
			s.index.links.items[i].target = s.ofExistential[l.target]
		}
	}
}
