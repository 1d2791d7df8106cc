package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"time"

	"golang.org/x/sync/errgroup"

	"wsml.example/gateway/reasoner"
)

// grace is how long requests in progress may go on after a stop.
const grace = 10 * time.Second

// Run serves until ctx ends, and then lets requests in progress finish. It
// answers probes while open loads the data, and calls ready once it takes queries.
func (s *Server) Run(ctx context.Context, listener net.Listener, open func(context.Context) (*reasoner.Reasoner, error), ready func(*reasoner.Snapshot)) error {
	server := &http.Server{
		Handler: s, ReadTimeout: s.options.ClientTimeout, IdleTimeout: 2 * s.options.ClientTimeout,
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
type patientWriter struct {
	response http.ResponseWriter
	patience time.Duration
}

func (w patientWriter) Write(p []byte) (written int, err error) {
	// HTTP/2 would end the reply at a deadline even while a query works on its next row.
	defer w.setDeadline(time.Time{})
	for len(p) > written && err == nil {
		w.wait()
		var n int
		n, err = w.response.Write(p[written:min(len(p), written+heldBytes)])
		written += n
	}
	return written, err
}

func (w patientWriter) wait() { w.setDeadline(time.Now().Add(w.patience)) }

func (w patientWriter) setDeadline(deadline time.Time) {
	_ = http.NewResponseController(w.response).SetWriteDeadline(deadline) // not every connection has one
}

// patientBody waits for a client as long as that keeps sending.
type patientBody struct {
	io.ReadCloser
	response http.ResponseWriter
	patience time.Duration
}

func (b patientBody) Read(p []byte) (int, error) {
	controller := http.NewResponseController(b.response)
	_ = controller.SetReadDeadline(time.Now().Add(b.patience))
	n, err := b.ReadCloser.Read(p)
	if errors.Is(err, io.EOF) {
		// net/http reads on to learn when the client leaves, and would take a timeout for that.
		_ = controller.SetReadDeadline(time.Time{})
	}
	if errors.Is(err, os.ErrDeadlineExceeded) {
		err = &bodyError{http.StatusRequestTimeout, fmt.Errorf("the client sent nothing for %s (--client-timeout)", b.patience)}
	}
	return n, err
}
