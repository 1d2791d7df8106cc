package server

import (
	"crypto/tls"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"strings"
	"sync"

	"github.com/klauspost/compress/gzip"

	"wsml.example/gateway/diag"
)

const (
	// heldBytes of a reply are held back, so that a failure within them still gets its own status.
	heldBytes = 64 << 10
	// gzipBytes is the size from which compression saves a packet.
	gzipBytes = 1400

	warningHeader = "Gateway-Warning"
	// Clients and proxies bound the size of headers, some at 4 KB in all.
	maxWarnings, maxWarningBytes = 3, 300
)

var compressors = sync.Pool{New: func() any {
	w, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // the level is valid
	return w
}}

// reply is the answer to a request, on its way.
type reply struct {
	client  patientWriter
	request *http.Request
	status  int

	held       []byte
	body       io.Writer // nil until the header has been sent
	compressor *gzip.Writer
}

func (w *reply) header() http.Header { return w.client.response.Header() }

func (w *reply) setType(mediaType string) {
	if strings.HasPrefix(mediaType, "text/") {
		mediaType += "; charset=utf-8"
	}
	w.header().Set("Content-Type", mediaType)
}

// warn puts warnings in headers, or in trailers once the header has been sent.
func (w *reply) warn(warnings ...diag.Warning) {
	name := warningHeader
	if w.body != nil {
		name = http.TrailerPrefix + name
	}
	for _, warning := range warnings[:min(len(warnings), maxWarnings)] {
		w.header().Add(name, headerText(warning.String()))
	}
	if more := len(warnings) - maxWarnings; more > 0 {
		w.header().Add(name, headerText(fmt.Sprintf("and %d more warnings", more)))
	}
}

// headerText quotes the start of a text in ASCII.
func headerText(text string) string {
	for runes := maxWarningBytes; ; runes = runes * 3 / 4 {
		if quoted := fmt.Sprintf("%+.*q", runes, text); len(quoted) <= maxWarningBytes {
			return quoted
		}
	}
}

func (w *reply) Write(p []byte) (int, error) {
	if w.body != nil {
		return w.body.Write(p)
	}
	if w.held = append(w.held, p...); len(w.held) <= heldBytes {
		return len(p), nil
	}
	return len(p), w.send(false)
}

// send sends the header and what was held back.
func (w *reply) send(whole bool) (err error) {
	w.body = w.client
	switch {
	case len(w.held) >= gzipBytes && acceptsGzip(w.request):
		w.compressor = compressors.Get().(*gzip.Writer)
		w.compressor.Reset(w.body)
		w.body = w.compressor
		w.header().Set("Content-Encoding", "gzip")
	case whole && len(w.held) > 0:
		w.header().Set("Content-Length", strconv.Itoa(len(w.held)))
	}
	if w.client.response.WriteHeader(w.status); len(w.held) > 0 {
		_, err = w.body.Write(w.held)
	}
	return err
}

func (w *reply) finish() (err error) {
	if w.body == nil {
		err = w.send(true)
	}
	if w.compressor != nil && err == nil {
		err = w.compressor.Close()
		w.compressor.Reset(nil)
		compressors.Put(w.compressor)
	}
	w.client.wait() // for what net/http still holds
	return err
}

// abort breaks the connection, which alone tells every client that a reply is not whole.
func (w *reply) abort() {
	// Under HTTP/1.0, which proxies speak, a plain close would mark the reply's proper end.
	if !w.request.ProtoAtLeast(1, 1) {
		if connection, _, err := http.NewResponseController(w.client.response).Hijack(); err == nil {
			reset(connection)
		}
	}
	panic(http.ErrAbortHandler)
}

func reset(connection net.Conn) {
	if secure, ok := connection.(*tls.Conn); ok {
		connection = secure.NetConn()
	}
	if tcp, ok := connection.(*net.TCPConn); ok {
		_ = tcp.SetLinger(0)
	}
	_ = connection.Close()
}

// text replaces what was held back with a line of text.
func (w *reply) text(status int, message string) {
	w.status, w.held = status, []byte(message+"\n")
	w.setType("text/plain")
}

func writeJSON[T any](w *reply, value T) error {
	w.setType("application/json")
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
