package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"time"

	"github.com/spf13/cobra"

	"wsml.example/gateway/internal/fetch"
	"wsml.example/gateway/internal/server"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
)

type serveCommand struct {
	sources           sourceFlags
	options           server.Options
	listen, publicURL string
	certificate, key  string
	logLevel          slog.Level
	logJSON           bool
}

func newServeCommand() *cobra.Command {
	var s serveCommand
	c := &cobra.Command{
		Use:   "serve [flags] [SOURCE...]",
		Short: "Load, reason, and serve SPARQL over HTTP",
		Long: `Serve loads the sources, reasons, and serves SPARQL at /sparql and a web page at /. It prints its URL once it is ready.

With GATEWAY_TOKEN set, a write needs it as a bearer token; with GATEWAY_READ_TOKEN, a read does.`,
		Example: `  gateway serve ontology.owl data.ttl
  gateway serve --refresh 10m http://localhost:8890/sparql ontology.owl`,
		RunE: func(c *cobra.Command, args []string) error { return s.run(c.Context(), args) },
	}
	flags := c.Flags()
	flags.StringVar(&s.listen, "listen", "127.0.0.1:7200", "the `ADDRESS` to listen on; port 0 takes a free one")
	flags.Var(duration(&s.options.Refresh, 0), "refresh", "read the sources again at this interval")
	flags.BoolVar(&s.options.AllowUpdate, "allow-update", false, "take writes")
	flags.StringVar(&s.sources.options.DataDir, "data-dir", "", "keep writes in this `FOLDER`, so that they outlast the server")
	flags.StringVar(&s.sources.options.WriteThrough, "write-through", "", "send each write to the store with this update `URL` first")
	flags.BoolVar(&s.sources.options.RejectInconsistent, "reject-inconsistent", false, "refuse a write that adds a violation")
	flags.StringVar(&s.publicURL, "public-url", "", "the `URL` at which clients reach the server, behind a proxy")
	flags.StringVar(&s.certificate, "tls-cert", "", "serve HTTPS with the certificate chain in this PEM `FILE`")
	flags.StringVar(&s.key, "tls-key", "", "the PEM `FILE` with the key of --tls-cert")
	flags.Var(choice{&s.logLevel}, "log-level", "DEBUG (every request), INFO, WARN or ERROR")
	suggest(flags, "log-level", "debug", "info", "warn", "error")
	flags.BoolVar(&s.logJSON, "log-json", false, "write the log as JSON lines")
	flags.Var(duration(&s.options.Timeout, server.DefaultTimeout), "timeout", "stop a query or a write after this time; 0 is never")
	flags.Var(duration(&s.options.ClientTimeout, server.DefaultClientTimeout), "client-timeout", "drop a client that sends or reads nothing for this time")
	flags.Var(count(&s.options.Queries, server.DefaultQueries), "max-queries", "how many queries run at a time; more wait")
	flags.Var(size(&s.options.RequestBytes, server.DefaultRequestBytes), "max-request-size", "how large a request may be, unpacked")
	flags.Var(size(&s.options.QueryBytes, server.DefaultQueryBytes), "max-query-size", "how long the text of a query may be")
	flags.Var(size(&s.options.ConvertBytes, server.DefaultConvertBytes), "max-convert-size", "how large a document sent to /convert may be")
	c.MarkFlagsRequiredTogether("tls-cert", "tls-key")
	s.sources.addVirtual(flags)
	s.sources.addQueryLimits(flags)
	s.sources.addProofSearch(flags)
	s.sources.add(flags)
	return c
}

