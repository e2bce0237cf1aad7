package telnet

// The states of RFC 1143.
type qState uint8

const (
	no qState = iota
	yes
	wantNo
	wantYes
)

// option is the state of one side of one option.
type option struct {
	state    qState
	opposite bool // RFC 1143's queue bit
	accepted bool
}

// Accept sets whether the peer's request for an option is agreed to.
func (e *Endpoint) Accept(side Side, opt Option, accepted bool) {
	e.options[side][opt].accepted = accepted
}

// Enabled reports whether an option is in force.
func (e *Endpoint) Enabled(side Side, opt Option) bool { return e.options[side][opt].state == yes }

func (e *Endpoint) inForce(opt Option) bool { return e.Enabled(Local, opt) || e.Enabled(Remote, opt) }

// Enable asks for an option, unless it is in force or asked for already.
// For TIMING-MARK it asks each time, and the answer is a [Marked] event.
func (e *Endpoint) Enable(side Side, opt Option) {
	if opt == TimingMark {
		if e.say(side, opt, true) && side == Remote {
			e.marks++
		}
		return
	}
	e.request(side, opt, true)
}

// Disable ends an option, unless it is off already.
func (e *Endpoint) Disable(side Side, opt Option) { e.request(side, opt, false) }

func (e *Endpoint) request(side Side, opt Option, on bool) {
	o := &e.options[side][opt]
	switch {
	case e.cfg.Protocol == RFC158 && side == Remote && opt == Echo:
		e.request158(o, on)
	case o.state == no && on:
		if e.say(side, opt, true) {
			o.state = wantYes
		}
	case o.state == yes && !on:
		if e.say(side, opt, false) {
			o.state = wantNo
		}
	case o.state == wantNo:
		o.opposite = on
	case o.state == wantYes:
		o.opposite = !on
	}
}

func (e *Endpoint) say(side Side, opt Option, on bool) bool {
	verb := [...]byte{Local: will, Remote: do}[side]
	if !on {
		verb++
	}
	return e.command(Command(verb).String()+" "+opt.String(), iac, verb, byte(opt))
}

// negotiated acts on the peer's WILL, WONT, DO or DONT.
func (e *Endpoint) negotiated(verb byte, opt Option) Event {
	e.trace(false, Command(verb).String()+" "+opt.String(), iac, verb, byte(opt))
	if opt == TimingMark {
		return e.timingMark(verb)
	}
	ev := Event{Side: Local, Option: opt}
	if verb == will || verb == wont {
		ev.Side = Remote
	}
	if verb == will || verb == do {
		ev.Kind = e.offered(ev.Side, opt)
	} else {
		ev.Kind = e.denied(ev.Side, opt)
	}
	if ev.Kind == Enabled && ev.Side == Local {
		e.report(opt)
	}
	return ev
}

func (e *Endpoint) offered(side Side, opt Option) Kind {
	o := &e.options[side][opt]
	was := *o
	o.opposite = false
	switch {
	case was.state == yes:
		return None
	case was.state == no:
		e.say(side, opt, o.accepted)
		if !o.accepted {
			return Declined
		}
	case was.state == wantNo && !was.opposite: // the peer is in error: off it stays
		o.state = no
		return Disabled
	case was.state == wantYes && was.opposite:
		o.state = wantNo
		e.say(side, opt, false)
		return None
	}
	o.state = yes
	return Enabled
}

func (e *Endpoint) denied(side Side, opt Option) Kind {
	o := &e.options[side][opt]
	was := *o
	o.state, o.opposite = no, false
	switch was.state {
	case yes:
		e.say(side, opt, false)
	case wantNo:
		if was.opposite {
			e.request(side, opt, true)
		}
	case wantYes:
		return Refused
	case no:
		return None
	}
	return Disabled
}

// timingMark stands outside the Q method, since the option is never in force.
// An unasked WILL gets DONT: a DO would be taken for a new request.
func (e *Endpoint) timingMark(verb byte) Event {
	switch {
	case verb == do:
		e.say(Local, TimingMark, true)
	case verb != dont && e.marks > 0:
		e.marks--
		return Event{Kind: Marked}
	case verb == will:
		e.say(Remote, TimingMark, false)
	}
	return Event{}
}
