package web

import (
	"context"
	"sync/atomic"
	"weak"

	"wsml.example/gateway/reasoner"
)

// Catalog summarises data, and keeps the summaries of the latest snapshot. The zero value is ready for use.
type Catalog struct {
	census memo[census]
	tree   memo[ClassTree]
}

// Vocabulary returns what the editor completes and suggests.
func (c *Catalog) Vocabulary(ctx context.Context, data Data) (*Vocabulary, error) {
	census, err := c.censusOf(ctx, data)
	if err != nil {
		return nil, err
	}
	return newVocabulary(ctx, data, census), nil
}

// ClassTree returns the class hierarchy with its counts.
func (c *Catalog) ClassTree(ctx context.Context, data Data) (*ClassTree, error) {
	return c.tree.get(data.Snapshot, func() (*ClassTree, error) {
		census, err := c.censusOf(ctx, data)
		if err != nil {
			return nil, err
		}
		return newClassTree(ctx, data, census)
	})
}

func (c *Catalog) censusOf(ctx context.Context, data Data) (*census, error) {
	return c.census.get(data.Snapshot, func() (*census, error) { return takeCensus(ctx, data) })
}

// A memo holds a value for one snapshot, without keeping that snapshot in memory.
type memo[T any] struct{ latest atomic.Pointer[memoEntry[T]] }

type memoEntry[T any] struct {
	of    weak.Pointer[reasoner.Snapshot]
	value *T
}

func (m *memo[T]) get(snapshot *reasoner.Snapshot, compute func() (*T, error)) (*T, error) {
	if entry := m.latest.Load(); entry != nil && entry.of.Value() == snapshot {
		return entry.value, nil
	}
	value, err := compute()
	if err == nil {
		m.latest.Store(&memoEntry[T]{weak.Make(snapshot), value})
	}
	return value, err
}
