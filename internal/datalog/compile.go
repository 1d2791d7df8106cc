package datalog

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/store"
)

// A register indexes the IDs that a rule works on: one for each variable and each constant.
type register int32

// A rule is a Rule on registers, with its function terms taken apart into conditions.
type rule struct {
	source *Rule
	// constants has the value of each constant's register, and 0 for a variable's.
	constants []store.ID
	// variables names each variable's register.
	variables []Var

	head               atom
	positive, negative []atom
	conditions         []condition
}

// An atom is its arguments' registers followed by its predicate's.
type atom []register

func (a atom) args() []register    { return a[:len(a)-1] }
func (a atom) predicate() register { return a[len(a)-1] }

type condition struct {
	builtin *Builtin
	args    []register
	negated bool
	// output is the position that a built-in with Solve computes, or none.
	output int
	// invents says that a function term is made if it does not exist.
	invents bool
}

const none = -1

// composition holds of a function term, its functor and its arguments.
var composition = &Builtin{Name: "composition"}

func compile(source *Rule, terms *store.Dictionary) (*rule, error) {
	c := compiler{rule: &rule{source: source}, terms: terms}
	for _, a := range source.Positive {
		c.positive = append(c.positive, c.atom(a))
	}
	for _, a := range source.Negative {
		c.negative = append(c.negative, c.atom(a))
	}
	for _, call := range source.Calls {
		args := c.registers(call.Args, 0)
		c.conditions = append(c.conditions, condition{builtin: call.Builtin, args: args, negated: call.Negated, output: none})
	}
	c.head = c.atom(source.Head)
	if c.err == nil {
		c.checkSafety()
	}
	if c.err != nil {
		return nil, source.errorf("%w", c.err)
	}
	return c.rule, nil
}

// errorf returns an error that names the rule, at its place.
func (r *Rule) errorf(format string, args ...any) error {
	cause := fmt.Errorf(format, args...)
	if r.Origin == nil {
		return diag.Errorf(diag.Position{}, "%w, in the rule %s", cause, r)
	}
	return diag.Errorf(r.Origin.Position, "%w, in the rule %s", cause, r.Origin)
}

type compiler struct {
	*rule
	terms *store.Dictionary
	err   error
}

func (c *compiler) atom(a Atom) atom {
	registers := c.registers(a.Args, 1)
	name, helper := a.Predicate.(Hidden)
	switch {
	case helper && len(registers) == 0:
		// A relation needs a column, so the one row of a proposition holds its own key.
		key := c.constant(c.terms.Helper(string(name), 0))
		return atom{key, key}
	case helper:
		return append(registers, c.constant(c.terms.Helper(string(name), len(registers))))
	case len(registers) != 2:
		c.err = fmt.Errorf("%s is no triple", a)
	}
	return append(registers, c.register(a.Predicate))
}

func (c *compiler) registers(terms []Term, spare int) []register {
	registers := make([]register, len(terms), len(terms)+spare)
	for i, term := range terms {
		registers[i] = c.register(term)
	}
	return registers
}

func (c *compiler) register(term Term) register {
	switch t := term.(type) {
	case Var:
		if known := slices.Index(c.variables, t); known >= 0 {
			return register(known)
		}
		return c.add(0, t)
	case Const:
		return c.constant(c.terms.Intern(t.Term))
	case Hidden:
		return c.constant(c.terms.Hidden(string(t)))
	case Func:
		parts := c.registers(append([]Term{Const{t.Functor}}, t.Args...), 0)
		whole := c.add(0, "")
		c.conditions = append(c.conditions, condition{builtin: composition, args: append([]register{whole}, parts...), output: none})
		return whole
	}
	c.err = errors.New("a term is missing")
	return 0
}

func (c *compiler) constant(id store.ID) register {
	if id == 0 {
		c.err = errors.New("a constant is missing")
	}
	return c.add(id, "")
}

func (c *compiler) add(constant store.ID, variable Var) register {
	c.constants, c.variables = append(c.constants, constant), append(c.variables, variable)
	return register(len(c.constants) - 1)
}

