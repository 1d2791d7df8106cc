package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/convert"
	"wsml.example/gateway/internal/document"
	"wsml.example/gateway/internal/spool"
	"wsml.example/gateway/internal/textio"
	"wsml.example/gateway/rdfsyntax"
)

// conversion is the JSON form of the reply to /convert.
type conversion struct {
	From      string `json:"from"`
	To        string `json:"to"`
	MediaType string `json:"mediaType"`
	Extension string `json:"extension"`
	// Document is null if strict=true has refused it.
	Document *string  `json:"document"`
	Losses   []remark `json:"losses"`
	Warnings []remark `json:"warnings"`
}

// remark is a warning about the request's body.
type remark struct {
	Line    int    `json:"line,omitzero"`
	Column  int    `json:"column,omitzero"`
	Message string `json:"message"`
}

// mediaType is an offer that is no more than its name.
type mediaType string

const conversionType mediaType = "application/json"

func (m mediaType) MediaType() string { return string(m) }

// conversionForms lists the media types of a reply. The triples of WSML and WRL come in any RDF format.
func conversionForms(to document.Format) []mediaType {
	forms := []mediaType{conversionType, mediaType(to.MediaType)}
	for _, syntax := range rdfsyntax.Formats() {
		if to.WSML == document.Triples && syntax.MediaType() != to.MediaType {
			forms = append(forms, mediaType(syntax.MediaType()))
		}
	}
	return forms
}

// convert replies with the result and its losses as JSON, or with the result alone if the client prefers its media type.
func (s *Server) convert(w *reply, r *http.Request) error {
	if err := s.checkRead(r); err != nil {
		return err
	}
	reading, options, err := s.conversionOptions(r)
	if err != nil {
		return malformed(err)
	}
	form, err := negotiate(r, conversionForms(options.To), func(name string) (mediaType, bool) { return mediaType(name), true })
	options.Syntax, _ = rdfsyntax.FormatByMediaType(string(form))
	if err != nil {
		return err
	}
	return s.inTurn(r, func(ctx context.Context) error {
		// The body must be read whole before the reply starts.
		var result spool.Buffer
		defer result.Close()
		report, err := s.convertBody(ctx, &result, r, reading, options)
		refused := errors.Is(err, convert.ErrLoss)
		switch {
		case err != nil && !refused:
			return blameDocument(ctx, err)
		case form == conversionType:
			return writeConversion(w, &result, report, options.To, refused)
		}
		if w.warn(report.Warnings...); refused {
			return &refusal{http.StatusUnprocessableEntity, err}
		}
		w.setType(string(form))
		w.header().Set("Content-Security-Policy", "sandbox") // XML can hold a script
		_, err = io.Copy(w, result.Reader())
		return err
	})
}

func (s *Server) conversionOptions(r *http.Request) (reading document.Options, options convert.Options, err error) {
	p, err := parseParameters(r.URL.RawQuery)
	if err != nil {
		return reading, options, err
	}
	if options, err = convert.ParseOptions(p.first("to"), p.first("variant")); err != nil {
		return reading, options, err
	}
	if options.Strict, err = p.flag("strict", false); err != nil {
		return reading, options, err
	}
	bases, err := p.iris("base")
	if err != nil {
		return reading, options, err
	}
	reading = document.Options{
		Name: "request", MediaType: r.Header.Get("Content-Type"), Base: cmp.Or(cmp.Or(bases...), s.publicURL(r, "/convert")),
		Lenient: s.options.Reading.Lenient, Fetch: s.options.Reading.Fetch, Limits: s.options.Reading.Limits,
	}
	reading.Format, err = convert.ParseSourceFormat(p.first("from"))
	return reading, options, err
}

func (s *Server) convertBody(
	ctx context.Context, w io.Writer, r *http.Request, reading document.Options, options convert.Options,
) (convert.Report, error) {
	text, err := textio.NewReader(r.Body, textio.Options{Name: reading.Name, DecompressionRatio: reading.Limits.DecompressionRatio})
	if err != nil {
		return convert.Report{}, err
	}
	text.Filter(func(unpacked io.Reader) io.Reader {
		return http.MaxBytesReader(nil, io.NopCloser(unpacked), s.options.ConvertBytes)
	})
	report, err := convert.Document(ctx, w, text, reading, options)
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok && tooLarge.Limit == s.options.ConvertBytes {
		err = &bodyError{http.StatusRequestEntityTooLarge,
			fmt.Errorf("the document is larger than %d bytes (--max-convert-size); gateway convert takes any size", tooLarge.Limit)}
	}
	return report, err
}

// blameDocument gives every failure to the request, but for those of time, of the disk and of other hosts.
func blameDocument(ctx context.Context, err error) error {
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case is[*spool.Error](err), errors.Is(err, diag.ErrUnreachable):
		return err
	}
	return malformed(err)
}

func writeConversion(w *reply, result *spool.Buffer, report convert.Report, to document.Format, refused bool) error {
	answer := conversion{
		From: report.From.Name, To: to.Name, MediaType: to.MediaType, Extension: to.Extension, Losses: []remark{}, Warnings: []remark{},
	}
	for _, warning := range report.Warnings {
		list := &answer.Warnings
		if warning.Incomplete {
			list = &answer.Losses
		}
		*list = append(*list, remark{warning.Position.Line, warning.Position.Column, warning.Message})
	}
	if refused {
		w.status = http.StatusUnprocessableEntity
		return writeJSON(w, answer)
	}
	var text strings.Builder
	if _, err := io.Copy(&text, result.Reader()); err != nil {
		return err
	}
	answer.Document = new(text.String())
	return writeJSON(w, answer)
}
