package classic

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"sync"
	"syscall"

	"olstelnet/cmd/internal/termios"
	olskeys "olstelnet/keyboard"
	"olstelnet/telnet"
)

func (c *client) list(words []word) error {
	for _, w := range words {
		if w.help != "" {
			c.term.printf("%-15s %s\n", w.name, w.help)
		}
	}
	return errStay
}

// choose finds a command's argument, or lists them all for "?".
func (c *client) choose(words []word, owner string, args []string) (word, error) {
	if len(args) == 0 {
		return word{}, said(fmt.Sprintf("Need an argument to '%s' command.  '%[1]s ?' for help.", owner))
	} else if args[0] == "?" || args[0] == "help" {
		return word{}, c.list(words)
	}
	return lookup(words, owner, args[0])
}

// one makes a command whose first argument says what to do with the rest.
func (c *client) one(owner string, words func() []word) func([]string) error {
	return func(args []string) error {
		w, err := c.choose(words(), owner, args)
		if err != nil {
			return err
		}
		return w.run(args[1:])
	}
}

// each makes a command that acts on every argument, once all are known to be good.
func (c *client) each(owner string, words func() []word) func([]string) error {
	return func(args []string) error {
		var chosen []word
		for i := range max(1, len(args)) {
			w, err := c.choose(words(), owner, args[i:])
			if err != nil {
				return err
			}
			chosen = append(chosen, w)
		}
		for _, w := range chosen {
			if err := w.run(nil); err != nil {
				return err
			}
		}
		return nil
	}
}

func (c *client) connected(run func([]string) error) func([]string) error {
	return func(args []string) error {
		if c.session == nil {
			return said("?Need to be connected first.")
		}
		return run(args)
	}
}

func (c *client) commands() []word {
	return []word{
		{"close", "close current connection", c.connected(c.close)},
		{"logout", "ask the host to log you out and close", c.connected(func([]string) error {
			c.session.request(telnet.Remote, telnet.Logout, true)
			return nil
		})},
		{"display", "display operating parameters", c.display},
		{"mode", "try to enter line or character mode ('mode ?' for more)", c.one("mode", c.modes)},
		{"open", "connect to a site: open host [-l user] [-x] [[-]port]", c.open},
		{"quit", "exit telnet", func([]string) error {
			if c.session != nil {
				_ = c.close(nil)
			}
			return exit(0)
		}},
		{"send", "transmit special characters ('send ?' for more)", c.send},
		{"set", "set operating parameters ('set ?' for more)", c.one("set", func() []word { return c.variables(true) })},
		{"unset", "unset operating parameters ('unset ?' for more)", c.each("unset", func() []word { return c.variables(false) })},
		{"status", "print status information", c.status},
		{"toggle", "toggle operating parameters ('toggle ?' for more)", c.each("toggle", func() []word { return c.toggles(func(on bool, _ []string) (bool, error) { return !on, nil }) })},
		{"slc", "change state of special characters ('slc ?' for more)", c.one("slc", c.slcWords)},
		{"z", "suspend telnet", func([]string) error { c.suspend(); return nil }},
		{"!", "run a command, or a subshell", c.shell},
		{"environ", "change environment variables ('environ ?' for more)", c.one("environ", c.environWords)},
		{"?", "print help information", c.help},
		{name: "help", run: c.help},
		alwaysOff("auth", "Kerberos", "disable"), {name: "encrypt", run: c.encrypt},
		{"skey", "compute a one-time password: skey [-md5 | -sha1] sequence seed", c.skey},
	}
}

