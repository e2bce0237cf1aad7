package web

import (
	"bytes"
	"crypto/rand"
	"crypto/subtle"
	"maps"
	"sync"
	"time"
	"unicode"

	"olstelnet/telnet"
)

// A role is what a code lets its holder be.
type role uint8

const (
	stranger role = iota
	student
	teacher
	hasty // too many guesses from that address are waiting
)

// The pace of guessing, from one address.
const (
	guessCost   = 500 * time.Millisecond
	freeGuesses = 5
	longestWait = 5 * time.Second
	maxSources  = 4096
)

// A door knows the two codes. The teacher's is beyond guessing. The students' is
// short enough to be typed from the projector, and so guesses at it are slowed.
type door struct {
	students, teachers string

	mu     sync.Mutex
	guests map[telnet.Source]allowance
}

func newDoor() *door {
	return &door{students: newCode(2), teachers: "teacher-" + newCode(6), guests: map[telnet.Source]allowance{}}
}

// newCode makes groups of five, of 27 characters that are not mistaken for one another and spell no word.
func newCode(groups int) string {
	const alphabet = "bcdfghjkmnpqrstvwxz23456789"
	var code []byte
	for len(code) < 6*groups-1 {
		var b [1]byte
		if _, _ = rand.Read(b[:]); len(code)%6 == 5 { // it never fails
			code = append(code, '-')
		} else if int(b[0]%32) < len(alphabet) {
			code = append(code, alphabet[b[0]%32])
		}
	}
	return string(code)
}

// matches takes a code as people type it: in any letter case, and with any punctuation.
func matches(given, code string) bool {
	bare := func(text string) []byte {
		return bytes.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return unicode.ToLower(r)
			}
			return -1
		}, []byte(text))
	}
	return subtle.ConstantTimeCompare(bare(given), bare(code)) == 1
}

// knock returns who has that code, and how long they must wait to be told. After
// wrong codes the right one waits too, or a guesser need not stay for an answer.
func (d *door) knock(code string, from telnet.Source, now time.Time) (role, time.Duration) {
	if matches(code, d.teachers) {
		return teacher, 0
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if _, known := d.guests[from]; !known && len(d.guests) >= maxSources {
		maps.DeleteFunc(d.guests, func(_ telnet.Source, a allowance) bool { return a.wait(now, 0) == 0 })
		if len(d.guests) >= maxSources {
			from = telnet.Source{} // the rest share one allowance
		}
	}
	guest := d.guests[from]
	wait := guest.wait(now, (freeGuesses-1)*guessCost)
	switch {
	case wait > longestWait:
		return hasty, 0
	case matches(code, d.students):
		return student, wait
	}
	guest.spend(now, guessCost)
	d.guests[from] = guest
	return stranger, wait
}
