package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"wsml.example/gateway/internal/peertest"
)

// kennel has 40 pets, which follow only if a restriction and its list arrive whole.
func kennel() string {
	text := `:schema { :Pet owl:equivalentClass [ owl:intersectionOf ( :Dog [ a owl:Restriction ; owl:onProperty :owner ; owl:someValuesFrom :Person ] ) ] }
		:ann a :Person . :stray a :Dog .`
	for i := range 40 {
		text += fmt.Sprintf(" :dog%d a :Dog ; :owner :ann .", i)
	}
	return text
}

const countPets = `SELECT (COUNT(*) AS ?n) { ?x a :Pet }`

func TestAFaultyStoreGivesAWholeCopy(t *testing.T) {
	t.Parallel()
	// Each failure costs a real wait, so only the later pages fail.
	once := func(fault peertest.Fault) peertest.Fault {
		return peertest.AtFirst(func(x *peertest.Exchange) bool { return strings.Contains(x.Text, "OFFSET 50") && fault(x) })
	}
	for name, store := range map[string]*peertest.Mock{
		"a silent cap":           {},
		"reshuffled pages":       {Shuffles: true},
		"renumbered blank nodes": {Relabel: peertest.Renumber},
		"a cut in mid-reply":     {Fault: once((*peertest.Exchange).BreakOff)},
		"error text after 200":   {Fault: once(peertest.AppendText("\n## Query cancelled due to timeout"))},
		"429":                    {Fault: once(peertest.TooManyRequests)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			store.MaxRows = 25
			ask(t, countPets, holding(t, store, kennel()).URL).expectRows(t, "40")
			if store.Fault != nil && store.Sent("OFFSET 50") != 2 {
				t.Errorf("the page that fails once was asked for %d times", store.Sent("OFFSET 50"))
			}
		})
	}
}

func TestAFaultyStoreGivesAClearError(t *testing.T) {
	t.Parallel()
	for cause, store := range map[string]*peertest.Mock{
		"cut or garbled":           {Fault: peertest.OnPages(func(x *peertest.Exchange) bool { return x.Send(string(x.Reply), "timed out") })},
		"connection broke off":     {Fault: peertest.OnPages((*peertest.Exchange).BreakOff)},
		"overlap even when sorted": {MaxRows: 25, IgnoresOrder: true},
		"rows with blank nodes":    {MaxRows: 4, Relabel: peertest.Renumber},
		"429 Too Many Requests":    {Fault: peertest.OnPages(peertest.TooManyRequests)},
		"if that is a login page":  {Fault: func(x *peertest.Exchange) bool { return x.Send("<html><title>Sign in</title>") }},
		"set GATEWAY_SOURCE_AUTH":  {Fault: func(x *peertest.Exchange) bool { return x.Refuse(http.StatusUnauthorized, "") }},
		"check the URL's path":     {Fault: func(x *peertest.Exchange) bool { return x.Refuse(http.StatusNotFound, "") }},
	} {
		t.Run(cause, func(t *testing.T) {
			t.Parallel()
			url := holding(t, store, kennel()).URL
			runGateway(t, "serve", "--listen", "127.0.0.1:0", url).expectEnd(t, exitNoVerdict, url, cause)
		})
	}
}

func TestCredentialsShowInNoMessage(t *testing.T) {
	t.Parallel()
	const secret = "hunter2"
	hasSecret := func(r *http.Request) bool {
		_, password, _ := r.BasicAuth()
		return password == secret || r.Header.Get("Authorization") == "Bearer "+secret
	}
	guard := func(x *peertest.Exchange) bool { return !hasSecret(x.Request) && x.Refuse(http.StatusUnauthorized, "") }
	echo := func(x *peertest.Exchange) bool {
		return guard(x) || x.Refuse(http.StatusForbidden, "no rights for "+x.Request.Header.Get("Authorization")+", which is "+secret)
	}
	expectHidden := func(texts ...string) {
		t.Helper()
		if all := strings.Join(texts, "\n"); strings.Contains(all, secret) || strings.Contains(all, "YW5uOmh1bnRlcjI") { // "ann:hunter2" in base64
			t.Errorf("the credentials show in:\n%s", all)
		}
	}

	store := holding(t, &peertest.Mock{}, kennel())
	for credentials, url := range map[string]string{
		"ann:" + secret: store.URL, "Bearer " + secret: store.URL + "?key=" + secret, "": strings.Replace(store.URL, "//", "//ann:"+secret+"@", 1),
	} {
		store.SetFault(guard)
		s := serveWith(t, []string{"GATEWAY_SOURCE_AUTH=" + credentials}, "--allow-update", "--write-through", url, "--log-level", "DEBUG", url)
		s.write(http.StatusNoContent, `INSERT DATA { :ann :asked "`+fmt.Sprint(len(credentials))+`" }`)
		store.SetFault(echo)
		expectHidden(s.write(http.StatusBadGateway, `INSERT DATA { :a :p :b }`), s.refresh(http.StatusBadGateway), s.status(), s.log())

		got := withSourceAuth(t, credentials, "materialize", "--push-to", url, "--into-graph", pushedGraph)
		got.expectEnd(t, exitNoVerdict, store.URL, "403")
		expectHidden(got.stderr)
	}
	for _, got := range []outcome{withSourceAuth(t, secret, "check", store.URL), runGateway(t, "check", "http://ann:"+secret+"@127.0.0.1:port/")} {
		got.expectEnd(t, exitBadInput)
		expectHidden(got.stderr)
	}

	elsewhere := holding(t, &peertest.Mock{Fault: func(x *peertest.Exchange) bool {
		expectHidden(x.Request.Header.Get("Authorization"))
		return false
	}}, `:a :p :b .`)
	moved := httptest.NewServer(forwardTo(elsewhere.URL))
	defer moved.Close()
	withSourceAuth(t, "Bearer "+secret, "materialize", "--allow-fetch", hostOf(elsewhere.URL), moved.URL).expectEnd(t, exitDone, "1 triple read")
}

// forwardTo redirects every request to a URL, with its parameters.
func forwardTo(url string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		http.Redirect(w, r, url+"?"+r.URL.RawQuery, http.StatusTemporaryRedirect)
	}
}
