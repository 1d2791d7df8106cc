// Gateway reasons over RDF, OWL and WSML from files and triplestores, and
// answers SPARQL with the inferences. "gateway help" lists its commands.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/heap"
	"wsml.example/gateway/internal/terminal"
	"wsml.example/gateway/reasoner"
)

const (
	exitDone        = 0
	exitNegative    = 1
	exitBadInput    = 2
	exitNoVerdict   = 3
	exitInterrupted = 130 // as shells report it
)

// A command returns these once it has printed its verdict.
var (
	errNegative = errors.New("the verdict is negative")
	errUnknown  = errors.New("there is no verdict")
)

// console takes progress, warnings and errors.
var console = terminal.NewConsole(os.Stderr)

func main() {
	heap.Pace()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the program at once
	err := newRootCommand().ExecuteContext(ctx)
	console.Clear()
	if err != nil && ctx.Err() != nil {
		console.Printf("interrupted")
		os.Exit(exitInterrupted)
	}
	if err != nil && !errors.Is(err, errNegative) && !errors.Is(err, errUnknown) {
		console.Printf("%v", err)
	}
	os.Exit(exitCode(err))
}

func exitCode(err error) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errNegative), errors.Is(err, reasoner.ErrNoModel):
		return exitNegative
	case errors.Is(err, errUnknown), errors.Is(err, diag.ErrLimit), errors.Is(err, diag.ErrUnreachable):
		return exitNoVerdict
	}
	return exitBadInput
}

func warn(warnings []diag.Warning) {
	for _, warning := range warnings {
		console.Printf("warning: %s", warning)
	}
}
