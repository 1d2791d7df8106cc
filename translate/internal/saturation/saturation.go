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
	"fmt"
	"iter"
	"runtime"
	"sync"
	"sync/atomic"

	"wsml.example/gateway/translate/internal/horn"
)

// Result has the closures of classes and of the fillers of existentials.
type Result struct {
	*index
	classCount int
	nodes      []*node
	// ofClass has the node of a class plus one, and ofExistential the node of each filler.
	ofClass, ofExistential []nodeID
}

// Closure is the set of classes that something must be in.
type Closure struct {
	result  *Result
	classes *set[horn.Class]
}

// Of returns the closure of [horn.Thing], of a named class, or of one that a union or a conditional asks about.
func (r *Result) Of(c horn.Class) Closure { return r.closure(r.ofClass[c] - 1) }

// Filler returns the closure of what the existential at an index asks for.
func (r *Result) Filler(existential int) Closure { return r.closure(r.ofExistential[existential]) }

func (r *Result) closure(id nodeID) Closure { return Closure{r, &r.nodes[id].classes} }

// Has reports whether a class is in the closure.
func (c Closure) Has(class horn.Class) bool { return c.classes.has(class) }

// IsOpen reports whether the instance, or one that it needs, is in a class that [Run] was told is open.
func (c Closure) IsOpen() bool { return c.Has(c.result.open) }

// All yields the classes in no particular order. If [horn.Nothing] is among them, others may be missing.
func (c Closure) All() iter.Seq[horn.Class] {
	return func(yield func(horn.Class) bool) {
		for class := range c.classes.all() {
			if int(class) < c.result.classCount && !yield(class) {
				return
			}
		}
	}
}

// Run saturates an ontology on all cores. The open classes are those about which
// it does not tell all, because facts or other kinds of axioms have a say.
func Run(ctx context.Context, o *horn.Ontology, hierarchy *horn.Hierarchy, open []horn.Class) (*Result, error) {
	r := &Result{index: newIndex(o, hierarchy, open), classCount: o.ClassCount(), ofClass: make([]nodeID, o.ClassCount())}
	r.addClass(horn.Thing)
	for c := range o.Classes(horn.Named) {
		r.addClass(c)
	}
	for _, union := range o.Unions {
		for _, c := range union.Cases {
			r.addClass(c)
		}
	}
	for _, conditional := range o.Conditionals {
		r.addClass(conditional.Sub)
	}
	r.addFillers(o, hierarchy)
	r.saturate(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, n := range r.nodes {
		n.predecessors, n.successors = nil, nil
	}
	r.classes, r.roles = nil, nil
	return r, nil
}

func (r *Result) addNode(classes ...horn.Class) nodeID {
	n := &node{id: nodeID(len(r.nodes)), queued: true, inbox: []message{hasClass(horn.Thing)}}
	for _, c := range classes {
		n.inbox = append(n.inbox, hasClass(c))
	}
	r.nodes = append(r.nodes, n)
	return n.id
}

func (r *Result) addClass(c horn.Class) nodeID {
	if r.ofClass[c] == 0 {
		r.ofClass[c] = r.addNode(c) + 1
	}
	return r.ofClass[c] - 1
}

// addFillers gives each existential a node. A range holds only of what the role
// leads to, so a filler with ranges does not share the node of its class.
func (r *Result) addFillers(o *horn.Ontology, hierarchy *horn.Hierarchy) {
	rangesOf, narrowed := o.Ranges(hierarchy), map[string]nodeID{}
	for _, e := range o.Existentials {
		var target nodeID
		if ranges := rangesOf(e.Role); len(ranges) == 0 {
			target = r.addClass(e.Filler)
		} else {
			key, isKnown := fmt.Sprint(e.Filler, ranges), false
			if target, isKnown = narrowed[key]; !isKnown {
				target = r.addNode(append([]horn.Class{e.Filler}, ranges...)...)
				narrowed[key] = target
			}
		}
		r.ofExistential = append(r.ofExistential, target)
		r.classes[e.Subject].links = append(r.classes[e.Subject].links, link{e.Role, target})
	}
}

// An agenda has the nodes with messages waiting, each at most once.
type agenda struct {
	queue chan *node
	// unfinished counts the nodes that are in the queue or being worked on.
	unfinished atomic.Int64
}

func (r *Result) saturate(ctx context.Context) {
	a := &agenda{queue: make(chan *node, len(r.nodes))}
	a.unfinished.Store(int64(len(r.nodes)))
	for _, n := range r.nodes {
		a.queue <- n
	}
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			w := worker{index: r.index, agenda: a, nodes: r.nodes}
			for n := range a.queue {
				if ctx.Err() == nil {
					w.drain(n)
				}
				if a.unfinished.Add(-1) == 0 {
					close(a.queue)
				}
			}
		})
	}
	workers.Wait()
}
