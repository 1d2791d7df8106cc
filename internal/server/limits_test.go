package server

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"wsml.example/gateway/reasoner"
)

var (
	// endless would take hours, and little memory.
	endless = "SELECT (SUM(?a * ?b + ?c * ?d) AS ?sum) { " + numbers("a", 999) + numbers("b", 999) + numbers("c", 999) + numbers("d", 999) + "}"
	// greedy sends rows until it runs out of memory.
	greedy = "SELECT DISTINCT * { " + numbers("a", 999) + numbers("b", 999) + numbers("c", 999) + "}"
)

// eventually waits until a route shows a text.
func (g *gateway) eventually(path, text string) {
	g.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !strings.Contains(g.get(path).body, text); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			g.t.Fatalf("%s never showed %q", path, text)
		}
	}
}

func (g *gateway) awaitRunning(queries int) {
	g.t.Helper()
	g.eventually("/metrics", fmt.Sprintf("\ngateway_running_queries %d\n", queries))
}

// dial sends the start of a request by hand.
func (g *gateway) dial(request string) net.Conn {
	g.t.Helper()
	connection, err := new(net.Dialer).DialContext(g.t.Context(), "tcp", strings.TrimPrefix(g.url, "http://"))
	must(g.t, err)
	g.t.Cleanup(func() { _ = connection.Close() })
	_, err = io.WriteString(connection, request)
	must(g.t, err)
	return connection
}

func TestWorkPastTheTimeLimitStops(t *testing.T) {
	g := start(t, Options{AllowUpdate: true, Timeout: 50 * time.Millisecond}, zoo)
	g.query(endless).want(503, "50ms (--timeout)")
	g.awaitRunning(0)
	g.update(insertFido+"; INSERT { :a :b ?sum } WHERE { "+endless+" }").want(503, "--timeout")
	g.get("/data?default").want(200, "rex").lacks("fido")
}

func TestAQueryStopsWhenItsClientLeaves(t *testing.T) {
	g := start(t, Options{}, zoo)
	for _, request := range []string{
		"GET " + queryPath(endless) + " HTTP/1.1\r\nHost: a\r\n\r\n",
		fmt.Sprintf("POST /sparql HTTP/1.1\r\nHost: a\r\nContent-Type: %s\r\nContent-Length: %d\r\n\r\n%s", queryType, len(endless), endless),
	} {
		connection := g.dial(request)
		g.awaitRunning(1)
		must(t, connection.Close())
		g.awaitRunning(0)
	}
}

func TestAQueryPastItsMemoryIsRefused(t *testing.T) {
	g := startWith(t, Options{}, reasoner.Options{Limits: reasoner.Limits{QueryMemory: 4 << 20}}, inline(zoo)...)
	g.query(greedy+" ORDER BY ?a").want(503, "memory")
	g.isUnchanged()
}

func TestAFailureInMidReplyBreaksTheConnection(t *testing.T) {
	g := startWith(t, Options{}, reasoner.Options{Limits: reasoner.Limits{QueryMemory: 4 << 20}}, inline(zoo)...)
	for _, encoding := range []string{"identity", "gzip"} {
		a, err := g.try(http.MethodGet, queryPath(greedy), "", "Accept: text/csv", "Accept-Encoding: "+encoding)
		if a.status != 200 || err == nil {
			t.Errorf("%s: got the status %d and %d bytes, ending in the error %v", encoding, a.status, len(a.body), err)
		}
	}
	// HTTP/1.0 has no mark at the end of a reply.
	if n, err := io.Copy(io.Discard, g.dial("GET "+queryPath(greedy)+" HTTP/1.0\r\nAccept: text/csv\r\n\r\n")); err == nil {
		t.Errorf("a reply in HTTP/1.0 ended cleanly after %d bytes", n)
	}
	g.eventually("/metrics", `gateway_requests_total{route="/sparql",status="cut"} 3`)
	g.isUnchanged()
}

