package flogic

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/datalog"
	"wsml.example/gateway/internal/theory"
)

// Source is what all formulas made from one of the user's have in common.
type Source struct {
	Origin *datalog.Origin
	// Document is the index of the document among those translated.
	Document int
	// Instance is the IRI of a named relation instance, or "".
	Instance string
	// ClosedWorld says that the formula is one of logic programming: by its
	// own connectives, or since its document is WSML-Flight or WSML-Rule.
	ClosedWorld bool
	// Notes receives the checks, warnings and omissions.
	Notes *theory.Theory
	// Content is the formula that helpers are named after, and Salt keeps those of a query apart.
	Content *Formula
	Salt    string

	safe    Bound
	used    Bound
	fresh   int
	digest  string
	helpers int
	noted   []string
}

// NewVariable returns a variable that occurs nowhere else, named after base.
func (s *Source) NewVariable(base datalog.Var) datalog.Var {
	if s.used == nil {
		s.used = Bound{}
		for f := range s.Content.All() {
			s.used.Add(f.Atom.Args...)
		}
	}
	v := base
	for s.used[v] || v == "" {
		s.fresh++
		v = base + "_" + datalog.Var(strconv.Itoa(s.fresh))
	}
	s.used[v] = true
	if s.safe[base] {
		s.MarkSafe(v)
	}
	return v
}

// MarkSafe says that a variable ranges over named terms only (WSML-DL 2.0).
func (s *Source) MarkSafe(v datalog.Var) {
	if s.safe == nil {
		s.safe = Bound{}
	}
	s.safe[v] = true
}

// IsSafe reports whether a variable was marked so.
func (s *Source) IsSafe(v datalog.Var) bool { return s.safe[v] }

// NewName returns a name for a helper predicate. It depends on the content of
// the formula and not on its place, so that an edit elsewhere leaves the rules as they are.
func (s *Source) NewName(role string) string {
	if s.digest == "" {
		sum := sha256.Sum256([]byte(s.Salt + strconv.FormatBool(s.ClosedWorld) + Printer{Safe: s.IsSafe}.Formula(s.Content)))
		s.digest = hex.EncodeToString(sum[:8])
	}
	s.helpers++
	return role + "_" + s.digest + "_" + strconv.Itoa(s.helpers)
}

// Warn makes a remark on the formula, once.
func (s *Source) Warn(message string) {
	if s.isNews(message) {
		s.Notes.Warnings = append(s.Notes.Warnings, diag.Warning{Position: s.Origin.Position, Message: message})
	}
}

// Omit records that the formula is not used in full.
func (s *Source) Omit(reason string) {
	if s.isNews(reason) {
		s.Notes.Omissions = append(s.Notes.Omissions, theory.Omission{Reason: reason, Origin: s.Origin})
	}
}

func (s *Source) isNews(note string) bool {
	if slices.Contains(s.noted, note) {
		return false
	}
	s.noted = append(s.noted, note)
	return true
}

// Violation says how a violated constraint is reported.
type Violation struct {
	Kind, Message string
	// Roles names what each of the Entities stands for. The message has them in braces.
	Roles    []datalog.Var
	Entities []datalog.Term
}

// Check returns the head that derives a violation, and registers the check that reads it.
func (s *Source) Check(v Violation) Atom {
	name := s.NewName("violation")
	check := theory.Check{Kind: v.Kind, Atom: datalog.Helper(name, Terms(v.Roles)...), Message: v.Message, Origin: s.Origin}
	s.Notes.Checks = append(s.Notes.Checks, check)
	return Helper.Named(name, v.Entities...)
}
