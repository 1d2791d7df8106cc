package witness

import (
	"context"
	"slices"

	"wsml.example/gateway/translate/internal/horn"
	"wsml.example/gateway/translate/internal/saturation"
)

// maxRounds bounds the saturations of one ontology. Only axioms that are reported as partly used ask for more than one.
const maxRounds = 4

// saturate finds the closures, and again while unions and conditionals give more inclusions.
func (a *Analysis) saturate(ctx context.Context) (err error) {
	shared := map[[2]horn.Class]bool{}
	for round := 1; ; round++ {
		if a.Closures, err = saturation.Run(ctx, a.Ontology, a.Roles, a.open); err != nil || round == maxRounds {
			return err
		}
		known := len(a.Inclusions)
		a.useConditionals()
		for _, union := range a.Unions {
			for _, c := range a.sharedBy(union.Cases) {
				if key := [2]horn.Class{union.Class, c}; !shared[key] {
					shared[key] = true
					a.include(union.As("scm-uni"), c, union.Class)
				}
			}
		}
		if len(a.Inclusions) == known {
			return nil
		}
	}
}

func (a *Analysis) useConditionals() {
	a.Conditionals = slices.DeleteFunc(a.Conditionals, func(c horn.Conditional) bool {
		holds := !slices.ContainsFunc(c.Conditions, func(condition horn.Condition) bool { return !a.Closures.Meets(condition) })
		if holds {
			a.Inclusions = append(a.Inclusions, c.Inclusion)
		}
		return holds
	})
}

// sharedBy returns the classes that include every case which can have an instance.
func (a *Analysis) sharedBy(cases []horn.Class) []horn.Class {
	var shared []horn.Class
	for _, c := range cases {
		switch closure := a.Closures.Of(c); {
		case closure.Has(horn.Nothing):
		case shared == nil:
			shared = slices.Sorted(closure.All())
		default:
			shared = slices.DeleteFunc(shared, func(super horn.Class) bool { return !closure.Has(super) })
		}
	}
	if shared == nil {
		return []horn.Class{horn.Nothing}
	}
	return slices.DeleteFunc(shared, a.Closures.Of(horn.Thing).Has)
}
