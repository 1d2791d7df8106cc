package wsml

import (
	"strings"

	"wsml.example/gateway/internal/wsmlvocab"
)

// IRI returns the variant's identifier in a dialect, or "" if it has none there.
func (v Variant) IRI(dialect Dialect) IRI {
	switch {
	case v == NoVariant:
		return ""
	case dialect != WRL:
		return IRI(strings.TrimSuffix(wsmlvocab.WSML, "#") + "/wsml-" + v.String())
	}
	name, ok := map[Variant]string{VariantQuark: "core", VariantCore: "core", VariantFlight: "flight", VariantRule: "full"}[v]
	if !ok {
		return ""
	}
	return IRI(strings.TrimSuffix(wsmlvocab.WRL, "#") + "/wrl-" + name)
}

var variantsByName = map[string]Variant{
	"wsml-quark": VariantQuark, "wsml-core": VariantCore, "wsml-dl": VariantDL, "wsml-dl-2": VariantDL,
	"wsml-flight": VariantFlight, "wsml-rule": VariantRule, "wsml-full": VariantFull,
	"wrl-core": VariantCore, "wrl-flight": VariantFlight, "wrl-full": VariantRule,
}

// VariantOf returns the variant with an identifier. Only the last segment
// counts, because what precedes it changed from year to year.
func VariantOf(identifier IRI) (Variant, bool) {
	variant, ok := variantsByName[string(identifier[strings.LastIndexAny(string(identifier), "/#")+1:])]
	return variant, ok
}
