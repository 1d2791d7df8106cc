package store

import (
	"fmt"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
)

// Batch collects quads under IDs of its own. Parsers fill batches side by side,
// each with a table that fits the processor's cache, and the shared dictionary
// is asked only once for each different term in a batch.
type Batch struct {
	table termTable
	// slots holds the hash and the ID of each term, in order.
	slots []uint64
	quads []batchQuad
	// subject and graph are the last quad's, which the next one often repeats.
	subject, graph rdf.Term
}

type batchQuad struct {
	Triple
	graph ID
	line  uint32
}

// NewBatch returns an empty batch.
func NewBatch() *Batch {
	b := new(Batch)
	b.table.init(1)
	return b
}

// Len returns the number of quads added since the batch was last committed.
func (b *Batch) Len() int { return len(b.quads) }

// Add copies a quad. A line other than 0 is remembered in the [Builder]'s [Lines].
func (b *Batch) Add(quad *rdf.Quad, line int) {
	var next batchQuad
	if len(b.quads) > 0 {
		next = b.quads[len(b.quads)-1]
	}
	if quad.Subject != b.subject {
		next.S = b.intern(quad.Subject)
		b.subject = b.table.decode(next.S)
	}
	if quad.Graph.IsZero() {
		next.graph = 0
	} else if next.graph == 0 || quad.Graph != b.graph {
		next.graph = b.intern(quad.Graph)
		b.graph = b.table.decode(next.graph)
	}
	next.P, next.O, next.line = b.intern(quad.Predicate), b.intern(quad.Object), uint32(line)
	b.quads = append(b.quads, next)
}

func (b *Batch) intern(term rdf.Term) ID {
	kind, hash := kindOf(term), hashOf(term)
	id := b.table.find(term, kind, hash)
	if id == 0 {
		id = b.table.add(term, kind, hash)
		b.slots = append(b.slots, uint64(hash)<<32|uint64(id))
	}
	return id
}

func (b *Batch) reset() {
	b.table.reset()
	b.slots, b.quads, b.subject, b.graph = b.slots[:0], b.quads[:0], rdf.Term{}, rdf.Term{}
}

// Lines remembers the line on which triples were read.
type Lines struct{ rows *Relation }

// Of returns the first line of a triple, or 0.
func (l Lines) Of(t Triple) int {
	for row := range l.rows.Match(0, t.S, t.P, t.O) {
		return int(row[3])
	}
	return 0
}

// Builder gathers quads in any order, to be sorted once. It serves one goroutine at a time.
type Builder struct {
	unnamed, named Collector
	graphs, lines  Rows
	lastGraph      ID
	ids            []ID
}

// NewBuilder returns a builder without quads.
func NewBuilder() *Builder {
	return &Builder{unnamed: Collector{}, named: Collector{}, graphs: NewRows(1), lines: NewRows(4)}
}

// Add adds a triple to a graph, and 0 is the default graph. It does not add the graph's name.
func (b *Builder) Add(t Triple, graph ID) {
	if graph == 0 {
		b.unnamed.rows(t.P, 2).AppendWord(Pair(t.S, t.O))
	} else {
		b.named.Add(t.P, t.S, t.O, graph)
	}
}

// AddLine remembers the line on which a triple was read.
func (b *Builder) AddLine(t Triple, line int) { b.lines.Append(t.S, t.P, t.O, ID(line)) }

// AddGraph adds a graph's name, unless that is 0.
func (b *Builder) AddGraph(name ID) {
	if name != 0 && name != b.lastGraph {
		b.graphs.Append(name)
		b.lastGraph = name
	}
}

// Commit moves a batch's quads and graph names into the builder and its terms into
// the dictionary, which is no overlay. The batch is left empty, to be filled again.
func (b *Builder) Commit(batch *Batch, d *Dictionary, blanks *Blanks) error {
	if err := b.translate(batch, d, blanks); err != nil {
		return err
	}
	ids := b.ids
	for _, quad := range batch.quads {
		triple, graph := Triple{ids[quad.S.Index()], ids[quad.P.Index()], ids[quad.O.Index()]}, ids[quad.graph.Index()]
		b.Add(triple, graph)
		b.AddGraph(graph)
		if quad.line != 0 {
			b.AddLine(triple, int(quad.line))
		}
	}
	batch.reset()
	return nil
}

// translate finds the dictionary's ID for each of the batch's.
func (b *Builder) translate(batch *Batch, d *Dictionary, blanks *Blanks) error {
	d.lockToAdd(len(batch.slots))
	defer d.unlock()
	if d.table.terms.length+len(batch.slots) > MaxTerms {
		return fmt.Errorf("%w: more than %d different terms", diag.ErrLimit, MaxTerms)
	}
	d.table.warm(batch.slots)
	b.ids = append(b.ids[:0], 0)
	for _, slot := range batch.slots {
		hash, local := uint32(slot>>32), ID(slot)
		term := batch.table.decode(local)
		var id ID
		if local.Kind() == Blank {
			id = blanks.node(d, term, hash)
		} else if id = d.table.find(term, local.Kind(), hash); id == 0 {
			id = d.table.add(term, local.Kind(), hash)
		}
		b.ids = append(b.ids, id)
	}
	return nil
}

// Build sorts what was gathered. The builder must not be used afterwards.
func (b *Builder) Build() (Quads, Lines) {
	return newQuads(b.unnamed.Database(), b.named.Database(), NewRelation(b.graphs.Set())), Lines{NewRelation(b.lines.Set())}
}
