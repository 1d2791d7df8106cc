// Package generate takes clauses the rest of the way to Datalog: it makes them
// safe, realises datatypes and maps molecules to triples (Grimm et al.,
// sections 3.1 and 3.4).
package generate
