package classic

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"olstelnet/cmd/internal/netaddr"
	"olstelnet/cmd/internal/textfile"
)

// open is the command: open host [-l user] [-a] [-x] [[-]port].
func (c *client) open(args []string) error {
	if c.session != nil {
		return said("?Already connected to " + c.session.host)
	}
	if len(args) == 0 {
		line, err := c.ask("(to) ")
		if err != nil {
			return err
		}
		args = strings.Fields(line)
	}
	var target []string
	login, user, tls := false, c.user, c.tls
	for i := 0; i < len(args); i++ {
		switch {
		case args[i] == "-l" && i+1 < len(args):
			i++
			login, user = true, args[i]
		case args[i] == "-a":
			login = true
		case args[i] == "-x", args[i] == "--tls":
			tls = true
		default:
			target = append(target, args[i])
		}
	}
	if len(target) == 0 || len(target) > 2 {
		return said("usage: open host [-l user] [-a] [[-]port]")
	}
	to, err := netaddr.Split(strings.Join(target, " "))
	if err != nil {
		return fmt.Errorf("telnet: %w", err)
	}
	if to.TLS = to.TLS || tls; c.hasCA && !to.TLS {
		return said("telnet: --ca alone encrypts nothing: add -x, or give a telnets:// address")
	}
	var negotiate bool
	to.Port, negotiate = strings.CutPrefix(cmp.Or(to.Port, "-"+either(to.TLS, netaddr.TLSPort, "telnet")), "-")
	nc, err := c.dialOrStop(to)
	if err != nil {
		return err
	}
	if login = login || to.User != "" && !c.noLogin; login || c.flags[autologin] {
		c.env.logIn(cmp.Or(user, to.User))
	}
	before := c.flags[autologin]
	c.term.printf("Connected to %s.\n", to.Host)
	c.session = newSession(to.Host, nc, c.settings, c.term, c.trace, c.suspend)
	if to.TLS {
		c.term.printf("%s", c.session.privacy())
	}
	if err := c.readRC(to.Host); err != nil || c.session == nil {
		return err
	}
	if c.flags[autologin] && !before && !login { // the file has turned it on
		c.env.logIn(user)
	}
	c.printEscape()
	c.session.begin(negotiate)
	return nil
}

// dialOrStop dials, and gives up if a signal comes.
func (c *client) dialOrStop(to netaddr.Address) (nc net.Conn, err error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	done := make(chan struct{})
	go func() {
		defer close(done)
		if nc, err = c.dial(ctx, to.Host, to.Port); err == nil && to.TLS {
			if nc, err = c.trust.Handshake(ctx, nc, to.Host); err != nil {
				err = fmt.Errorf("telnet: %w", err)
			}
		}
	}()
	for {
		select {
		case <-done:
			return nc, err
		case <-c.stops:
			c.suspend()
		case s := <-c.ending.C:
			cancel()
			<-done
			return nil, exitBy(s)
		}
	}
}

func (c *client) dial(ctx context.Context, host, service string) (net.Conn, error) {
	port, err := net.DefaultResolver.LookupPort(ctx, "tcp", service)
	var addresses []net.IPAddr
	if err == nil {
		addresses, err = net.DefaultResolver.LookupIPAddr(ctx, host)
	}
	if err != nil {
		return nil, said(strings.TrimSpace(fmt.Sprintf("Server lookup failure:  %s:%s, %v\n%s", host, service, err, netaddr.Advice(err))))
	}
	var dialer net.Dialer
	if c.bindTo != "" {
		if dialer.LocalAddr, err = net.ResolveTCPAddr("tcp"+c.family, net.JoinHostPort(c.bindTo, "0")); err != nil {
			return nil, fmt.Errorf("telnet: -b: %w", err)
		}
	}
	err = errors.New("it has no address of that family")
	for _, address := range addresses {
		if isV4 := address.IP.To4() != nil; c.family != "" && isV4 != (c.family == "4") {
			continue
		}
		c.term.printf("Trying %s...\n", address.String())
		var nc net.Conn
		if nc, err = dialer.DialContext(ctx, "tcp", net.JoinHostPort(address.String(), strconv.Itoa(port))); err == nil {
			return nc, nil
		}
	}
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return nil, said("telnet: Unable to connect to remote host: " + strings.ToUpper(err.Error()[:1]) + err.Error()[1:])
}

// readRC obeys the commands of ~/.telnetrc for a host, and those under DEFAULT.
func (c *client) readRC(host string) error {
	home, err := os.UserHomeDir()
	if c.flags[skiprc] || err != nil {
		return nil
	}
	name := filepath.Join(home, ".telnetrc")
	text, err := textfile.ReadFile(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		c.term.complain(fmt.Errorf("telnet: %w", err))
	}
	applies := false
	for i, line := range strings.Split(text, "\n") {
		words := strings.Fields(line)
		if len(words) == 0 || words[0][0] == '#' {
			continue
		}
		if !unicode.IsSpace([]rune(line)[0]) {
			named, _ := netaddr.Split(words[0])
			applies = strings.EqualFold(named.Host, host) && named.Port == "" || strings.EqualFold(words[0], "DEFAULT")
			line = line[len(words[0]):]
		}
		if !applies || c.session == nil {
			continue
		}
		if err := c.obey(line); errors.As(err, new(exit)) {
			return err
		} else if err != nil && !errors.Is(err, errStay) {
			c.term.complain(fmt.Errorf("telnet: %w", &textfile.Error{File: name, Line: i + 1, Err: err}))
		}
	}
	return nil
}
