package reasoner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/datalog/ground"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/stable"
	"wsml.example/gateway/internal/stablequery"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// ErrNoModel is wrapped by the error for every answer under the [Stable] semantics if there is no stable model.
var ErrNoModel = errors.New("there is no stable model")

// An openFact is one that an imported layer leaves undefined.
type openFact struct {
	layer int
	atom  ground.Atom
}

// opened stands in a layer for the open fact with a number.
func opened(number datalog.Term) datalog.Atom { return datalog.Helper("open below", number) }

// openRules returns rules that leave undefined in a layer what its imports do, and notes which facts those are.
// The layer's own rules may derive the same facts, and that must not reach the layers below.
func (n *inference) openRules() (rules datalog.Program) {
	n.open = nil
	origin := &datalog.Origin{Text: func() string { return "a stable model of an imported ontology may have it" }}
	for _, number := range n.imports {
		lower := n.lower[number]
		for atom, fact := range lower.model.UndefinedFacts() {
			if lower.isExported(fact.Key) && !hasWitness(fact.Key, fact.Args) {
				stand := opened(datalog.Const{Term: rdf.String(strconv.Itoa(len(n.open)))})
				n.open = append(n.open, openFact{number, atom})
				rules = append(rules,
					datalog.Rule{Head: stand, Negative: []datalog.Atom{stand}, Origin: origin},
					datalog.Rule{Head: lower.model.Atom(fact), Positive: []datalog.Atom{stand}, Origin: origin})
			}
		}
	}
	return rules
}

// choices is the ground program that decides the undefined facts of all layers.
type choices struct {
	ground.Program
	// forbidden lists the violations. They remove the models that have them.
	forbidden []ground.Atom
	// first has the number here of each layer's atom 0.
	first []ground.Atom
}

// choices returns those of the layers, with the top's model or an extension of it.
func (n *inference) choices(top *datalog.Model) *choices {
	c := new(choices)
	for _, lower := range n.lower {
		c.add(lower, lower.model)
	}
	c.add(n, top)
	return c
}

func (c *choices) add(n *inference, model *datalog.Model) {
	first, residual := ground.Atom(c.Atoms), model.Residual()
	c.first, c.Atoms = append(c.first, first), c.Atoms+len(residual.Facts)
	standsIn := map[ground.Atom]bool{}
	for row, atom := range model.UndefinedAtoms(opened(datalog.Var("number"))) {
		number, _ := strconv.Atoi(model.Dictionary().Decode(row[0]).Value())
		below := c.first[n.open[number].layer] + n.open[number].atom
		standsIn[atom], c.Rules = true, append(c.Rules, ground.Rule{Head: first + atom, Positive: []ground.Atom{below}})
	}
	for _, r := range residual.Rules {
		if !standsIn[r.Head] {
			c.Rules = append(c.Rules, r.Shifted(first))
		}
	}
	for _, check := range n.theory.Checks {
		for _, atom := range model.UndefinedAtoms(check.Atom) {
			c.forbidden = append(c.forbidden, first+atom)
		}
	}
}

// top returns the number here of an atom of the top layer.
func (c *choices) top(atom ground.Atom) ground.Atom { return c.first[len(c.first)-1] + atom }

func (c *choices) search() *stable.Search { return stable.New(c.Program, c.forbidden) }

// searchTime returns the time that one search may take, and the error past it.
func (r *Reasoner) searchTime() (time.Duration, error) {
	limit := cmp.Or(r.options.Limits.SearchTime, limits.SearchTime)
	return limit, fmt.Errorf("%w: the search for stable models took more than %s (--search-timeout)", diag.ErrLimit, limit)
}

func (r *Reasoner) searching(ctx context.Context) (context.Context, context.CancelFunc) {
	limit, cause := r.searchTime()
	return context.WithTimeoutCause(ctx, limit, cause)
}

