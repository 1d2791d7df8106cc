// Package owlmap reads and writes OWL 2 ontologies, whose model is in package
// [wsml.example/gateway/owlmap/owl].
//
// [Read] and [Write] handle OWL's own syntaxes, which [Detect] tells apart.
// [FromTriples] and [ToTriples] map an ontology from and to RDF, and [Schema]
// reads just the axioms that a reasoner needs from a graph of any size.
// [FromWSML] and [ToWSML] map it from and to WSML and WRL.
// [Render] puts an axiom on one line, and [Profiles] checks EL, QL and RL.
package owlmap
