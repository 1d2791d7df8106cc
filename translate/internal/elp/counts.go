package elp

import (
	"strconv"

	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/translate/internal/horn"
)

// maxCounted bounds the lists of different individuals that values are counted in, as counting compares every two.
const maxCounted = 2000

var sortsBefore = &datalog.Builtin{Name: "sortsBefore", Solve: func(args []rdf.Term) (bool, error) {
	return args[0].Compare(args[1]) < 0, nil
}}

// addCounts finds the minimum cardinalities that values within one list of different individuals meet.
func (l *lowering) addCounts() {
	if len(l.Counts) == 0 || len(l.Differences) == 0 {
		return
	}
	list, first, second := datalog.Var("list"), datalog.Var("first"), datalog.Var("second")
	listed := func(individual, list, place datalog.Term) datalog.Atom {
		return datalog.Helper("listed as different", individual, list, place)
	}
	for _, d := range l.Differences {
		if helper := differenceHelper(d); len(d.Individuals) <= maxCounted {
			l.body(d.Source).with(datalog.Helper(helper, x, first)).add(listed(x, label(helper), first), nil)
		}
	}
	for _, count := range l.Counts {
		shape := l.Shape(count.Class)
		// Of the values in a list, at least n are at or before the last place.
		upTo := func(n int, last datalog.Term) datalog.Atom {
			return datalog.Helper(horn.Digested(strconv.Itoa(n)+" values of "+l.RoleLabel(shape.Role), strconv.Itoa(n), l.names.Identity(count.Class)), x, list, last)
		}
		l.body(count.Source).link(shape.Role, x, y).member(y, shape.Filler).with(listed(y, list, first)).derive(upTo(1, first))
		for n := 2; n <= shape.N; n++ {
			l.body(count.Source).with(upTo(n-1, first), upTo(1, second)).where(sortsBefore.Of(first, second)).derive(upTo(n, second))
		}
		l.body(count.Source).with(upTo(shape.N, first)).conclude(count.Class, x)
	}
}
