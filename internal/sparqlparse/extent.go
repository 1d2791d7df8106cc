package sparqlparse

import "wsml.example/gateway/diag"

// itemsPerPart says how much more data than logic a text may hold, as data needs no planning.
const itemsPerPart = 20

// extent measures the tree being built, so that one too deep or too large is refused early.
type extent struct {
	// depth counts the open brackets, and height the levels of the tree from its root.
	depth, height, mostHeight int
	// parts counts the nodes of the query or the current operation.
	parts, mostParts int
	// items counts the parts, values and statements of the whole text.
	items int
}

// enter opens a level of nesting. Its result is for leave.
func (p *parser) enter() (outerHeight int) {
	outerHeight, p.height = p.height, p.depth
	p.depth++
	p.grow()
	return outerHeight
}

func (p *parser) leave(outerHeight int) {
	p.depth--
	p.height = max(p.height, outerHeight)
}

// grow counts a node that is put on top of what the level holds so far, as in a+b+c.
func (p *parser) grow() {
	if p.height++; p.height > p.mostHeight {
		p.failAt(p.token.start, "%w: nested or chained more than %d deep (--max-nesting)", diag.ErrLimit, p.mostHeight)
	}
}

func (p *parser) countPart() {
	if p.parts++; p.parts > p.mostParts {
		p.failAt(p.token.start, "%w: more than %d patterns, path steps and expressions (--max-query-parts)", diag.ErrLimit, p.mostParts)
	}
	p.countItem()
}

func (p *parser) countItem() {
	if p.items++; (p.items-1)/itemsPerPart >= p.mostParts {
		p.failAt(p.token.start, "%w: more than %d values and statements (%d times --max-query-parts)", diag.ErrLimit, itemsPerPart*p.mostParts, itemsPerPart)
	}
}
