package ols

import "olstelnet/ols/internal/molsf"

// logOn holds the dialogue of RFC 216, section X.A. Any user may log on.
func (c *Console) logOn() {
	c.askNumber(AskUserNumber, "ENTER USER NUMBER ", "196", func(uint32) {
		c.askNumber(AskID, "ID NUMBER= ", "57372", func(uint32) {
			c.askName(AskUserName, "USER NAME= ", func() {
				c.askName(AskJobName, "JOB NAME= ", func() {
					c.loggedOn = true
					c.display.say("AUTOSAVE CODE = 3")
					c.askSystem()
				})
			})
		})
	})
}

func (c *Console) askName(mode Mode, prompt string, next func()) {
	c.ask(query{mode: mode, prompt: prompt, limit: 16, take: func(string) bool {
		next()
		return true
	}})
}

func (c *Console) askSystem() {
	c.ask(query{mode: AskSystem, prompt: "LOAD ", limit: 16, take: func(name string) bool {
		switch system := System(name); system {
		case NET, MOLSF, COL:
			c.system, c.complex = system, false
			c.display.say("FILE LOADED")
			return true
		}
		c.notify("There is no system %q. Type NET, MOLSF or COL.", name)
		return false
	}})
}

// logOff also breaks the connection, as section IV says.
func (c *Console) logOff() {
	c.purge()
	c.display.say("WORK AREAS PURGED")
	c.releasePrinter()
	c.loggedOn, c.system, c.math = false, "", molsf.Calculator{}
}
