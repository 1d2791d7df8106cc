//go:build linux

package main

import (
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"time"
)

// student has the triples that LUBM gives a graduate student.
const student = `<http://www.Department0.University0.edu/NewStudent%d> a ub:GraduateStudent ; ub:name "NewStudent%[1]d" ;
	ub:memberOf <http://www.Department0.University0.edu> ; ub:emailAddress "new%[1]d@University0.edu" ; ub:telephone "xxx-xxx-xxxx" ;
	ub:takesCourse <http://www.Department0.University0.edu/GraduateCourse0>, <http://www.Department0.University0.edu/GraduateCourse1> ;
	ub:undergraduateDegreeFrom <http://www.University0.edu> ; ub:advisor <http://www.Department0.University0.edu/FullProfessor0>`

func (e *endpoint) update(text string) time.Duration {
	return must(e.send(http.MethodPost, "/sparql", url.Values{"update": {"PREFIX ub: <" + universities + "> " + text}}, io.Discard))
}

// enrol returns the time of a full load, and the median times to insert and to delete one student.
func (b *bench) enrol(data string) (load time.Duration, medians [2]time.Duration) {
	e := b.serve("--allow-update", data, b.university().Ontology)
	defer e.stop()
	before := e.count("?s ?p ?o")
	var times [2][]time.Duration
	for n := range b.samples {
		for i, verb := range []string{"INSERT", "DELETE"} {
			times[i] = append(times[i], e.update(verb+" DATA { "+fmt.Sprintf(student, n)+" }"))
			agree("persons after "+verb, e.count(fmt.Sprintf("<http://www.Department0.University0.edu/NewStudent%d> a <%sPerson>", n, universities)), 1-i)
		}
	}
	agree("the closure after all writes", e.count("?s ?p ?o"), before)
	return e.ready.time, [2]time.Duration{median(times[0]), median(times[1])}
}

func (b *bench) writes() {
	load, small := b.enrol(b.data())
	_, large := b.enrol(b.copied())
	for i, verb := range []string{"insert", "delete"} {
		b.note(figure{work: verb + " a student in " + b.lubm + " over HTTP, writes in the time of a load", ours: duration(small[i]),
			against: "load: " + duration(load), value: ratio(load, small[i]), target: 500, atLeast: true})
		b.note(figure{work: fmt.Sprintf("the same in %d copies", b.copies), ours: duration(large[i]),
			against: "one copy: " + duration(small[i]), value: ratio(large[i], small[i]), target: 2})
	}
}

// churn replaces students of the sources with new ones, so that the longest runs need compacting again and again.
func (b *bench) churn() {
	e := b.serve("--allow-update", b.copied(), b.university().Ontology)
	defer e.stop()
	members := func(class string) int { return e.count("?s a <" + universities + class + ">") }
	students, graduates := members("Student"), members("GraduateStudent")
	var times []time.Duration
	for n, leaver := range e.rows(fmt.Sprintf("SELECT ?s { ?s a <%sUndergraduateStudent> } LIMIT %d", universities, b.leavers)) {
		times = append(times, e.update("DELETE WHERE { <"+leaver+"> ?p ?o } ; INSERT DATA { "+fmt.Sprintf(student, n)+" }"))
	}
	agree("students after the churn", members("Student"), students)
	agree("graduates after the churn", members("GraduateStudent"), graduates+b.leavers)
	// The first write sorts the indexes that no query has needed yet.
	first, later := times[0], times[1:]
	b.note(figure{
		work:    fmt.Sprintf("%d writes that each replace a student in %d copies, the slowest after the first in the time of a load", b.leavers, b.copies),
		ours:    fmt.Sprintf("first %s, median %s, slowest %s, %s", duration(first), duration(median(later)), duration(slices.Max(later)), megabytes(e.peak())),
		against: "load: " + e.ready.String(), value: ratio(e.ready.time, slices.Max(later)),
	})
}