var argument = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`) })

// plainCommand undoes a word processor's punctuation, but not in a variable's value, which may hold anything.
func plainCommand(line string) string {
	if words := strings.Fields(line); len(words) > 0 && strings.HasPrefix(strings.ToLower(words[0]), "env") {
		return strings.NewReplacer("“", `"`, "”", `"`).Replace(line)
	}
	return olskeys.Plain(line)
}

func (c *client) obey(line string) error {
	if rest, ok := strings.CutPrefix(strings.TrimSpace(line), "!"); ok {
		return c.shell([]string{rest})
	}
	args := argument().FindAllString(plainCommand(line), -1)
	for i, arg := range args {
		if len(arg) > 1 && (arg[0] == '"' || arg[0] == '\'') && arg[len(arg)-1] == arg[0] {
			args[i] = arg[1 : len(arg)-1]
		}
	}
	if len(args) == 0 {
		return nil
	}
	w, err := lookup(c.commands(), "", args[0])
	if err != nil {
		return err
	}
	return w.run(args[1:])
}

// prompt takes commands until there is a session to go to, or its session is closed.
func (c *client) prompt() error {
	c.term.cook()
	for was := c.session; ; {
		line, err := c.ask("telnet> ")
		if err == nil {
			err = c.obey(line)
		}
		switch {
		case errors.As(err, new(exit)):
			return err
		case err != nil:
			c.term.complain(err)
		case c.session != nil || was != nil:
			return nil
		}
	}
}

// ask reads a line.
func (c *client) ask(prompt string) (string, error) {
	c.term.printf("%s", prompt)
	for {
		if line, ok := c.in.line(); ok {
			return line, nil
		} else if err := c.await(); err != nil {
			return "", err
		}
	}
}

// await waits for more input, or a signal. The end of input is the command quit.
func (c *client) await() error {
	if c.in.ended {
		return c.obey("quit")
	}
	select {
	case chunk := <-c.in.next():
		c.in.got(chunk)
	case <-c.stops:
		c.suspend()
	case s := <-c.ending.C:
		if s != os.Interrupt || !c.term.tty {
			return exitBy(s)
		}
		c.ending.CarryOn()
		return said("")
	}
	return nil
}

func (c *client) help(args []string) error {
	if len(args) == 0 {
		c.term.printf("Commands may be abbreviated.  Commands are:\n\n")
		return c.list(c.commands())
	}
	for _, arg := range args {
		if w, err := lookup(c.commands(), "", arg); err != nil {
			c.term.printf("?Invalid help command %s\n", arg)
		} else {
			c.term.printf("%s\n", cmp.Or(w.help, "not built"))
		}
	}
	return errStay
}

func (c *client) close([]string) error {
	c.hangUp()
	c.term.printf("Connection closed.\n")
	return nil
}

func (c *client) shell(args []string) error {
	cmd := termios.Shell(strings.TrimSpace(strings.Join(args, " ")))
	cmd.Stdin, cmd.Stdout, cmd.Stderr = c.term.stdin, c.term.stdout, c.term.stderr
	if err := cmd.Start(); err != nil {
		return fmt.Errorf("telnet: %w; check SHELL", err)
	}
	done := make(chan struct{})
	go func() {
		_ = cmd.Wait() // how it ended is its own affair
		close(done)
	}()
	for {
		select {
		case <-done:
			return nil
		case <-c.stops:
			c.suspend()
		case s := <-c.ending.C:
			if s != os.Interrupt && s != syscall.SIGQUIT { // those two are the keyboard's, and meant for the subshell
				termios.HangUp(cmd.Process)
				return exitBy(s)
			}
			c.ending.CarryOn()
		}
	}
}

func (c *client) status([]string) error {
	if s := c.session; s == nil {
		c.term.printf("No connection.\n")
	} else {
		c.term.printf("Connected to %s.\n%s", s.host, s.keyboard.describe())
		defer c.term.printf("%s", s.privacy()) // last, since scripts may expect telnet's own lines together
	}
	c.printEscape()
	return nil
}

// encrypt stands for the ENCRYPT option, which TLS has taken the place of. Nothing turns TLS off in a session.
func (c *client) encrypt(args []string) error {
	if s := c.session; s != nil && (s.tls != "" || len(args) > 0 && args[0] == "status") {
		c.term.printf("%s", s.privacy())
		return nil
	}
	if !turnsOff(args, "disable", "stop", "-input", "-output") {
		return said("?The ENCRYPT option is not built into this telnet. For TLS, use open -x.")
	}
	return nil
}

func (c *client) printEscape() {
	if c.chars[rlogin].on {
		c.term.printf("Escape character is '%v'.\n", c.chars[rlogin])
	} else {
		c.term.printf("Escape character is '%v'.\n", c.chars[escape])
	}
}
