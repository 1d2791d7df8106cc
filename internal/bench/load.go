//go:build linux

package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"wsml.example/gateway/internal/peertest"
)

const universities = "http://swat.cse.lehigh.edu/onto/univ-bench.owl#"

func (b *bench) university() peertest.LUBM { return must(peertest.ReadLUBM(b.suite("lubm"), b.lubm)) }

func (b *bench) data() string { return b.unpacked(b.university().Data) }

// writeCopies writes disjoint copies of the data, byte for byte as the suite's script "scale" does.
func (b *bench) writeCopies(w io.Writer, copies int) error {
	data, err := os.ReadFile(b.data())
	for i := 0; i < copies && err == nil; i++ {
		for lines := data; len(lines) > 0 && err == nil; {
			end := min(len(lines), 1<<16)
			end += bytes.IndexByte(lines[end:], '\n') + 1
			piece := lines[:end]
			for _, mark := range []string{".University", `"University`} {
				if i > 0 {
					piece = bytes.ReplaceAll(piece, []byte(mark), fmt.Appendf(nil, "%s%dx", mark, i))
				}
			}
			_, err = w.Write(piece)
			lines = lines[end:]
		}
	}
	return err
}

func (b *bench) copied() string {
	return b.input("copies.nt", func(w io.Writer) { check(b.writeCopies(w, b.copies)) })
}

// checkAnswers holds a gateway to the suite's numbers of rows. Four queries range over all universities.
func (b *bench) checkAnswers(e *endpoint, copies int) {
	for _, q := range b.university().Queries {
		if slices.Contains([]string{"q02", "q06", "q09", "q14"}, q.Name) {
			q.Rows *= copies
		}
		agree(q.Name, e.countRows(q.Text), q.Rows)
	}
}

// loading returns a contender that starts a server on some copies of the data. It notes the size of the closure.
func (b *bench) loading(data string, copies int, closure *int, environment ...string) func() cost {
	return func() cost {
		command := b.serving(data, b.university().Ontology)
		command.Env = append(os.Environ(), environment...)
		e := launch(command)
		defer e.stop()
		if *closure == 0 {
			b.checkAnswers(e, copies)
			*closure = e.count("?s ?p ?o")
		}
		return e.ready
	}
}

func (b *bench) load() {
	triples := b.data()
	turtle := b.input("data.ttl", func(w io.Writer) {
		prefixed := b.input("prefixed.ttl", func(w io.Writer) {
			fmt.Fprintf(w, "@prefix ub: <%s> .\n", universities)
			b.execute(w, "cat", triples)
		})
		b.execute(w, "serdi", "-i", "turtle", "-o", "turtle", prefixed)
	})
	xml := b.input("data.rdf", func(w io.Writer) { b.execute(w, "rapper", "-q", "-i", "ntriples", "-o", "rdfxml", triples) })
	var closures [3]int
	for i, c := range []struct {
		format, file string
		peer         []string
		target       float64
	}{
		{"N-Triples", triples, []string{"serdi", "-i", "ntriples", "-o", "ntriples"}, 0.4},
		{"Turtle", turtle, []string{"serdi", "-i", "turtle", "-o", "ntriples"}, 1},
		{"RDF/XML", xml, []string{"rapper", "-q", "-i", "rdfxml", "-o", "ntriples"}, 1},
	} {
		costs := b.inTurns(b.loading(c.file, 1, &closures[i]), b.timed(append(c.peer, c.file)...))
		agree("the closure from "+c.format, closures[i], closures[0])
		b.race(b.lubm+" from "+c.format+", start to ready", costs[0], c.peer[0], costs[1], c.target)
	}
}

func (b *bench) scale() {
	var one, closure int
	costs := b.inTurns(b.loading(b.data(), 1, &one), b.loading(b.copied(), b.copies, &closure), b.loading(b.copied(), b.copies, &closure, "GOMAXPROCS=1"))
	name := fmt.Sprintf("%d copies of %s", b.copies, b.lubm)
	b.note(figure{work: name + ", start to ready", ours: costs[1].String(), against: "one copy: " + costs[0].String(),
		value: ratio(costs[1].time, costs[0].time), target: 1.2 * float64(b.copies)})
	b.note(figure{work: name + ", peak bytes for each triple", ours: megabytes(costs[1].bytes), against: fmt.Sprintf("%.1f million triples in the closure", float64(closure)/1e6),
		value: ratio(costs[1].bytes, closure), target: 60})
	b.note(figure{work: name + ", speed-up by all cores", ours: costs[1].String(), against: "one core: " + costs[2].String(),
		value: ratio(costs[2].time, costs[1].time), target: 1.7, atLeast: true})
}

// largestScale sends the copies through a pipe, as they may not fit the disk.
func (b *bench) largestScale() {
	if b.largest == 0 {
		return
	}
	b.data()
	reader, writer, err := os.Pipe()
	check(err)
	defer reader.Close()
	go func() { _, _ = b.writeCopies(writer, b.largest), writer.Close() }() // a short input fails the check of the answers
	command := b.serving("-", b.university().Ontology)
	command.Stdin = reader
	e := launch(command)
	defer e.stop()
	b.checkAnswers(e, b.largest)
	asserted, closure := e.count("GRAPH <urn:gateway:asserted> { ?s ?p ?o }"), e.count("?s ?p ?o")
	b.note(figure{
		work: fmt.Sprintf("%d copies of %s through a pipe, one run, peak bytes for each triple", b.largest, b.lubm), ours: e.ready.String(),
		against: fmt.Sprintf("%.1f million triples read, %.1f in the closure", float64(asserted)/1e6, float64(closure)/1e6), value: ratio(e.ready.bytes, closure),
	})
}

func (b *bench) start() {
	file := b.input("ten.nt", func(w io.Writer) {
		fmt.Fprintln(w, "<urn:x:Cat> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:x:Pet> .")
		for i := range 9 {
			fmt.Fprintf(w, "<urn:x:cat%d> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <urn:x:Cat> .\n", i)
		}
	})
	var answer string
	var times []time.Duration
	for range 7 * b.runs {
		times = append(times, b.answering(&answer, b.counting("?pet a <urn:x:Pet>", file)...)().time)
	}
	agree("pets", counted(answer), 9)
	b.note(figure{work: "`query` on ten triples, in ms", ours: duration(median(times)), value: ratio(median(times), time.Millisecond), target: 20})
}
