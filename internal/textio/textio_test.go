package textio

import (
	"bytes"
	"encoding/hex"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"wsml.example/gateway/diag"
)

const sample = "<a> <b> \"Zoë 東京 🙂\" .\r\n"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	must(io.WriteString(w, text))
	must(0, w.Close())
	return b.String()
}

func encoded(e encoding.Encoding) string { return must(e.NewEncoder().String(sample)) }

// stream reads saved through a Reader, with every character cut in pieces.
func stream(saved string, options Options) (string, error) {
	r, err := NewReader(iotest.HalfReader(strings.NewReader(saved)), options)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(iotest.OneByteReader(r))
	return string(text), err
}

func TestSavedFormsReadAlike(t *testing.T) {
	for name, saved := range map[string]string{
		"plain":         sample,
		"UTF-8 mark":    utf8Mark + sample,
		"UTF-16LE mark": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE":      encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE":      encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32LE mark": encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"UTF-32LE":      encoded(utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)),
		"UTF-32BE":      encoded(utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)),
		"gzip members":  gzipped(utf8Mark+sample[:12]) + gzipped(sample[12:]),
		"gzip twice":    gzipped(gzipped(sample)),
		"zstd":          string(must(zstd.NewWriter(nil)).EncodeAll([]byte(sample), nil)),
		"bzip2": string(must(hex.DecodeString("425a6839314159265359a16032730000055b7d8012500100050010300090000022800c" +
			"20100800050040002000314006234d346844d01a1a1a0c8319c874982021332b81e515957ccada0f8bb9229c284850b0193980"))),
	} {
		if text, err := stream(saved, Options{}); text != sample || err != nil {
			t.Errorf("%s, streamed: %q, %v", name, text, err)
		}
		if text, _, err := ReadAll(strings.NewReader(saved), Options{}); text != sample || err != nil {
			t.Errorf("%s, whole: %q, %v", name, text, err)
		}
	}
}

func TestDeclaredEncodingIsAppliedOnce(t *testing.T) {
	for _, saved := range []string{
		`<?xml version="1.0" encoding="ISO-8859-2"?><a>` + "\xb3</a>",
		`<?xml version="1.0" encoding='utf-16'?><a>ł</a>`,
		utf8Mark + `<?xml version="1.0" encoding="latin1"?><a>ł</a>`,
	} {
		once := must(stream(saved, Options{}))
		if twice := must(stream(once, Options{})); !strings.HasSuffix(once, "?><a>ł</a>") || twice != once {
			t.Errorf("%q became %q, then %q", saved, once, twice)
		}
	}
}

func TestFaultsNameTheirCause(t *testing.T) {
	for saved, want := range map[string]string{
		"a\r\nb\réé\xe9t":                            "f:3:3: found the byte 0xE9, expected UTF-8; the likely cause is a legacy code page",
		"\xff\xfea\x00\x00\xd8b\x00":                 "f:1:2: found a broken character in UTF-16",
		gzipped(sample)[:30]:                         "gzip data is damaged or cut short",
		"PK\x03\x04":                                 "f: found a zip archive",
		`<?xml version="1.0" encoding="x"?>`:         `found the encoding "x"`,
		`<?xml encoding="Shift_JIS"?>` + "\n\x81 ok": "f:2:1: found bytes that are not Shift_JIS",
	} {
		_, streamed := stream(saved, Options{Name: "f"})
		_, _, whole := ReadAll(strings.NewReader(saved), Options{Name: "f"})
		for _, err := range []error{streamed, whole} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %s", saved, err, want)
			}
		}
	}
}

func TestWindows1252Fallback(t *testing.T) {
	// The last two bytes happen to be valid UTF-8.
	text, warnings, err := ReadAll(strings.NewReader("\x84Ma\xdf\x93"), Options{Windows1252: true})
	if text != "„Maß“" || len(warnings) != 1 || err != nil {
		t.Errorf("got %q, %v, %v", text, warnings, err)
	}
	if text, err := stream("é \xe9\xe9 \xe9", Options{Windows1252: true}); text != "é éé é" || err != nil {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestDecompressionLimit(t *testing.T) {
	bomb := gzipped(strings.Repeat(gzipped(strings.Repeat(" ", 1<<20)), 1000))
	if _, _, err := ReadAll(strings.NewReader(bomb), Options{}); !errors.Is(err, diag.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestLocatorAndWindowFindTheSamePlaces(t *testing.T) {
	const lines = "é\r\nab\rxyz\n"
	text := strings.Repeat(lines, 3000)
	locator, window := NewLocator("f", text), NewWindow(strings.NewReader(text), "f", 100)
	dropped := 0
	for i := range 3000 {
		offset := i*len(lines) + strings.Index(lines, "z")
		for offset >= dropped+len(window.Text) {
			dropped += len(window.Text)
			must(0, window.Slide(len(window.Text)))
		}
		want := diag.Position{File: "f", Line: 3*i + 3, Column: 3}
		if a, b := locator.Position(offset), window.Position(offset-dropped); a != want || b != want {
			t.Fatalf("got %v and %v, want %v", a, b, want)
		}
	}
}

func FuzzReader(f *testing.F) {
	f.Add(gzipped(sample))
	f.Add("\xff\xfea\x00")
	f.Add(`<?xml encoding="big5"?>` + "\xa4\x40")
	f.Fuzz(func(t *testing.T, saved string) {
		streamed, err := stream(saved, Options{})
		whole, _, wholeErr := ReadAll(strings.NewReader(saved), Options{})
		if (err == nil) != (wholeErr == nil) || err == nil && streamed != whole {
			t.Errorf("streamed %q, %v; whole %q, %v", streamed, err, whole, wholeErr)
		}
	})
}
