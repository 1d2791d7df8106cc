package plan

// A flow describes the rows that reach a point of a pipeline.
type flow struct {
	tally
	// certain is bound in every row, and possible in some.
	certain, possible slotSet
	// Inside EXISTS, rows are substituted: they also carry the row under test,
	// in which the slots of tested are certain and those of outer possible. Those do not count as possible.
	substituted   bool
	tested, outer slotSet
	// nodes hold a subject or an object of the active graph.
	nodes slotSet
	// once says that a single row comes by, so nothing is worth keeping for the next.
	once bool
	// early says that the evaluation is likely to stop after a few rows.
	early bool
	// perGraph says that the rows are spread over many active graphs.
	perGraph bool
	// sorted rows come in rising stretches of sortedBy.
	sorted   bool
	sortedBy Slot
	// sample holds some of the rows while a join of triples is planned, if that is worth it.
	sample *sample
}

func newFlow() *flow { return &flow{tally: oneRow(), once: true} }

// substitute returns the flow into n of one row of f at a time, in which tested is certain.
func (f *flow) substitute(tested slotSet, n *node) *flow {
	row := &flow{tally: oneRow(), certain: tested, substituted: true, tested: tested, early: true}
	row.outer = f.outer.union(f.possible).union(tested)
	for _, slot := range n.mentioned.intersect(f.possible.union(tested)).slots() {
		row.distinct[slot] = max(1, f.distinct[slot])
	}
	return row
}

// branch returns a copy that can advance on its own.
func (f *flow) branch() *flow {
	branch := *f
	branch.tally = f.clone()
	return &branch
}

// fanOutOf returns how many rows of n join each row of f, and whether they share a slot.
func (f *flow) fanOutOf(n *node) (rows float64, connected bool) {
	if rows, connected = f.fanOut(n.estimate); f.sample != nil {
		rows = f.sample.fanOut(n.step.(*Scan), rows)
	}
	return rows, connected
}

// advance joins the rows with those of n.
func (f *flow) advance(n *node) {
	if scan, ok := n.step.(*Scan); ok {
		f.nodes = f.nodes.union(variablesAmong(scan.S, scan.O))
		if f.rows <= 1 {
			f.sortedBy, f.sorted = f.scanOrder(scan)
		}
	}
	fanOut, _ := f.fanOutOf(n)
	f.rows = min(f.rows*fanOut, mostRows)
	f.learn(n.estimate)
	if f.sample != nil {
		f.sample = f.sample.after(n.step.(*Scan))
	}
	f.bind(n.certain, n.possible)
	f.once = false
}

func (f *flow) bind(certain, possible slotSet) {
	f.certain, f.possible = f.certain.union(certain), f.possible.union(possible)
}

// scanOrder returns the slot by which the matches of one look-up are sorted.
func (f *flow) scanOrder(scan *Scan) (Slot, bool) {
	for _, end := range []Operand{scan.S, scan.O} {
		if _, bound := f.distinct[end.Slot]; end.Constant == 0 && !bound {
			return end.Slot, scan.P.Constant != 0
		}
	}
	return 0, false
}

// emit completes the header of a step, after f has advanced over it.
func (f *flow) emit(step Step, binds slotSet) Step {
	*step.Info() = Header{Estimated: f.rows, binds: binds, certain: f.certain}
	return step
}
