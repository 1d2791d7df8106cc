package reasoner_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"

	"wsml.example/gateway/reasoner"
)

const everything = `SELECT * { ?s ?p ?o }`

const inventions = `namespace _"urn:x:" ontology more importsOntology rules axiom inventions definedBy
	?x[twin hasValue pair(?x, ?y)] :- ?x[p0 hasValue ?y].
	?y[twinOf hasValue ?x] :- ?x[twin hasValue pair(?x, ?y)].
	?x[next hasValue ?m] :- ?x[age hasValue ?n] and ?m = ?n + 1.`

// randomChange returns an update over few names, so that terms fall out of use and come back.
func randomChange(random *rand.Rand, written *[]string) string {
	if len(*written) > 5 && random.IntN(2) == 0 {
		i := random.IntN(len(*written))
		statement := (*written)[i]
		*written = slices.Delete(*written, i, i+1)
		return "DELETE DATA { " + statement + " }"
	}
	statement, n := randomStatement(random), random.IntN(6)
	switch random.IntN(8) {
	case 0:
		return fmt.Sprintf(`DELETE { :i%d :has ?b . ?b :is ?v } WHERE { :i%[1]d :has ?b . ?b :is ?v } ; INSERT DATA { :i%d :has [ :is %[1]d ] }`, n, random.IntN(6))
	case 1:
		statement = fmt.Sprintf(":i%d :age %d .", n, random.IntN(9))
	case 2:
		statement = fmt.Sprintf("GRAPH :g%d { %s }", n%2, statement)
	}
	*written = append(*written, statement)
	return "INSERT DATA { " + statement + " }"
}

// TestChoresChangeNoAnswer holds a reasoner whose chores span writes and refreshes against one that has none to do.
func TestChoresChangeNoAnswer(t *testing.T) {
	t.Parallel()
	layered := strings.Replace(negation, "naf ?y memberOf Winning", "naf ?y memberOf Lonely", 1)
	ended := 0
	for seed := range uint64(12) {
		random, options, rules := rand.New(rand.NewPCG(seed, 10)), reasoner.Options{}, negation
		if seed%3 == 0 {
			options.Semantics, rules = reasoner.Stable, layered
		}
		dir := folder(t, "rules.wsml", rules, "more.wsml", inventions, "data.ttl", "")
		plain := open(t, options, reasoner.Source{Location: dir})
		r := open(t, reasoner.CompactingEarly(options), reasoner.Source{Location: dir})
		chores := reasoner.TakeOverChores(r)
		var written []string
		var end func()
		for step := range 40 {
			change := func(r *reasoner.Reasoner) error { return r.Refresh(t.Context()) }
			if random.IntN(8) == 0 {
				save(t, filepath.Join(dir, "data.ttl"), turtle(fmt.Sprintf("_:b :p2 :s%d . :i0 :p1 _:b .", random.IntN(3))))
			} else {
				text := randomChange(random, &written)
				change = func(r *reasoner.Reasoner) error { return tryUpdate(t, r, text) }
			}
			// A change that leaves no stable model is refused.
			if got, want := change(r), change(plain); (got == nil) != (want == nil) || got != nil && options.Semantics != reasoner.Stable {
				t.Fatalf("seed %d, step %d: got the error %v, and without chores %v", seed, step, got, want)
			}
			switch turn := random.IntN(3); {
			case end != nil && turn > 0:
				end()
				end, ended = nil, ended+1
			case end == nil && turn == 0:
				end = chores.Sweep()
			case end == nil:
				end = chores.Due()
			}
			for _, query := range []string{everything, `SELECT * { GRAPH ?g { ?s ?p ?o } }`} {
				if got, want := answer(t, r.Snapshot(), query), answer(t, plain.Snapshot(), query); got != want {
					t.Fatalf("seed %d, step %d:\ngot  %s\nwant %s", seed, step, got, want)
				}
			}
		}
	}
	if ended < 100 {
		t.Errorf("only %d chores ended", ended)
	}
}

func TestAWriteTakesUpATermThatTheSweepHasPassedOver(t *testing.T) {
	options := reasoner.Options{DataDir: t.TempDir()}
	const data = `:p rdfs:range :C .`
	r := open(t, options, inline("data", turtle(data)))
	chores := reasoner.TakeOverChores(r)
	update(t, r, `INSERT DATA { :a :p :back, :gone }`)
	update(t, r, `DELETE DATA { :a :p :back, :gone }`)
	before, end := r.Snapshot(), chores.Sweep()
	update(t, r, `INSERT DATA { :a :p :back, [ :q :late ] }`)
	end()
	update(t, r, `INSERT { ?b :q :later } WHERE { ?b :q :late }`)

	const query, want = `SELECT ?x ?v { ?x a :C OPTIONAL { ?x :q ?v } FILTER(?x = :back || BOUND(?v)) }`, ":back ; _ :late; _ :later"
	if got := answer(t, before, `SELECT ?x { ?x a :C }`); got != "" {
		t.Errorf("the earlier snapshot has %s", got)
	}
	expect(t, r, query, want)
	must(t, r.Close())
	expect(t, open(t, options, inline("data", turtle(data))), query, want)
}

func TestTheBackgroundKeepsUpWithWritersAndReaders(t *testing.T) {
	r := open(t, reasoner.CompactingEarly(reasoner.Options{}), inline("data", turtle(`:holds rdfs:range :Held .`)))
	const writers, window, writes = 2, 20, 150
	var users sync.WaitGroup
	for writer := range writers {
		users.Go(func() {
			for n := range writes {
				change := fmt.Sprintf(`INSERT DATA { :w%d :holds :t%[1]d-%d } ; DELETE DATA { :w%[1]d :holds :t%[1]d-%[3]d }`, writer, window+n, n)
				if err := tryUpdate(t, r, change); err != nil {
					t.Error(err)
				}
			}
		})
		users.Go(func() {
			for range writes {
				s := r.Snapshot()
				if held, holds := answer(t, s, `SELECT ?x { ?x a :Held }`), answer(t, s, `SELECT ?x { [] :holds ?x }`); held != holds {
					t.Errorf("%s are held, but the holders have %s", held, holds)
				}
			}
		})
	}
	users.Wait()
	if !reasoner.Settle(r) {
		t.Error("the background rests with a chore undone")
	}
	expect(t, r, `SELECT (COUNT(*) AS ?n) (MIN(?x) AS ?first) { ?x a :Held }`, "40 :t0-150")
}

// A goroutine that outlives the bubble fails the test.
func TestCloseStopsTheBackground(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := open(t, reasoner.CompactingEarly(reasoner.Options{}), inline("data", turtle(`:a :p :b .`)))
		update(t, r, `INSERT DATA { :a :p :c }`)
		must(t, r.Close())
		closed := r.Snapshot()
		if synctest.Wait(); r.Snapshot() != closed {
			t.Error("a chore ended after Close")
		}
		expect(t, r, `SELECT ?o { :a :p ?o }`, ":b; :c")
	})
}
