package reasoner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/pushdown"
	"wsml.example/gateway/internal/source"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/theory"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// ErrVirtual is wrapped by the error of an operation that needs a copy of the data, under [Options.Virtual].
var ErrVirtual = errors.New("a virtual gateway holds only the schema")

const wholeGraph = "reading a whole graph"

// needsCopy refuses an operation on a virtual snapshot.
func (s *Snapshot) needsCopy(operation string) error {
	if s.virtual == nil {
		return nil
	}
	return fmt.Errorf("%w, and %s needs the data; send a SPARQL query, or run without --virtual", ErrVirtual, operation)
}

var errVirtualRDFS = errors.New("the rules of RDFS all depend on each other, so no query can be unfolded through them; " +
	"--reasoning rl has their hierarchies, domains and ranges, and materialize --in-store runs them all")

func (o Options) checkVirtual() error {
	var with string
	switch {
	case !o.Virtual:
		return nil
	case o.Reasoning == RDFS && o.ExcludeGraph == "":
		return errVirtualRDFS
	case o.Semantics != WellFounded:
		with = "--semantics " + o.Semantics.String()
	case o.StrictDataset:
		with = "--strict-dataset"
	case o.Construct != nil:
		with = "--construct"
	case o.DataDir != "" || o.WriteThrough != "":
		with = "writes; send those to the store, and they show in the next answer"
	default:
		return nil
	}
	return fmt.Errorf("reasoning inside a store (--virtual, --in-store) does not go with %s", with)
}

// virtual is the rules of a snapshot, made ready to run on a store.
type virtual struct {
	program *pushdown.Program
	queries *pushdown.Virtual
	// caveats hold for both ways to run the rules, and unfolding names what a query cannot use.
	caveats, unfolding []diag.Warning
	// negates says that what follows from the schema alone need not hold with the store's data.
	negates bool
}

func negates(r datalog.Rule) bool {
	return len(r.Negative) > 0 || slices.ContainsFunc(r.Calls, func(c datalog.Call) bool {
		return c.Builtin == datalog.Precedes || c.Builtin == datalog.Equal && c.Negated
	})
}

// unchecked returns what a check must say of a virtual snapshot.
func (v *virtual) unchecked() []diag.Warning {
	if v == nil {
		return nil
	}
	return append(slices.Clip(v.unfolding), diag.Warning{
		Message: "the data in the store is not checked for violations; that takes a copy, without --virtual", Incomplete: true,
	})
}

func (s *Snapshot) newVirtual(ctx context.Context) (_ *virtual, err error) {
	v := new(virtual)
	if v.program, err = s.pushdownProgram(); err != nil {
		return nil, err
	}
	if s.reasoner.options.Reasoning == RDFS {
		return v, nil
	}
	if s.inference != nil {
		v.caveats = summarise(derivingAxioms(s.inference.theory.Rules))
		v.negates = slices.ContainsFunc(s.inference.theory.Rules, negates)
	}
	if v.queries, err = pushdown.NewVirtual(ctx, v.program); err != nil || s.inference == nil {
		return v, err
	}
	omissions, err := v.queries.Omissions(ctx)
	v.unfolding = summarise(omissions)
	return v, err
}

func (s *Snapshot) pushdownProgram() (*pushdown.Program, error) {
	p := &pushdown.Program{MemoryBytes: cmp.Or(s.reasoner.options.Limits.QueryMemory, sparql.DefaultMemoryBytes)}
	var local []store.Quads
	for _, d := range s.sources.Documents {
		switch {
		case d.Endpoint && p.Store != nil:
			return nil, fmt.Errorf("found a second endpoint, %s, but reasoning inside a store takes one", d.Name)
		case d.Endpoint:
			p.Store = d.Rest
		case len(d.Quads.Named) > 0:
			return nil, fmt.Errorf("%s has named graphs, but for reasoning inside a store those must be in the store", d.Name)
		default:
			local = append(local, d.Quads)
		}
	}
	if p.Store == nil {
		return nil, errors.New("reasoning inside a store (--virtual, --in-store) needs a SPARQL endpoint among the sources")
	}
	p.Stated = s.decoded(store.NewGraph(store.Merge(local...).Union), 0)
	labels := s.sources.EndpointLabels()
	p.Blank = func(node rdf.Term) (rdf.Term, bool) {
		id := s.terms.Lookup(node)
		if label, stored := labels[id]; stored {
			return rdf.Blank(label), true
		}
		return cmp.Or(s.terms.Decode(id), node), false
	}
	if n := s.inference; n != nil {
		p.Rules, p.Tautologies = slices.Concat(n.theory.Rules, n.theory.View), n.tautologies
		p.Derived = slices.Concat(s.hierarchies(), s.decoded(store.NewGraph(n.stated.Minus(s.asserted.Union)), 0))
		p.HierarchyDependsOnData = n.owl != nil && n.owl.HierarchyDependsOnData()
	}
	return p, nil
}

// decoded lists the triples of a graph with a predicate, or all for 0.
func (s *Snapshot) decoded(graph store.Graph, predicate store.ID) (triples []rdf.Triple) {
	for t := range store.Triples(graph, store.Triple{P: predicate}) {
		triples = append(triples, s.terms.DecodeTriple(t))
	}
	return triples
}

// hierarchies returns what follows about classes and properties, for which the schema is enough.
func (s *Snapshot) hierarchies() (triples []rdf.Triple) {
	n := s.inference
	if n.owl == nil {
		return nil
	}
	inferred := store.Snapshot{Dictionary: s.terms, Asserted: s.asserted, Closure: n.closureOf(n.model)}.Inferred()
	listed := map[store.ID]bool{0: true}
	for _, r := range n.owl.Schema() {
		if predicate, isTriple := r.Head.Predicate.(datalog.Const); isTriple && !listed[s.terms.Lookup(predicate.Term)] {
			id := s.terms.Lookup(predicate.Term)
			listed[id], triples = true, append(triples, s.decoded(inferred, id)...)
		}
	}
	return triples
}

// derivingAxioms names the rules that may derive an axiom from triples that stay in the store.
func derivingAxioms(rules datalog.Program) (omissions []theory.Omission) {
	readsData := func(a datalog.Atom) bool {
		predicate, isConstant := a.Predicate.(datalog.Const)
		return !isConstant || !source.IsSchema(predicate.Term, rdf.Term{})
	}
	for _, r := range rules {
		if len(schemaWatchers(datalog.Program{r})) > 0 && slices.ContainsFunc(slices.Concat(r.Positive, r.Negative), readsData) {
			omissions = append(omissions, theory.Omission{Reason: "axioms that it derives from the store's data take no effect", Origin: r.Origin})
		}
	}
	return omissions
}

// Virtual reports whether the data stays in a store, as [Options.Virtual] asks. If so, it names the
// axioms and rules that queries cannot use. Each result names those again that may bear on it.
func (s *Snapshot) Virtual() (omitted []diag.Warning, isVirtual bool) {
	if s.virtual == nil {
		return nil, false
	}
	return slices.Clone(s.virtual.unfolding), true
}

func (s *Snapshot) queryStore(ctx context.Context, query *sparql.Query) (*sparql.Result, error) {
	if s.virtual.queries == nil {
		return nil, errVirtualRDFS
	}
	answer, err := s.virtual.queries.Query(ctx, query.Algebra(), s.inference != nil, s.reasoner.sparqlOptions())
	if err != nil {
		return nil, err
	}
	return query.Adopt(answer.Result, answer.Sent, append(summarise(answer.Omissions), answer.Warnings...)), nil
}
