package translate_test

import (
	"encoding/json"
	"errors"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wsml.example/gateway/internal/clingo"
	"wsml.example/gateway/internal/testenv"
)

// stableModels runs clingo, and returns for each model the local names of the members of Answer.
func stableModels(t *testing.T, m wsmlModel) []string {
	t.Helper()
	var program, complaints strings.Builder
	if _, err := clingo.Write(t.Context(), &program, m.Model, m.theory.Checks); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), testenv.Program(t, "clingo"), "--outf=2", "0")
	command.Stdin, command.Stderr = strings.NewReader(program.String()), &complaints
	// Clingo tells its verdict by the exit code.
	output, err := command.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited || complaints.Len() > 0 {
		t.Fatalf("%v %s on\n%s", err, &complaints, &program)
	}
	member := regexp.MustCompile(`triple\(\\"<urn:t:(\w+)>\\",\\"<[^>]*#type>\\",\\"<urn:t:Answer>\\"\)`)
	var report struct {
		Call []struct {
			Witnesses []struct{ Value json.RawMessage }
		}
	}
	if err := json.Unmarshal(output, &report); err != nil {
		t.Fatalf("%v in %s", err, output)
	}
	var models []string
	for _, witness := range report.Call[0].Witnesses {
		var names []string
		for _, match := range member.FindAllSubmatch(witness.Value, -1) {
			names = append(names, string(match[1]))
		}
		slices.Sort(names)
		models = append(models, strings.Join(names, " "))
	}
	slices.Sort(models)
	return models
}

func TestClingoFindsTheSameModels(t *testing.T) {
	for axioms, want := range map[string][]string{
		`a[kg hasValue 2.5]. b[kg hasValue 30]. ?x memberOf Answer :- ?x[kg hasValue ?w] and ?w * 2 < 10.`:            {"a"},
		`a[on hasValue _date(2020, 1, 1)]. b[on hasValue 3]. ?x memberOf Answer :- on(?x, ?d) and ?d memberOf _date.`: {"a"},
		`r(a, b, c). r(b, b, b). ?x memberOf Answer :- r(?x, ?y, ?z) and naf exists ?v (r(?v, ?x, ?x)).`:              {"a"},
		`p(f(a, g(b))). ?y memberOf Answer :- p(f(?x, g(?y))).`:                                                       {"b"},
		`a = b. q(a, c). q(b, d). q(d, d). ?x memberOf Answer :- q(?x, c) and q(?y, d) and ?x != ?y.`:                 {"a b"},
		`_#1 memberOf C and p(_#1, f(a)). ?x memberOf Answer :- ?c memberOf C and p(?c, f(?x)).`:                      {"a"},
		`a memberOf Answer :- naf b memberOf Answer. b memberOf Answer :- naf a memberOf Answer.`:                     {"a", "b"},
		`a memberOf Answer :- naf b memberOf Answer. b memberOf Answer :- naf a memberOf Answer. !- a memberOf ?c.`:   {"b"},
		`true. concept C n ofType (0 2) _integer instance i memberOf C n hasValue {1, 2, 3} axiom definedBy true.`:    nil,
	} {
		if got := stableModels(t, evaluateOntology(t, "axiom definedBy "+axioms)); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", axioms, got, want)
		}
	}
}

func TestClingoReadsAnyText(t *testing.T) {
	m := evaluateOntology(t, "axiom definedBy a memberOf Answer :- naf said(a, \"%* \\\" \\\\ \n größer).\").")
	if got := stableModels(t, m); !slices.Equal(got, []string{"a"}) {
		t.Errorf("got %q, want a", got)
	}
}
