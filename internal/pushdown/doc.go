// Package pushdown runs a Datalog program on the triples of a remote store, as
// standard SPARQL 1.1, so that they need not be copied.
//
// Both ways to do that start from a [Program], first freed of its witnesses,
// and meet in a formula: a tree of scans, joins, unions and closures, which is
// spelled as algebra. A formula that the store refuses, or that SPARQL cannot
// say, is sent in parts and put together here.
//
//   - [Virtual] unfolds each query through the rules into formulas over the stored triples.
//   - [Materialize] makes a formula of each rule's body, and inserts its head until nothing is new.
//
// Whatever either leaves out comes back as an omission that names the rule.
package pushdown