func (s *serveCommand) run(ctx context.Context, args []string) error {
	start := time.Now()
	if err := s.configure(); err != nil {
		return err
	}
	listener, url, err := s.bind()
	if err != nil {
		return err
	}
	open := func(ctx context.Context) (*reasoner.Reasoner, error) {
		r, err := s.sources.open(ctx, args)
		if err == nil && r.Snapshot().HasModel() != nil {
			return nil, errors.Join(r.Snapshot().HasModel(), r.Close())
		}
		return r, err
	}
	gateway := server.New(s.options)
	s.sources.options.Progress = gateway.Progress
	return gateway.Run(ctx, listener, open, func(snapshot *reasoner.Snapshot) {
		took := time.Since(start)
		console.EndProgress()
		fmt.Println(url)
		omitted, _ := snapshot.Virtual()
		for _, warning := range append(snapshot.Warnings(), omitted...) {
			s.options.Log.Warn(warning.String())
		}
		if !s.sources.quiet {
			s.options.Log.Info(summary(snapshot, took), "sparql", url+"/sparql")
		}
	})
}

// configure completes the server's options from the other flags and the environment.
func (s *serveCommand) configure() (err error) {
	o, sources := &s.options, s.sources.options
	switch {
	case !o.AllowUpdate && (sources.WriteThrough != "" || sources.RejectInconsistent):
		return errors.New("--write-through and --reject-inconsistent are about writes, and need --allow-update")
	case sources.RejectInconsistent && (sources.Reasoning == reasoner.None || sources.Reasoning == reasoner.RDFS):
		return fmt.Errorf("--reject-inconsistent would refuse nothing, since --reasoning %s checks no constraint", sources.Reasoning)
	}
	if s.publicURL != "" {
		if o.PublicURL, err = fetch.ParseURL(s.publicURL); err != nil {
			return fmt.Errorf("--public-url: %w", err)
		}
	}
	o.Token, o.ReadToken = os.Getenv(tokenVariable), os.Getenv(readTokenVariable)
	o.Reasoning, o.StrictDataset, o.Durable = sources.Reasoning, sources.StrictDataset, sources.DataDir != ""
	o.QueryParts, o.UploadMemory = s.sources.queryParts, sources.Limits.QueryMemory
	o.Semantics, o.Cautious = sources.Semantics, sources.Cautious
	logging := &slog.HandlerOptions{Level: s.logLevel}
	if o.Log = slog.New(slog.NewTextHandler(console, logging)); s.logJSON {
		o.Log = slog.New(slog.NewJSONHandler(console, logging))
	}
	web, err := fetch.New(fetch.Options{Allow: sources.AllowFetch})
	o.Reading = rdfsyntax.Options{
		Lenient: sources.Lenient, Limits: sources.Limits.Reading,
		Fetch: func(ctx context.Context, url string) (io.ReadCloser, error) {
			return web.Document(ctx, url, rdfsyntax.JSONLD.MediaType())
		},
	}
	return err
}

// bind takes the port before loading starts, so that a taken one shows at once.
func (s *serveCommand) bind() (_ net.Listener, url string, _ error) {
	address, err := net.ResolveTCPAddr("tcp", s.listen)
	if err != nil {
		return nil, "", fmt.Errorf("found --listen %q, expected HOST:PORT: %w", s.listen, err)
	}
	if s.options.Loopback = address.IP.IsLoopback(); s.options.AllowUpdate && s.options.Token == "" && !s.options.Loopback {
		return nil, "", fmt.Errorf("--allow-update on %s would let the whole network write: set GATEWAY_TOKEN, or listen on 127.0.0.1", s.listen)
	}
	var secure *tls.Config
	if s.certificate != "" {
		pair, err := tls.LoadX509KeyPair(s.certificate, s.key)
		if err != nil {
			return nil, "", fmt.Errorf("--tls-cert and --tls-key: %w", err)
		}
		secure = &tls.Config{Certificates: []tls.Certificate{pair}, NextProtos: []string{"h2", "http/1.1"}}
	}
	listener, err := net.ListenTCP("tcp", address)
	if err != nil {
		return nil, "", fmt.Errorf("%w; --listen chooses another address", err)
	}
	if secure != nil {
		return tls.NewListener(listener, secure), "https://" + listener.Addr().String(), nil
	}
	return listener, "http://" + listener.Addr().String(), nil
}
