package sparql

import (
	"context"
	"errors"
	"slices"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/sparqlparse"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/update"
)

// Update is a parsed update request.
type Update struct{ tree *algebra.Update }

// ParseUpdate parses an update request, whose text may be encoded as for [ParseQuery].
func ParseUpdate(text string, options ParseOptions) (*Update, error) {
	tree, err := sparqlparse.Update(text, sparqlparse.Options(options))
	if err != nil {
		return nil, err
	}
	return &Update{tree}, nil
}

// Algebra returns the request's tree for another package of the gateway to read.
func (u *Update) Algebra() *algebra.Update { return u.tree }

// WithDataset returns the request with dataset as the USING clauses of each
// operation. An empty one changes nothing. The Protocol (§2.2.3) refuses the
// combination with USING or WITH, which gives a [*diag.Error].
func (u *Update) WithDataset(dataset Dataset) (*Update, error) {
	if dataset.isEmpty() {
		return u, nil
	}
	operations := slices.Clone(u.tree.Operations)
	for i, operation := range operations {
		if modify, ok := operation.(*algebra.Modify); ok {
			if modify.Using != nil || modify.With != "" {
				return nil, &diag.Error{Err: errors.New("found USING or WITH, expected neither when the request's parameters name the graphs")}
			}
			changed := *modify
			changed.Using, operations[i] = new(algebra.Dataset(dataset)), &changed
		}
	}
	return &Update{&algebra.Update{Operations: operations}}, nil
}

// Apply carries out the operations in order. After an error the transaction
// holds a part of them, and must be thrown away. The warnings name what was left out.
func (u *Update) Apply(ctx context.Context, tx store.Transaction, options Options) ([]diag.Warning, error) {
	var w warnings
	request := update.Request{Transaction: tx, Options: options.forEvaluation(&w)}
	if options.Loader != nil {
		request.Load = options.Loader.Load
	}
	err := request.Apply(ctx, u.tree)
	return w.list, err
}
