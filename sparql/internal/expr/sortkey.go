package expr

import (
	"cmp"
	"strings"
	"unsafe"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
	"wsml.example/gateway/rdf"
)

// SortKey orders as [Compare] does. It holds the common sorts of value in a
// fraction of a [Value]'s size, and compares them without decoding.
type SortKey struct {
	form    keyForm
	text    string
	integer int64
	other   *Value
}

type keyForm uint8

const (
	// otherKey is any value, or none.
	otherKey keyForm = iota
	iriKey
	stringKey
	integerKey
)

// SortKey returns the key of v, which may be nil. It is valid as long as v is, or once it has been kept.
func (v *Value) SortKey() SortKey {
	switch {
	case v == nil:
		return SortKey{}
	case v.kind() == store.IRI:
		return SortKey{form: iriKey, text: v.spelling().Value()}
	case v.form != parsed && v.spelling().Datatype() == vocab.XSDString:
		return SortKey{form: stringKey, text: v.term.Value()}
	case v.value().Kind() == xsd.KindString:
		return SortKey{form: stringKey, text: v.data.String()}
	case v.data.Kind() == xsd.KindInteger:
		if n, fits := v.data.Int64(); fits {
			return SortKey{form: integerKey, integer: n}
		}
	}
	return SortKey{other: v}
}

// Keep lets the key outlive its row.
func (k *SortKey) Keep() {
	if k.other != nil {
		k.other = new(*k.other)
	}
}

// Bytes returns the memory to which a kept key refers.
func (k *SortKey) Bytes() int {
	if k.other == nil {
		return len(k.text)
	}
	return int(unsafe.Sizeof(*k.other)) + len(k.other.term.Value()) + k.other.data.Bytes()
}

// Compare is the order of ORDER BY.
func (k *SortKey) Compare(other *SortKey, env *Environment) int {
	switch {
	case k.form != other.form || k.form == otherKey:
		return Compare(k.value(&Value{env: env}), other.value(&Value{env: env}))
	case k.form == integerKey:
		return cmp.Compare(k.integer, other.integer)
	}
	return strings.Compare(k.text, other.text)
}

func (k *SortKey) value(scratch *Value) *Value {
	switch k.form {
	case iriKey:
		return scratch.setTerm(rdf.IRI(k.text))
	case stringKey:
		return scratch.setData(xsd.String(k.text))
	case integerKey:
		return scratch.setData(xsd.Integer(k.integer))
	}
	return k.other
}
