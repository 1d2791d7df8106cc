package reasoner_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"wsml.example/gateway/rdf"
	"wsml.example/gateway/reasoner"
)

const negation = `namespace _"urn:x:" ontology rules axiom negation definedBy
	?x memberOf Lonely :- ?x memberOf C0 and naf exists ?y (?x[p0 hasValue ?y]).
	?x memberOf Winning :- ?x[p1 hasValue ?y] and naf ?y memberOf Winning.
	?x[other hasValue ?y] :- ?x[p2 hasValue ?y] and ?x != ?y.`

// randomStatement returns data or, one time in three, an axiom.
func randomStatement(random *rand.Rand) string {
	forms := []string{"$i $p $i", "$i $p $i", "$i $p $i", "$i a $C", "$i a $C", "$i a $C", "$i $p $i", "$i a $C", "$i owl:sameAs $i"}
	if random.IntN(3) == 0 {
		forms = []string{
			"$C rdfs:subClassOf $C", "$p rdfs:subPropertyOf $p", "$p rdfs:domain $C", "$p rdfs:range $C", "$p owl:inverseOf $p",
			"$p a owl:TransitiveProperty", "$p a owl:FunctionalProperty", "$C owl:disjointWith $C",
			":R owl:onProperty $p ; owl:someValuesFrom $C ; rdfs:subClassOf $C . $C rdfs:subClassOf :R",
		}
	}
	words := strings.Fields(forms[random.IntN(len(forms))])
	for i, word := range words {
		if word[0] == '$' {
			words[i] = fmt.Sprint(":", word[1:], random.IntN(map[string]int{"$i": 6, "$p": 3, "$C": 3}[word]))
		}
	}
	return strings.Join(words, " ") + " . "
}

func TestWritesAgreeWithAFreshLoad(t *testing.T) {
	t.Parallel()
	for seed := range uint64(25) {
		random := rand.New(rand.NewPCG(seed, 9))
		r := open(t, reasoner.CompactingEarly(reasoner.Options{}), inline("rules.wsml", negation))
		var written []string
		for step := range 30 {
			if len(written) > 6 && random.IntN(2) == 0 {
				i := random.IntN(len(written))
				update(t, r, "DELETE DATA { "+written[i]+" }")
				written = slices.Delete(written, i, i+1)
			} else {
				written = append(written, randomStatement(random))
				update(t, r, "INSERT DATA { "+written[len(written)-1]+" }")
			}
			var asserted strings.Builder
			for triple, err := range r.Snapshot().Graph(t.Context(), rdf.IRI(reasoner.AssertedGraph)) {
				must(t, err)
				fmt.Fprintln(&asserted, triple)
			}
			fresh := open(t, reasoner.Options{}, inline("rules.wsml", negation), inline("data.nt", asserted.String())).Snapshot()
			if got, want := answer(t, r.Snapshot(), everything), answer(t, fresh, everything); got != want || r.Snapshot().Check().Consistent != fresh.Check().Consistent {
				t.Fatalf("seed %d, step %d, on\n%s\ngot  %s\nwant %s", seed, step, &asserted, got, want)
			}
		}
	}
}

func TestAnAssertedTripleThatAlsoFollowsStays(t *testing.T) {
	r := open(t, reasoner.Options{}, inline("data", turtle(`:A rdfs:subClassOf :B . :i a :A, :B .`)))
	const inferred = `SELECT ?c { GRAPH <urn:gateway:inferred> { :i a ?c } }`
	expect(t, r, inferred, "")
	update(t, r, `DELETE DATA { :i a :B }`)
	expect(t, r, inferred, ":B")
}

