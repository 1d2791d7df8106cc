package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"wsml.example/gateway/internal/testenv"
)

var flagName = regexp.MustCompile(`--[a-z][a-z-]*`)

func TestEachCommandHasAnExampleWithItsOwnFlags(t *testing.T) {
	for _, command := range newRootCommand().Commands() {
		if command.Short == "" || !strings.Contains(command.Example, "gateway "+command.Name()) {
			t.Errorf("%s has no summary or no example", command.Name())
		}
		for _, name := range flagName.FindAllString(command.Example+" "+command.Use, -1) {
			if command.Flags().Lookup(name[2:]) == nil {
				t.Errorf("the help of %s shows %s, which it does not have", command.Name(), name)
			}
		}
	}
}

func TestTheManualHasEachCommandAndFlag(t *testing.T) {
	page := func(name string) string {
		text, err := os.ReadFile(testenv.Root(t, "docs", name))
		must(t, err)
		return string(text)
	}
	commands, limits := page("commands.md"), page("limits.md")
	known := map[string]bool{"--help": true}
	for _, command := range newRootCommand().Commands() {
		if !strings.Contains(commands, "`"+command.Name()) {
			t.Errorf("commands.md lacks the command %s", command.Name())
		}
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			known["--"+flag.Name] = true
			text := commands
			if isLimit(flag) {
				text = limits
			}
			if !regexp.MustCompile("--" + flag.Name + "[ `]").MatchString(text) {
				t.Errorf("the manual lacks --%s of %s", flag.Name, command.Name())
			}
		})
	}
	for _, name := range flagName.FindAllString(commands+limits, -1) {
		if !known[name] {
			t.Errorf("the manual has %s, which no command takes", name)
		}
	}
}
