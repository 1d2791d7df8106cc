package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/heap"
	"wsml.example/gateway/internal/iri"
	"wsml.example/gateway/internal/limits"
	"wsml.example/gateway/internal/terminal"
	"wsml.example/gateway/reasoner"
	"wsml.example/gateway/sparql"
)

// sourceFlags say what to read and how to reason over it.
type sourceFlags struct {
	options           reasoner.Options
	format, construct string
	graphs, endpoints []string
	quiet             bool
	queryParts        int
}

// deepestNesting keeps the readers, which recurse, well within Go's limit on a stack.
const deepestNesting = 100_000

// addReading adds the flags for reading one document.
func (f *sourceFlags) addReading(flags *pflag.FlagSet) {
	flags.StringVar(&f.format, "from", "", "the `FORMAT` of the sources, in place of telling it from the content: "+document.Names())
	suggest(flags, "from", documentFormats()...)
	flags.StringVar(&f.options.Base, "base", "", "the base `IRI` of relative IRIs, in place of each document's own")
	flags.BoolVar(&f.options.Lenient, "lenient", false, "repair or skip untidy RDF, and list what was done")
	flags.StringArrayVar(&f.options.AllowFetch, "allow-fetch", nil, "a `HOST` that imports, JSON-LD contexts, SERVICE and LOAD may reach; repeatable")
	reading := &f.options.Limits.Reading
	flags.Var(count(&reading.Nesting, limits.Nesting).upTo(deepestNesting), "max-nesting", "how deep brackets and elements may be nested")
	flags.Var(size(&reading.TermBytes, limits.TermBytes), "max-term-size", "how long a term or a line may be")
	flags.Var(size(&reading.EntityBytes, limits.EntityBytes), "max-entity-size", "what XML entities may expand to, beyond ten times the document")
	flags.Var(count(&reading.DecompressionRatio, limits.DecompressionRatio), "max-decompression", "how many times its size a compressed file may unpack to")
}

// add adds the flags of every command that reasons.
func (f *sourceFlags) add(flags *pflag.FlagSet) {
	flags.Var(choice{&f.options.Reasoning}, "reasoning", "elp (OWL 2 RL, EL and QL, and all rules), rl, rdfs, worl (rl with closed-world negation) or none")
	suggest(flags, "reasoning", "elp", "rl", "rdfs", "worl", "none")
	flags.Var(choice{&f.options.Semantics}, "semantics", "of negation: well-founded, stratified or stable")
	suggest(flags, "semantics", "well-founded", "stratified", "stable")
	flags.BoolVar(&f.options.Cautious, "cautious", false, "with --semantics stable: answer with what holds in all models, not in some")
	flags.Var(duration(&f.options.Limits.SearchTime, limits.SearchTime), "search-timeout", "stop a search for stable models after this time")
	flags.StringArrayVar(&f.graphs, "graph", nil, "load a file as a named graph, given as `IRI=FILE`; repeatable")
	flags.BoolVar(&f.options.StrictDataset, "strict-dataset", false, "keep named graphs out of the default graph")
	flags.StringArrayVar(&f.endpoints, "endpoint", nil, "the `URL` of a SPARQL endpoint to read; repeatable")
	flags.StringArrayVar(&f.options.FromGraphs, "from-graph", nil, "read only the graph with this `IRI` from an endpoint; repeatable")
	flags.StringVar(&f.construct, "construct", "", "read from an endpoint only what the CONSTRUCT query in this `FILE` gives")
	flags.BoolVar(&f.quiet, "quiet", false, "print no progress and no summary, only warnings and errors")
	f.addReading(flags)
	rules := &f.options.Limits
	flags.Var(count(&rules.Facts, 0), "max-facts", "how many facts the rules may derive (default 500000000)")
	flags.Var(count(&rules.InventedTerms, 0), "max-invented-terms", "how many terms the rules may make up (default 2000000, and one for each fact)")
	flags.Var(count(&rules.InventionDepth, 0), "max-invention-rounds", "in how many rounds the rules may make up terms (default 100000)")
}

// addVirtual adds the flag of the commands that can leave the data in a store.
func (f *sourceFlags) addVirtual(flags *pflag.FlagSet) {
	flags.BoolVar(&f.options.Virtual, "virtual", false, "copy only the schema from the endpoint, and send it each query, rewritten")
}

// addQueryLimits adds the flags of the commands that answer queries.
func (f *sourceFlags) addQueryLimits(flags *pflag.FlagSet) {
	flags.Var(size(&f.options.Limits.QueryMemory, sparql.DefaultMemoryBytes), "max-query-memory", "how much memory one query may hold")
	flags.Var(count(&f.queryParts, limits.QueryParts), "max-query-parts", "how many patterns, path steps and expressions a query may have")
	flags.Var(size(&f.options.Limits.RegexBytes, limits.RegexBytes), "max-regex-size", "how long a regular expression may be, with its counts written out")
}

// addProofSearch adds the flag of the commands that find proofs.
func (f *sourceFlags) addProofSearch(flags *pflag.FlagSet) {
	flags.Var(count(&f.options.Limits.ProofSearch, limits.ProofSearch), "max-proof-search", "how many rule instances the search for one proof may look at")
}

