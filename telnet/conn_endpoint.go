package telnet

// Accept is [Endpoint.Accept].
func (c *Conn) Accept(side Side, opt Option, accepted bool) {
	c.do(func() { c.end.Accept(side, opt, accepted) })
}

// SetProtocol is [Endpoint.SetProtocol].
func (c *Conn) SetProtocol(p Protocol) { c.do(func() { c.end.SetProtocol(p) }) }

// Enable is [Endpoint.Enable].
func (c *Conn) Enable(side Side, opt Option) { c.do(func() { c.end.Enable(side, opt) }) }

// Disable is [Endpoint.Disable].
func (c *Conn) Disable(side Side, opt Option) { c.do(func() { c.end.Disable(side, opt) }) }

// Enabled is [Endpoint.Enabled].
func (c *Conn) Enabled(side Side, opt Option) bool {
	return locked(c, func() bool { return c.end.Enabled(side, opt) })
}

// Return is [Endpoint.Return].
func (c *Conn) Return(form Return) Return {
	return locked(c, func() Return { return c.end.Return(form) })
}

// Send is [Endpoint.Send].
func (c *Conn) Send(command Command) bool {
	return locked(c, func() bool { return c.end.Send(command) })
}

// SendSynch is [Endpoint.SendSynch]. Where the platform or the connection
// has no urgent data, the DM goes as an ordinary command.
func (c *Conn) SendSynch() bool { return locked(c, c.end.SendSynch) }

// Subnegotiate is [Endpoint.Subnegotiate].
func (c *Conn) Subnegotiate(opt Option, data []byte) { c.do(func() { c.end.Subnegotiate(opt, data) }) }

// SetWindowSize is [Endpoint.SetWindowSize].
func (c *Conn) SetWindowSize(cols, rows int) { c.do(func() { c.end.SetWindowSize(cols, rows) }) }

// SetLocation is [Endpoint.SetLocation].
func (c *Conn) SetLocation(text string) error {
	return locked(c, func() error { return c.end.SetLocation(text) })
}

// AskTerminalType is [Endpoint.AskTerminalType].
func (c *Conn) AskTerminalType() { c.do(c.end.AskTerminalType) }
