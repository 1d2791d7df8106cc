package saturation

import (
	"cmp"
	"slices"
	"sync"

	"wsml.example/gateway/translate/internal/horn"
)

type nodeID int32

type node struct {
	id nodeID

	// mutex guards inbox and queued. The rest belongs to the worker that took the node from the agenda.
	mutex  sync.Mutex
	inbox  []message
	queued bool

	classes      set[horn.Class]
	predecessors []neighbours
	// successors has only the links that can end a chain.
	successors []neighbours
}

// neighbours are the nodes at the other end of the links with one role.
type neighbours struct {
	role  horn.Role
	nodes set[nodeID]
	// gain has the classes that each predecessor gets from the link.
	gain []horn.Class
}

type messageKind uint8

const (
	newClass messageKind = iota
	newPredecessor
	newSuccessor
)

// A message has a class, or a role and the node at its other end.
type message struct {
	kind  messageKind
	role  horn.Role
	value int32
}

func hasClass(c horn.Class) message { return message{kind: newClass, value: int32(c)} }

type worker struct {
	*index
	*agenda
	nodes []*node
	// current is the node being worked on, and pending has its messages.
	current *node
	pending []message
}

func (w *worker) drain(n *node) {
	w.current = n
	for w.collect() {
		for len(w.pending) > 0 {
			m := w.pending[len(w.pending)-1]
			w.pending = w.pending[:len(w.pending)-1]
			switch m.kind {
			case newClass:
				w.addClass(horn.Class(m.value))
			case newPredecessor:
				w.addPredecessor(m.role, nodeID(m.value))
			case newSuccessor:
				w.addSuccessor(m.role, nodeID(m.value))
			}
		}
	}
}

// collect empties the inbox. If there was nothing in it, the worker gives the node up.
func (w *worker) collect() bool {
	n := w.current
	n.mutex.Lock()
	defer n.mutex.Unlock()
	w.pending = append(w.pending, n.inbox...)
	n.inbox, n.queued = nil, len(w.pending) > 0
	return n.queued
}

func (w *worker) send(to nodeID, messages ...message) {
	n := w.nodes[to]
	if n == w.current {
		w.pending = append(w.pending, messages...)
		return
	}
	n.mutex.Lock()
	n.inbox = append(n.inbox, messages...)
	wasIdle := !n.queued
	n.queued = true
	n.mutex.Unlock()
	if wasIdle {
		w.unfinished.Add(1)
		w.queue <- n
	}
}

func (w *worker) conclude(c horn.Class) {
	if !w.current.classes.has(c) {
		w.pending = append(w.pending, hasClass(c))
	}
}

func (w *worker) addClass(c horn.Class) {
	n := w.current
	if !n.classes.add(c) {
		return
	}
	t := &w.classes[c]
	for _, super := range t.supers {
		w.conclude(super)
	}
	w.conjoin(t.conjunctions)
	for _, mark := range t.groups {
		if !n.classes.add(mark) {
			w.conclude(horn.Nothing)
		}
	}
	for _, l := range t.links {
		w.link(n.id, l.role, l.target)
	}
	for _, role := range t.loops {
		w.link(n.id, role, n.id)
	}
	if len(t.restrictions) == 0 && !w.spreads(c) {
		return
	}
	for i := range n.predecessors {
		group := &n.predecessors[i]
		known := len(group.gain)
		if group.gain = w.appendGain(group.gain, group.role, c); len(group.gain) > known {
			for predecessor := range group.nodes.all() {
				w.give(predecessor, group.gain[known:])
			}
		}
	}
}

// conjoin applies the conjunctions whose other class the node has, going through whichever list is the shorter.
func (w *worker) conjoin(conjunctions []conjunction) {
	classes := &w.current.classes
	if len(conjunctions) < 16*classes.size {
		for _, c := range conjunctions {
			if classes.has(c.partner) {
				w.conclude(c.head)
			}
		}
		return
	}
	for partner := range classes.all() {
		i, _ := slices.BinarySearchFunc(conjunctions, partner, func(c conjunction, partner horn.Class) int { return cmp.Compare(c.partner, partner) })
		for ; i < len(conjunctions) && conjunctions[i].partner == partner; i++ {
			w.conclude(conjunctions[i].head)
		}
	}
}

// spreads reports whether a class holds of whatever needs an instance of it.
func (w *worker) spreads(c horn.Class) bool { return c == horn.Nothing || c == w.open }

// appendGain appends the classes that follow from a link to an instance of c.
func (w *worker) appendGain(gain []horn.Class, role horn.Role, c horn.Class) []horn.Class {
	if w.spreads(c) {
		return append(gain, c)
	}
	for _, r := range w.classes[c].restrictions {
		if w.includes(r.role, role) {
			gain = append(gain, r.head)
		}
	}
	return gain
}

func (w *worker) give(to nodeID, classes []horn.Class) {
	var batch [16]message
	for chunk := range slices.Chunk(classes, len(batch)) {
		for i, c := range chunk {
			batch[i] = hasClass(c)
		}
		w.send(to, batch[:len(chunk)]...)
	}
}

func (w *worker) link(from nodeID, role horn.Role, to nodeID) {
	w.send(to, message{newPredecessor, role, int32(from)})
	if w.roles[role].follows {
		w.send(from, message{newSuccessor, role, int32(to)})
	}
}

// withRole finds or adds the group for a role.
func withRole(groups *[]neighbours, role horn.Role) (group *neighbours, isNew bool) {
	for i := range *groups {
		if (*groups)[i].role == role {
			return &(*groups)[i], false
		}
	}
	*groups = append(*groups, neighbours{role: role})
	return &(*groups)[len(*groups)-1], true
}

func (w *worker) addPredecessor(role horn.Role, predecessor nodeID) {
	n := w.current
	group, isNew := withRole(&n.predecessors, role)
	if isNew {
		for c := range n.classes.all() {
			group.gain = w.appendGain(group.gain, role, c)
		}
	}
	if !group.nodes.add(predecessor) {
		return
	}
	w.give(predecessor, group.gain)
	for _, c := range w.roles[role].leads {
		for i := range n.successors {
			if w.includes(c.second, n.successors[i].role) {
				for successor := range n.successors[i].nodes.all() {
					w.link(predecessor, c.super, successor)
				}
			}
		}
	}
}

func (w *worker) addSuccessor(role horn.Role, successor nodeID) {
	n := w.current
	if group, _ := withRole(&n.successors, role); !group.nodes.add(successor) {
		return
	}
	for i := range n.predecessors {
		for _, c := range w.roles[n.predecessors[i].role].leads {
			if w.includes(c.second, role) {
				for predecessor := range n.predecessors[i].nodes.all() {
					w.link(predecessor, c.super, successor)
				}
			}
		}
	}
}
