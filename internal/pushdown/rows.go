package pushdown

import (
	"encoding/binary"
	"slices"
	"strings"

	"wsml.example/gateway/rdf"
)

// places returns where some variables stand among a table's columns.
func (t *table) places(variables []variable) []int {
	return mapped(variables, func(v variable) int { return slices.Index(t.columns, v) })
}

// key returns a text that two rows share just if they agree in some places.
func (s *session) key(row []rdf.Term, places []int) string {
	key := make([]byte, 0, 4*len(places))
	for _, place := range places {
		term := row[place]
		if term.Language() != "" {
			term = rdf.LangString(term.Value(), strings.ToLower(term.Language()))
		}
		id, known := s.ids[term]
		if !known {
			id = uint32(len(s.ids))
			s.ids[term] = id
		}
		key = binary.LittleEndian.AppendUint32(key, id)
	}
	return string(key)
}

// project returns each row once, on some of the columns.
func (s *session) project(t *table, columns []variable) *table {
	places, seen, projected := t.places(columns), map[string]bool{}, &table{columns: columns}
	for _, row := range t.rows {
		if key := s.key(row, places); !seen[key] {
			seen[key], projected.rows = true, append(projected.rows, mapped(places, func(place int) rdf.Term { return row[place] }))
		}
	}
	return projected
}

// partners returns a function that finds the rows of right that agree with one of left.
func (s *session) partners(left, right *table) func([]rdf.Term) [][]rdf.Term {
	shared := common(left.columns, right.columns)
	inLeft, inRight, byKey := left.places(shared), right.places(shared), map[string][][]rdf.Term{}
	for _, row := range right.rows {
		key := s.key(row, inRight)
		byKey[key] = append(byKey[key], row)
	}
	return func(row []rdf.Term) [][]rdf.Term { return byKey[s.key(row, inLeft)] }
}

func (s *session) joined(left, right *table) (_ *table, err error) {
	result := &table{columns: distinct(slices.Concat(left.columns, right.columns))}
	added, partnersOf := right.places(result.columns[len(left.columns):]), s.partners(left, right)
	var wide []rdf.Term
	for _, row := range left.rows {
		for _, partner := range partnersOf(row) {
			wide = append(wide[:0], row...)
			for _, place := range added {
				wide = append(wide, partner[place])
			}
			if result.rows, err = s.hold(result.rows, wide); err != nil {
				return nil, err
			}
		}
	}
	return result, nil
}

// called keeps the rows for which a built-in holds, with what it computes.
func (s *session) called(t *table, call step) (*table, error) {
	result := &table{columns: t.columns}
	if call.output != tests {
		result.columns = slices.Concat(t.columns, variablesIn(call.Args[call.output]))
	}
	for _, row := range t.rows {
		args := mapped(call.Args, func(arg term) rdf.Term {
			if v, ok := arg.(variable); ok && slices.Contains(t.columns, v) {
				return row[slices.Index(t.columns, v)]
			}
			return valueOf(arg)
		})
		holds, err := solveCall(call.Call, args)
		if holds && err == nil && call.output != tests {
			result.rows, err = s.hold(result.rows, append(slices.Clip(row), args[call.output]))
		} else if holds {
			result.rows = append(result.rows, row)
		}
		if err != nil {
			return nil, err
		}
	}
	return result, nil
}
