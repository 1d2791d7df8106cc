// Package translate turns ontologies into Datalog, so that one engine serves every language.
//
// [OWL] takes OWL 2 axioms and SWRL rules through these steps, each a package below this one:
//
//	horn        numbers the class expressions and breaks axioms into normal forms
//	saturation  finds the superclasses of every class by the completion rules of EL
//	witness     replaces existentials with inclusions where it can, and names what stays incomplete
//	elp         writes the rules: OWL 2 RL specialised to the schema, and ELP's shared witnesses
//	probe       tries out an instance of each class whose superclasses depend on the data
//
// [FromWSML] does the same for WSML and WRL, by the steps that [Stages] lists,
// and [RDFS] gives the rules of the W3C's RDFS entailment regime.
//
// All of them use the same atoms: an instance of a named class is an rdf:type
// triple, and a named property is a predicate of triples. Facts stay triples and
// are not translated. Each rule knows the axiom that it comes from, and each
// axiom that is not used in full is listed with the reason.
//
// Most programs need only package [wsml.example/gateway/reasoner], which
// translates and evaluates.
package translate
