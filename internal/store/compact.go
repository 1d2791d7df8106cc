package store

// Marks is a set of terms that are still in use.
type Marks struct{ bits []uint64 }

// Add marks terms.
func (m *Marks) Add(ids ...ID) {
	for _, id := range ids {
		word := id.Index() / 64
		for word >= len(m.bits) {
			m.bits = append(m.bits, 0)
		}
		m.bits[word] |= 1 << (id.Index() % 64)
	}
}

// Has reports whether a term is marked.
func (m *Marks) Has(id ID) bool {
	word := id.Index() / 64
	return word < len(m.bits) && m.bits[word]&(1<<(id.Index()%64)) != 0
}

// AddDatabase marks the keys and the terms of a database.
func (m *Marks) AddDatabase(db Database) {
	for key, relation := range db {
		m.Add(key)
		for row := range relation.All() {
			m.Add(row...)
		}
	}
}

// AddQuads marks the terms and the graph names of some quads.
func (m *Marks) AddQuads(q Quads) {
	m.AddDatabase(q.Union)
	m.AddDatabase(Database{0: q.Graphs.Add(q.GraphsInUse())})
}

// Compacted returns a dictionary with just the marked terms of d, which is no
// overlay. They keep their IDs, so every relation among them stays as it is,
// and the other IDs are free to be given again. Older snapshots go on using d.
func (d *Dictionary) Compacted(marks *Marks) *Dictionary {
	d.mu.RLock()
	defer d.mu.RUnlock()
	compact := NewDictionary()
	compact.functions, compact.parts, compact.aliases = map[string]ID{}, map[ID][]ID{}, map[string]ID{}
	var functions []ID
	for id := range d.parts {
		if marks.Has(id) {
			functions = append(functions, id)
		}
	}
	for i := 0; i < len(functions); i++ {
		if parts := d.parts[functions[i]]; parts != nil && compact.parts[functions[i]] == nil {
			compact.functions[Key(parts)], compact.parts[functions[i]] = functions[i], parts
			marks.Add(parts...)
			functions = append(functions, parts...)
		}
	}
	for label, id := range d.aliases {
		if marks.Has(id) {
			compact.aliases[label] = id
		}
	}
	t := &compact.table
	for _, slot := range d.table.slots {
		if id := ID(slot); slot != 0 && marks.Has(id) {
			t.insert(id, d.table.decode(id), uint32(slot>>32))
		}
	}
	for number := t.terms.length - 1; number >= 0; number-- {
		if !marks.Has(ID(t.first+number) << kindBits) {
			t.free = append(t.free, uint32(number))
		}
	}
	return compact
}
