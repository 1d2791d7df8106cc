package datalog

import (
	"slices"

	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/store"
)

// Residual is the ground rules that decide the facts which the well-founded
// model leaves undefined. Each stable model is the true facts and a stable model of these.
type Residual struct {
	// Facts holds the fact for each atom. Those that head no rule are not undefined.
	Facts []Fact
	Rules []ground.Rule

	// short and long find the atoms by their facts, but for those of the residual that this one extends.
	short    map[[3]store.ID]ground.Atom
	long     map[string]ground.Atom
	extended *Residual
	args     pool[store.ID]
}

// extension returns a residual that can grow while this one stays as it is.
func (r *Residual) extension() Residual {
	return Residual{Facts: slices.Clip(r.Facts), Rules: slices.Clip(r.Rules), extended: r}
}

func shortName(fact Fact) (name [3]store.ID) {
	name[0] = fact.Key
	copy(name[1:], fact.Args)
	return name
}

func longName(fact Fact) string { return store.Key(append(slices.Clip(fact.Args), fact.Key)) }

func (r *Residual) find(fact Fact) (atom ground.Atom, known bool) {
	for ; r != nil && !known; r = r.extended {
		if len(fact.Args) <= 2 {
			atom, known = r.short[shortName(fact)]
		} else {
			atom, known = r.long[longName(fact)]
		}
	}
	return atom, known
}

// atom returns that of a fact, and gives it one if need be.
func (r *Residual) atom(fact Fact) ground.Atom {
	atom, known := r.find(fact)
	if known {
		return atom
	}
	if r.short == nil {
		r.short, r.long = map[[3]store.ID]ground.Atom{}, map[string]ground.Atom{}
	}
	if atom = ground.Atom(len(r.Facts)); len(fact.Args) <= 2 {
		r.short[shortName(fact)] = atom
	} else {
		r.long[longName(fact)] = atom
	}
	r.Facts = append(store.Grown(r.Facts), Fact{fact.Key, r.args.copyOf(fact.Args)})
	return atom
}

// A pool gives out many short slices from few allocations.
type pool[T any] struct{ block []T }

func (p *pool[T]) copyOf(values []T) []T {
	const largestBlock = 1 << 14
	if len(values) == 0 {
		return nil
	}
	if len(p.block)+len(values) > cap(p.block) {
		p.block = make([]T, 0, max(len(values), min(2*cap(p.block)+8, largestBlock)))
	}
	p.block = append(p.block, values...)
	return slices.Clip(p.block[len(p.block)-len(values):])
}
