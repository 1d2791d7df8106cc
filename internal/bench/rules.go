//go:build linux

package main

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
)

const (
	prefixes = "@prefix : <urn:x:> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
	ontology = "namespace _\"urn:x:\" ontology rules axiom definedBy\n"
)

// counting returns the command that prints the number of matches of a pattern.
func (b *bench) counting(pattern string, sources ...string) []string {
	return append([]string{b.gateway, "query", "--quiet", "--format", "csv", "-q", "SELECT (COUNT(*) AS ?n) { " + pattern + " }"}, sources...)
}

func counted(csv string) int { return must(strconv.Atoi(strings.Fields(csv)[1])) }

// edges writes a graph with each edge in a format that takes its two ends.
func (b *bench) edges(graph, suffix, format string) string {
	return b.input(strings.ReplaceAll(graph, " ", "-")+suffix, func(w io.Writer) {
		for line := range strings.Lines(b.output(append([]string{b.suite("lubm", "peers", "graphs")}, strings.Fields(graph)...)...)) {
			from, to, _ := strings.Cut(strings.TrimSpace(line), "\t")
			fmt.Fprintf(w, format+"\n", from, to)
		}
	})
}

func (b *bench) edgeTriples(graph string) string {
	return b.edges(graph, ".nt", "<urn:x:%s> <urn:x:edge> <urn:x:%s> .")
}

// closure's targets are Soufflé's times as shares of gringo's.
func (b *bench) closure() {
	rules := b.text("tc.wsml", ontology+"tc(?x, ?y) :- edge(?x, ?y). tc(?x, ?z) :- tc(?x, ?y) and edge(?y, ?z).")
	axioms := b.text("tc.ttl", prefixes+":edge rdfs:subPropertyOf :tc . :tc a owl:TransitiveProperty .")
	for i, target := range []float64{0.05, 0.45} {
		graph, answers := b.tc[i], [2]string{}
		gringo := []string{"gringo", b.suite("lubm", "peers", "tc.lp"), b.edges(graph, ".lp", "edge(%s,%s).")}
		costs := b.inTurns(
			b.answering(&answers[0], b.counting("?x <urn:x:tc> ?y", rules, b.edgeTriples(graph))...),
			b.answering(&answers[1], b.counting("?x <urn:x:tc> ?y", axioms, b.edgeTriples(graph))...),
			b.timed(gringo...))
		pairs := countLines(b.input("tc-"+graph, func(w io.Writer) { b.execute(w, append(gringo, "--text")...) }), "tc(")
		agree("pairs by rules on "+graph, counted(answers[0]), pairs)
		agree("pairs by OWL on "+graph, counted(answers[1]), pairs)
		b.race("transitive closure by two rules, "+graph, costs[0], "gringo", costs[2], target)
		b.race("the same by `owl:TransitiveProperty`, "+graph, costs[1], "gringo", costs[2], target/4)
	}
}

func countLines(path, prefix string) (count int) {
	file := must(os.Open(path))
	defer file.Close()
	lines := bufio.NewScanner(file)
	for lines.Scan() {
		if strings.HasPrefix(lines.Text(), prefix) {
			count++
		}
	}
	check(lines.Err())
	return count
}

func (b *bench) winMove() {
	rules := b.text("win.wsml", ontology+"?x memberOf Win :- edge(?x, ?y) and naf ?y memberOf Win.")
	for _, graph := range b.win {
		// The Prolog program counts a position once for each of its moves.
		ours := []string{b.gateway, "query", "--quiet", "--format", "csv", "--wsml", "?x memberOf Win and edge(?x, ?y)", rules, b.edgeTriples(graph)}
		var won, prolog string
		costs := b.inTurns(b.answering(&won, ours...), b.answering(&prolog, "swipl", "--stack-limit=8g", "--table-space=8g", "-g", "main", "-t", "halt",
			b.suite("lubm", "peers", "win.pl"), b.edges(graph, ".pl", "move(%s,%s).")))
		undefined := b.output(append(ours, "--undefined")...)
		verdicts, _, _ := strings.Cut(prolog, " solve")
		agree("win on "+graph, fmt.Sprintf("true %d undefined %d", strings.Count(won, "\n")-1, strings.Count(undefined, "\n")-1), verdicts)
		b.race("`win`, well-founded, "+graph, costs[0], "SWI-Prolog", costs[1], 0.25)
	}
}

// A shape is an input that can be made in any size.
type shape struct {
	name, extension, head string
	size                  int
	// line takes a number and the next one.
	line    string
	pattern string
	// matches gives the number of matches at a size.
	matches func(size int) int
}

// growth's target is the growth of input and answer together, with a fifth to spare.
func (b *bench) growth() {
	for _, s := range []shape{
		{"names in one `owl:sameAs` group", ".ttl", prefixes + ":n0 a :A .", b.names, ":n%d owl:sameAs :n%d .", "?x a <urn:x:A>", func(n int) int { return n + 1 }},
		{"classes in a line, one instance", ".ttl", prefixes + ":x a :C0 .", b.depth, ":C%d rdfs:subClassOf :C%d .", "<urn:x:x> a ?c", func(n int) int { return n + 1 }},
		{"classes in a line, all superclasses", ".ttl", prefixes, b.depth, ":C%d rdfs:subClassOf :C%d .", "?c <http://www.w3.org/2000/01/rdf-schema#subClassOf> ?d",
			func(n int) int { return n * (n + 1) / 2 }},
		{"WSML rules in a line", ".wsml", ontology + "x[p hasValue y] memberOf C0.", b.rules, "?x memberOf C%[2]d :- ?x[p hasValue ?y] memberOf C%[1]d.", "<urn:x:x> a ?c",
			func(n int) int { return n + 1 }},
	} {
		var answers [2]string
		costs := b.inTurns(b.answering(&answers[0], b.counting(s.pattern, b.shaped(s, s.size))...), b.answering(&answers[1], b.counting(s.pattern, b.shaped(s, s.size/10))...))
		agree(s.name, [2]int{counted(answers[0]), counted(answers[1])}, [2]int{s.matches(s.size), s.matches(s.size / 10)})
		b.note(figure{
			work: fmt.Sprintf("%d %s, growth of time or memory", s.size, s.name), ours: costs[0].String(), against: "a tenth: " + costs[1].String(),
			value:  max(ratio(costs[0].time, costs[1].time), ratio(costs[0].bytes, costs[1].bytes)),
			target: math.Round(1.2 * ratio(s.size+s.matches(s.size), s.size/10+s.matches(s.size/10))),
		})
	}
}

func (b *bench) shaped(s shape, size int) string {
	return b.input(fmt.Sprint(s.name, size, s.extension), func(w io.Writer) {
		fmt.Fprintln(w, s.head)
		for i := range size {
			fmt.Fprintf(w, s.line+"\n", i, i+1)
		}
	})
}
