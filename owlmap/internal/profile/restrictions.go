package profile

import (
	"slices"

	"wsml.example/gateway/internal/digraph"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/owlmap/internal/structure"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
)

// restrictions holds what the restrictions of OWL 2 DL, which every profile
// inherits, need to know of all the axioms (Structural Specification, sections 5.8.1 and 11).
type restrictions struct {
	used    map[owl.Entity]bool
	defined map[owl.Datatype]bool
	// supers holds the direct superproperties of each property, whatever their direction.
	supers    map[string][]string
	composite map[string]bool
	// cycle numbers the properties so that those which depend on each other share a number.
	cycle  map[string]int
	ranges map[string][]owl.ClassExpression
}

func newRestrictions(axioms []owl.Axiom) *restrictions {
	r := &restrictions{
		used: make(map[owl.Entity]bool), defined: make(map[owl.Datatype]bool),
		supers: make(map[string][]string), ranges: make(map[string][]owl.ClassExpression),
	}
	var composites []string
	var chains []*owl.SubPropertyChainOf
	for _, axiom := range axioms {
		for entity := range owl.Signature(axiom) {
			if entity.Kind != owl.ClassKind && entity.Kind != owl.NamedIndividualKind {
				r.used[entity] = true
			}
		}
		switch e := axiom.(type) {
		case *owl.DatatypeDefinition:
			r.defined[e.Datatype] = true
		case *owl.SubObjectPropertyOf:
			r.supers[e.Sub.IRI] = append(r.supers[e.Sub.IRI], e.Super.IRI)
		case *owl.EquivalentObjectProperties:
			r.ring(e.Properties...)
		case *owl.InverseObjectProperties:
			r.ring(e.First, e.Second)
		case *owl.ObjectPropertyRange:
			r.ranges[e.Property.IRI] = append(r.ranges[e.Property.IRI], e.Range)
		case *owl.SubPropertyChainOf:
			composites, chains = append(composites, e.Super.IRI), append(chains, e)
		case *owl.ObjectPropertyCharacteristic:
			if e.Characteristic == owl.Transitive {
				composites = append(composites, e.Property.IRI)
			}
		}
	}
	r.composite = r.above(append(composites, owl.TopObjectProperty, owl.BottomObjectProperty)...)
	r.findCycles(chains)
	return r
}

func (r *restrictions) ring(properties ...owl.ObjectProperty) {
	for i, property := range properties {
		r.supers[property.IRI] = append(r.supers[property.IRI], properties[(i+1)%len(properties)].IRI)
	}
}

// above returns some properties with all their superproperties.
func (r *restrictions) above(pending ...string) map[string]bool {
	found := make(map[string]bool)
	for i := 0; i < len(pending); i++ {
		if property := pending[i]; !found[property] {
			found[property] = true
			pending = append(pending, r.supers[property]...)
		}
	}
	return found
}

// mustPrecede returns the links of a chain that the order on properties must put below its superproperty.
func mustPrecede(e *owl.SubPropertyChainOf) []owl.ObjectProperty {
	last := len(e.Chain) - 1
	switch {
	case e.Super.IRI == owl.TopObjectProperty, last == 1 && e.Chain[0] == e.Super && e.Chain[1] == e.Super:
		return nil
	case e.Chain[0] == e.Super:
		return e.Chain[1:]
	case e.Chain[last] == e.Super:
		return e.Chain[:last]
	}
	return e.Chain
}

func (r *restrictions) findCycles(chains []*owl.SubPropertyChainOf) {
	numbers := make(map[string]int32)
	var edges [][]int32
	link := func(from, to string) {
		for _, property := range []string{from, to} {
			if _, ok := numbers[property]; !ok {
				numbers[property], edges = int32(len(edges)), append(edges, nil)
			}
		}
		edges[numbers[from]] = append(edges[numbers[from]], numbers[to])
	}
	for sub, supers := range r.supers {
		for _, super := range supers {
			link(sub, super)
		}
	}
	for _, chain := range chains {
		for _, property := range mustPrecede(chain) {
			link(property.IRI, chain.Super.IRI)
		}
	}
	_, component := digraph.Components(edges)
	r.cycle = make(map[string]int, len(numbers))
	for property, number := range numbers {
		r.cycle[property] = component[number]
	}
}

func (r *restrictions) check(axiom owl.Axiom) string {
	switch e := axiom.(type) {
	case *owl.SubPropertyChainOf:
		if slices.ContainsFunc(mustPrecede(e), func(p owl.ObjectProperty) bool { return r.cycle[p.IRI] == r.cycle[e.Super.IRI] }) {
			return "makes the property hierarchy irregular"
		}
	case *owl.DisjointObjectProperties:
		return first(e.Properties, r.simple)
	case *owl.ObjectPropertyCharacteristic:
		if c := e.Characteristic; c != owl.Transitive && c != owl.Symmetric && c != owl.Reflexive {
			return r.simple(e.Property)
		}
	}
	return ""
}

func (r *restrictions) simple(property owl.ObjectProperty) string {
	if r.composite[property.IRI] {
		return "needs a simple property, which " + rdf.IRI(property.IRI).String() + " is not"
	}
	return ""
}

func (r *restrictions) element(element owl.Element) string {
	switch e := element.(type) {
	case *owl.ObjectHasSelf:
		return r.simple(e.Property)
	case *owl.ObjectCardinality:
		return r.simple(e.Property)
	}
	entity, ok := owl.EntityOf(element)
	if !ok || entity.Kind == owl.DatatypeKind || element == owl.Thing || element == owl.Nothing || isTopOrBottom(entity.IRI) {
		return ""
	}
	if owlvocab.IsReserved(entity.IRI) {
		return "uses the reserved name " + rdf.IRI(entity.IRI).String() + " as " + string(entity.Kind)
	}
	for _, other := range excludedKinds[entity.Kind] {
		if r.used[owl.Entity{Kind: other, IRI: entity.IRI}] {
			return "uses " + rdf.IRI(entity.IRI).String() + ", which is both " + string(entity.Kind) + " and " + string(other)
		}
	}
	return ""
}

var excludedKinds = map[owl.EntityKind][]owl.EntityKind{
	owl.ClassKind:          {owl.DatatypeKind},
	owl.ObjectPropertyKind: {owl.DataPropertyKind, owl.AnnotationPropertyKind},
	owl.DataPropertyKind:   {owl.ObjectPropertyKind, owl.AnnotationPropertyKind},
}

// chainRange checks that the last link of a chain has every range of its superproperty.
func (r *restrictions) chainRange(chain *owl.SubPropertyChainOf) string {
	imposed := make(map[string]bool)
	for property := range r.above(chain.Chain[len(chain.Chain)-1].IRI) {
		for _, class := range r.ranges[property] {
			imposed[structure.Key(class)] = true
		}
	}
	for property := range r.above(chain.Super.IRI) {
		for _, class := range r.ranges[property] {
			if !imposed[structure.Key(class)] {
				return "ends in a property that lacks a range of the superproperty"
			}
		}
	}
	return ""
}
