// Package wsml holds the model of WSML documents, and reads and writes their
// human-readable syntax.
//
// One model serves WSML 1.x and 2.0, the Web Rule Language (WRL) and the 2004
// draft of WSML-Core. Whatever the dialect, it is in one normal form:
//
//   - Names are full IRIs. Built-ins are in http://www.wsmo.org/wsml/wsml-syntax#
//     and datatypes in the XML Schema namespace.
//   - A datatype wrapper with constant arguments is a [Literal].
//   - A comparison is an [Atom] and arithmetic a [Function], named by the built-in.
//   - A compound molecule is an [And] of simple ones. No And is an operand of an
//     And, nor an [Or] of an Or.
//   - The 2004 draft's ofType is [Inferring], its relation features are axioms,
//     and its instance stores are annotations of the ontology.
//
// Every At field is the place where the construct starts.
package wsml
