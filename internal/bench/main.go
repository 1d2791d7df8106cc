//go:build linux

// Bench runs the gateway and its peers turn about on the same inputs, checks that
// their answers agree, and prints medians, ratios and peak memory. From the repository's root:
//
//	go run ./internal/bench [-smallest] [-only REGEXP] [-runs N] [-largest K] [-docs DIR]
//
// It fails on a wrong answer and never on a time.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"time"
)

// sizes say how large each workload is.
type sizes struct {
	lubm   string
	copies int
	// tc and win have the arguments for the script that makes graphs.
	tc, win             [2]string
	terminology         string
	names, depth, rules int
	samples, leavers    int
	crowd               time.Duration
}

var (
	full = sizes{
		lubm: "lubm10", copies: 10, terminology: "galen-el", names: 100_000, depth: 5000, rules: 50_000, samples: 200, leavers: 30_000, crowd: 10 * time.Second,
		tc: [2]string{"random 1000 50000", "chain 3000"}, win: [2]string{"random 100000 200000", "chain 50000"},
	}
	smallest = sizes{
		lubm: "lubm1", copies: 2, terminology: "owl2bench-el", names: 1000, depth: 100, rules: 500, samples: 10, leavers: 200, crowd: time.Second / 2,
		tc: [2]string{"random 50 200", "chain 100"}, win: [2]string{"random 500 1000", "chain 200"},
	}
)

// A bench is one run of the workloads.
type bench struct {
	sizes
	ctx context.Context
	// gateway is the binary, shared has the suites and the peers' programs, and scratch takes the inputs.
	gateway, shared, scratch string
	runs, largest            int
	figures                  []figure
}

var workloads = []struct {
	name string
	run  func(*bench)
}{
	{"load", (*bench).load},
	{"scale", (*bench).scale},
	{"queries", (*bench).queries},
	{"crowd", (*bench).manyClients},
	{"writes", (*bench).writes},
	{"churn", (*bench).churn},
	{"proofs", (*bench).proofs},
	{"virtual", (*bench).virtual},
	{"closure", (*bench).closure},
	{"win", (*bench).winMove},
	{"classify", (*bench).classify},
	{"growth", (*bench).growth},
	{"start", (*bench).start},
	{"largest", (*bench).largestScale},
}

func main() {
	log.SetFlags(0)
	b := &bench{sizes: full}
	small := flag.Bool("smallest", false, "run every workload at its smallest size")
	only := flag.String("only", "", "run only the workloads whose names match this `REGEXP`")
	docs := flag.String("docs", "", "rewrite the table of performance.md and its chart in this `DIR`")
	flag.IntVar(&b.runs, "runs", 3, "take the median of this many runs")
	flag.IntVar(&b.largest, "largest", 0, "also load this many copies of the LUBM data, once")
	flag.StringVar(&b.shared, "shared", "../shared", "the `DIR` with the suites and the peers' programs")
	if flag.Parse(); *small {
		b.sizes = smallest
	}
	if err := b.run(*only, *docs); err != nil {
		log.Fatal(err)
	}
}

// A failure ends the run, with the servers stopped and the scratch folder removed on the way out.
type failure struct{ error }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// agree ends the run unless two answers are the same.
func agree[T comparable](what string, ours, theirs T) {
	if ours != theirs {
		check(fmt.Errorf("%s: the gateway has %v, and should have %v", what, ours, theirs))
	}
}

func (b *bench) run(only, docs string) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			failed, isFailure := cause.(failure)
			if err = failed.error; !isFailure {
				panic(cause)
			}
		}
	}()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	b.ctx, b.scratch, b.runs = ctx, must(os.MkdirTemp("", "gateway-bench-")), max(b.runs, 1)
	defer os.RemoveAll(b.scratch)
	b.gateway = filepath.Join(b.scratch, "gateway")
	b.output("go", "build", "-o", b.gateway, "./cmd/gateway")

	wanted := must(regexp.Compile(only))
	for _, w := range workloads {
		if wanted.MatchString(w.name) {
			w.run(b)
		}
	}
	report := b.report()
	if fmt.Print(report); docs != "" {
		b.publish(docs, report)
	}
	return nil
}
