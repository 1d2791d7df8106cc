package textio

import (
	"bufio"
	"cmp"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/limits"
)

const (
	// freeBytes is how much any document may unpack to, whatever its ratio.
	freeBytes = 16 << 20
	// maxLayers allows for a compressed file that was compressed again on its way.
	maxLayers = 2
	// maxZstdWindow is the most that the zstd program accepts by default.
	maxZstdWindow = 128 << 20
)

// Extension returns a file name's extension in lower case, with its dot,
// looking past one that names a compression: ".nt" for "Dump.NT.gz".
func Extension(name string) string {
	name = strings.ToLower(name)
	switch extension := filepath.Ext(name); extension {
	case ".gz", ".bz2", ".zst":
		return filepath.Ext(strings.TrimSuffix(name, extension))
	default:
		return extension
	}
}

// Compress lets write fill a file, and compresses that as the file's name says.
func Compress(file io.Writer, name string, write func(io.Writer) error) error {
	var packer io.WriteCloser
	switch strings.ToLower(filepath.Ext(name)) {
	case ".gz":
		packer = gzip.NewWriter(file)
	case ".zst":
		packer, _ = zstd.NewWriter(file) // only an option can be at fault
	case ".bz2":
		return fmt.Errorf("found %s, expected a name that ends in .gz or .zst: bzip2 is read but not written", name)
	default:
		return write(file)
	}
	return errors.Join(write(packer), packer.Close())
}

// packing names the compression or archive format that head starts with, or is "".
func packing(head string) string {
	switch {
	case strings.HasPrefix(head, "\x1f\x8b"):
		return "gzip"
	case strings.HasPrefix(head, "BZh") && len(head) >= 10 && (head[4:10] == "1AY&SY" || head[4:10] == "\x17rE8P\x90"):
		return "bzip2"
	case strings.HasPrefix(head, "\x28\xb5\x2f\xfd"), len(head) >= 4 && head[0]&0xF0 == 0x50 && head[1:4] == "\x2a\x4d\x18":
		return "zstd"
	case strings.HasPrefix(head, "PK\x03\x04"):
		return "zip"
	case strings.HasPrefix(head, "\xfd7zXZ\x00"):
		return "xz"
	case strings.HasPrefix(head, "7z\xbc\xaf\x27\x1c"):
		return "7z"
	case len(head) > 262 && head[256:262] == "\x00ustar":
		return "tar"
	}
	return ""
}

func decompress(source *bufio.Reader, ratio int) (*bufio.Reader, error) {
	packed := &counter{source: source}
	for layer, input := 0, io.Reader(packed); ; layer, input = layer+1, source {
		format := packing(string(peek(source, 512)))
		if format == "" {
			return source, nil
		}
		if layer == maxLayers {
			return nil, fmt.Errorf("%w: the file is packed more than %d times", diag.ErrLimit, maxLayers)
		}
		unpacked, err := unpack(format, input)
		if err != nil {
			return nil, err
		}
		source = buffered(&unpacker{
			format: format, packed: packed, unpacked: counter{source: unpacked},
			ratio: int64(cmp.Or(ratio, limits.DecompressionRatio)),
		})
	}
}

func unpack(format string, packed io.Reader) (unpacked io.Reader, err error) {
	switch format {
	case "gzip":
		unpacked, err = gzip.NewReader(packed)
	case "bzip2":
		unpacked = bzip2.NewReader(packed)
	case "zstd":
		// With a concurrency of 1 the decoder starts no goroutine, so it needs no Close.
		unpacked, err = zstd.NewReader(packed, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	default:
		return nil, fmt.Errorf("found a %s archive, expected text, plain or compressed with gzip, bzip2 or zstd: unpack it first", format)
	}
	if err != nil {
		return nil, damaged(format, err)
	}
	return unpacked, nil
}

func damaged(format string, err error) error {
	return fmt.Errorf("the %s data is damaged or cut short: %w", format, err)
}

type counter struct {
	source io.Reader
	bytes  int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.source.Read(p)
	c.bytes += int64(n)
	return n, err
}

// unpacker holds a decompressor to the limit, and names it in errors.
type unpacker struct {
	format   string
	packed   *counter
	unpacked counter
	ratio    int64
}

func (u *unpacker) Read(p []byte) (int, error) {
	n, err := u.unpacked.Read(p)
	switch {
	case u.unpacked.bytes > freeBytes && u.unpacked.bytes/u.ratio > u.packed.bytes:
		err = fmt.Errorf("%w: the %s data unpacks to more than %d times its size (--max-decompression)", diag.ErrLimit, u.format, u.ratio)
	case err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, diag.ErrLimit):
		err = damaged(u.format, err)
	}
	return n, err
}
