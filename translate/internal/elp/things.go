package elp

import (
	"slices"
	"strings"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/owlvocab"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/owlmap/owl"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/horn"
)

// addThings puts every individual in owl:Thing. That reads all the data, so it is done only if a rule needs it.
func (l *lowering) addThings() {
	if !l.needsThing {
		return
	}
	source := builtIn("cls-thing", "every individual is an owl:Thing")
	thing := func(term datalog.Term) datalog.Atom { return l.classAtom(horn.Thing, term) }
	property, class := datalog.Var("property"), datalog.Var("class")
	l.body(source).with(datalog.Type(x, class)).where(ofIndividuals("classOfIndividuals", nil).Of(class)).add(thing(x), nil)
	links := l.body(source).with(datalog.Triple(x, property, y)).where(ofIndividuals("propertyOfIndividuals", l.annotationProperties()).Of(property))
	links.add(thing(x), nil)
	links.add(thing(y), []datalog.Call{datalog.IsLiteral.Of(y).Not()})

	for c := range l.Classes(horn.Nominal) {
		l.body(source).derive(thing(l.instance(nil, c)))
	}
	for _, d := range l.Differences {
		l.body(source).with(datalog.Helper(differenceHelper(d), x, y)).derive(thing(x))
	}
	for _, w := range l.plan.Witnesses {
		l.body(source).member(l.instance(x, w.Subject), w.Subject).derive(thing(l.witnessTerm(w)))
	}
}

// annotationProperties returns the sorted IRIs that are declared as annotation properties and as nothing else.
func (l *lowering) annotationProperties() []string {
	var iris []string
	for entity := range l.Declared {
		if entity.Kind == owl.AnnotationPropertyKind &&
			!l.Declared[owl.Entity{Kind: owl.ObjectPropertyKind, IRI: entity.IRI}] && !l.Declared[owl.Entity{Kind: owl.DataPropertyKind, IRI: entity.IRI}] {
			iris = append(iris, entity.IRI)
		}
	}
	slices.Sort(iris)
	return iris
}

// ofIndividuals returns the test for the classes and properties that are used with individuals, but for some sorted IRIs.
func ofIndividuals(name string, excluded []string) *datalog.Builtin {
	if len(excluded) > 0 {
		name = horn.Digested(name, excluded...)
	}
	return &datalog.Builtin{Name: name, Solve: func(args []rdf.Term) (bool, error) {
		iri := args[0].Value()
		_, isExcluded := slices.BinarySearch(excluded, iri)
		return !isExcluded && (!owlvocab.IsReserved(iri) && !strings.HasPrefix(iri, owlvocab.SWRL) || iri == vocab.OWLNamedIndividual || iri == vocab.OWLSameAs ||
			iri == vocab.OWLDifferentFrom || iri == owl.TopObjectProperty), nil
	}}
}
