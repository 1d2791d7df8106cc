package server

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"

	"wsml.example/gateway/reasoner"
)

const (
	headerTimeout = 10 * time.Second
	idleTimeout   = 2 * time.Minute
	// stallTimeout bounds a silence within a body, in either direction. A long transfer that moves is fine.
	stallTimeout = time.Minute
	// grace is how long requests in progress may go on after a stop.
	grace = 10 * time.Second
)

// Run serves until ctx ends, and then lets requests in progress finish. It
// answers probes while open loads the data, and calls ready once it takes queries.
func (s *Server) Run(ctx context.Context, listener net.Listener, open func(context.Context) (*reasoner.Reasoner, error), ready func(*reasoner.Snapshot)) error {
	server := &http.Server{
		Handler: s, ReadHeaderTimeout: headerTimeout, ReadTimeout: stallTimeout, IdleTimeout: idleTimeout,
		ErrorLog: slog.NewLogLogger(s.options.Log.Handler(), slog.LevelWarn),
	}
	group, running := errgroup.WithContext(ctx)
	group.Go(func() error {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	group.Go(func() error {
		<-running.Done()
		deadline, cancel := context.WithTimeout(context.Background(), grace)
		defer cancel()
		if server.Shutdown(deadline) != nil {
			return server.Close()
		}
		return nil
	})
	group.Go(func() error {
		r, err := open(running)
		if err == nil {
			s.Ready(r)
			ready(r.Snapshot())
			s.keepFresh(running)
		}
		return err
	})
	err := group.Wait()
	if r := s.reasoner.Load(); r != nil {
		err = errors.Join(err, r.Close())
	}
	return err
}

// patientWriter waits for a client as long as that keeps reading.
type patientWriter struct{ response http.ResponseWriter }

func (w patientWriter) Write(p []byte) (written int, err error) {
	for len(p) > written && err == nil {
		_ = http.NewResponseController(w.response).SetWriteDeadline(time.Now().Add(stallTimeout)) // not every connection has one
		var n int
		n, err = w.response.Write(p[written:min(len(p), written+heldBytes)])
		written += n
	}
	return written, err
}

// patientBody waits for a client as long as that keeps sending.
type patientBody struct {
	io.ReadCloser
	response http.ResponseWriter
}

func (b patientBody) Read(p []byte) (int, error) {
	controller := http.NewResponseController(b.response)
	_ = controller.SetReadDeadline(time.Now().Add(stallTimeout))
	n, err := b.ReadCloser.Read(p)
	if errors.Is(err, io.EOF) {
		// net/http reads on to learn when the client leaves, and would take a timeout for that.
		_ = controller.SetReadDeadline(time.Time{})
	}
	return n, err
}