// findModel notes in an inference why it has no stable model, if so.
func (s *Snapshot) findModel(ctx context.Context, n *inference) error {
	for _, layer := range n.layers() {
		if violations, _ := s.violationsIn(layer, nil); len(violations) > 0 {
			n.noModel = fmt.Errorf("%w: %s", ErrNoModel, diag.Warning{Position: violations[0].Position, Message: violations[0].Message})
			return nil
		}
	}
	ctx, cancel := s.reasoner.searching(ctx)
	defer cancel()
	c := n.choices(n.model)
	obstacle, err := c.search().Obstacle(ctx)
	if err != nil || obstacle == nil {
		return err
	}
	slices.Sort(obstacle)
	var facts []string
	for number, layer := range n.layers() {
		for atom, fact := range layer.model.UndefinedFacts() {
			if _, inPart := slices.BinarySearch(obstacle, c.first[number]+atom); inPart && layer.isStated(fact) && len(facts) <= examplesQuoted {
				facts = append(facts, spellAtom(datalog.Printer{Constant: s.abbreviator().Term}, layer.model.Atom(fact)))
			}
		}
	}
	if len(facts) > examplesQuoted {
		facts[examplesQuoted] = "and others"
	}
	n.noModel = fmt.Errorf("%w: the rules and constraints refute every way to decide %s", ErrNoModel, cmp.Or(strings.Join(facts, ", "), "their negations"))
	return nil
}

// HasModel returns an error that wraps [ErrNoModel] if the semantics is [Stable] and there is none.
func (s *Snapshot) HasModel() error {
	if s.inference == nil {
		return nil
	}
	return s.inference.noModel
}

// hasChoices reports whether answers depend on which stable model is taken.
func (s *Snapshot) hasChoices() bool {
	return s.inference != nil && s.reasoner.options.Semantics == Stable && len(s.inference.model.Undefined()) > 0
}

// consequences returns the rows that match an atom in an extension of the top
// layer's model. Under the stable semantics they do in some model, or in all.
func (s *Snapshot) consequences(ctx context.Context, model *datalog.Model, goal datalog.Atom) (iter.Seq[[]store.ID], error) {
	if err := s.HasModel(); err != nil || !s.hasChoices() {
		return model.Match(goal), err
	}
	c := s.inference.choices(model)
	var rows [][]store.ID
	var atoms []ground.Atom
	for row, atom := range model.UndefinedAtoms(goal) {
		rows, atoms = append(rows, slices.Clone(row)), append(atoms, c.top(atom))
	}
	ctx, cancel := s.reasoner.searching(ctx)
	defer cancel()
	holds, err := c.search().Consequences(ctx, atoms, s.reasoner.options.Cautious)
	return func(yield func([]store.ID) bool) {
		for row := range model.Match(goal) {
			if !yield(row) {
				return
			}
		}
		for i, row := range rows {
			if holds[i] && !yield(row) {
				return
			}
		}
	}, err
}

// stableTriples returns the stable models as SPARQL sees them.
func (s *Snapshot) stableTriples() (*stablequery.Models, error) {
	certain, err := s.certainView()
	if err != nil {
		return nil, err
	}
	viewed := s.inference.viewed.value
	c := s.inference.choices(viewed)
	m := &stablequery.Models{
		Certain: certain, Atoms: map[store.Triple]ground.Atom{}, Program: c.Program, Forbidden: c.forbidden, Cautious: s.reasoner.options.Cautious,
	}
	open := store.Collector{}
	for atom, fact := range viewed.UndefinedFacts() {
		if fact.Key.Kind() != store.Hidden {
			open.Add(fact.Key, fact.Args...)
			m.Atoms[store.Triple{S: fact.Args[0], P: fact.Key, O: fact.Args[1]}] = c.top(atom)
		}
	}
	m.Open = open.Database()
	return m, nil
}

// decidedView returns the data with each triple that holds in some stable model, or in all.
func (s *Snapshot) decidedView() (store.Snapshot, error) {
	models, err := s.stable.get(s.stableTriples)
	if err != nil {
		return store.Snapshot{}, err
	}
	// Many readers wait for this, so no one of them may cancel it.
	ctx, cancel := s.reasoner.searching(context.Background())
	defer cancel()
	return models.Decided(ctx)
}

// queryModels is [Snapshot.Query] where the stable models differ.
func (s *Snapshot) queryModels(ctx context.Context, query *sparql.Query) (*sparql.Result, error) {
	models, err := s.stable.get(s.stableTriples)
	if err != nil {
		return nil, err
	}
	view := models.Certain
	if query.Form() == sparql.Describe {
		if view, err = s.view(); err != nil {
			return nil, err
		}
	}
	searching, cancel := s.reasoner.searching(ctx)
	defer cancel()
	answers, warnings, err := models.Rewrite(searching, query.Algebra(), s.reasoner.sparqlOptions())
	if err != nil {
		return nil, err
	}
	return sparql.FromAlgebra(answers, warnings...).Evaluate(ctx, view.Dataset(), s.reasoner.sparqlOptions())
}