// checkSafety makes sure that every variable gets a value, and decides which
// argument each built-in computes, given that atoms bind all they can.
func (c *compiler) checkSafety() {
	bound := c.boundAtFirst()
	for _, a := range c.positive {
		bound.bind(a)
	}
	var waiting []*condition
	for i := range c.conditions {
		waiting = append(waiting, &c.conditions[i])
	}
	for len(waiting) > 0 {
		// Conditions on IDs go first, so that built-ins compare values wherever they can.
		next := slices.IndexFunc(waiting, func(k *condition) bool { return k.builtin.Solve == nil && k.ready(bound) })
		if next < 0 {
			next = slices.IndexFunc(waiting, func(k *condition) bool { return k.builtin.Solve != nil && k.chooseOutput(bound) })
		}
		if next < 0 {
			c.require(waiting[0].args, bound)
			return
		}
		waiting[next].invents = !bound[waiting[next].args[0]]
		bound.bind(waiting[next].args)
		waiting = slices.Delete(waiting, next, next+1)
	}
	c.require(c.head, bound)
	for i, a := range c.negative {
		for _, other := range c.negative[:i] {
			c.require(slices.DeleteFunc(slices.Clone(a), func(r register) bool { return !slices.Contains(other, r) }), bound)
		}
	}
}

func (c *compiler) require(registers []register, bound boundSet) {
	for _, r := range registers {
		if !bound[r] && (c.err == nil || c.variables[r] != "") {
			c.err = fmt.Errorf("nothing gives %s a value", c.variables[r])
		}
	}
}

func (k *condition) chooseOutput(bound boundSet) bool {
	free := bound.free(k.args)
	switch {
	case k.builtin.Exact && !k.negated && bound.free(k.args[:len(k.args)-1]) == 0:
		k.output = len(k.args) - 1
	case free == 1 && !k.negated:
		output := slices.IndexFunc(k.args, func(r register) bool { return !bound[r] })
		if !slices.Contains(k.builtin.Computes, output) {
			return false
		}
		k.output = output
	case free > 0:
		return false
	}
	return true
}

// ready reports whether enough is bound to decide the condition.
func (k *condition) ready(bound boundSet) bool {
	switch {
	case k.builtin == composition:
		return bound[k.args[0]] || bound.free(k.args) == 1
	case k.builtin == Equal && !k.negated:
		return bound.free(k.args) <= 1
	case k.output != none:
		return bound.free(k.args[:k.output])+bound.free(k.args[k.output+1:]) == 0
	}
	return bound.free(k.args) == 0
}

// A boundSet says which registers have a value.
type boundSet []bool

func (r *rule) boundAtFirst() boundSet {
	bound := make(boundSet, len(r.constants))
	for i, constant := range r.constants {
		bound[i] = constant != 0
	}
	return bound
}

func (b boundSet) bind(registers []register) {
	for _, r := range registers {
		b[r] = true
	}
}

func (b boundSet) free(registers []register) int {
	free := 0
	for _, r := range registers {
		if !b[r] {
			free++
		}
	}
	return free
}

// isWildcard reports whether a register of a negative atom stands for any value.
func (r *rule) isWildcard(variable register) bool {
	return r.constants[variable] == 0 &&
		!slices.ContainsFunc(r.positive, func(a atom) bool { return slices.Contains(a, variable) }) &&
		!slices.ContainsFunc(r.conditions, func(k condition) bool { return slices.Contains(k.args, variable) })
}

// under returns the rule with each constant replaced by its representative, and the rule itself if that changes nothing.
func (r *rule) under(equal store.Groups) *rule {
	if equal.Empty() || !slices.ContainsFunc(r.constants, func(id store.ID) bool { return equal.Representative(id) != id }) {
		return r
	}
	replaced := *r
	replaced.constants = equal.Replace(slices.Clone(r.constants))
	return &replaced
}

// closes returns the predicate that the rule makes transitive, or 0 if the rule has another shape.
func (r *rule) closes() store.ID {
	if len(r.positive) != 2 || len(r.head) != 3 || len(r.negative)+len(r.conditions) > 0 {
		return 0
	}
	key, left, right := r.constants[r.head.predicate()], r.positive[0], r.positive[1]
	if key == 0 || key != r.constants[left.predicate()] || key != r.constants[right.predicate()] {
		return 0
	}
	if left[0] != r.head[0] {
		left, right = right, left
	}
	// Each constant has a register of its own, so the shared ones are variables.
	x, y, z := left[0], left[1], right[1]
	if x != r.head[0] || y != right[0] || z != r.head[1] || x == y || y == z || x == z {
		return 0
	}
	return key
}

// identity is the same for rules that differ at most in their origin and their variables' names.
func (r *rule) identity() string {
	var text []byte
	number := func(n int) { text = binary.AppendVarint(text, int64(n)) }
	registers := func(list []register) {
		number(len(list))
		for _, register := range list {
			number(int(register))
			number(int(r.constants[register]))
		}
	}
	number(len(r.positive))
	number(len(r.negative))
	for _, a := range slices.Concat(r.positive, r.negative, []atom{r.head}) {
		registers(a)
	}
	for _, k := range r.conditions {
		registers(k.args)
		text = fmt.Appendf(text, "%q%t", k.builtin.Name, k.negated)
	}
	return string(text)
}
