package classic

// flow is local flow control, which the host may turn on and off (RFC 1372).
type flow struct {
	on, restartAny bool
	stopped        bool
}

// said acts on the host's subnegotiation.
func (f *flow) said(verb byte) {
	const off, on, restartAny, restartXON = 0, 1, 2, 3
	switch verb {
	case off, on:
		f.on, f.stopped = verb == on, false
	case restartAny, restartXON:
		f.restartAny = verb == restartAny
	}
}

// takes reports whether a key only stops or starts the output. It does neither unless control is local.
func (f *flow) takes(b byte, local bool, chars *characters) bool {
	took := local && (chars[stop].is(b) || chars[start].is(b))
	if took || !local || f.restartAny || chars[interrupt].is(b) {
		f.stopped = took && chars[stop].is(b)
	}
	return took
}
