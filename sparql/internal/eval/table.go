package eval

import (
	"math/bits"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/sparql/internal/plan"
)

// A columnSet has a bit for each of a table's first 64 columns, which are enough for a key.
type columnSet uint64

// A table holds rows for a join. It is indexed on demand, by whichever of its
// fully bound columns the row that looks it up has bound too.
type table struct {
	compiler
	columns []plan.Slot
	size    int
	cells   []store.ID
	gaps    columnSet
	indexes []*index
	key     []store.ID
	account
}

// An index chains the rows that have the same key. -1 ends a chain.
type index struct {
	columns     columnSet
	keys        *rowSet
	first, next []int32
	account
}

func (c compiler) newTable(columns []plan.Slot) *table {
	return &table{compiler: c, columns: columns, account: c.newAccount()}
}

func (t *table) row(number int32) []store.ID {
	return t.cells[int(number)*len(t.columns):][:len(t.columns)]
}

func (t *table) add(values []store.ID) {
	for i, id := range values {
		if id == 0 {
			t.gaps |= 1 << i
		}
	}
	t.cells = append(grown(t.cells, len(values)), values...)
	t.size++
	t.hold((cap(t.cells) + t.size) * idBytes)
}

// release gives the table's memory back to the budget.
func (t *table) release() {
	t.hold(0)
	for _, index := range t.indexes {
		index.hold(0)
		index.keys.hold(0)
	}
}

// candidates returns the first of the rows that may agree with row, and the chain to the others.
func (t *table) candidates(row []store.ID) (first int32, next []int32) {
	var columns columnSet
	t.key = t.key[:0]
	for i, slot := range t.columns {
		if bit := columnSet(1) << i &^ t.gaps; bit != 0 && row[slot] != 0 {
			columns, t.key = columns|bit, append(t.key, row[slot])
		}
	}
	index := t.indexOn(columns)
	number := index.keys.find(t.key...)
	if number < 0 {
		return -1, nil
	}
	return index.first[number], index.next
}

func (t *table) indexOn(columns columnSet) *index {
	for _, index := range t.indexes {
		if index.columns == columns {
			return index
		}
	}
	key := make([]store.ID, bits.OnesCount64(uint64(columns)))
	built := &index{columns: columns, keys: t.newRowSet(len(key)), next: make([]int32, t.size), account: t.newAccount()}
	// Backwards, so that chains keep the order of the rows.
	for number := int32(t.size - 1); number >= 0 && t.budget.Err() == nil; number-- {
		row := t.row(number)
		for i, rest := 0, uint64(columns); rest != 0; i, rest = i+1, rest&(rest-1) {
			key[i] = row[bits.TrailingZeros64(rest)]
		}
		chain, added := built.keys.add(key...)
		if added {
			built.first = append(built.first, -1)
		}
		built.next[number], built.first[chain] = built.first[chain], number
	}
	built.hold((cap(built.first) + cap(built.next)) * idBytes)
	t.indexes = append(t.indexes, built)
	return built
}

// join adds row to out, once for each row of the table that agrees with it.
func (t *table) join(row []store.ID, out *output) error {
	for number, next := t.candidates(row); number >= 0; number = next[number] {
		if err := out.join(row, t.columns, t.row(number)); err != nil {
			return err
		}
	}
	return nil
}

// excludes reports whether a row of the table agrees with row and shares a bound column with it.
func (t *table) excludes(row []store.ID) bool {
	for number, next := t.candidates(row); number >= 0; number = next[number] {
		shares, agrees := false, true
		for i, id := range t.row(number) {
			if own := row[t.columns[i]]; own != 0 && id != 0 {
				shares, agrees = true, agrees && own == id
			}
		}
		if shares && agrees {
			return true
		}
	}
	return false
}

// compileTable returns a function that gives the table, and fills it when it is first needed.
// If that fails, the table is not whole and the budget has the error.
func (c compiler) compileTable(source *plan.Table) func() *table {
	var current *table
	values, start := make([]store.ID, len(source.Columns)), c.newRow()
	fill := c.compilePipeline(source.Body, func(rows []store.ID) error {
		for ; len(rows) > 0; rows = rows[c.width:] {
			current.add(pick(values, rows, source.Columns))
		}
		return nil
	})
	type occasion struct {
		graph  store.ID
		serial int
	}
	var last occasion
	byGraph := map[store.ID]*table{}
	return func() *table {
		var now occasion
		if source.Reuse != plan.PerQuery {
			now.graph = c.graph.name
		}
		if source.Reuse == plan.PerRow {
			now.serial = c.tested.serial
		}
		if current != nil && now == last {
			return current
		}
		if now.serial != last.serial {
			for _, stale := range byGraph {
				stale.release()
			}
			clear(byGraph)
		}
		if current, last = byGraph[now.graph], now; current == nil {
			current = c.newTable(source.Columns)
			byGraph[now.graph] = current
			if clear(start); source.Reuse == plan.PerRow {
				copy(start, c.tested.row)
			}
			c.budget.Fail(fill(start))
		}
		return current
	}
}

func (c compiler) hashJoin(step *plan.HashJoin, next sink) sink {
	right, out := c.compileTable(&step.Table), c.newOutput(next)
	return out.forEachRow(func(row []store.ID) error { return right().join(row, out) })
}

func (c compiler) minus(step *plan.Minus, next sink) sink {
	right := c.compileTable(&step.Table)
	return c.keeping(func(row []store.ID) bool { return !right().excludes(row) }, next)
}
