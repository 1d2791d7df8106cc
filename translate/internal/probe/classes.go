package probe

import (
	"context"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/taxonomy"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/horn"
	"wsml.example/gateway/translate/internal/saturation"
	"wsml.example/gateway/translate/internal/witness"
)

// Classes is what the saturation knows of the named classes.
type Classes struct {
	Taxonomy *taxonomy.Taxonomy
	// entries begins with owl:Thing, and open has the indexes of those that may have more superclasses.
	entries []taxonomy.Entry
	open    []int
}

// NewClasses reads the hierarchy off the closures, with some more classes that no axiom names.
// With allOpen, there are rules that the saturation knows nothing of.
func NewClasses(a *witness.Analysis, more []string, allOpen bool) *Classes {
	isOpen := func(closure saturation.Closure) bool { return allOpen || closure.IsOpen() }
	named := []horn.Class{horn.Thing}
	// place has the index of each named class, plus one.
	place := make([]int32, a.ClassCount())
	place[horn.Thing] = 1
	for class := range a.Classes(horn.Named) {
		if a.IsPublic(class) {
			named = append(named, class)
			place[class] = int32(len(named))
		}
	}
	c := &Classes{entries: make([]taxonomy.Entry, len(named))}
	var supers []int32
	for i, class := range named {
		closure := a.Closures.Of(class)
		supers = supers[:0]
		all := closure.All()
		if super, isSole := a.Closures.SoleSuper(class); isSole && !isOpen(closure) {
			all = slices.Values([]horn.Class{super})
		}
		for super := range all {
			if place[super] > 0 {
				supers = append(supers, place[super]-1)
			}
		}
		c.entries[i] = taxonomy.Entry{Name: a.Shape(class).Term.Value(), Supers: slices.Clone(supers), Empty: closure.Has(horn.Nothing)}
		if isOpen(closure) && !c.entries[i].Empty {
			c.open = append(c.open, i)
		}
	}
	for _, name := range more {
		thing := c.entries[0]
		if len(c.open) > 0 && c.open[0] == 0 {
			c.open = append(c.open, len(c.entries))
		}
		c.entries = append(c.entries, taxonomy.Entry{Name: name, Supers: thing.Supers, Empty: thing.Empty})
	}
	c.Taxonomy = taxonomy.Build(c.entries)
	return c
}

// DependOnData reports whether trying classes out may tell more.
func (c *Classes) DependOnData() bool { return len(c.open) > 0 }

// Try gives each open class a fresh instance in a model, under a shielded program, and returns the hierarchy with what follows.
func (c *Classes) Try(ctx context.Context, model *datalog.Model, program datalog.Program, checks []theory.Check) (*taxonomy.Taxonomy, error) {
	base, err := model.Fork().Update(ctx, program, model.Given())
	if err != nil {
		return nil, err
	}
	if Clashes(base, checks) {
		// In a model that is broken already, a clash would say nothing about a class.
		return c.Taxonomy, nil
	}
	t := &trial{base: base, checks: checks, entries: slices.Clone(c.entries), indexes: map[store.ID][]int32{}}
	for i, entry := range c.entries {
		id := base.Dictionary().Intern(rdf.IRI(entry.Name))
		if representative := base.ID(datalog.IRI(entry.Name)); representative != 0 && representative != id {
			// A class whose name is the same individual as another's stands for both in the facts.
			id = representative
		}
		t.indexes[id] = append(t.indexes[id], int32(i))
	}
	if err := t.run(ctx, c.open); err != nil {
		return nil, err
	}
	if !t.learned {
		return c.Taxonomy, nil
	}
	return taxonomy.Build(t.entries), nil
}

// Clashes reports whether a model violates one of some checks.
func Clashes(model *datalog.Model, checks []theory.Check) bool {
	return slices.ContainsFunc(checks, func(check theory.Check) bool { return model.Holds(check.Atom) })
}

type trial struct {
	base    *datalog.Model
	checks  []theory.Check
	entries []taxonomy.Entry
	indexes map[store.ID][]int32
	learned bool
}

// run tries some classes together. Their instances can affect each other
// through named individuals, so a result counts only for a class that was tried
// alone. But most classes gain nothing even so, and then need no run of their own.
func (t *trial) run(ctx context.Context, classes []int) error {
	model, err := t.withInstances(ctx, classes)
	if err != nil {
		return err
	}
	clashes := Clashes(model, t.checks)
	if len(classes) == 1 {
		entry, gain := &t.entries[classes[0]], t.gain(model, classes[0])
		entry.Supers, entry.Empty = slices.Concat(entry.Supers, gain), clashes
		t.learned = t.learned || clashes || len(gain) > 0
		return nil
	}
	if !clashes {
		classes = slices.DeleteFunc(slices.Clone(classes), func(class int) bool { return len(t.gain(model, class)) == 0 })
	}
	size := 1
	if clashes {
		size = (len(classes) + 1) / 2
	}
	for part := range slices.Chunk(classes, size) {
		if err := t.run(ctx, part); err != nil {
			return err
		}
	}
	return nil
}

func (t *trial) withInstances(ctx context.Context, classes []int) (*datalog.Model, error) {
	terms, instances := t.base.Dictionary(), store.Collector{}
	for _, class := range classes {
		instances.Add(terms.Intern(rdf.IRI(vocab.RDFType)), terms.Intern(Individual(class)), terms.Intern(rdf.IRI(t.entries[class].Name)))
	}
	given := t.base.Given().Clone()
	given.Add(instances.Database())
	return t.base.Update(ctx, t.base.Rules(), given)
}

// gain returns the classes of a class's fresh instance that are not known to include it.
func (t *trial) gain(model *datalog.Model, class int) []int32 {
	known := slices.Sorted(slices.Values(t.entries[class].Supers))
	var gain []int32
	for row := range model.Match(datalog.Type(datalog.Const{Term: Individual(class)}, datalog.Var("class"))) {
		for _, super := range t.indexes[row[1]] {
			if _, isKnown := slices.BinarySearch(known, super); !isKnown {
				gain = append(gain, super)
			}
		}
	}
	return gain
}
