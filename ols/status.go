package ols

import (
	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/internal/line"
)

// A System is a subsystem of OLS.
type System string

// The subsystems. Between logging on and the first LOAD there is none.
const (
	NET   System = "NET"
	MOLSF System = "MOLSF"
	COL   System = "COL"
)

// A Mode is what the console is doing.
type Mode uint8

// The modes.
const (
	LoggedOff Mode = iota
	AtLevel        // waiting for an operator key
	AskUserNumber
	AskID
	AskUserName
	AskJobName
	AskSystem
	AskDevices // after TYPE SEL
	AskSite
	AskSocket
	Dialling
	Online
	Suspended  // in TELNET, but ERASE has stopped the display
	AskLibrary // after SYST STORE
)

// Symptoms is a set of signs that a real host needs another line setting.
type Symptoms uint8

// The symptoms.
const (
	Stairs      = Symptoms(line.Stairs)      // its lines end in LF alone
	Parity      = Symptoms(line.Parity)      // its parity bits show as question marks
	DoubledEcho = Symptoms(line.DoubledEcho) // both ends echo
	MissingEcho = Symptoms(line.MissingEcho) // neither does
	PartialEcho = Symptoms(line.PartialEcho) // it echoed only part of a paste
	OldProtocol = Symptoms(line.OldProtocol) // it began as a host of RFC 158 does
)

// A Stroke is a key, and the code it sent if it sent one.
type Stroke struct {
	Key  keyboard.Key
	Code keyboard.Code
	Sent bool
}

// MathStatus is how things stand in MOLSF.
type MathStatus struct {
	Running   bool   // a program is, and other keys wait; Step goes on with it
	Paused    bool   // at an ENTER
	Recording int    // the keys of a list so far, counting LIST; or 0
	Recorded  bool   // a list waits for STORE
	Changed   bool   // since the work area was stored or loaded
	Value     string // the accumulator, or a vector's length
	Program   string // the keys that run the latest, if there is one
	Library   string // last stored or loaded
}

// Status is a view of the console, for a front end to explain to the user.
type Status struct {
	Mode    Mode
	System  System
	Level   keyboard.Key
	Complex bool         // CMPLX was struck, not REAL
	Prefix  keyboard.Key // a key that waits for the next, such as CASE; or 0
	Entry   string       // the answer typed so far, unless it is secret
	Last    Stroke       // zero after a key of a password

	Call       *arpanet.Call  // the connection, in TELNET or escaped from; or nil
	Err        *arpanet.Error // the error just shown, or nil
	Backlog    int            // characters that wait to be shown
	Unsent     int            // keys that wait to be sent
	LoggingOut bool

	Printer     string  // its name, while it is selected
	Accumulator float32 // of MOLSF's Level I

	Site       arpanet.SiteNumber // whose socket is being asked for
	Math       MathStatus
	PrinterErr error    // why the printer stopped, until devices are selected again
	Secret     bool     // a password is being asked for, and what is typed will not show
	Symptoms   Symptoms // seen on this call, and not yet mended
}

// Status returns the console's state.
func (c *Console) Status() Status {
	t, m := &c.telnet, c.mathState()
	s := Status{
		Mode: AtLevel, System: c.system, Level: c.level, Complex: c.complex, Prefix: c.prefix, Last: c.last,
		Call: t.call, Err: c.err, LoggingOut: !t.logoutBy.IsZero(),
		Printer: c.display.printerName, PrinterErr: c.display.printerErr, Accumulator: m.Real,
		Math: MathStatus{c.running(), m.Paused, m.Recording, m.Recorded, m.Changed, m.Value, m.Program, c.math.library},
	}
	if t.line != nil {
		state := t.line.State()
		s.Backlog, s.Unsent, s.Secret = state.Backlog, state.Unsent, state.Secret && t.active
		if t.call.Address != "" {
			s.Symptoms = Symptoms(state.Symptoms)
		}
	}
	switch {
	case t.tty.Cased():
		s.Prefix = keyboard.Case
	case m.Key != 0:
		s.Prefix, s.Entry = m.Key, m.Text
	}
	switch {
	case c.query != nil:
		s.Site = c.query.site
		s.Mode = c.query.mode
		if s.Secret = s.Mode == AskID; !s.Secret {
			s.Entry = string(c.query.answer)
		}
	case !c.loggedOn:
		s.Mode = LoggedOff
	case !t.active:
	case !t.open:
		s.Mode = Dialling
	case t.suspended:
		s.Mode = Suspended
	default:
		s.Mode = Online
	}
	return s
}