func TestEqualFunctionTermsAreOneNodeWhateverCameBefore(t *testing.T) {
	const rules = `namespace _"urn:x:" ontology o axiom a definedBy ?x[father hasValue fatherOf(?x)] :- ?x memberOf Person.`
	const fathers = `SELECT ?x ?f { ?x :father ?f }`
	r := open(t, reasoner.Options{}, inline("rules.wsml", rules))
	update(t, r, `INSERT DATA { :a a :Person . :b a :Person }`)
	update(t, r, `INSERT DATA { :a owl:sameAs :b }`)
	expect(t, r, fathers, ":a _; :b _")
	if _, inferred := r.Snapshot().Count(); inferred != 3 {
		t.Errorf("counted %d inferred triples, want two fathers and one equality", inferred)
	}

	// A node that is asserted shows, whichever spelling it has.
	update(t, r, `DELETE DATA { :a owl:sameAs :b }`)
	update(t, r, `INSERT { ?f :age 60 } WHERE { :b :father ?f }`)
	update(t, r, `INSERT DATA { :a owl:sameAs :b }`)
	expect(t, r, `SELECT ?x { ?x :father ?f GRAPH <urn:gateway:asserted> { ?f :age 60 } }`, ":a; :b")
	expect(t, r, fathers, ":a _; :b _")
}

func TestARequestIsAtomicAndSeesItsOwnInferences(t *testing.T) {
	r := open(t, reasoner.Options{}, inline("data", turtle(`:A rdfs:subClassOf :B .`)))
	const request = `INSERT DATA { :i a :A } ; INSERT { ?x :seen true } WHERE { ?x a :B }`
	if tryUpdate(t, r, request+` ; DROP GRAPH :absent`) == nil {
		t.Error("an absent graph was dropped")
	}
	expect(t, r, `SELECT ?p { :i ?p ?o }`, "")
	update(t, r, request)
	expect(t, r, `SELECT ?x { ?x :seen true }`, ":i")
}

func TestAWriteThatAddsAViolationIsRefused(t *testing.T) {
	r := open(t, reasoner.Options{RejectInconsistent: true}, inline("data", turtle(`:A owl:disjointWith :B . :old a :A, :B . :i a :A .`)))
	refusal, refused := errors.AsType[*reasoner.InconsistentError](tryUpdate(t, r, `INSERT DATA { :j a :A . :i a :B }`))
	if !refused || len(refusal.Violations) != 1 || !strings.Contains(refusal.Error(), ":i") {
		t.Fatalf("got %v", refusal)
	}
	update(t, r, `INSERT DATA { :k a :A }`)
	expect(t, r, `SELECT ?x { ?x a :A }`, ":i; :k; :old")
	expectWarning(t, r, "inconsistent")
}

func TestReadersNeverSeeHalfAWrite(t *testing.T) {
	r := open(t, reasoner.Options{}, inline("data", turtle(`:holds rdfs:range :Held . :a :holds :token0 .`)))
	var users sync.WaitGroup
	for range 2 {
		users.Go(func() {
			for range 100 {
				if err := tryUpdate(t, r, `DELETE { :a :holds ?old } INSERT { :a :holds ?new } WHERE { :a :holds ?old BIND(UUID() AS ?new) }`); err != nil {
					t.Error(err)
				}
			}
		})
		users.Go(func() {
			for range 300 {
				expect(t, r, `SELECT (COUNT(*) AS ?n) { :a :holds ?x . ?x a :Held . ?y a :Held }`, "1")
			}
		})
	}
	users.Wait()
}

func TestMemoryStaysFlatUnderChurn(t *testing.T) {
	r := open(t, reasoner.Options{}, inline("data", turtle(`:p rdfs:range :C . :kept :p [ :q :deep ] .`)))
	heapAfter := func(rounds int) uint64 {
		for range rounds {
			quads := make([]rdf.Quad, 5000)
			for i := range quads {
				quads[i] = rdf.Quad{Subject: rdf.IRI("urn:x:s"), Predicate: rdf.IRI("urn:x:p"), Object: rdf.IRI(fmt.Sprintf("urn:x:%0200d", rand.Uint64()))}
			}
			must(t, r.Write(t.Context(), func(tx *reasoner.Transaction) error { return tx.Insert(quads...) }))
			expect(t, r, `SELECT (COUNT(*) AS ?n) { ?x a :C }`, "5001")
			must(t, r.Write(t.Context(), func(tx *reasoner.Transaction) error { return tx.Delete(quads...) }))
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	// Kept, the terms of the second stretch would take 80 MB.
	if early, late := heapAfter(10), heapAfter(70); late > early+30<<20 {
		t.Errorf("the heap grew from %d to %d MB", early>>20, late>>20)
	}
	expect(t, r, `SELECT ?o { :kept :p [ a :C ; :q ?o ] }`, ":deep")
}