const standardInput = "-"

// stdinTaken keeps a second "-" from passing for an empty document.
var stdinTaken bool

func takeStdin() io.Reader {
	if stdinTaken {
		return spentInput{}
	}
	stdinTaken = true
	return os.Stdin
}

type spentInput struct{}

func (spentInput) Read([]byte) (int, error) {
	return 0, errors.New("found - twice, expected it once: standard input holds one document")
}

func (f *sourceFlags) source(location string) reasoner.Source {
	if location == standardInput {
		return reasoner.Source{Location: "stdin", Content: takeStdin(), Format: f.format}
	}
	return reasoner.Source{Location: location, Format: f.format}
}

func (f *sourceFlags) sources(args []string) (sources []reasoner.Source, err error) {
	for _, location := range args {
		sources = append(sources, f.source(location))
	}
	for _, pair := range f.graphs {
		i := strings.LastIndexByte(pair, '=')
		if i <= 0 || i == len(pair)-1 {
			return nil, fmt.Errorf("found --graph %q, expected --graph IRI=FILE", pair)
		}
		source := f.source(pair[i+1:])
		source.Graph = pair[:i]
		sources = append(sources, source)
	}
	for _, url := range f.endpoints {
		sources = append(sources, reasoner.Source{Location: url, Endpoint: true})
	}
	return sources, nil
}

// resolve returns what the flags and the arguments say to read, and how.
func (f *sourceFlags) resolve(args []string) (reasoner.Options, []reasoner.Source, error) {
	sources, err := f.sources(args)
	if err != nil {
		return f.options, nil, err
	}
	options := f.options
	if options.Base != "" && !iri.IsAbsolute(options.Base) {
		return f.options, nil, fmt.Errorf("found --base %q, expected an absolute IRI", options.Base)
	}
	if f.construct != "" {
		if options.Construct, err = f.readQuery(f.construct); err != nil {
			return f.options, nil, err
		}
	}
	options.Credentials = os.Getenv(credentialsVariable)
	if follow := options.Progress; !f.quiet {
		options.Progress = func(p reasoner.Progress) {
			if showProgress(p); follow != nil {
				follow(p)
			}
		}
	}
	return options, sources, nil
}

// open reads the sources and reasons over them, with a progress bar.
func (f *sourceFlags) open(ctx context.Context, args []string) (*reasoner.Reasoner, error) {
	options, sources, err := f.resolve(args)
	if err != nil {
		return nil, err
	}
	defer console.Clear()
	heap.Expect(fileBytes(sources) / 2)
	return reasoner.Open(ctx, options, sources...)
}

func fileBytes(sources []reasoner.Source) (total int64) {
	for _, source := range sources {
		if info, err := os.Stat(source.Location); err == nil {
			total += info.Size()
		}
	}
	return total
}

// load is open for a command that only reads. It prints the summary, and leaves the warnings to the caller.
func (f *sourceFlags) load(ctx context.Context, args []string) (*reasoner.Snapshot, error) {
	start := time.Now()
	r, err := f.open(ctx, args)
	if err != nil {
		return nil, err
	}
	if !f.quiet {
		console.Printf("%s", summary(r.Snapshot(), time.Since(start)))
	}
	return r.Snapshot(), r.Close()
}

func summary(snapshot *reasoner.Snapshot, took time.Duration) string {
	asserted, inferred := snapshot.Count()
	if _, isVirtual := snapshot.Virtual(); isVirtual {
		return fmt.Sprintf("%s read in %.2f s; the data stays in the store", terminal.Count(asserted, "triple"), took.Seconds())
	}
	return fmt.Sprintf("%s read, %s inferred in %.2f s", terminal.Count(asserted, "triple"), terminal.Count(inferred, "triple"), took.Seconds())
}

func showProgress(p reasoner.Progress) {
	units := map[reasoner.Phase]string{reasoner.Copying: "triples", reasoner.Inferring: "facts", reasoner.Pushing: "triples"}
	console.Progress(terminal.Activity{Name: strings.TrimSpace(p.Phase.String() + " " + p.Source), Unit: units[p.Phase], Total: p.Total}, p.Done)
}

func (f *sourceFlags) parseQuery(text, name, base string) (*sparql.Query, error) {
	return sparql.ParseQuery(text, sparql.ParseOptions{
		Name: name, Base: cmp.Or(f.options.Base, base), Nesting: f.options.Limits.Reading.Nesting, Parts: f.queryParts,
	})
}

// readQuery parses a file, whose own IRI is the base unless one is given.
func (f *sourceFlags) readQuery(path string) (*sparql.Query, error) {
	read, name, base := os.ReadFile, path, iri.FromPath(path)
	if path == standardInput {
		read, name, base = func(string) ([]byte, error) { return io.ReadAll(takeStdin()) }, "stdin", ""
	}
	text, err := read(path)
	if err != nil {
		return nil, err
	}
	return f.parseQuery(string(text), name, base)
}
