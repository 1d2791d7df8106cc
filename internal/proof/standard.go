package proof

// standardRules puts in words the rules that have only a name: those of OWL 2
// Profiles, table 9, and of RDF 1.1 Semantics, sections 8.1.1 and 9.2.1.
var standardRules = map[string]string{
	"owl:sameAs": "equal terms can replace each other",
	"scm-sco":    "rdfs:subClassOf is transitive",
	"scm-spo":    "rdfs:subPropertyOf is transitive",
	"scm-eqc2":   "classes that include each other are equivalent",
	"scm-eqp2":   "properties that include each other are equivalent",
	"scm-dom1":   "a superclass of a domain is a domain",
	"scm-dom2":   "a property has the domains of its superproperties",
	"scm-rng1":   "a superclass of a range is a range",
	"scm-rng2":   "a property has the ranges of its superproperties",

	"rdfD2":  "a predicate is a property",
	"rdfs1":  "a recognised datatype is an rdfs:Datatype",
	"rdfs2":  "a subject is in the domain of its property",
	"rdfs3":  "an object is in the range of its property",
	"rdfs4a": "a subject is a resource",
	"rdfs4b": "an object is a resource",
	"rdfs5":  "rdfs:subPropertyOf is transitive",
	"rdfs6":  "a property is its own subproperty",
	"rdfs7":  "what a property links, its superproperties link",
	"rdfs8":  "a class is a subclass of rdfs:Resource",
	"rdfs9":  "an instance of a class is one of its superclasses",
	"rdfs10": "a class is its own subclass",
	"rdfs11": "rdfs:subClassOf is transitive",
	"rdfs12": "a container membership property is a subproperty of rdfs:member",
	"rdfs13": "a datatype is a subclass of rdfs:Literal",
}
