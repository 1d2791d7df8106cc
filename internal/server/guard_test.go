package server

import (
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"wsml.example/gateway/reasoner"
)

// oneKeeper is a constraint on the zoo.
const oneKeeper = `wsmlVariant _"http://www.wsmo.org/wsml/wsml-syntax/wsml-flight"
namespace _"http://e/"
ontology keeping
concept Animal
  keeper ofType (0 1) Person
instance ada memberOf Person
instance bob memberOf Person
`

type verdict struct {
	Consistent bool
	Variant    string
	Violations []struct {
		Kind, Instance, Position string
	}
}

func TestCheckReportsViolations(t *testing.T) {
	g := start(t, Options{AllowUpdate: true}, zoo, oneKeeper)
	if got := decode[verdict](g.get("/check").want(200)); !got.Consistent || got.Variant != "flight" {
		t.Errorf("got %+v", got)
	}
	g.update("INSERT DATA { :rex :keeper :rex }").want(204)
	got := decode[verdict](g.get("/check").want(200))
	if got.Consistent || len(got.Violations) != 1 {
		t.Fatalf("got %+v", got)
	}
	if v := got.Violations[0]; v.Kind != "attribute-type" || v.Instance != "<http://e/rex>" || !strings.HasPrefix(v.Position, "document2:5") {
		t.Errorf("got %v", v)
	}
}

func TestAWriteThatAddsAViolationIsRefusedWhole(t *testing.T) {
	g := startWith(t, Options{AllowUpdate: true}, reasoner.Options{RejectInconsistent: true}, inline(zoo, oneKeeper)...)
	g.update("INSERT DATA { :rex :keeper :ada }").want(204)
	for kind, a := range map[string]answer{
		"max-cardinality":  g.update(insertFido + "; INSERT DATA { :rex :keeper :bob }"),
		"disjoint-classes": g.post("/data?graph=http://e/g", "text/turtle", prefixes+":fido a :Dog, :Cat ."),
		"attribute-type":   g.update(insertFido + "; DELETE DATA { :ada a :Person }"),
	} {
		if got := decode[verdict](a.want(409, "the write is refused")).Violations; len(got) == 0 || got[0].Kind != kind {
			t.Errorf("got %v, want %s", got, kind)
		}
	}
	g.isUnchanged()
}

func TestABackupIsGuardedLikeAWrite(t *testing.T) {
	durable := func(options Options) *gateway {
		options.AllowUpdate, options.Durable = true, true
		return startWith(t, options, reasoner.Options{DataDir: t.TempDir()}, inline(zoo)...)
	}
	start(t, Options{Loopback: true}).get("/backup").want(404, "--data-dir")
	durable(Options{}).get("/backup").want(403, "GATEWAY_TOKEN")
	durable(Options{Token: "secret", ReadToken: "reader"}).get("/backup", "Authorization: Bearer reader").want(401)

	g := durable(Options{Loopback: true})
	g.update(insertFido).want(204)
	backup := g.get("/backup").want(200).wantHeader("Access-Control-Allow-Origin", "")
	folder := filepath.Join(t.TempDir(), "restored")
	must(t, reasoner.Restore(folder, strings.NewReader(backup.body)))
	startWith(t, Options{}, reasoner.Options{DataDir: folder}, inline(zoo)...).holds(":fido a :Animal", true)
}

func TestAWriteThatCannotBeStoredChangesNothing(t *testing.T) {
	g := startWith(t, Options{AllowUpdate: true}, reasoner.Options{DataDir: t.TempDir()}, inline(zoo)...)
	must(t, g.server.reasoner.Load().Close())
	g.update(insertFido).want(507, "could not be stored")
	g.isUnchanged()
}

// Each writer moves its one dog to a new name, so every snapshot has as many animals as writers.
func TestReadersNeverSeeHalfAWrite(t *testing.T) {
	const writers, steps = 3, 40
	g := startWith(t, Options{AllowUpdate: true}, reasoner.Options{DataDir: t.TempDir()},
		inline(prefixes+":Dog rdfs:subClassOf :Animal . :dog0-0 a :Dog . :dog1-0 a :Dog . :dog2-0 a :Dog .")...)
	expect := func(method, path, body string, status, animals int) error {
		a, err := g.try(method, path, body, "Content-Type: "+updateType, "Accept: text/csv, application/n-triples")
		if err == nil && (a.status != status || strings.Count(a.body, "http://e/dog") != animals) {
			err = fmt.Errorf("%s: got the status %d: %s", a.request, a.status, a.body)
		}
		return err
	}
	var group sync.WaitGroup
	for writer := range writers {
		group.Go(func() {
			for step := range steps {
				move := fmt.Sprintf("DELETE DATA { :dog%d-%d a :Dog } ; INSERT DATA { :dog%[1]d-%[3]d a :Dog }", writer, step, step+1)
				if err := expect(http.MethodPost, "/sparql", prefixes+move, 204, 0); err != nil {
					t.Error(err)
				}
			}
		})
		group.Go(func() {
			for range steps {
				if err := errors.Join(
					expect(http.MethodGet, queryPath(animals), "", 200, writers),
					expect(http.MethodGet, "/data?graph=urn:gateway:inferred", "", 200, writers),
					expect(http.MethodGet, []string{"/check", "/status", "/metrics"}[writer], "", 200, 0),
					expect(http.MethodPost, "/refresh", "", 200, 0),
				); err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
	g.query(animals).want(200, "dog0-40", "dog1-40", "dog2-40")
}
