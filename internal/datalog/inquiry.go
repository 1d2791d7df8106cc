package datalog

import (
	"cmp"
	"context"
	"math"
	"slices"

	"wsml.example/gateway/internal/store"
)

const (
	// A narrow inquiry takes this many instances of one rule for one fact.
	narrowBreadth = 32
	// Looking at a match costs about this share of keeping it.
	looksPerInstance = 16
	nowhere          = math.MaxInt32
)

// An inquiry gathers the rule instances that may serve to prove one fact.
type inquiry struct {
	*Prover
	goal  Fact
	limit int
	// narrow says to leave out the less promising instances, and narrowedAt is the least distance at which any were.
	narrow     bool
	narrowedAt int
	// guide, if set, has the news of each of the [Stages].
	guide []store.Database

	// claims is in the order of distance.
	claims    []*claim
	byKey     map[claimKey]*claim
	instances []*instance
	looks     int
}

// A claim is a true fact of representatives, or with the key 0 a function term followed by its parts.
type claim struct {
	Fact
	// link keeps transitivity from being the last step. A chain is a link and a
	// shorter chain, so it costs its length and not every way to halve it.
	link bool
	// rest says that the claim first came up as the shorter chain.
	rest bool
	// settled says that the claim has its way already.
	settled bool
	// distance is the number of rule instances between the goal and the claim.
	distance int
	grouped  bool
	given    [][]store.ID
	uses     []*instance
	// variants belongs to [rounds].
	variants []*variant
}

type claimKey struct {
	terms string
	link  bool
}

// An instance is a rule with representatives for its variables.
type instance struct {
	*writtenRule
	registers  []store.ID
	conclusion *claim
	claims     []*claim
	// chains says that the rule is transitivity.
	chains bool
	// due is the round in which the instance is next tried.
	due int
}

func (p *Prover) newInquiry(goal Fact, limit int, narrow bool) *inquiry {
	return &inquiry{Prover: p, goal: goal, limit: limit, narrow: narrow, narrowedAt: nowhere, byKey: map[claimKey]*claim{}}
}

// run returns the best proof among the instances that it could gather, with its depth. After an error there may be a better one.
func (q *inquiry) run() (last *Step, depth int, err error) {
	root := q.claim(q.model.represent(q.goal), false, 0)
	q.claimEqualities(root.terms(), 0)
	for next, solvedAt := 0, -1; ; next++ {
		done := next == len(q.claims) || err != nil
		// Solving costs as much as there are instances, so it waits until they have grown by a share.
		grown := len(q.instances) - solvedAt
		startsLayer := !done && (next == 0 || q.claims[next].distance > q.claims[next-1].distance)
		if grown > 0 && (done || grown > solvedAt+narrowBreadth || startsLayer && 4*grown > solvedAt) {
			solved, failure := q.solve(root)
			if solvedAt = len(q.instances); failure != nil {
				return last, depth, failure
			}
			if solved != nil {
				if last, failure = solved.steps(); failure != nil {
					return nil, 0, failure
				}
				depth = solved.round
			}
		}
		// Every proof that is no deeper than the next claim's distance has been seen.
		if done || last != nil && depth <= q.claims[next].distance+1 {
			return last, depth, err
		}
		err = q.expand(q.claims[next])
	}
}

func (q *inquiry) claim(fact Fact, link bool, distance int) *claim {
	terms := fact.terms()
	key := claimKey{store.Key(terms), link}
	c := q.byKey[key]
	if c != nil {
		return c
	}
	c = &claim{Fact: fact, link: link, distance: distance, grouped: slices.ContainsFunc(terms, q.model.isGrouped)}
	if fact.Key == 0 {
		c.given = q.functionTerms(fact.Args[0], fact.Args[1:])
	} else {
		c.given = q.model.givenAs(fact)
	}
	q.byKey[key], q.claims, q.looks = c, append(q.claims, c), q.looks+len(c.given)
	return c
}

