package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
	"wsml.example/gateway/sparql/results"
)

type queryCommand struct {
	sources    sourceFlags
	output     outputFlags
	text, file string
	wsml       reasoner.WSMLQuery
	plan       bool
	timeout    time.Duration
}

var errOneQuery = errors.New("expected one query, as -q TEXT, --query-file FILE or --wsml FORMULA")

func newQueryCommand() *cobra.Command {
	var q queryCommand
	c := &cobra.Command{
		Use:   "query (-q TEXT | --query-file FILE | --wsml FORMULA) [flags] [SOURCE...]",
		Short: "Answer one query",
		Example: `  gateway query -q 'SELECT * { ?thing a ?class } LIMIT 10' ontology.owl data.ttl
  gateway query --query-file report.rq -o report.csv http://localhost:8890/sparql
  gateway query --wsml '?x memberOf Customer' rules.wsml data.ttl`,
		RunE: func(c *cobra.Command, args []string) error {
			if q.wsml != (reasoner.WSMLQuery{}) {
				return q.runWSML(c.Context(), args)
			}
			return q.run(c.Context(), args)
		},
	}
	flags := c.Flags()
	flags.StringVarP(&q.text, "query", "q", "", "the `TEXT` of a SPARQL query")
	flags.StringVar(&q.file, "query-file", "", "the `FILE` that holds a SPARQL query")
	flags.StringVar(&q.wsml.Formula, "wsml", "", "a WSML `FORMULA`, which may use the namespaces of the sources")
	flags.BoolVar(&q.wsml.Undefined, "undefined", false, "with --wsml, list the answers that are undefined in place of the true ones")
	q.output.add(flags, append(formatNames(results.Formats()), formatNames(rdfsyntax.Formats())...), "table on a terminal and else json; for a graph, turtle")
	flags.BoolVar(&q.plan, "plan", false, "print the plan, with estimated and actual rows, in place of the answer; with --virtual, what is sent")
	flags.Var(duration(&q.timeout, 0), "timeout", "stop the query after this time")
	q.sources.addVirtual(flags)
	q.sources.addQueryLimits(flags)
	q.sources.add(flags)
	return c
}

func (q *queryCommand) parse() (*sparql.Query, error) {
	switch {
	case (q.text == "") == (q.file == ""):
		return nil, errOneQuery
	case q.file != "":
		return q.sources.readQuery(q.file)
	default:
		return q.sources.parseQuery(q.text, "query", "")
	}
}

// run checks the query and the flags first, since loading may take long.
func (q *queryCommand) run(ctx context.Context, args []string) error {
	query, err := q.parse()
	if err != nil {
		return err
	}
	write, err := q.writer(query.Form())
	if err != nil {
		return err
	}
	if limits := &q.sources.options.Limits; q.timeout > 0 {
		limits.SearchTime = min(limits.SearchTime, q.timeout)
	}
	snapshot, err := q.sources.load(ctx, args)
	if err != nil {
		return err
	}
	warn(snapshot.Warnings())
	ctx, cancel := q.timed(ctx)
	defer cancel()
	result, err := snapshot.Query(ctx, query)
	if err != nil {
		return err
	}
	defer func() { warn(result.Warnings()) }()
	return q.output.write(func(w io.Writer) error {
		if !q.plan {
			return write(w, result)
		}
		if err := write(io.Discard, result); err != nil {
			return err
		}
		_, err := io.WriteString(w, result.Plan())
		return err
	})
}

func (q *queryCommand) timed(ctx context.Context) (context.Context, context.CancelFunc) {
	if q.timeout <= 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, q.timeout, fmt.Errorf("%w: the query took more than %s (--timeout)", diag.ErrLimit, q.timeout))
}

// writer returns the way to write the answer to a form of query.
func (q *queryCommand) writer(form sparql.Form) (func(io.Writer, *sparql.Result) error, error) {
	if form == sparql.Construct || form == sparql.Describe {
		format, err := pickFormat(&q.output, rdfsyntax.Formats(), rdfsyntax.Turtle)
		return func(w io.Writer, r *sparql.Result) error {
			return rdfsyntax.WriteTriples(w, format, r.Triples, r.Prefixes)
		}, err
	}
	fallback := results.JSON
	if q.output.toTerminal() {
		fallback = results.Table
	}
	format, err := pickFormat(&q.output, results.Formats(), fallback)
	return func(w io.Writer, r *sparql.Result) error {
		if r.Solutions == nil {
			return results.WriteBoolean(w, format, r.Boolean)
		}
		return results.Write(w, format, r.Solutions)
	}, err
}
