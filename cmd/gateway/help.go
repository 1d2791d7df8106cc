package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wsml.example/gateway/internal/document"
)

// oneArgument is [cobra.ExactArgs] with a message that says what the argument is.
func oneArgument(what string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("found %d arguments, expected one: %s", len(args), what)
		}
		return nil
	}
}

// groupFlags has help list a command's own flags first and its limits apart, wrapped to fit a window.
func groupFlags(root *cobra.Command) {
	for _, command := range root.Commands() {
		command.Flags().SortFlags = false
	}
	cobra.AddTemplateFunc("grouped", func(flags *pflag.FlagSet) string {
		const columns = 120
		var plain, limits pflag.FlagSet
		flags.VisitAll(func(flag *pflag.Flag) {
			if isLimit(flag) {
				limits.AddFlag(flag)
			} else {
				plain.AddFlag(flag)
			}
		})
		if !limits.HasFlags() {
			return plain.FlagUsagesWrapped(columns)
		}
		return plain.FlagUsagesWrapped(columns) + "\nLimits:\n" + limits.FlagUsagesWrapped(columns)
	})
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), ".LocalFlags.FlagUsages", "grouped .LocalFlags", 1))
}

func isLimit(flag *pflag.Flag) bool {
	return strings.HasPrefix(flag.Name, "max-") || strings.HasSuffix(flag.Name, "timeout")
}

// addCompletion adds cobra's command for it, and teaches it the values of flags.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		if command.Name() == "completion" {
			command.Short, command.Example = "Print the script that completes commands and flags in a shell", "  source <(gateway completion bash)"
		}
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			if values := flag.Annotations[valuesAnnotation]; values != nil {
				// Only an unknown flag, or a second function for it, is refused.
				_ = command.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
			}
		})
	}
}

const valuesAnnotation = "values"

// suggest has a shell offer values for a flag.
func suggest(flags *pflag.FlagSet, name string, values ...string) {
	flags.Lookup(name).Annotations = map[string][]string{valuesAnnotation: values}
}

func documentFormats() (names []string) {
	for _, format := range document.Formats() {
		names = append(names, format.Name)
	}
	return names
}
