package reasoner

import (
	"context"
	"errors"
	"fmt"
	"io"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/journal"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/sparql"
)

// ErrStorage is wrapped by the error of a write that was sound, but could not be stored in the data folder.
var ErrStorage = errors.New("the write could not be stored")

// InconsistentError refuses a write under [Options.RejectInconsistent].
type InconsistentError struct {
	// Violations lists those that the write would have added.
	Violations []Violation
}

func (e *InconsistentError) Error() string {
	message := "the write is refused: " + e.Violations[0].Message
	if more := len(e.Violations) - 1; more > 0 {
		message += fmt.Sprintf(" (and %d more)", more)
	}
	return message
}

// Update applies a SPARQL update, whole or not at all. Its WHERE clauses see the inferences.
// Only asserted triples are deleted, and one that also follows from others stays as inferred.
func (r *Reasoner) Update(ctx context.Context, update *sparql.Update) (warnings []diag.Warning, err error) {
	err = r.Write(ctx, func(tx *Transaction) (err error) {
		warnings, err = update.Apply(ctx, tx.edit, r.sparqlOptions())
		if tx.passedOverChoices {
			warnings = append(warnings, diag.Warning{Message: "WHERE saw only the triples that need no choice among the stable models", Incomplete: true})
		}
		return err
	})
	return warnings, err
}

// Write applies what change does, unless that returns an error. Readers see all of it or none.
func (r *Reasoner) Write(ctx context.Context, change func(*Transaction) error) error {
	if r.options.Virtual {
		return fmt.Errorf("%w; send writes to the store, and they show in the next answer", ErrVirtual)
	}
	return r.inTurn(ctx, func(current *Snapshot) error {
		tx := newTransaction(current)
		if err := change(tx); err != nil {
			return err
		}
		asserted := tx.edit.Quads()
		added, removed := asserted.Minus(current.asserted), current.asserted.Minus(asserted)
		if added.Empty() && removed.Empty() {
			return nil
		}
		next, err := tx.reasonOn(ctx, asserted)
		if err != nil {
			return err
		}
		// Without a model nothing could be asked any more.
		if r.options.RejectInconsistent || next.HasModel() != nil && current.HasModel() == nil {
			if violations, _ := next.violations(current); len(violations) > 0 {
				return &InconsistentError{violations}
			}
		}
		if err := r.store(ctx, next, added, removed); err != nil {
			return err
		}
		r.current.Store(next)
		return nil
	})
}

// store records a write in the next snapshot, and makes it last.
func (r *Reasoner) store(ctx context.Context, next *Snapshot, added, removed store.Quads) error {
	var beyond, within store.Quads
	next.writes, beyond, within = next.writes.after(added, removed, next.sources.Quads)
	if r.through != nil {
		return r.through.send(ctx, next.terms, added, removed)
	}
	if r.journal == nil {
		return nil
	}
	var touched []rdf.Quad
	for _, entry := range next.writes.entries(added, removed) {
		touched = append(touched, entry.Quad)
	}
	if err := r.journal.Commit(touched, next.writes.entries(beyond, within)); err != nil {
		return fmt.Errorf("%w: %w", ErrStorage, err)
	}
	return nil
}

// Backup writes a copy of the stored writes, which [Restore] reads. Writes can go on meanwhile.
func (r *Reasoner) Backup(w io.Writer) error {
	if r.journal == nil {
		return errors.New("there is no data folder to back up")
	}
	return r.journal.Backup(w)
}

// Restore makes a data folder from a backup. It checks all of the backup first, and overwrites no data.
func Restore(dataDir string, backup io.Reader) error { return journal.Restore(dataDir, backup) }

// Transaction is a write in progress, valid during [Reasoner.Write]. The zero Term names the default graph.
type Transaction struct {
	edit *store.Edit
	// latest is the snapshot that was last reasoned on, at first the current one.
	latest *Snapshot
	blanks map[rdf.Term]rdf.Term
	// passedOverChoices says that the write read data whose stable models differ.
	passedOverChoices bool
}

func newTransaction(current *Snapshot) *Transaction {
	tx := &Transaction{latest: current, blanks: map[rdf.Term]rdf.Term{}}
	start := store.Snapshot{Dictionary: current.terms, Asserted: current.asserted, Strict: current.reasoner.options.StrictDataset}
	tx.edit = start.Edit(func(ctx context.Context, asserted store.Quads) (store.Snapshot, error) {
		next, err := tx.reasonOn(ctx, asserted)
		if err != nil {
			return store.Snapshot{}, err
		}
		tx.passedOverChoices = tx.passedOverChoices || next.hasChoices()
		return next.certainView()
	})
	return tx
}

func (tx *Transaction) reasonOn(ctx context.Context, asserted store.Quads) (_ *Snapshot, err error) {
	latest := tx.latest
	next := &Snapshot{
		reasoner: latest.reasoner, terms: latest.terms, sources: latest.sources,
		writes: latest.writes, asserted: asserted, inference: latest.inference,
	}
	if !asserted.Union.Shares(latest.asserted.Union) {
		if next.inference, err = next.infer(ctx, latest); err != nil {
			return nil, err
		}
	}
	tx.latest = next
	return next, nil
}

// Insert adds quads. A blank node is the one that the current snapshot gives
// under that label, or else a new one for each label in the transaction.
func (tx *Transaction) Insert(quads ...rdf.Quad) error {
	return tx.insert(quads, func(term rdf.Term) rdf.Term {
		if tx.latest.terms.Lookup(term) != 0 {
			return term
		}
		return tx.newBlank(tx.blanks, term)
	})
}

// Load adds the quads of a document, all of whose blank nodes are new.
func (tx *Transaction) Load(quads []rdf.Quad) error {
	blanks := map[rdf.Term]rdf.Term{}
	return tx.insert(quads, func(term rdf.Term) rdf.Term { return tx.newBlank(blanks, term) })
}

func (tx *Transaction) newBlank(known map[rdf.Term]rdf.Term, label rdf.Term) rdf.Term {
	if known[label].IsZero() {
		known[label] = tx.edit.NewBlank()
	}
	return known[label]
}

func (tx *Transaction) insert(quads []rdf.Quad, node func(rdf.Term) rdf.Term) error {
	for _, quad := range quads {
		for _, term := range [...]*rdf.Term{&quad.Subject, &quad.Object, &quad.Graph} {
			if term.IsBlank() {
				*term = node(*term)
			}
		}
		if err := tx.edit.Insert(quad); err != nil {
			return err
		}
	}
	return nil
}

// Delete removes asserted quads. Where the default graph is the union of all, a triple in it is removed from each.
func (tx *Transaction) Delete(quads ...rdf.Quad) error {
	for _, quad := range quads {
		if err := tx.edit.Delete(quad); err != nil {
			return err
		}
	}
	return nil
}

// HasGraph reports whether a graph exists, with the changes so far.
func (tx *Transaction) HasGraph(name rdf.Term) bool { return tx.edit.HasGraph(name) }

// Create makes a named graph, unless it exists.
func (tx *Transaction) Create(name rdf.Term) error { return tx.edit.Create(name) }

// Drop removes a named graph with its triples, or empties the default graph and leaves the named ones alone.
func (tx *Transaction) Drop(name rdf.Term) error { return tx.edit.Drop(name) }
