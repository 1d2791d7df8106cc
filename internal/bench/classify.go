//go:build linux

package main

import (
	"maps"
	"path/filepath"
	"strings"

	"wsml.example/gateway/internal/vocab"
)

func (b *bench) classify() {
	input := b.unpacked(must(filepath.Glob(b.suite("classify", "files", b.terminology, "*")))[0])
	ours, theirs := filepath.Join(b.scratch, "ours.nt"), filepath.Join(b.scratch, "theirs.owx")
	costs := b.inTurns(
		b.timed(b.gateway, "classify", "--quiet", "-o", ours, input),
		b.timed("Konclude", "classification", "-w", "2", "-i", input, "-o", theirs))
	found, wanted := b.subsumptions(ours), b.subsumptions(theirs)
	agree("subsumptions", len(found), len(wanted))
	agree("Konclude's subsumptions", len(wanted) > 0 && maps.Equal(found, wanted), true)
	b.race("`classify` on "+b.terminology, costs[0], "Konclude", costs[1], 0.25)
	b.note(figure{work: "the same, peak memory", ours: megabytes(costs[0].bytes), against: "Konclude: " + megabytes(costs[1].bytes),
		value: ratio(costs[0].bytes, costs[1].bytes), target: 0.5})
}

// subsumptions returns the transitive closure of a hierarchy, without owl:Thing.
func (b *bench) subsumptions(hierarchy string) map[[2]string]bool {
	above := map[string][]string{}
	for line := range strings.Lines(b.output(b.gateway, "convert", "--to", "ntriples", hierarchy)) {
		switch t := strings.Fields(line); strings.Trim(t[1], "<>") {
		case vocab.OWLEquivalentClass:
			above[t[2]] = append(above[t[2]], t[0])
			fallthrough
		case vocab.RDFSSubClassOf:
			above[t[0]] = append(above[t[0]], t[2])
		}
	}
	pairs := map[[2]string]bool{}
	var climb func(class, from string)
	climb = func(class, from string) {
		for _, super := range above[from] {
			if pair := [2]string{class, super}; !pairs[pair] && super != "<"+vocab.OWLThing+">" {
				pairs[pair] = true
				climb(class, super)
			}
		}
	}
	for class := range above {
		climb(class, class)
	}
	return pairs
}
