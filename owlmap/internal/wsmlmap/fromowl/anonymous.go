package fromowl

import (
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/rdf"
	"wsml.example/gateway/wsml"
)

// components gathers the formulas that share anonymous individuals. A numbered
// identifier reaches as far as one formula, so each such group becomes one conjunction.
type components struct {
	numbers map[rdf.Term]int
	// parent links the numbers of one group, as a union-find forest.
	parent   []int
	formulas []wsml.Formula
	// owners holds a number of the group of each formula.
	owners []int
}

func newComponents() *components { return &components{numbers: map[rdf.Term]int{}} }

func (c *components) number(blank rdf.Term) int {
	if _, ok := c.numbers[blank]; !ok {
		c.numbers[blank] = len(c.parent)
		c.parent = append(c.parent, len(c.parent))
	}
	return c.numbers[blank]
}

func (c *components) term(blank rdf.Term) wsml.Term {
	return wsml.Anonymous{Number: strconv.Itoa(c.number(blank) + 1)}
}

func (c *components) root(n int) int {
	for c.parent[n] != n {
		c.parent[n] = c.parent[c.parent[n]]
		n = c.parent[n]
	}
	return n
}

func (c *components) add(blanks []rdf.Term, formulas []wsml.Formula) {
	owner := c.root(c.number(blanks[0]))
	for _, blank := range blanks[1:] {
		c.parent[c.root(c.number(blank))] = owner
	}
	for _, f := range formulas {
		c.formulas, c.owners = append(c.formulas, f), append(c.owners, owner)
	}
}

// file puts the conjunctions into one axiom.
func (c *components) file(fs *frames) {
	if len(c.formulas) == 0 {
		return
	}
	var roots []int
	groups := map[int][]wsml.Formula{}
	for i, f := range c.formulas {
		root := c.root(c.owners[i])
		if groups[root] == nil {
			roots = append(roots, root)
		}
		groups[root] = append(groups[root], f)
	}
	axiom := &wsml.Axiom{At: c.formulas[0].Pos(), Name: "anonymousInstances"}
	for _, root := range roots {
		axiom.Formulas = append(axiom.Formulas, wsml.Conjunction(groups[root][0].Pos(), groups[root]...))
	}
	f := fs.get(frameKey{section: general}, diag.Position{})
	f.axioms = append(f.axioms, axiom)
}
