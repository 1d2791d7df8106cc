package fetch

import (
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"
)

// guarded serves "data" to one Authorization header, and echoes any other.
func guarded(t *testing.T, accepted string, seen *[]string) string {
	t.Helper()
	return serve(t, func(w http.ResponseWriter, r *http.Request) {
		header := r.Header.Get("Authorization")
		if *seen = append(*seen, header); header != accepted {
			_, password, _ := r.BasicAuth()
			http.Error(w, "refused "+header+" "+password, http.StatusUnauthorized)
			return
		}
		_, _ = io.WriteString(w, "data")
	})
}

func TestCredentialsAnswerAChallenge(t *testing.T) {
	for credentials, header := range map[string]string{"ada:s:cret\n": "Basic YWRhOnM6Y3JldA==", "bearer a:b": "Bearer a:b"} {
		var seen []string
		server := guarded(t, header, &seen)
		c := newClient(t, Options{Credentials: credentials}, server)
		expectText(t, c, server, "data")
		expectText(t, c.Eager(), server, "data")
		if want := []string{"", header, header}; !slices.Equal(seen, want) {
			t.Errorf("the server saw %q, want %q", seen, want)
		}
	}
}

func TestOnlyNamedServersGetCredentials(t *testing.T) {
	var seen []string
	server := guarded(t, "Bearer secret", &seen)
	_, err := get(t, newClient(t, Options{Credentials: "Bearer secret", Allow: []string{hostOf(server)}}, "").Eager(), server)
	expectError(t, err, "401", "GATEWAY_SOURCE_AUTH")
	if !slices.Equal(seen, []string{""}) {
		t.Errorf("the server saw %q", seen)
	}
}

func TestErrorsShowNoCredentials(t *testing.T) {
	var seen []string
	server := guarded(t, "nothing", &seen)
	for _, c := range [][2]string{
		{"ada:secret", server}, {"Bearer secret", server}, {"", "http://ada:secret@" + hostOf(server) + "/?token=secret"},
	} {
		_, err := get(t, newClient(t, Options{Credentials: c[0]}, c[1]), c[1])
		if expectError(t, err, "401", "***"); strings.Contains(fmt.Sprint(err), "secret") || strings.Contains(fmt.Sprint(err), "YWRh") {
			t.Errorf("got %v", err)
		}
	}
	for _, credentials := range []string{"secret", "Bearer ", "Bearer secret\r\nX-Other: 1"} {
		if _, err := New(Options{Credentials: credentials}); err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q gives %v", credentials, err)
		}
	}
}

// The inputs and responses are those of RFC 7616, section 3.9.1.
func TestDigestOfTheStandard(t *testing.T) {
	for algorithm, response := range map[string]string{
		"MD5":     "8ca523f5e9506fed4657c9700eebdbec",
		"SHA-256": "753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1",
	} {
		challenge := parseDigestChallenge([]string{
			`Digest realm="x", algorithm=UNKNOWN, nonce="y"`,
			`Basic realm="other, \"Digest\"", Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=` + algorithm +
				`, nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v", opaque="kept"`,
		})
		got := challenge.answer(credentials{user: "Mufasa", password: "Circle of Life"}, "GET", "/dir/index.html",
			"f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ")
		if !strings.HasSuffix(got, `opaque="kept", response="`+response+`"`) {
			t.Errorf("%s gives %s", algorithm, got)
		}
	}
}

func TestADigestServerNeverSeesThePassword(t *testing.T) {
	requests := 0
	server := serve(t, func(w http.ResponseWriter, r *http.Request) {
		nonce := fmt.Sprintf(`nonce="n%d"`, requests/3) // it goes stale every third request
		requests++
		if _, _, basic := r.BasicAuth(); basic {
			t.Error("the password was sent in the clear")
		}
		if !strings.Contains(r.Header.Get("Authorization"), nonce) {
			w.Header().Set("WWW-Authenticate", `Digest realm="store", qop="auth", `+nonce)
			w.WriteHeader(http.StatusUnauthorized)
		}
	})
	c := newClient(t, Options{Credentials: "ada:secret"}, server).Eager()
	for range 4 {
		expectText(t, c, server, "")
	}
	if requests != 6 {
		t.Errorf("4 documents under 2 nonces took %d requests", requests)
	}
}

func FuzzDigestChallenge(f *testing.F) {
	f.Add(`Digest realm="a\"b", qop="auth", algorithm=SHA-256-sess, nonce=x`)
	f.Fuzz(func(t *testing.T, header string) {
		if challenge := parseDigestChallenge([]string{header}); challenge != nil {
			if answer := challenge.answer(credentials{}, "GET", "/", "c"); parseDigestChallenge([]string{answer}) == nil {
				t.Errorf("the answer %q does not parse", answer)
			}
		}
	})
}
