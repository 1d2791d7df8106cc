package store

import (
	"slices"
	"strconv"
	"testing"

	"wsml.example/gateway/rdf"
)

func TestASweepKeepsWhatIsMarkedEarlyOrLate(t *testing.T) {
	d := NewDictionary()
	var numbers []ID
	for i := range 1000 {
		numbers = append(numbers, d.Intern(rdf.String(strconv.Itoa(i))))
	}
	key, aliased := d.Hidden("key"), d.Intern(rdf.Blank("x"))
	d.Intern(rdf.Blank("dropped"))
	inner := d.InternFunction(numbers[1:3])
	outer := d.InternFunction([]ID{numbers[3], inner})
	with := func(r *Relation, row ...ID) *Relation {
		rows := NewRows(3)
		rows.Append(row...)
		return r.Add(rows.Set())
	}

	sweep, early := NewSweep(d), with(nil, numbers[0], aliased, numbers[999])
	sweep.AddDatabase(Database{key: early})
	sweep.Copy(t.Context())
	late := d.Intern(rdf.IRI("urn:late"))
	sweep.AddDatabase(Database{key: with(early, late, outer, numbers[500])})
	swept := sweep.Finish()

	kept := append([]ID{aliased, inner, outer, late, numbers[500], numbers[999]}, numbers[:4]...)
	if swept.Len() != len(kept)+1 || swept.Lookup(rdf.String("4")) != 0 || swept.Lookup(rdf.Blank("dropped")) != 0 {
		t.Errorf("%d terms are left, want %d", swept.Len(), len(kept)+1)
	}
	// New terms fill the gaps, and must leave the others alone.
	for i := range d.Len() - swept.Len() {
		if id := swept.Intern(rdf.IRI("urn:new:" + strconv.Itoa(i))); id.Index() > late.Index() {
			t.Fatalf("new term %d got the index %d, although lower ones are free", i, id.Index())
		}
	}
	for _, id := range kept {
		if term := d.Decode(id); swept.Decode(id) != term || swept.Lookup(term) != id {
			t.Errorf("%s lost its ID", term)
		}
	}
	if swept.Hidden("key") != key || swept.Lookup(rdf.Blank("x")) != aliased ||
		swept.LookupFunction(numbers[1:3]) != inner || !slices.Equal(swept.Function(outer), d.Function(outer)) {
		t.Error("a hidden term, a label or a function term is lost")
	}
}
