package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// A ledger is one writer's record. Its nth write adds a dog with its tags, and moves a bookmark to n.
type ledger struct{ writer, acknowledged int }

const tagsPerDog = 20

func (l *ledger) write(s *serving) error {
	n := l.acknowledged + 1
	err := s.update(fmt.Sprintf(`DELETE WHERE { :writer%[1]d :at ?n } ;
		INSERT { :dog%[1]d-%[2]d a :Dog ; :of :writer%[1]d ; :number %[2]d ; :tag ?tag } WHERE { %[3]s } ;
		INSERT DATA { :writer%[1]d :at %[2]d }`, l.writer, n, numbers(tagsPerDog, "tag")))
	if err == nil {
		l.acknowledged = n
	}
	return err
}

// audit wants each acknowledged write whole, and the one that was on its way whole or absent.
func (l *ledger) audit(t *testing.T, s *serving) {
	t.Helper()
	dogs, err := s.rows(fmt.Sprintf(`SELECT ?n (COUNT(?tag) AS ?tags) {
		?dog :of :writer%d OPTIONAL { ?dog a :Animal ; :number ?n ; :tag ?tag } } GROUP BY ?n ORDER BY ?n`, l.writer))
	must(t, err)
	bookmarks, err := s.rows(fmt.Sprintf("SELECT ?n { :writer%d :at ?n }", l.writer))
	must(t, err)
	if len(dogs) < l.acknowledged || len(dogs) > l.acknowledged+1 || !slices.Equal(bookmarks, []string{fmt.Sprint(len(dogs))}) {
		t.Fatalf("after %d acknowledged writes there are %d dogs, and the bookmarks %v", l.acknowledged, len(dogs), bookmarks)
	}
	for i, row := range dogs {
		if want := fmt.Sprintf("%d,%d", i+1, tagsPerDog); row != want {
			t.Fatalf("a write is torn: got %q, want %q", row, want)
		}
	}
	l.acknowledged = len(dogs)
}

func TestAcknowledgedWritesOutlastFiftyKills(t *testing.T) {
	t.Parallel()
	args := []string{"--allow-update", "--data-dir", t.TempDir(), saved(t, "zoo.ttl", zoo+":writer0 :at 0 . :writer1 :at 0 .")}
	ledgers, random := []*ledger{{writer: 0}, {writer: 1}}, rand.New(rand.NewPCG(1, 2))
	s := serve(t, args...)
	for range 50 {
		must(t, ledgers[0].write(s))
		var writers sync.WaitGroup
		for _, l := range ledgers {
			writers.Go(func() {
				for l.write(s) == nil { //nolint:revive // it writes until the server dies
				}
			})
		}
		time.Sleep(time.Duration(random.IntN(20_000)) * time.Microsecond)
		s.kill()
		writers.Wait()
		s = serve(t, args...)
		for _, l := range ledgers {
			l.audit(t, s)
		}
	}
	t.Logf("%d writes were kept", ledgers[0].acknowledged+ledgers[1].acknowledged)
}

func TestBackupAndRestore(t *testing.T) {
	t.Setenv("GATEWAY_TOKEN", "secret")
	source, folder, scratch := saved(t, "zoo.ttl", zoo), t.TempDir(), t.TempDir()
	backup, restored := filepath.Join(scratch, "backup"), filepath.Join(scratch, "restored")
	s := serve(t, "--allow-update", "--data-dir", folder, source)
	s.token = "secret"
	must(t, s.update("INSERT DATA { :fido a :Dog } ; DELETE DATA { :rex a :Dog }"))
	runGateway(t, serveArguments("--data-dir", folder)...).wants(t, exitBadInput, "another process")
	runGateway(t, "backup", "-o", backup, s.url).wants(t, exitDone, "")
	must(t, s.update("INSERT DATA { :lassie a :Dog }"))

	runGateway(t, "restore", "--data-dir", restored, backup).wants(t, exitDone, "")
	runGateway(t, "restore", "--data-dir", folder, backup).wants(t, exitBadInput, "already holds data")
	rows, err := serve(t, "--data-dir", restored, source).rows("SELECT ?x { ?x a :Animal }")
	if must(t, err); !slices.Equal(rows, []string{"http://e/fido"}) {
		t.Errorf("got %v", rows)
	}

	t.Setenv("GATEWAY_TOKEN", "wrong")
	if got := runGateway(t, "backup", "-o", backup, s.url).wants(t, exitNoVerdict, "GATEWAY_TOKEN"); strings.Contains(got.stderr, "SOURCE_AUTH") {
		t.Errorf("got advice about stores: %v", got)
	}
	content, err := os.ReadFile(backup)
	must(t, err)
	damaged := saved(t, "writes.db", strings.ReplaceAll(string(content), "fido", "dodo"))
	runGateway(t, "restore", "--data-dir", filepath.Join(scratch, "other"), damaged).wants(t, exitBadInput, "damaged")
	runGateway(t, serveArguments("--data-dir", filepath.Dir(damaged))...).wants(t, exitBadInput, "damaged")
}

func TestAFullDiskRefusesTheWriteAndLosesNothing(t *testing.T) {
	args := serveArguments("--allow-update", "--data-dir", t.TempDir(), saved(t, "zoo.ttl", zoo))
	s := launch(t, under(t, "ulimit -f 512", args...)) // blocks of 512 bytes
	must(t, s.update("INSERT DATA { :fido a :Dog }"))
	must(t, s.expect("/sparql", updateType, prefixes+`INSERT DATA { :lassie a :Dog ; :story "`+strings.Repeat("woof ", 200_000)+`" }`, 507, "stored"))
	must(t, s.update("INSERT DATA { :laika a :Dog }"))
	const state = ":fido a :Animal . :laika a :Animal FILTER NOT EXISTS { :lassie ?s ?o }"
	s.holds(state)
	s.kill()
	launch(t, under(t, "true", args...)).holds(state)
}
