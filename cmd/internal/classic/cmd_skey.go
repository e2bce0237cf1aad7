package classic

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"olstelnet/cmd/internal/skey"
	"olstelnet/cmd/internal/termios"
)

func (c *client) skey(args []string) error {
	challenge, err := skey.Parse(args)
	if err != nil {
		return said("?" + err.Error())
	}
	phrase, err := c.askSecret("Enter secret pass phrase: ")
	if err != nil {
		return err
	}
	words, err := challenge.Respond(phrase)
	if err != nil {
		return said("?" + err.Error())
	}
	if utf8.RuneCountInString(phrase) > skey.MaxPhrase {
		c.term.warn(fmt.Sprintf("telnet: warning: other generators may not take a pass phrase longer than %d characters\n", skey.MaxPhrase))
	}
	c.term.printf("%s\n", words)
	return nil
}

// askSecret is ask with no echo. The terminal is raw meanwhile, so its editing is done here.
func (c *client) askSecret(prompt string) (string, error) {
	defer c.term.printf("\n")
	if !c.term.tty {
		return c.ask(prompt)
	}
	c.term.makeRaw()
	defer c.term.cook()
	c.term.printf("%s", prompt)
	special := map[byte]termios.Function{'\b': termios.Erase}
	for function, char := range c.term.own.Characters {
		special[char] = function
	}
	var secret []byte
	for len(secret) <= maxCommand {
		for len(c.in.pending) == 0 {
			if err := c.await(); err != nil {
				return "", err
			}
		}
		b := c.in.pending[0]
		switch c.in.pending = c.in.pending[1:]; special[b] {
		case termios.Interrupt, termios.Quit, termios.EOF:
			c.in.pending = nil
			return "", errStay
		case termios.Erase:
			_, size := utf8.DecodeLastRune(secret)
			secret = secret[:len(secret)-size]
		case termios.WordErase:
			secret = secret[:bytes.LastIndexByte(bytes.TrimRight(secret, " "), ' ')+1]
		case termios.Kill:
			secret = nil
		case termios.Susp:
			c.suspend()
		default:
			if b == '\r' || b == '\n' {
				c.in.pending = bytes.TrimPrefix(c.in.pending, []byte{'\n'})
				return string(secret), nil
			}
			secret = append(secret, b)
		}
	}
	c.in.pending = nil // the rest of it is for nobody else
	return "", said(fmt.Sprintf("?the pass phrase is longer than %d bytes", maxCommand))
}
