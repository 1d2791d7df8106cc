package peertest

import (
	"fmt"
	"io"
	"net/http"
	"strings"
)

// A Fault may answer in place of a [Mock], and says whether it has.
type Fault = func(*Exchange) bool

// Exchange is a request, and the reply that a sound store would send.
type Exchange struct {
	http.ResponseWriter
	Request *http.Request
	// Text is the query or the update.
	Text  string
	Reply []byte
	Rows  int

	store *Mock
}

// IsCount reports whether the request is for a count.
func (x *Exchange) IsCount() bool { return strings.Contains(x.Text, "COUNT(") }

// IsPage reports whether the request is for the data itself.
func (x *Exchange) IsPage() bool { return strings.Contains(x.Text, "LIMIT") && !x.IsCount() }

// Apply changes the store in the midst of the exchange.
func (x *Exchange) Apply(update string) error { return x.store.apply(x, update) }

// Send answers with some text.
func (x *Exchange) Send(parts ...string) bool {
	_, _ = io.WriteString(x, strings.Join(parts, ""))
	return true
}

// Refuse answers with an error.
func (x *Exchange) Refuse(status int, message string) bool {
	http.Error(x, message, status)
	return true
}

// BreakOff sends half of the reply and drops the connection.
func (x *Exchange) BreakOff() bool {
	x.Send(string(x.Reply[:len(x.Reply)/2]))
	_ = http.NewResponseController(x.ResponseWriter).Flush()
	panic(http.ErrAbortHandler)
}

// AppendText ends a started reply with an error text, under the status 200.
func AppendText(text string) Fault {
	return func(x *Exchange) bool { return x.Send(string(x.Reply[:len(x.Reply)*2/3]), text) }
}

// TooManyRequests answers 429, and invites the next attempt at once.
func TooManyRequests(x *Exchange) bool {
	x.Header().Set("Retry-After", "0")
	return x.Refuse(http.StatusTooManyRequests, "")
}

// OnPages applies a fault to the requests for data.
func OnPages(fault Fault) Fault {
	return func(x *Exchange) bool { return x.IsPage() && fault(x) }
}

// AtFirst applies a fault only to the first request with each text.
func AtFirst(fault Fault) Fault {
	seen := map[string]bool{}
	return func(x *Exchange) bool {
		if seen[x.Text] {
			return false
		}
		seen[x.Text] = true
		return fault(x)
	}
}

// Renumber is a [Mock.Relabel] that starts anew in each reply, as Fuseki does.
func Renumber(_, nth int) string { return fmt.Sprint("b", nth) }

// Invent is a [Mock.Relabel] that never uses a label in two replies.
func Invent(reply, nth int) string { return fmt.Sprint("r", reply, "-", nth) }
