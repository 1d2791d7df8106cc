package remote

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/rdf"
)

// nodeScheme starts Virtuoso's labels. They last, and as IRIs they name their nodes in later requests.
const nodeScheme = "nodeID://"

func lasts(label string) bool { return strings.HasPrefix(label, nodeScheme) }

// labeller gives a store's blank nodes labels that no other source has.
type labeller struct {
	// lasting is the same for all URLs of one server, so that its update endpoint knows the nodes again.
	lasting, passing string
}

func newLabeller(rawURL, scope string) labeller {
	origin := rawURL
	if u, err := fetch.ParseURL(rawURL); err == nil {
		origin = fetch.Origin(u)
	}
	return labeller{lasting: "n" + digest(origin) + "_", passing: "r" + digest(rawURL+" "+scope) + "_"}
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:6])
}

func (l labeller) blank(label string) rdf.Term {
	if id, ok := strings.CutPrefix(label, nodeScheme); ok {
		return rdf.Blank(l.lasting + escapeLabel(id))
	}
	return rdf.Blank(l.passing + escapeLabel(label))
}

// escapeLabel makes any text a label that every RDF syntax takes, keeping different texts apart.
func escapeLabel(label string) string {
	var escaped []byte
	for _, c := range []byte(label) {
		if '0' <= c && c <= '9' || 'a' <= c|' ' && c|' ' <= 'z' {
			escaped = append(escaped, c)
		} else {
			escaped = fmt.Appendf(escaped, "_%02x", c)
		}
	}
	return string(escaped)
}

// name returns a term as a request to the store must spell it. That fails for
// a blank node, unless it came from this store with a label that lasts.
func (l labeller) name(term rdf.Term) (rdf.Term, bool) {
	if !term.IsBlank() {
		return term, true
	}
	id, ok := strings.CutPrefix(term.Value(), l.lasting)
	return rdf.IRI(nodeScheme + id), ok
}

// Name returns a term as a query to this endpoint must spell it. That fails for
// a blank node, unless it came from here and the store can name it.
func (e *Endpoint) Name(term rdf.Term) (rdf.Term, bool) {
	return newLabeller(e.protocol.URL, "").name(term)
}
