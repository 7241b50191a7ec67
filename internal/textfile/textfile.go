// Package textfile turns a file as somebody saved it into plain UTF-8. Compression
// and encoding are known by content, never by the file's name.
package textfile

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
	"github.com/ulikunitz/xz/lzma"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	headSize      = 262     // reaches the magic word of a tar archive
	maxLayers     = 3       // a download that was compressed again has two
	maxDictionary = 1 << 30 // xz -9 asks for 64 MiB
)

type codec struct {
	name    string
	matches func(head []byte) bool
	open    func(io.Reader) (io.Reader, error)
}

var codecs = []codec{
	{"gzip", startsWith("\x1f\x8b"), func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }},
	{"bzip2", startsWith("BZh"), func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
	{"xz", startsWith("\xfd7zXZ\x00"), func(r io.Reader) (io.Reader, error) { return xz.NewReader(r, maxDictionary) }},
	{"zstd", isZstd, func(r io.Reader) (io.Reader, error) {
		return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(2*maxDictionary))
	}},
	{"lzma", isLZMA, func(r io.Reader) (io.Reader, error) {
		return lzma.ReaderConfig{DictCap: maxDictionary}.NewReader(r)
	}},
}

func startsWith(magic string) func([]byte) bool {
	return func(head []byte) bool { return bytes.HasPrefix(head, []byte(magic)) }
}

// isZstd also accepts the skippable frame that pzstd writes first.
func isZstd(head []byte) bool {
	return bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")) ||
		len(head) >= 4 && head[0]&0xf0 == 0x50 && string(head[1:4]) == "\x2a\x4d\x18"
}

// isLZMA goes by a plausible header, since the format has no magic number:
// properties, a round dictionary size, and a length that is small or unknown.
func isLZMA(head []byte) bool {
	if len(head) < 14 || head[0] >= 225 || head[1] != 0 || head[0] != 0x5d && head[2] != 0 {
		return false
	}
	dictionary, top := string(head[2:5]), string(head[11:13])
	return dictionary != "\x00\x00\x00" && (top == "\x00\x00" || top == "\xff\xff")
}

// Decode returns the text that r holds.
func Decode(r io.Reader) (io.Reader, error) {
	unpacked, _, err := Unpack(r)
	if err != nil {
		return nil, err
	}
	head, _ := unpacked.Peek(headSize) // Unpack has seen these bytes
	return decodeCharacters(unpacked, head)
}

// Unpack is the first half of Decode: it undoes compression, and reports whether there was any.
func Unpack(r io.Reader) (unpacked *bufio.Reader, packed bool, err error) {
	for layer := range maxLayers + 1 {
		unpacked = bufio.NewReader(r)
		head, err := unpacked.Peek(headSize)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, false, Cause(err)
		}
		if err != nil { // a terminal would wait for a second end of input
			unpacked = bufio.NewReader(bytes.NewReader(head))
		}
		format := codecOf(head)
		if format == nil {
			return unpacked, layer > 0, nil
		}
		inner, err := format.open(unpacked)
		if err != nil {
			return nil, false, damaged(format.name, err)
		}
		r = unpacker{inner, format.name}
	}
	return nil, false, fmt.Errorf("compressed more than %d times over; unpack it first", maxLayers)
}

func codecOf(head []byte) *codec {
	for i := range codecs {
		if codecs[i].matches(head) {
			return &codecs[i]
		}
	}
	return nil
}

func decodeCharacters(r *bufio.Reader, head []byte) (io.Reader, error) {
	has := func(magic string) bool { return startsWith(magic)(head) }
	utf16 := func(order unicode.Endianness) (io.Reader, error) {
		return transform.NewReader(r, unicode.UTF16(order, unicode.UseBOM).NewDecoder()), nil
	}
	switch {
	case has("PK\x03\x04"), has("7z\xbc\xaf"), has("Rar!"), len(head) == headSize && string(head[257:]) == "ustar":
		return nil, errors.New("this is an archive of files; unpack it first")
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return nil, errors.New("the text is in UTF-32; save it as UTF-8")
	case has("\xef\xbb\xbf"):
		_, err := r.Discard(3)
		return r, err
	case has("\xff\xfe"), len(head) >= 4 && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0:
		return utf16(unicode.LittleEndian)
	case has("\xfe\xff"), len(head) >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0:
		return utf16(unicode.BigEndian)
	}
	return r, nil
}

// unpacker says which format failed, which the decoders' own errors often do not.
type unpacker struct {
	io.Reader
	name string
}

func (u unpacker) Read(p []byte) (int, error) {
	n, err := u.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(u.name, err)
	}
	return n, err
}

func damaged(format string, err error) error {
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return fmt.Errorf("the %s data is damaged or cut short (%w); download or compress it again", format, err)
}

// Cause drops the operation and path from a file error, for messages that name the file themselves.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// ReadAll returns the text of a small file, with every line end as "\n".
func ReadAll(path string) (string, error) {
	const maxSize = 256 << 20
	file, err := os.Open(path)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, Cause(err))
	}
	defer func() { _ = file.Close() }()
	var text []byte
	r, err := Decode(file)
	if err == nil {
		text, err = io.ReadAll(io.LimitReader(r, maxSize+1))
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, Cause(err))
	}
	if len(text) > maxSize {
		return "", fmt.Errorf("%s: longer than %d MiB; is it the right file?", path, maxSize>>20)
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "").Replace(string(text)), nil
}