// functionTerms returns those in a group that have certain parts, as a claim has them.
func (q *inquiry) functionTerms(group store.ID, parts []store.ID) (found [][]store.ID) {
	for _, whole := range q.model.names(group) {
		own := q.model.terms.Function(whole)
		if q.looks++; slices.Equal(q.model.equal.Replace(slices.Clone(own)), parts) {
			found = append(found, slices.Concat([]store.ID{whole}, own, []store.ID{0}))
		}
	}
	return found
}

// claimEqualities adds that the members of each group among some terms are the same.
func (q *inquiry) claimEqualities(terms []store.ID, distance int) {
	for _, id := range terms {
		if q.model.isGrouped(id) {
			q.claim(Fact{q.model.program.sameAs, []store.ID{id, id}}, false, distance)
		}
	}
}

func (q *inquiry) isEquality(c *claim) bool {
	return c.grouped && c.Key == q.model.program.sameAs && c.Args[0] == c.Args[1]
}

func (q *inquiry) spent() error {
	if len(q.instances)+q.looks/looksPerInstance > q.limit {
		return searchTooLong(q.limit)
	}
	return context.Cause(q.ctx)
}

// A way is a rule instance that is not yet kept.
type way struct {
	*writtenRule
	registers []store.ID
}

// expand adds the rule instances that give a claim.
func (q *inquiry) expand(c *claim) error {
	if c.Key == 0 || c.settled || len(c.given) > 0 && !c.grouped {
		return nil
	}
	if q.guide != nil {
		if followed, err := q.follow(c); followed || err != nil {
			return cmp.Or(err, q.spent())
		}
	}
	return q.expandAll(c)
}

func (q *inquiry) expandAll(c *claim) error {
	var ways []way
	var transitivity *rule
	for r := range q.rulesFor(c.Fact) {
		if r.closes() != 0 {
			transitivity = r
			continue
		}
		taken, immediate := 0, false
		err := q.ways(r, c.Fact, func(w way) bool {
			if immediate = !c.grouped && q.isImmediate(w); immediate {
				ways = ways[:0]
			} else if taken++; q.narrow && !c.grouped && taken > narrowBreadth {
				q.narrowedAt = min(q.narrowedAt, c.distance)
				return taken < narrowBreadth*looksPerInstance
			}
			ways = append(ways, way{w.writtenRule, slices.Clone(w.registers)})
			return !immediate && len(q.instances)+len(ways) <= q.limit
		})
		if err != nil {
			return err
		}
		if immediate {
			// Nothing is shorter than one step from given facts.
			q.keep(c, ways[0], none)
			return q.spent()
		}
	}
	if transitivity != nil && !c.link {
		plain, err := q.expandChain(c, transitivity)
		if err != nil {
			return err
		}
		if plain && c.rest && len(ways) > 0 {
			// With symmetry, say, each shorter chain would start another search.
			ways, q.narrowedAt = nil, min(q.narrowedAt, c.distance)
		}
	}
	for _, w := range ways {
		q.keep(c, w, none)
	}
	if q.isEquality(c) {
		q.expandEquality(c)
	}
	return q.spent()
}

// ways calls found with each instance of a rule that gives a fact, in registers that are valid until the next.
func (q *inquiry) ways(r *rule, fact Fact, found func(way) bool) error {
	toward := r.toward(fact)
	if toward == nil {
		return nil
	}
	q.looks++
	return q.matches(toward, func(registers []store.ID) bool {
		q.looks++
		return found(q.way(r, registers)) && q.looks/looksPerInstance <= q.limit
	})
}

func (q *inquiry) way(r *rule, registers []store.ID) way {
	w := way{q.asWritten(r), slices.Clip(registers)}
	for _, presupposed := range w.constants[len(registers):] {
		w.registers = append(w.registers, q.model.equal.Representative(presupposed))
	}
	return w
}

