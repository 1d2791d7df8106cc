package store

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"

	"wsml.example/gateway/internal/vocab"
	"wsml.example/gateway/rdf"
)

func TestTermsKeepTheirSpelling(t *testing.T) {
	d := NewDictionary()
	seen := map[ID]bool{}
	for _, term := range []rdf.Term{
		rdf.String(""), rdf.IRI("1"), rdf.String("1"), rdf.Literal("1", vocab.XSDInteger), rdf.Literal("01", vocab.XSDInteger),
		rdf.LangString("1", "en-GB"), rdf.LangString("1", "de"), rdf.String(strings.Repeat("long", 1<<20)),
	} {
		id := d.Intern(term)
		if seen[id] || d.Decode(id) != term || d.Lookup(term) != id {
			t.Errorf("%.40s did not come back under an ID of its own", term)
		}
		seen[id] = true
	}
	if !seen[d.Lookup(rdf.LangString("1", "EN-gb"))] {
		t.Error("a language tag does not match in another case")
	}
}

func TestBlankLabels(t *testing.T) {
	d := NewDictionary()
	own := d.NewBlank()
	foreign := d.Intern(rdf.Blank("x"))
	if d.Intern(d.Decode(own)) != own || d.Intern(rdf.Blank("x")) != foreign || d.Intern(d.Decode(foreign)) != foreign {
		t.Error("a label does not lead back to its node")
	}
	if foreign == own || d.Hidden("x") == foreign {
		t.Error("different nodes share an ID")
	}
}

func TestOverlayKeepsItsTerms(t *testing.T) {
	d := NewDictionary()
	shared := d.Intern(rdf.IRI("urn:shared"))
	overlay := d.Overlay()
	own := overlay.Intern(rdf.IRI("urn:own"))
	function := overlay.InternFunction([]ID{shared, own})
	if overlay.Intern(rdf.IRI("urn:shared")) != shared || d.Len() != 1 {
		t.Error("the overlay and the dictionary do not share just the older term")
	}
	d.Intern(rdf.IRI("urn:own"))
	if above := overlay.Overlay(); above.Intern(rdf.IRI("urn:own")) != own || !slices.Equal(above.Function(function), []ID{shared, own}) {
		t.Error("a term of the overlay changed its ID")
	}
}

func TestConcurrentUse(t *testing.T) {
	d := NewDictionary()
	var users sync.WaitGroup
	for range 4 {
		users.Go(func() {
			for i := range 5000 {
				term := rdf.Literal(strconv.Itoa(i), "urn:type:"+strconv.Itoa(i%7))
				if got := d.Decode(d.Intern(term)); got != term {
					t.Errorf("got %s, want %s", got, term)
				}
			}
		})
	}
	users.Wait()
	if d.Len() != 5000 {
		t.Errorf("got %d terms, want 5000", d.Len())
	}
}

// The index grows in the background twice, and a batch overtakes it the second time.
func TestNoTermIsLostWhileTheIndexGrows(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := NewDictionary()
		var ids []ID
		name := func(i int) rdf.Term { return rdf.IRI("urn:" + strconv.Itoa(i)) }
		addUpTo := func(count int) {
			for len(ids) < count {
				ids = append(ids, d.Intern(name(len(ids))))
			}
		}
		check := func(slots int) {
			synctest.Wait()
			filled := len(slices.DeleteFunc(slices.Clone(d.table.slots), func(slot uint64) bool { return slot == 0 }))
			if len(d.table.slots) != slots || filled != len(ids) {
				t.Fatalf("%d of %d slots are filled, want %d of %d", filled, len(d.table.slots), len(ids), slots)
			}
			for i, id := range ids {
				if d.Lookup(name(i)) != id {
					t.Fatalf("%s is lost", name(i))
				}
			}
		}
		addUpTo(largeIndex * 7 / 8)
		check(2 * largeIndex)
		addUpTo(2 * largeIndex * 3 / 4)
		d.lockToAdd(2 * largeIndex)
		d.unlock()
		addUpTo(2 * largeIndex)
		check(8 * largeIndex)
	})
}
