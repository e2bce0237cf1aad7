package classic

import (
	"cmp"
	"fmt"
	"strings"

	"olstelnet/cmd/internal/textfile"
	"olstelnet/telnet"
)

func (c *client) isOn(t toggle) bool {
	if side, ok := binarySides[t]; ok && c.session != nil {
		return c.session.conn.Enabled(side, telnet.Binary)
	} else if t == bothBinary {
		return c.isOn(inbinary) && c.isOn(outbinary)
	}
	return c.flags[t]
}

func (c *client) turn(t toggle, on bool) {
	if t == bothBinary {
		c.turn(inbinary, on)
		c.turn(outbinary, on)
	} else if side, ok := binarySides[t]; ok && c.session != nil {
		c.session.request(side, telnet.Binary, on)
	} else {
		c.flags[t], c.ownLocalchars = on, c.ownLocalchars || t == localchars
		c.trace.follow(c.flags)
	}
}

// toggles makes a word of each toggle, which sets it as decide says.
func (c *client) toggles(decide func(on bool, args []string) (bool, error)) (words []word) {
	for _, t := range toggleActions {
		words = append(words, word{string(t.toggle), t.action, func(args []string) error {
			on, err := decide(c.isOn(t.toggle), args)
			if err == nil {
				c.turn(t.toggle, on)
				c.term.printf("%s %s.\n", either(on, "Will", "Won't"), t.action)
			}
			return err
		}})
	}
	for _, name := range []string{"authdebug", "autodecrypt", "autoencrypt", "encdebug", "verbose_encrypt"} {
		words = append(words, word{name: name, run: func(args []string) error {
			if on, err := decide(false, args); !on {
				return err
			}
			return notBuilt(name, "Kerberos or encryption").run(args)
		}})
	}
	return words
}

// A variable is a setting with a value. Setting it to "off" unsets it.
type variable struct {
	name, help string
	show       func() string
	set        func(value string) error
}

func (c *client) values() (list []variable) {
	for _, s := range specials {
		list = append(list, variable{s.name, s.help, func() string { return "[" + c.chars[s.function].String() + "]" }, func(value string) error {
			char, err := parseCharacter(value)
			if err != nil {
				return err
			}
			if c.chars[s.function] = char; c.session != nil {
				c.session.linemode.changed(s.function)
			}
			c.term.printf("%s character is '%v'.\n", s.name, char)
			return nil
		}})
	}
	return append(list,
		variable{"tracefile", "the file that traces go to; - for standard output", func() string { return `"` + c.trace.name() + `"` }, func(value string) error {
			if err := c.trace.open(value); err != nil {
				return err
			}
			c.term.printf("tracefile set to \"%s\".\n", c.trace.name())
			return nil
		}},
		variable{"location", "the text offered by SEND-LOCATION", func() string { return `"` + c.location + `"` }, c.setLocation},
		variable{"linger", "how long a silent host is waited for after the input ends", func() string { return "[" + c.linger.String() + "]" }, c.setLinger},
	)
}

func (c *client) setLocation(text string) error {
	if text == "off" {
		text = ""
	}
	if err := telnet.CheckLocation(text); err != nil {
		return err
	}
	if c.location = text; c.session != nil {
		c.session.offerLocation()
	}
	c.term.printf("location is \"%s\".\n", text)
	return nil
}

func (c *client) setLinger(value string) error {
	d, err := textfile.ParseDuration(strings.Replace(strings.ToLower(value), "off", "0", 1))
	if err != nil || d < 0 {
		return fmt.Errorf("%q is not a time: give one such as 5s, or off to wait until the host closes", value)
	}
	c.linger = d
	c.term.printf("linger is %v.\n", d)
	return nil
}

// variables makes the words of set, or of unset.
func (c *client) variables(setting bool) (words []word) {
	for _, v := range c.values() {
		words = append(words, word{v.name, v.help, func(args []string) error {
			if !setting {
				return v.set("off")
			} else if len(args) == 0 {
				return said("Format is 'set Name Value'\n'set ?' for help.")
			}
			return v.set(strings.Join(args, " "))
		}})
	}
	return append(words, c.toggles(func(_ bool, args []string) (bool, error) {
		on, ok := map[string]bool{"on": true, "true": true, "off": false, "false": false}[cmp.Or(strings.ToLower(strings.Join(args, " ")), "on")]
		if !ok {
			return false, said("Format is 'set togglename [on|off]'\n'set ?' for help.")
		}
		return on && setting, nil
	})...)
}

func (c *client) display(args []string) error {
	var words []word
	add := func(name, line string) {
		words = append(words, word{name, line, func([]string) error { c.term.printf("%s\n", line); return nil }})
		if len(args) == 0 {
			c.term.printf("%s\n", line)
		}
	}
	for _, t := range toggleActions {
		add(string(t.toggle), either(c.isOn(t.toggle), "will ", "won't ")+t.action+".")
	}
	for _, v := range c.values() {
		add(v.name, fmt.Sprintf("%-15s %s", v.name, v.show()))
	}
	if len(args) == 0 {
		return nil
	}
	return c.each("display", func() []word { return words })(args)
}
