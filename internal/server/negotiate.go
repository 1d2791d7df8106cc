package server

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"wsml.example/gateway/rdfsyntax"
	"wsml.example/gateway/sparql/results"
)

// preference is one element of an Accept or Accept-Encoding header.
type preference struct {
	value   string
	quality float64
}

func preferences(r *http.Request, header string) (all []preference) {
	for element := range strings.SplitSeq(strings.ToLower(strings.Join(r.Header.Values(header), ",")), ",") {
		fields := strings.Split(element, ";")
		p := preference{value: strings.TrimSpace(fields[0]), quality: 1}
		for _, parameter := range fields[1:] {
			if text, ok := strings.CutPrefix(strings.TrimSpace(parameter), "q="); ok {
				p.quality, _ = strconv.ParseFloat(text, 64)
			}
		}
		if p.value != "" {
			all = append(all, p)
		}
	}
	return all
}

func acceptsGzip(r *http.Request) bool {
	return slices.ContainsFunc(preferences(r, "Accept-Encoding"), func(p preference) bool { return p.value == "gzip" && p.quality > 0 })
}

type format interface {
	comparable
	MediaType() string
}

// rating is how well an offer suits a client: by the most specific range that covers it (RFC 9110, section 12.5.1).
type rating struct {
	quality     float64
	specificity int
	position    int // of the range in the header
}

func (a rating) compare(b rating) int {
	return cmp.Or(cmp.Compare(a.quality, b.quality), cmp.Compare(a.specificity, b.specificity), cmp.Compare(b.position, a.position))
}

func rate[F format](offer F, accepted []preference, byMediaType func(string) (F, bool)) (best rating) {
	major, _, _ := strings.Cut(offer.MediaType(), "/")
	for position, p := range accepted {
		named, known := byMediaType(p.value)
		specificity := 1 + slices.Index([]bool{p.value == "*/*", p.value == major+"/*", known && named == offer}, true)
		if specificity > best.specificity {
			best = rating{p.quality, specificity, position}
		}
	}
	return best
}

// negotiate picks the offer that the client likes best, and of equals the first.
func negotiate[F format](r *http.Request, offers []F, byMediaType func(string) (F, bool)) (F, error) {
	accepted := preferences(r, "Accept")
	best := slices.MaxFunc(offers, func(a, b F) int { return rate(a, accepted, byMediaType).compare(rate(b, accepted, byMediaType)) })
	if len(accepted) == 0 || rate(best, accepted, byMediaType).quality > 0 {
		return best, nil
	}
	var mediaTypes []string
	for _, offer := range offers {
		if !slices.Contains(mediaTypes, offer.MediaType()) {
			mediaTypes = append(mediaTypes, offer.MediaType())
		}
	}
	return best, refuse(http.StatusNotAcceptable, "the Accept header allows none of %s", strings.Join(mediaTypes, ", "))
}

func resultsFormat(r *http.Request) (results.Format, error) {
	if r.URL.Query().Has("spreadsheet") {
		return results.Spreadsheet, nil
	}
	return negotiate(r, results.Formats(), results.ByMediaType)
}

func graphFormat(r *http.Request) (rdfsyntax.Format, error) {
	return negotiate(r, rdfsyntax.Formats(), func(mediaType string) (rdfsyntax.Format, bool) {
		switch mediaType {
		case "text/plain": // what N-Triples was served as before RDF 1.1
			return rdfsyntax.NTriples, true
		case "application/json":
			return rdfsyntax.JSONLD, true
		case "application/xml":
			return rdfsyntax.RDFXML, true
		}
		return rdfsyntax.FormatByMediaType(mediaType)
	})
}
