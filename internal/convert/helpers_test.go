package convert_test

import (
	"strings"
	"testing"

	"wsml.example/gateway/internal/convert"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/fetch"
)

func format(t testing.TB, name string) document.Format {
	t.Helper()
	f, ok := document.ByName(name)
	if !ok {
		t.Fatalf("there is no format %s", name)
	}
	return f
}

func to(t testing.TB, name string) convert.Options {
	t.Helper()
	return convert.Options{To: format(t, name)}
}

// text converts a text whose format is told from its content.
func text(t testing.TB, source string, options convert.Options) (string, convert.Report) {
	t.Helper()
	var result strings.Builder
	report, err := convert.Document(t.Context(), &result, strings.NewReader(source), document.Options{Name: "in"}, options)
	if err != nil {
		t.Fatalf("to %s: %v in\n%.2000s", options.To.Name, err, source)
	}
	return result.String(), report
}

func file(t testing.TB, path string, options convert.Options) (string, convert.Report) {
	t.Helper()
	var result strings.Builder
	report, err := convert.File(t.Context(), &result, path, document.Options{}, options)
	if err != nil {
		t.Fatalf("to %s: %v", options.To.Name, err)
	}
	return result.String(), report
}

func web(t testing.TB) *fetch.Client {
	t.Helper()
	client, err := fetch.New(fetch.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return client
}
