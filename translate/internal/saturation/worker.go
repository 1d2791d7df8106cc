package saturation

import (
	"cmp"
	"slices"

	"wsml.example/gateway/translate/internal/horn"
)

type nodeID int32

// A node belongs to the worker that took it from the agenda, but for its mailbox.
type node struct {
	mailbox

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
	// head has the role, with the kind in the two lowest bits. There are millions of messages.
	head  uint32
	value int32
}

func newMessage(kind messageKind, role horn.Role, value int32) message {
	return message{uint32(role)<<2 | uint32(kind), value}
}

func (m message) kind() messageKind { return messageKind(m.head & 3) }
func (m message) role() horn.Role   { return horn.Role(m.head >> 2) }

func hasClass(c horn.Class) message { return newMessage(newClass, 0, int32(c)) }

type worker struct {
	*index
	*agenda
	nodes []node
	// current is the node being worked on, and pending has its messages.
	id      nodeID
	current *node
	pending []message
	// spare has emptied inboxes for use again.
	spare [][]message
}

func (w *worker) drain(id nodeID, seeds []horn.Class) {
	w.id, w.current = id, &w.nodes[id]
	w.conclude(horn.Thing)
	for _, c := range seeds {
		w.conclude(c)
	}
	for w.collect() {
		for len(w.pending) > 0 {
			m := w.pending[len(w.pending)-1]
			w.pending = w.pending[:len(w.pending)-1]
			switch m.kind() {
			case newClass:
				w.addClass(horn.Class(m.value))
			case newPredecessor:
				w.addPredecessor(m.role(), nodeID(m.value))
			case newSuccessor:
				w.addSuccessor(m.role(), nodeID(m.value))
			}
		}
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
	for _, super := range w.supers.of(c) {
		w.conclude(super)
	}
	w.conjoin(w.conjunctions.of(c))
	for _, mark := range w.groups.of(c) {
		if !n.classes.add(mark) {
			w.conclude(horn.Nothing)
		}
	}
	for _, l := range w.links.of(c) {
		if l.target == itself {
			l.target = w.id
		}
		w.link(w.id, l.role, l.target)
	}
	if len(w.restrictions.of(c)) == 0 && !w.spreads(c) {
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
	for _, r := range w.restrictions.of(c) {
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
	w.send(to, newMessage(newPredecessor, role, int32(from)))
	if w.roles[role].follows {
		w.send(from, newMessage(newSuccessor, role, int32(to)))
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
