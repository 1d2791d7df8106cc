package reasoner_test

import (
	"io"
	"testing"

	"wsml.example/gateway/internal/testenv"
	"wsml.example/gateway/reasoner"
)

func BenchmarkClassifyGalen(b *testing.B) {
	galen := reasoner.Source{Location: testenv.Shared(b, "suites/classify/files/galen-el/galen-el.nt.gz")}
	b.ReportAllocs()
	for b.Loop() {
		hierarchy, err := reasoner.Classify(b.Context(), reasoner.Options{}, galen)
		must(b, err)
		must(b, hierarchy.WriteTree(io.Discard))
	}
}
