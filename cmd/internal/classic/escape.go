package classic

// A request is what an escape asks for.
type request uint8

const (
	noRequest request = iota
	toPrompt
	toQuit
	toSuspend
)

// An escaper finds the escapes in the input. With an rlogin character, one
// counts only after that at the start of a line.
type escaper struct{ midLine, afterTilde bool }

// take returns the characters that b stands for, or else what it asks for. A literal b is no escape.
func (e *escaper) take(b byte, literal bool, chars *characters) (keys []byte, asks request) {
	tilde, afterTilde := chars[rlogin], e.afterTilde
	e.afterTilde = tilde.is(b) && !e.midLine && !afterTilde
	switch {
	case literal:
	case e.afterTilde:
		return nil, noRequest
	case chars[escape].is(b) && (afterTilde || !tilde.on):
		return nil, toPrompt
	case afterTilde && b == '.':
		return nil, toQuit
	case afterTilde && chars[susp].is(b):
		return nil, toSuspend
	case afterTilde && !tilde.is(b):
		keys = []byte{tilde.value}
	}
	e.midLine = b != '\r' && b != '\n'
	return append(keys, b), noRequest
}
