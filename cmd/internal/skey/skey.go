// Package skey computes the one-time passwords of RFC 1760 and RFC 2289.
package skey

import (
	"crypto/md5"
	"crypto/sha1"
	_ "embed"
	"encoding/binary"
	"errors"
	"fmt"
	"hash"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/md4" //nolint:staticcheck // RFC 1760 is defined by it

	"olstelnet/cmd/internal/suggest"
)

//go:embed words.txt
var dictionary string

// An Algorithm is a hash, by its identifier in RFC 2289.
type Algorithm string

// The algorithms.
const (
	MD4  Algorithm = "md4" // RFC 1760's
	MD5  Algorithm = "md5"
	SHA1 Algorithm = "sha1"
)

// The bounds of RFC 2289, and one on the work.
const (
	maxSeed     = 16
	minPhrase   = 10
	MaxPhrase   = 63 // that every generator takes; a longer one works here
	maxSequence = 1_000_000
)

// A Challenge is what a host asks.
type Challenge struct {
	Algorithm Algorithm
	Sequence  int
	Seed      string
}

// Parse reads SEQUENCE SEED, with any algorithm as an option, or as the host wrote it: otp-md5 99 dog2.
func Parse(args []string) (c Challenge, err error) {
	c.Algorithm = MD4
	var rest []string
	for i, arg := range args {
		named := Algorithm(strings.ReplaceAll(strings.TrimPrefix(strings.ToLower(arg), "otp"), "-", ""))
		switch isSeed := len(rest) == 1 && !strings.HasPrefix(arg, "-"); {
		case !isSeed && slices.Contains([]Algorithm{MD4, MD5, SHA1}, named):
			c.Algorithm = named
		case i == 0 && named == "s/key", len(rest) == 2 && named == "ext": // parts of what hosts print (RFC 2243)
		case strings.HasPrefix(arg, "otp-"), len(arg) > 1 && arg[0] == '-' && strings.Trim(arg, "-0123456789") != "":
			return c, fmt.Errorf("%q is not an algorithm: give -md4, -md5 or -sha1", suggest.Clip(arg))
		default:
			rest = append(rest, arg)
		}
	}
	if len(rest) != 2 {
		return c, errors.New("give the host's sequence number and seed, such as: skey 99 dog2, or skey -md5 99 dog2")
	}
	if c.Sequence, err = strconv.Atoi(rest[0]); err != nil || c.Sequence < 0 || c.Sequence > maxSequence {
		return c, fmt.Errorf("%q is not a sequence number: give one from 0 to %d, then the seed", suggest.Clip(rest[0]), maxSequence)
	}
	if c.Seed = rest[1]; c.Seed == "" || len(c.Seed) > maxSeed || strings.ContainsFunc(c.Seed, notAlphanumeric) {
		return c, fmt.Errorf("%q is not a seed: it has 1 to %d letters and digits, and no space", suggest.Clip(c.Seed), maxSeed)
	}
	return c, nil
}

func notAlphanumeric(r rune) bool {
	return (r < '0' || r > '9') && (r|0x20 < 'a' || r|0x20 > 'z')
}

// Respond returns the one-time password, as six words.
func (c Challenge) Respond(phrase string) (string, error) {
	if utf8.RuneCountInString(phrase) < minPhrase {
		return "", fmt.Errorf("the pass phrase is too short: it has at least %d characters", minPhrase)
	}
	h := map[Algorithm]func() hash.Hash{MD4: md4.New, MD5: md5.New, SHA1: sha1.New}[c.Algorithm]()
	key := []byte(strings.ToLower(c.Seed) + phrase)
	for range c.Sequence + 1 {
		h.Reset()
		h.Write(key)
		key = c.Algorithm.fold(h.Sum(nil))
	}
	return sixWords(binary.BigEndian.Uint64(key)), nil
}

// fold makes 64 bits of a digest (RFC 2289, Appendix A).
func (a Algorithm) fold(digest []byte) []byte {
	for i := 8; i < len(digest); i++ {
		digest[i%8] ^= digest[i]
	}
	if a == SHA1 { // its words are stored little-endian
		slices.Reverse(digest[:4])
		slices.Reverse(digest[4:8])
	}
	return digest[:8]
}

// sixWords spells a key and its two bits of checksum, at 11 bits a word.
func sixWords(key uint64) string {
	var checksum uint64
	for pairs := key; pairs != 0; pairs >>= 2 {
		checksum += pairs & 3
	}
	_, list, _ := strings.Cut(dictionary, "\n")
	words := strings.Fields(list)
	var six []string
	for range 5 {
		six, key = append(six, words[key>>53]), key<<11
	}
	return strings.Join(append(six, words[key>>53|checksum&3]), " ")
}
