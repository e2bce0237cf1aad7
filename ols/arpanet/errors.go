package arpanet

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"
	"syscall"
)

// An Operation is what TELNET was doing when it met an error.
type Operation string

// The operations of Figures 3, 4 and 5.
const (
	Connect Operation = "CONNECT"
	Input   Operation = "INPUT"
	Output  Operation = "OUTPUT"
)

// A Code is the n of an error message.
type Code uint8

// An Error is an abnormal network condition (section VI).
type Error struct {
	Operation Operation
	Code      Code
	Site      SiteNumber
	Err       error // the system's own error, if the condition was real
}

// Error returns the message that the scope shows.
func (e *Error) Error() string { return fmt.Sprintf("%s ERROR - CODE = %d", e.Operation, e.Code) }

// Unwrap returns the system's own error, if any.
func (e *Error) Unwrap() error { return e.Err }

// Resumable reports whether the connection outlives the error.
func (e *Error) Resumable() bool { return e.Code == 52 }

// Explain returns the error's line of Figures 3-5.
func (e *Error) Explain() Explanation {
	for _, x := range explanations {
		if x.Operation == e.Operation && x.Code == e.Code {
			return x
		}
	}
	return Explanation{Operation: e.Operation, Code: e.Code}
}

// An Explanation is one line of Figures 3-5, in today's words.
type Explanation struct {
	Operation Operation `json:"kind"`
	Code      Code      `json:"code"`
	Meaning   string    `json:"meaning"`
	Cure      string    `json:"cure"`
	Real      string    `json:"real"` // what brings it about on a real connection, if anything
}

// Explanations returns all 23 codes, in the order of the figures.
func Explanations() []Explanation { return slices.Clone(explanations) }

const (
	dialAgain   = "II LOG dials again."
	purgeFirst  = "I DEL RETURN, then II LOG."
	mendAndDial = "Once it is mended: " + purgeFirst
	resume      = "LOG resumes; nothing is lost."
)

var explanations = []Explanation{
	{Connect, 4, "An earlier call left its receive socket open.", "I DEL RETURN closes it.", ""},
	{Connect, 8, "I DEL RETURN could not close an earlier call.", "Its site must come back first.", ""},
	{Connect, 12, "Every link to that site is in use.", "Wait, or try another site.", ""},
	{Connect, 16, "UCSB's NCP is full, drained or stopped.", "Dial again when it has room.", "out of descriptors or buffers"},
	{Connect, 20, "The site refused the call.", "Check the socket (usually 1).", "refused; a socket that nothing is bound to"},
	{Connect, 28, "There is no such site.", "II ID lists the known ones.", "no such site number; the name does not resolve"},
	{Connect, 36, "The site has just been found dead.", "Try another site.", "no answer in time; host unreachable"},
	{Connect, 44, "The operator stopped the NCP during the call.", "Dial again once it runs.", ""},
	{Connect, 60, "The site takes no input, or the subnet failed.", "Dial again once it is mended.", "network unreachable; TLS fails"},
	{Connect, 68, "The site dropped all its connections to UCSB.", dialAgain, "reset while opening"},
	{Connect, 72, "The site is already known to be dead.", "RESET, or 30 s, allows a new try.", "within 30 s of a 36"},
	{Input, 8, "The host has closed the connection.", dialAgain, "the host closes or resets"},
	{Input, 16, "The host is closing the connection.", dialAgain, ""},
	{Input, 52, "The host sent an interrupt.", resume, "the host sends IP or BRK"},
	{Output, 8, "The connection was gone when a key was sent.", dialAgain, "a write finds the connection closed"},
	{Output, 16, "The connection was closing when a key was sent.", dialAgain, ""},
	{Output, 20, "The host closed the connection that we send on.", purgeFirst, ""},
	{Output, 36, "The site has died.", mendAndDial, "a write times out; host unreachable"},
	{Output, 44, "The operator stopped or reset the NCP.", "Dial again once it runs.", ""},
	{Output, 52, "The host sent an interrupt.", resume, ""},
	{Output, 60, "The site takes no input, or the subnet failed.", mendAndDial, "the host reads nothing for 30 s; network unreachable"},
	{Output, 64, "The subnet could not deliver a whole message.", mendAndDial, ""},
	{Output, 68, "The site dropped all its connections to UCSB.", dialAgain, "a write finds the connection reset"},
}

// A TLSError is the cause of a CONNECT error when TLS could not be begun.
type TLSError interface {
	error
	Explain() (cause, cure string)
}

// ErrStalled is the error to give [Call.Failed] when a host has stopped reading.
var ErrStalled = errors.New("the host has stopped reading")

// systemCodes gives the code for each of the system's errors. The bare
// numbers are Winsock's for the same conditions.
var systemCodes = []struct {
	errs            []error
	connect, output Code
}{
	{[]error{syscall.ECONNREFUSED, syscall.Errno(10061)}, 20, 8},
	{[]error{syscall.ECONNRESET, syscall.ECONNABORTED, syscall.Errno(10053), syscall.Errno(10054)}, 68, 68},
	{[]error{syscall.ENETUNREACH, syscall.ENETDOWN, ErrStalled, syscall.Errno(10050), syscall.Errno(10051)}, 60, 60},
	{[]error{
		syscall.ETIMEDOUT, syscall.EHOSTUNREACH, syscall.EHOSTDOWN, os.ErrDeadlineExceeded, context.DeadlineExceeded,
		syscall.Errno(10060), syscall.Errno(10064), syscall.Errno(10065),
	}, 36, 36},
	{[]error{syscall.EMFILE, syscall.ENFILE, syscall.ENOBUFS, syscall.ENOMEM, syscall.Errno(10024), syscall.Errno(10055)}, 16, 60},
}

// codeFor gives the code for the failure of a real connection.
func codeFor(op Operation, err error) Code {
	var lookup *net.DNSError
	switch {
	case op == Input:
		return 8
	case errors.As(err, &lookup):
		return 28
	case errors.As(err, new(TLSError)): // even for silence: the host is not dead
		return 60
	}
	connect, output := Code(60), Code(8)
	for _, row := range systemCodes {
		if slices.ContainsFunc(row.errs, func(target error) bool { return errors.Is(err, target) }) {
			connect, output = row.connect, row.output
			break
		}
	}
	if op == Connect {
		return connect
	}
	return output
}
