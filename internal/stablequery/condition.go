package stablequery

import (
	"slices"

	"wsml.example/gateway/internal/datalog/ground"
)

// A condition is an atom, or one of two constants.
type condition ground.Atom

const (
	always condition = -1
	never  condition = -2
)

// conditions defines new atoms in a program.
type conditions struct{ ground.Program }

// define returns an atom that is true if one of some bodies is.
func (c *conditions) define(bodies ...ground.Rule) condition {
	head := ground.Atom(c.Atoms)
	c.Atoms++
	for _, body := range bodies {
		body.Head = head
		c.Rules = append(c.Rules, body)
	}
	return condition(head)
}

func (c *conditions) atom(k condition) ground.Atom {
	switch k {
	case always:
		k = c.define(ground.Rule{})
	case never:
		k = c.define()
	}
	return ground.Atom(k)
}

func (c *conditions) not(k condition) condition {
	switch k {
	case always:
		return never
	case never:
		return always
	}
	return c.define(ground.Rule{Negative: []ground.Atom{ground.Atom(k)}})
}

func (c *conditions) and(parts ...condition) condition {
	return combine(parts, always, never, func(atoms []ground.Atom) condition { return c.define(ground.Rule{Positive: atoms}) })
}

func (c *conditions) or(parts ...condition) condition {
	return combine(parts, never, always, func(atoms []ground.Atom) condition {
		bodies := make([]ground.Rule, len(atoms))
		for i := range atoms {
			bodies[i].Positive = atoms[i : i+1]
		}
		return c.define(bodies...)
	})
}

// combine calls define only if the constants among the parts leave several atoms to decide the outcome.
func combine(parts []condition, neutral, decisive condition, define func([]ground.Atom) condition) condition {
	var atoms []ground.Atom
	for _, part := range parts {
		if part == decisive {
			return decisive
		} else if part != neutral {
			atoms = append(atoms, ground.Atom(part))
		}
	}
	slices.Sort(atoms)
	switch atoms = slices.Compact(atoms); len(atoms) {
	case 0:
		return neutral
	case 1:
		return condition(atoms[0])
	}
	return define(atoms)
}
