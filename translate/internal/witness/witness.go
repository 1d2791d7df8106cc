// Package witness decides what becomes of an ontology's existentials.
//
// All that A ⊑ ∃R.B does for an instance of A is usually to put it in more
// classes, and the saturation can tell which. Such an existential is replaced
// by inclusions and costs nothing on the data. The others get one shared
// witness for each role and filler, as in ELP. Rules may treat a witness as an
// individual only where that is right for everything it stands for, so the
// package also names the axioms that this keeps from being used in full.
package witness

import (
	"context"
	"slices"

	"wsml.example/gateway/translate/internal/horn"
	"wsml.example/gateway/translate/internal/saturation"
)

// Options adjusts [Analyze].
type Options struct {
	// Forbidden leaves out the existentials that need a witness.
	Forbidden bool
	// Observed says that rules from elsewhere apply to witnesses.
	Observed bool
}

// Analysis is an ontology whose existentials are sorted out.
type Analysis struct {
	*horn.Ontology
	Roles *horn.Hierarchy
	// Closures has the superclasses that follow without data.
	Closures *saturation.Result
	// Needs has the existentials of data properties, with what their combinations ask for.
	Needs []Need

	options Options
	// stated counts the inclusions that the ontology came with.
	stated int
	// open has the classes that the saturation does not tell all about.
	open []horn.Class
	// downward has the roles that can lead to a witness, and looping those that can lead from one to itself.
	downward, looping map[horn.Role]bool
}

// Analyze saturates an ontology. It adds axioms and omissions to it.
func Analyze(ctx context.Context, o *horn.Ontology, options Options) (*Analysis, error) {
	a := &Analysis{Ontology: o, Roles: o.Hierarchy(), options: options, stated: len(o.Inclusions)}
	a.open = a.resolveValues()
	a.resolveLoops()
	a.resolveDisjointRoles()
	a.downward = a.leadingTo(func(e horn.Existential) bool { return !a.Is(e.Filler, horn.Nominal) })
	a.reportGaps()
	a.resolveFunctions()
	a.open = append(a.open, a.openClasses()...)
	if err := a.saturate(ctx); err != nil {
		return nil, err
	}
	return a, nil
}

// IsDownward reports whether a role can lead to a witness.
func (a *Analysis) IsDownward(r horn.Role) bool { return a.downward[r] }

// HasUnnamed reports whether the axioms may say something of an individual that nothing names.
func (a *Analysis) HasUnnamed() bool {
	return len(a.downward)+len(a.looping) > 0 || a.Closures.Of(horn.Thing).IsOpen()
}

// leadingTo returns the roles that can lead to the objects of some existentials.
func (a *Analysis) leadingTo(chosen func(horn.Existential) bool) map[horn.Role]bool {
	byLast := horn.GroupBy(a.Chains, func(c horn.Chain) horn.Role { return c.Roles[len(c.Roles)-1] })
	found := map[horn.Role]bool{}
	var add func(horn.Role)
	add = func(r horn.Role) {
		for _, super := range a.Roles.Supers(r) {
			if !found[super] {
				found[super] = true
				for _, chain := range byLast[super] {
					add(chain.Super)
				}
			}
		}
	}
	for _, e := range a.Existentials {
		if !found[e.Role] && chosen(e) {
			add(e.Role)
		}
	}
	return found
}

// openClasses returns the classes whose instances depend on the data.
func (a *Analysis) openClasses() []horn.Class {
	open := slices.Collect(a.Classes(horn.Nominal))
	if a.readsTop() {
		open = append(open, horn.Thing)
	}
	return open
}

// readsTop reports whether an axiom draws a conclusion from the top role, which ties everything to everything.
func (a *Analysis) readsTop() bool {
	return len(a.Roles.Supers(horn.Top)) > 1 ||
		slices.ContainsFunc(a.Restrictions, func(r horn.Restriction) bool { return r.Role == horn.Top }) ||
		slices.ContainsFunc(a.AtMostOnes, func(m horn.AtMostOne) bool { return m.Role == horn.Top }) ||
		slices.ContainsFunc(a.Chains, func(c horn.Chain) bool { return slices.Contains(c.Roles, horn.Top) })
}

func (a *Analysis) include(source horn.Source, head horn.Class, body ...horn.Class) {
	body = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(body))), func(c horn.Class) bool { return c == horn.Thing })
	if head != horn.Thing && !slices.Contains(body, head) {
		a.Inclusions = append(a.Inclusions, horn.Inclusion{Body: body, Head: head, Source: source})
	}
}