// isImmediate reports whether an instance needs nothing but given facts.
func (q *inquiry) isImmediate(w way) bool {
	return !slices.ContainsFunc(w.registers, q.model.isGrouped) && !slices.ContainsFunc(w.premises, func(a atom) bool {
		fact := factAt(a, w.registers)
		return fact.Key != 0 && !q.model.isPlainlyGiven(fact)
	})
}

// keep adds an instance. One of its premises may be a link.
func (q *inquiry) keep(c *claim, w way, link int) {
	in := &instance{writtenRule: w.writtenRule, registers: w.registers, conclusion: c, chains: link != none}
	for i, a := range w.premises {
		known := len(q.claims)
		premise := q.claim(factAt(a, w.registers), i == link, c.distance+1)
		premise.rest = premise.rest || in.chains && len(q.claims) > known
		premise.uses, in.claims = append(premise.uses, in), append(in.claims, premise)
	}
	q.claimEqualities(w.registers, c.distance+1)
	q.instances = append(q.instances, in)
}

// expandEquality adds the instances that merge terms with no rule of the program.
func (q *inquiry) expandEquality(c *claim) {
	group, seen := c.Args[0], map[string]int{}
	for _, member := range q.model.names(group) {
		parts := q.model.equal.Replace(slices.Clone(q.model.terms.Function(member)))
		if seen[store.Key(parts)]++; parts != nil && seen[store.Key(parts)] == 2 {
			q.keep(c, way{congruence(c.Key, len(parts)), slices.Concat(c.Args, parts, []store.ID{0, c.Key})}, none)
		}
	}
	if q.model.isGrouped(c.Key) {
		q.keep(c, way{synonymy(c.Key), c.terms()}, none)
	}
}

// expandChain adds an instance of transitivity for each link that starts a chain for the claim.
// A narrow inquiry keeps to the links that are at most one step from given facts, and reports whether there are any.
func (q *inquiry) expandChain(c *claim, transitivity *rule) (plain bool, _ error) {
	from, to := c.Args[0], c.Args[1]
	var ends, plainEnds []store.ID
	isPlain := map[store.ID]bool{}
	note := func(end store.ID, plain bool) {
		wasPlain, known := isPlain[end]
		if !known && !q.model.facts[c.Key].Contains(end, to) {
			return
		}
		if isPlain[end] = plain || wasPlain; !known {
			ends = append(ends, end)
		}
		if plain && !wasPlain {
			plainEnds = append(plainEnds, end)
		}
	}
	for _, key := range q.model.names(c.Key) {
		for _, name := range q.model.names(from) {
			for pair := range q.model.given[key].Match(0, name) {
				q.looks++
				note(q.model.equal.Representative(pair[1]), true)
			}
		}
	}
	start := Fact{c.Key, []store.ID{from, 0}}
	for r := range q.rulesFor(start) {
		if r.closes() != 0 {
			continue
		}
		err := q.ways(r, start, func(w way) bool {
			note(w.registers[r.head[1]], q.narrow && q.isImmediate(w))
			return true
		})
		if err != nil {
			return false, err
		}
	}
	if plain = q.narrow && len(plainEnds) > 0; plain && len(plainEnds) < len(ends) {
		ends, q.narrowedAt = plainEnds, min(q.narrowedAt, c.distance)
	}
	for _, end := range ends {
		q.keepChain(c, transitivity, end)
	}
	return plain, nil
}

// keepChain adds the instance of transitivity whose link has a certain end, and returns the claim for the shorter chain.
func (q *inquiry) keepChain(c *claim, transitivity *rule, end store.ID) *claim {
	link := slices.IndexFunc(transitivity.positive, func(a atom) bool { return a[0] == transitivity.head[0] })
	registers := transitivity.toward(c.Fact).constants
	registers[transitivity.positive[link][1]] = end
	q.keep(c, q.way(transitivity, registers), link)
	return q.instances[len(q.instances)-1].claims[1-link]
}
