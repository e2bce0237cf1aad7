package classic

import (
	"errors"
	"fmt"
	"io"
	"net"
	"strings"

	"olstelnet/cmd/internal/textfile"
	"olstelnet/ols/telnets"

	"github.com/spf13/pflag"
)

// Flags returns telnet's flags.
func Flags() *pflag.FlagSet {
	f := pflag.NewFlagSet("telnet", pflag.ContinueOnError)
	f.SortFlags = false
	f.SetOutput(io.Discard)
	f.SetInterspersed(false)
	f.BoolP("ipv4", "4", false, "use only IPv4")
	f.BoolP("ipv6", "6", false, "use only IPv6")
	f.BoolP("seven-bit", "7", false, "strip the eighth bit both ways")
	f.BoolP("binary", "8", false, "ask for BINARY both ways")
	f.BoolP("no-escape", "E", false, "have no escape character")
	f.BoolP("no-login", "K", false, "send no user name")
	f.BoolP("binary-output", "L", false, "ask for BINARY on output")
	f.BoolP("login", "a", false, "send your user name as USER")
	f.StringP("bind", "b", "", "call from this local `ADDRESS`")
	f.BoolP("no-rc", "c", false, "do not read ~/.telnetrc")
	f.BoolP("debug", "d", false, "trace what happens to the socket")
	f.StringP("escape", "e", "", "the escape `CHAR`; empty for none")
	f.StringP("user", "l", "", "send this `NAME` as USER")
	f.StringP("trace", "n", "", "write traces to `FILE`")
	f.BoolP("rlogin", "r", false, "escape with ~ at the start of a line, as rlogin does")
	linger := textfile.Duration(defaultLinger)
	f.Var(&linger, "linger", "after the input ends, close once the host is silent for this `TIME`; 0 waits for it to close")
	f.Bool("tls", false, "call by TLS, and verify the host; the port is then 992 unless said")
	f.BoolP("encrypt", "x", false, "the same as --tls")
	f.String("ca", "", "a PEM `FILE` of the certificates to trust (default the system's)")
	f.BoolP("forward", "f", false, "not built (Kerberos)")
	f.BoolP("forwardable", "F", false, "not built (Kerberos)")
	f.StringP("realm", "k", "", "not built (Kerberos)")
	f.StringP("disable-auth", "X", "", "not built (Kerberos)")
	return f
}

// isPort reports whether a word after the host is -PORT and not a flag.
func isPort(word string) bool {
	port, dashed := strings.CutPrefix(word, "-")
	if !dashed || len(port) < 2 {
		return false
	}
	_, err := net.LookupPort("tcp", port)
	return err == nil
}

// parseFlags acts on the flags, and returns the host and port.
func (s *settings) parseFlags(args []string, t *terminal, trace *tracer) (target []string, err error) {
	f := Flags()
	for len(args) > 0 && err == nil {
		if len(target) != 1 || !isPort(args[0]) {
			err = f.Parse(args)
			args = f.Args()
		}
		if len(args) > 0 {
			target, args = append(target, args[0]), args[1:]
		}
	}
	if errors.Is(err, pflag.ErrHelp) {
		t.printf("Usage: telnet [flags] [host [[-]port]]\n\nWith no host it starts at the telnet> prompt, where ? lists the commands.\n\n%s", f.FlagUsages())
		return nil, exit(0)
	}
	if err == nil && len(target) > 2 {
		err = errors.New("too many arguments: give a host, and at most a port")
	}
	if err == nil {
		err = s.applyFlags(f, t, trace)
	}
	if err != nil && !errors.As(err, new(exit)) {
		t.complain(fmt.Errorf("telnet: %w\nTry 'telnet --help' for more information", err))
		return nil, exit(exitUsage)
	}
	return target, err
}

func (s *settings) applyFlags(f *pflag.FlagSet, t *terminal, trace *tracer) (err error) {
	on := func(name string) bool { return f.Lookup(name).Value.String() == "true" }
	text := func(name string) string { return f.Lookup(name).Value.String() }
	s.tls, s.hasCA = on("tls") || on("encrypt"), text("ca") != ""
	if s.trust, err = telnets.NewClient(textfile.Path(text("ca"))); err != nil {
		return err
	}
	for _, name := range []string{"forward", "forwardable", "realm", "disable-auth"} {
		if f.Changed(name) {
			t.complain(fmt.Errorf("telnet: -%s is ignored: Kerberos is not built", f.Lookup(name).Shorthand))
		}
	}
	s.sevenBit, s.noLogin, s.bindTo = on("seven-bit"), on("no-login"), text("bind")
	if on("ipv4") != on("ipv6") {
		s.family = either(on("ipv4"), "4", "6")
	}
	s.flags[inbinary], s.flags[outbinary] = on("binary"), on("binary") || on("binary-output")
	s.flags[skiprc], s.flags[debug] = on("no-rc"), on("debug")
	if s.flags[autologin] = (on("login") || f.Changed("user")) && !on("no-login"); s.flags[autologin] {
		s.user = text("user")
	}
	if s.linger, _ = f.GetDuration("linger"); s.linger < 0 {
		return errors.New("--linger cannot be negative")
	}
	which := escape
	if on("rlogin") {
		which, s.chars[rlogin] = rlogin, character{value: '~', on: true}
	}
	if f.Changed("escape") {
		s.chars[which], err = parseCharacter(text("escape"))
	}
	if on("no-escape") {
		s.chars[escape], s.chars[rlogin] = character{}, character{}
	}
	if err == nil && f.Changed("trace") {
		err = trace.open(text("trace"))
	}
	return err
}
