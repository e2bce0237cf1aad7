// Package plaintext reads text in the encodings that people save it in.
package plaintext

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns text in UTF-8, with "\n" for each end of line and a plain
// space for the no-break space of text copied from a page. It knows Unicode
// in its usual encodings, and takes what is not for Windows-1252.
func Decode(data []byte) (string, error) {
	data, err := EncodingOf(data).NewDecoder().Bytes(data)
	if err != nil || bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("it is not a text file: save it as plain text in UTF-8")
	}
	text := strings.TrimSuffix(string(data), "\x1a") // DOS's end-of-file mark
	return strings.NewReplacer("\ufeff", "", "\u00a0", " ", "\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text), nil
}

// EncodingOf returns an encoding that takes a byte-order mark for a character, so that it can be written back.
func EncodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), starts("\xef\xbb\xbf"):
		return unicode.UTF8
	}
	return charmap.Windows1252
}
