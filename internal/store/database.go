package store

import (
	"maps"
	"slices"
)

// Database holds relations by key: the subject-object pairs of each predicate,
// and under [Hidden] keys the helper relations of rules. No relation in it is empty.
// Once shared it is not changed; a writer changes a clone.
type Database map[ID]*Relation

// Clone returns a copy that can be changed.
func (db Database) Clone() Database {
	if db == nil {
		return Database{}
	}
	return maps.Clone(db)
}

// Put sets a relation.
func (db Database) Put(key ID, r *Relation) {
	if r == nil {
		delete(db, key)
	} else {
		db[key] = r
	}
}

// Predicates lists the keys of the relations that hold triples, in order.
func (db Database) Predicates() []ID {
	var keys []ID
	for key := range db {
		if key.Kind() != Hidden {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

// Len returns the number of rows in all relations.
func (db Database) Len() int {
	total := 0
	for _, r := range db {
		total += r.Len()
	}
	return total
}

// Shares reports whether both have the very same relations, and so surely the same rows.
func (db Database) Shares(other Database) bool { return maps.Equal(db, other) }

// Minus returns the rows that other lacks.
func (db Database) Minus(other Database) Database {
	rest := Database{}
	for key, r := range db {
		if theirs := other[key]; theirs == nil {
			rest[key] = r
		} else if theirs != r {
			rest.Put(key, NewRelation(r.Minus(theirs)))
		}
	}
	return rest
}

// Add adds the rows of another database.
func (db Database) Add(other Database) {
	for key, r := range other {
		if own := db[key]; own == nil {
			db[key] = r
		} else {
			db[key] = own.Add(r.Set())
		}
	}
}

// Remove removes the rows of another database.
func (db Database) Remove(other Database) {
	for key, r := range other {
		if db[key] == r {
			delete(db, key)
		} else if db[key] != nil {
			db.Put(key, db[key].Remove(r.Set()))
		}
	}
}

// Collector gathers the rows of several relations in any order.
type Collector map[ID]*Rows

// Add adds a row to the relation under a key.
func (c Collector) Add(key ID, row ...ID) { c.rows(key, len(row)).Append(row...) }

func (c Collector) rows(key ID, arity int) *Rows {
	rows := c[key]
	if rows == nil {
		rows = &Rows{arity: arity}
		c[key] = rows
	}
	return rows
}

// Database sorts the rows, on all cores. The collector must not be used afterwards.
func (c Collector) Database() Database {
	keys := slices.SortedFunc(maps.Keys(c), func(a, b ID) int { return c[b].Len() - c[a].Len() })
	total := 0
	for _, rows := range c {
		total += rows.Len()
	}
	relations := make([]*Relation, len(keys))
	Spread(len(keys), total, func(_, i int) {
		rows := c[keys[i]]
		relations[i], *rows = NewRelation(rows.Set()), Rows{}
	})
	db := make(Database, len(keys))
	for i, key := range keys {
		db[key] = relations[i]
	}
	return db
}
