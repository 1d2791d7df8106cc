package main

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Secrets have no flags, since every user of a machine can read a command line.
const (
	tokenVariable       = "GATEWAY_TOKEN"
	readTokenVariable   = "GATEWAY_READ_TOKEN"
	credentialsVariable = "GATEWAY_SOURCE_AUTH"
)

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "gateway",
		Short: "Reason over RDF, OWL and WSML, and answer SPARQL with the inferences",
		Long: `Gateway reasons over RDF, OWL and WSML, and answers SPARQL with the inferences.

A SOURCE is a file (also .gz, .bz2, .zst), a folder, - for standard input, or the
URL of a document or a SPARQL endpoint. Its format is told from its content.
Every flag is also an environment variable: --allow-fetch is GATEWAY_ALLOW_FETCH.`,
		Example:           "  gateway serve ontology.owl data.ttl\n  gateway query -q 'SELECT * { ?s ?p ?o } LIMIT 10' http://localhost:8890/sparql",
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: func(c *cobra.Command, _ []string) error { return applyEnvironment(c.Flags()) },
	}
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, c.CommandPath())
	})
	root.AddCommand(
		newServeCommand(),
		newQueryCommand(),
		newMaterializeCommand(),
		newModelsCommand(),
		newConvertCommand(),
		newCheckCommand(),
		newTranslateCommand(),
		newEntailsCommand(),
		newExplainCommand(),
		newClassifyCommand(),
		newBackupCommand(),
		newRestoreCommand(),
		newVersionCommand(),
	)
	groupFlags(root)
	addCompletion(root)
	return root
}

// applyEnvironment gives each flag that is absent the value of its variable. One that repeats takes a list of words.
func applyEnvironment(flags *pflag.FlagSet) (err error) {
	flags.VisitAll(func(flag *pflag.Flag) {
		variable := "GATEWAY_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		values := []string{os.Getenv(variable)}
		if flag.Changed || values[0] == "" {
			return
		}
		if _, repeats := flag.Value.(pflag.SliceValue); repeats {
			values = strings.Fields(values[0])
		}
		for _, value := range values {
			if failure := flags.Set(flag.Name, value); failure != nil {
				err = fmt.Errorf("%s: %w", variable, failure)
			}
		}
	})
	return err
}

// release is set by scripts/package.
var release string

func version() string {
	name := "(devel)"
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		name = build.Main.Version
	}
	return fmt.Sprintf("%s %s %s/%s", cmp.Or(release, name), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version",
		Example: "  gateway version",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			_, err := fmt.Println("gateway version", version())
			return err
		},
	}
}
