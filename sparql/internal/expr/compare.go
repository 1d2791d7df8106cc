package expr

import (
	"cmp"

	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/internal/xsd"
)

func sameTerm(a, b *Value) bool {
	if a.id != 0 && b.id != 0 {
		return a.id == b.id
	}
	return a.spelling().Equal(b.spelling())
}

// equal is the operator "=" (§17.3, §17.4.1.7). Values of known and different
// kinds are unequal, as is a tagged string to any other kind of literal.
func equal(a, b *Value) (equal, ok bool) {
	if a == nil || b == nil {
		return false, false
	}
	if a.kind() != store.Literal || b.kind() != store.Literal {
		return sameTerm(a, b), true
	}
	if x, y := a.value(), b.value(); a.form == parsed && b.form == parsed {
		order := xsd.Compare(*x, *y)
		return order == xsd.Equal, order != xsd.Indeterminate
	}
	same := sameTerm(a, b)
	return same, same || a.spelling().Language() != "" || b.spelling().Language() != ""
}

// EqualityKey returns a value that is the same term for any two that are equal.
func (v *Value) EqualityKey() *Value {
	if data := v.value(); v.form == parsed && data.Kind() != xsd.KindLangString && data.Datatype() != vocab.XSDString {
		return v.env.newValue().setData(data.EqualityKey())
	}
	return v
}

// ordering returns the operator that holds for either of two outcomes.
func ordering(one, other xsd.Order) function {
	return func(out *Value, args []*Value) *Value {
		a, b := args[0].value(), args[1].value()
		switch a.Kind() {
		case xsd.KindLangString, xsd.KindXML, xsd.KindHexBinary, xsd.KindBase64Binary:
			return nil
		}
		order := xsd.Compare(*a, *b)
		if order > xsd.Unordered || order == xsd.Unordered && !a.Kind().IsNumeric() {
			return nil
		}
		return out.env.boolean(order == one || order == other)
	}
}

// Compare is the total order of ORDER BY (§15.1): unbound, blank nodes, IRIs,
// literals by value, and last the literals without a known value. The zero Value is unbound.
func Compare(a, b *Value) int {
	rank := a.rank()
	if order := cmp.Compare(rank, b.rank()); order != 0 || rank == unboundRank || a.id != 0 && a.id == b.id {
		return order
	}
	if rank == valueRank {
		return xsd.SortCompare(a.data, b.data)
	}
	return a.spelling().Compare(b.spelling())
}

const (
	unboundRank = iota
	blankRank
	iriRank
	valueRank
	opaqueRank
)

func (v *Value) rank() int {
	if v == nil || v.env == nil {
		return unboundRank
	}
	switch v.kind() {
	case store.IRI:
		return iriRank
	case store.Literal:
		if v.value(); v.form == parsed {
			return valueRank
		}
		return opaqueRank
	}
	return blankRank
}
