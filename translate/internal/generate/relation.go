package generate

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/wsmlvocab"
	"wsml.example/gateway/rdf"
)

// A relation that is not binary is a helper named by its IRI. In RDF each of its
// tuples is a node of that type with a list of parameters (WRL, Table 5.2).
type relation struct {
	name  string
	arity int
}

var (
	param = datalog.IRI(wsmlvocab.InWRL(wsmlvocab.Param))
	first = datalog.IRI(vocab.RDFFirst)
	rest  = datalog.IRI(vocab.RDFRest)

	tupleOrigin = fixedOrigin("a relation instance in RDF is a tuple of its relation")
	// parameterLists reads WSML's spelling of the property as well as WRL's.
	parameterLists = datalog.Program{
		when(tupleOrigin, datalog.Helper(parameterList, s, o), datalog.Triple(s, param, o)),
		when(tupleOrigin, datalog.Helper(parameterList, s, o), datalog.Triple(s, datalog.IRI(wsmlvocab.Param), o)),
	}
)

// tupleTriples returns the RDF form of a tuple, with the triple that leads to the list second.
func tupleTriples(name string, node datalog.Term, cell func(int) datalog.Term, args []datalog.Term) []datalog.Atom {
	triples := append(make([]datalog.Atom, 0, 2*len(args)+2), datalog.Type(node, datalog.IRI(name)))
	from, link := node, param
	for i, arg := range args {
		list := cell(i)
		triples = append(triples, datalog.Triple(from, link, list), datalog.Triple(list, first, arg))
		from, link = list, rest
	}
	return append(triples, datalog.Triple(from, link, datalog.IRI(vocab.RDFNil)))
}

// tupleTriples names the nodes after the fact's content, so a tuple stated twice is there once.
func (f *Fact) tupleTriples() []datalog.Atom {
	sum := sha256.Sum256([]byte(f.instance + f.atom.String()))
	label := "tuple" + hex.EncodeToString(sum[:12])
	node := datalog.Const{Term: rdf.Blank(label)}
	if f.instance != "" {
		node = datalog.IRI(f.instance)
	}
	cell := func(i int) datalog.Term { return datalog.Const{Term: rdf.Blank(label + "n" + strconv.Itoa(i))} }
	return tupleTriples(string(f.atom.Predicate.(datalog.Hidden)), node, cell, f.atom.Args)
}

// encoding returns a fact for each triple that only spells out a relation instance.
func (g *Generator) encoding() (facts datalog.Program) {
	for _, fact := range g.Facts {
		if !fact.isTuple() {
			continue
		}
		for i, triple := range fact.tupleTriples() {
			role := triple.Predicate
			if i == 0 {
				role = triple.Args[1]
			}
			facts = append(facts, when(tupleOrigin, datalog.Helper(encodes, triple.Args[0], role)))
		}
	}
	return facts
}

// skipEncoding makes a rule pass over the triples that spell out a relation
// instance, given their subject and their class or predicate.
func (g *Generator) skipEncoding(rule *datalog.Rule, subject, role datalog.Term) {
	if g.hasTuples {
		rule.Negative = append(rule.Negative, datalog.Helper(encodes, subject, role))
	}
}

func (r relation) variables() []datalog.Term {
	variables := make([]datalog.Term, r.arity)
	for i := range variables {
		variables[i] = datalog.Var("x" + strconv.Itoa(i+1))
	}
	return variables
}

// inRDF returns the atoms that match a relation instance with these arguments.
func (r relation) inRDF(args []datalog.Term) []datalog.Atom {
	cell := func(i int) datalog.Term { return datalog.Var("list" + strconv.Itoa(i+1)) }
	atoms := tupleTriples(r.name, s, cell, args)
	atoms[1].Predicate = datalog.Hidden(parameterList)
	return atoms
}

func (r relation) reading() datalog.Program {
	args := r.variables()
	return datalog.Program{when(tupleOrigin, datalog.Helper(r.name, args...), r.inRDF(args)...)}
}

func (r relation) stated(args []datalog.Term) datalog.Atom {
	return datalog.Helper("stated "+r.name, args...)
}

// stating finds the tuples that have their RDF form already. Within the view, it would read what the view derives.
func (r relation) stating() datalog.Rule {
	args := r.variables()
	return when(tupleOrigin, r.stated(args), r.inRDF(args)...)
}

// View returns the rules that give the derived tuples their RDF form.
func (g *Generator) View() datalog.Program {
	var rules datalog.Program
	origin := fixedOrigin("a tuple of a relation is a relation instance in RDF")
	for _, r := range g.derived {
		args := r.variables()
		derived := datalog.Helper("derived "+r.name, args...)
		isDerived := when(origin, derived, datalog.Helper(r.name, args...))
		isDerived.Negative = []datalog.Atom{r.stated(args)}
		for _, arg := range args {
			isDerived.Calls = append(isDerived.Calls, datalog.IsNamed.Of(arg))
		}
		rules = append(rules, isDerived)

		node := datalog.Func{Functor: param.Term, Args: slices.Concat([]datalog.Term{datalog.IRI(r.name)}, args)}
		cell := func(i int) datalog.Term {
			return datalog.Func{Functor: rest.Term, Args: []datalog.Term{node, datalog.Const{Term: rdf.String(strconv.Itoa(i))}}}
		}
		for _, triple := range tupleTriples(r.name, node, cell, args) {
			rules = append(rules, when(origin, triple, derived))
		}
	}
	return rules
}
