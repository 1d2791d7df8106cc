package elp

import (
	"context"
	"slices"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/taxonomy"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/horn"
	"wsml.example/gateway/translate/internal/witness"
)

// An order is the hierarchy of classes or that of properties, with the names of its rules.
type order struct {
	helper, inclusion, equivalence    string
	transitivityRule, equivalenceRule string
}

var (
	classOrder    = order{"subclass", vocab.RDFSSubClassOf, vocab.OWLEquivalentClass, "scm-sco", "scm-eqc2"}
	propertyOrder = order{"subproperty", vocab.RDFSSubPropertyOf, vocab.OWLEquivalentProperty, "scm-spo", "scm-eqp2"}
)

func (o order) below(sub, super datalog.Term) datalog.Atom {
	return datalog.Helper(o.helper, sub, super)
}

// Schema returns the rules for what follows about named classes and properties (OWL 2 Profiles, table 9).
// Only the direct links are facts, since the engine closes a transitive relation faster than it reads one.
// With mayGrow, [WithHierarchy] may add more.
func Schema(a *witness.Analysis, classes *taxonomy.Taxonomy, mayGrow bool) datalog.Program {
	told := map[[2]string]horn.Source{}
	for _, i := range a.Inclusions {
		if len(i.Body) == 1 && a.IsPublic(i.Body[0]) && a.IsPublic(i.Head) {
			told[[2]string{a.Shape(i.Body[0]).Term.Value(), a.Shape(i.Head).Term.Value()}] = i.Source
		}
	}
	for _, i := range a.RoleInclusions {
		if !i.Super.IsInverse() {
			told[[2]string{a.Property(i.Sub), a.Property(i.Super)}] = i.Source
		}
	}
	rules := slices.Concat(classOrder.rules(classes, mayGrow, told), propertyOrder.rules(properties(a), false, told))
	for _, end := range []struct{ property, rule string }{{vocab.RDFSDomain, "scm-dom"}, {vocab.RDFSRange, "scm-rng"}} {
		p, q, has := datalog.Var("p"), datalog.Var("q"), datalog.IRI(end.property)
		rules = append(rules, datalog.Rule{
			Head: datalog.Triple(p, has, y), Positive: []datalog.Atom{datalog.Triple(p, has, x), classOrder.below(x, y)},
			Origin: &datalog.Origin{Name: end.rule + "1"},
		}, datalog.Rule{
			Head: datalog.Triple(p, has, x), Positive: []datalog.Atom{datalog.Triple(q, has, x), propertyOrder.below(p, q)},
			Calls: []datalog.Call{datalog.IsIRI.Of(x)}, Origin: &datalog.Origin{Name: end.rule + "2"},
		})
	}
	return rules
}

// ReadsSchema reports whether an axiom has one of the properties that [Schema] derives, as only OWL Full allows.
func ReadsSchema(a *witness.Analysis) bool {
	derived := []string{classOrder.inclusion, classOrder.equivalence, propertyOrder.inclusion, propertyOrder.equivalence, vocab.RDFSDomain, vocab.RDFSRange}
	return slices.ContainsFunc(derived, a.HasRole)
}

// WithHierarchy returns a fork of a model that has the rules of [Schema], with more links between classes.
func WithHierarchy(ctx context.Context, model *datalog.Model, classes *taxonomy.Taxonomy) (*datalog.Model, error) {
	fork, links := model.Fork(), store.Collector{}
	terms := fork.Dictionary()
	below := terms.Helper(classOrder.helper, 2)
	for sub, super := range classes.Links() {
		links.Add(below, terms.Intern(rdf.IRI(sub)), terms.Intern(rdf.IRI(super)))
	}
	given := fork.Given().Clone()
	given.Add(links.Database())
	return fork.Update(ctx, fork.Rules(), given)
}

func (o order) rules(t *taxonomy.Taxonomy, mayGrow bool, told map[[2]string]horn.Source) datalog.Program {
	transitivity, distinct := &datalog.Origin{Name: o.transitivityRule}, []datalog.Call{datalog.Distinct.Of(x, y)}
	rules := datalog.Program{
		{Head: o.below(x, z), Positive: []datalog.Atom{o.below(x, y), o.below(y, z)}, Origin: transitivity},
		{Head: datalog.Triple(x, datalog.IRI(o.inclusion), y), Positive: []datalog.Atom{o.below(x, y)}, Calls: distinct, Origin: transitivity},
	}
	// This join costs more than the whole closure, so a hierarchy without equivalents is spared it.
	if mayGrow || slices.ContainsFunc(t.Groups, func(g taxonomy.Group) bool { return len(g.Names) > 1 }) {
		rules = append(rules, datalog.Rule{
			Head: datalog.Triple(x, datalog.IRI(o.equivalence), y), Positive: []datalog.Atom{o.below(x, y), o.below(y, x)},
			Calls: distinct, Origin: &datalog.Origin{Name: o.equivalenceRule},
		})
	}
	found := &datalog.Origin{Name: "classification", Text: func() string { return "follows from several axioms together" }}
	for sub, super := range t.Links() {
		origin := found
		if source, isTold := told[[2]string{sub, super}]; isTold {
			origin = source.Axiom
		}
		rules = append(rules, datalog.Rule{Head: o.below(datalog.IRI(sub), datalog.IRI(super)), Origin: origin})
	}
	return rules
}

func properties(a *witness.Analysis) *taxonomy.Taxonomy {
	entries := make([]taxonomy.Entry, 0, a.RoleCount()/2)
	index := map[horn.Role]int32{}
	var roles []horn.Role
	for r := horn.Bottom; int(r) < a.RoleCount(); r += 2 {
		if !horn.IsHelper(a.Property(r)) {
			index[r], roles = int32(len(roles)), append(roles, r)
		}
	}
	for _, r := range roles {
		entry := taxonomy.Entry{Name: a.Property(r)}
		for _, super := range a.Roles.Supers(r) {
			if i, isProperty := index[super]; isProperty {
				entry.Supers = append(entry.Supers, i)
			}
		}
		entries = append(entries, entry)
	}
	return taxonomy.Build(entries)
}