func TestQueriesPastTheLimitWaitTheirTurn(t *testing.T) {
	g := start(t, Options{Queries: 2, Timeout: 50 * time.Millisecond}, zoo)
	must(t, g.server.turns.Acquire(t.Context(), 2))
	g.query(animals).want(503, "behind 2 other queries (--max-queries)")
	g.get("/readyz").want(200)

	g = start(t, Options{Queries: 1}, zoo)
	first := g.dial("GET " + queryPath(endless) + " HTTP/1.1\r\nHost: a\r\n\r\n")
	g.awaitRunning(1)
	time.AfterFunc(20*time.Millisecond, func() { _ = first.Close() })
	g.query(animals).want(200, "rex")
}

func TestALargeRequestIsRefusedHoweverItComes(t *testing.T) {
	g := start(t, Options{AllowUpdate: true, RequestBytes: 10_000, QueryBytes: 1000}, zoo)
	padding := strings.Repeat("# padding\n", 1000)
	g.update(padding+insertFido).want(413, "10000 bytes (--max-request-size)")
	g.post("/sparql", updateType, gzipped(t, prefixes+padding+insertFido)).want(413, "--max-request-size")
	g.post("/data?default", "text/turtle", gzipped(t, prefixes+":fido a :Dog ."+padding)).want(413, "--max-request-size")
	g.query(padding[:1000]+animals).want(413, "1000 bytes (--max-query-size)")
	g.post("/sparql", queryType, gzipped(t, padding+"ASK {}")).want(413, "--max-query-size")

	chunked := fmt.Sprintf("POST /data?default HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n", len(zoo+padding), zoo+padding)
	if status, _ := bufio.NewReader(g.dial(chunked)).ReadString('\n'); !strings.Contains(status, "413") {
		t.Errorf("a request of unknown length got %q", status)
	}
	g.isUnchanged()
}

func TestLargeRequestsShareTheirRoom(t *testing.T) {
	g := start(t, Options{RequestBytes: 4 * smallBytes, Timeout: 300 * time.Millisecond}, zoo)
	large := strings.Repeat(" ", smallBytes+64<<10) + "ASK {}"
	must(t, g.server.room.Acquire(t.Context(), 3*smallBytes))
	g.query(large).want(503, "behind other large requests")
	g.get("/data?default").want(200)
	g.server.room.Release(3 * smallBytes)
	g.query(large).lacks("behind")

	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	if g.server.room.Acquire(ctx, 4*smallBytes) != nil {
		t.Error("a request kept its room")
	}
}

func TestASilentClientIsDroppedAndASlowQueryIsNot(t *testing.T) {
	const patience = 300 * time.Millisecond
	g, stop, wait := run(t, Options{ClientTimeout: patience, Timeout: 3 * patience}, func(ctx context.Context) (*reasoner.Reasoner, error) {
		return reasoner.Open(ctx, reasoner.Options{})
	})
	g.eventually("/readyz", "ready")
	post := "POST /sparql HTTP/1.1\r\nHost: a\r\nContent-Type: " + queryType + "\r\nContent-Length: "
	replies := map[net.Conn]string{
		g.dial("GET /sparql HTTP/1.1\r\nHo"):                                 "",
		g.dial(post + "100\r\n\r\nASK"):                                      "(--client-timeout)",
		g.dial(fmt.Sprint(post, len(endless), "\r\n\r\n", endless)):          "(--timeout)",
		g.dial("GET " + queryPath(endless) + " HTTP/1.1\r\nHost: a\r\n\r\n"): "(--timeout)",
	}
	for connection, want := range replies {
		must(t, connection.SetDeadline(time.Now().Add(30*time.Second)))
		if got, err := io.ReadAll(connection); err != nil || !strings.Contains(string(got), want) {
			t.Errorf("got %v after %q, want %q and the end", err, got, want)
		}
	}
	g.dial("GET " + queryPath("SELECT * { "+numbers("a", 999)+numbers("b", 999)+numbers("c", 999)+"}") + " HTTP/1.1\r\nHost: a\r\n\r\n")
	g.eventually("/metrics", `status="cut"} 1`)
	stop()
	must(t, wait())
}
