package reasoner

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/sparql"
)

// Source says where to read data, ontologies or rules. Its format is told from its content.
type Source struct {
	// Location is a file, a folder, or the URL of a document or a SPARQL endpoint. With Content it is only a name.
	Location string
	// Content, if set, is read once, and what it held outlasts a refresh.
	Content io.Reader
	// Format names the format, as the command line does.
	Format string
	// Graph is the IRI of the named graph to load the source into.
	Graph string
	// Endpoint says that the URL is a SPARQL endpoint, without asking it.
	Endpoint bool
}

// Options configure a [Reasoner]. The zero value is ready for use.
type Options struct {
	Reasoning Reasoning
	Semantics Semantics
	// Cautious asks, under the [Stable] semantics, for the answers that hold in all models and not in some.
	Cautious bool
	// StrictDataset keeps the named graphs out of the default graph, which otherwise is the union of all graphs.
	StrictDataset bool
	// Base replaces each source's own IRI as the base of relative IRIs.
	Base string
	// Lenient repairs or skips untidy RDF, with warnings, in place of refusing it.
	Lenient bool

	// AllowFetch lists the hosts that imports, JSON-LD contexts, SERVICE and LOAD may reach.
	AllowFetch []string
	// Credentials, as "user:password" or "Bearer TOKEN", go only to the URLs of sources and of stores that are written to.
	Credentials string
	// FromGraphs lists the only graphs to read from an endpoint, and ExcludeGraph names one that is never read.
	FromGraphs   []string
	ExcludeGraph string
	// Construct, if set, gives the triples to read from an endpoint.
	Construct *sparql.Query

	// Virtual copies only the schema from the one endpoint among the sources, and rewrites each query for that store to answer.
	// A snapshot then serves [Snapshot.Query], [Snapshot.Check] and [Snapshot.Push]; what needs a copy gives [ErrVirtual].
	Virtual bool

	// DataDir is a folder in which writes are stored before they take effect.
	DataDir string
	// WriteThrough is the update endpoint of a store that must take each write before it takes effect.
	WriteThrough string
	// RejectInconsistent refuses a write that adds a violation, with an [*InconsistentError].
	RejectInconsistent bool

	Limits Limits
	// Progress, if set, follows loading, refreshing and pushing. It is called by one goroutine at a time.
	Progress func(Progress)

	// unevaluated says to read the sources for their translation alone.
	unevaluated bool
	// classifying says that nothing but the class hierarchy will be asked for.
	classifying bool
	// compaction is zero for the usual sizes.
	compaction compactionSizes
}

// Limits are the bounds past which work stops with [wsml.example/gateway/diag.ErrLimit]. A field that is 0 has its default.
type Limits struct {
	Reading rdfsyntax.Limits
	// QueryMemory bounds the bytes that one query holds.
	QueryMemory int64
	// RegexBytes bounds a query's regular expressions.
	RegexBytes int
	// Facts bounds what rules derive.
	Facts int
	// InventedTerms bounds the values and function terms that rules make up, and InventionDepth the rounds in which they do.
	InventedTerms, InventionDepth int
	// ProofSearch bounds the rule instances that the search for one proof looks at.
	ProofSearch int
	// SearchTime bounds each search for stable models.
	SearchTime time.Duration
}

// Reasoning says which inferences are drawn.
type Reasoning uint8

// The kinds of reasoning.
const (
	// ELP covers OWL 2 RL, EL and QL, and all rules.
	ELP Reasoning = iota
	// RL covers OWL 2 RL, and all rules.
	RL
	// RDFS is the W3C's RDFS entailment regime.
	RDFS
	// None infers nothing.
	None
	// WORL is RL, with complements and minimum cardinalities on the left of an axiom read under a closed world.
	WORL
)

var reasoningNames = []string{ELP: "elp", RL: "rl", RDFS: "rdfs", None: "none", WORL: "worl"}

// String returns the name on the command line.
func (r Reasoning) String() string { return nameAt(reasoningNames, r) }

// UnmarshalText is the inverse of [Reasoning.String].
func (r *Reasoning) UnmarshalText(text []byte) error { return parseName(reasoningNames, text, r) }

func (r Reasoning) readsOntologies() bool { return r != RDFS && r != None }

// Semantics says what negation means where it is part of a recursion, and what imports mean for it.
type Semantics uint8

// The semantics.
const (
	// WellFounded takes all ontologies together, and leaves undefined what negation cannot decide.
	WellFounded Semantics = iota
	// Stratified evaluates each ontology on the facts of those that it imports, and refuses recursion through negation.
	Stratified
	// Stable evaluates each ontology on the facts of those that it imports, and takes each way to decide its negations as a model.
	Stable
)

var semanticsNames = []string{WellFounded: "well-founded", Stratified: "stratified", Stable: "stable"}

// String returns the name on the command line.
func (s Semantics) String() string { return nameAt(semanticsNames, s) }

// UnmarshalText is the inverse of [Semantics.String].
func (s *Semantics) UnmarshalText(text []byte) error { return parseName(semanticsNames, text, s) }

func nameAt[T ~uint8](names []string, value T) string {
	if int(value) >= len(names) {
		return fmt.Sprint(uint8(value))
	}
	return names[value]
}

func parseName[T ~uint8](names []string, text []byte, value *T) error {
	index := slices.Index(names, string(text))
	if index < 0 {
		return fmt.Errorf("found %q, expected one of %s", text, strings.Join(names, ", "))
	}
	*value = T(index)
	return nil
}

// Progress says how far long work is.
type Progress struct {
	Phase Phase
	// Source names what is being read or written.
	Source string
	// Total is 0 if it is not known.
	Done, Total int64
}

// Phase is a kind of long work, with its own unit of progress.
type Phase uint8

// The phases.
const (
	Reading   Phase = iota // bytes of a document
	Copying                // rows from an endpoint
	Inferring              // facts derived
	Pushing                // triples sent to a store
)

// String returns a word for a progress bar.
func (p Phase) String() string {
	return nameAt([]string{"reading", "copying", "reasoning", "pushing"}, p)
}
