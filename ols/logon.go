package ols

import "cmp"

// logOn holds the dialogue of RFC 216, section X.A. Any user may log on.
func (c *Console) logOn() {
	c.askNumber(AskUserNumber, "ENTER USER NUMBER ", "196", func(uint32) {
		c.askNumber(AskID, "ID NUMBER= ", "57372", func(uint32) {
			c.askName(AskUserName, "USER NAME= ", func(user string) {
				c.askName(AskJobName, "JOB NAME= ", func(string) {
					c.loggedOn, c.math.user = true, cmp.Or(user, guest)
					c.display.say("AUTOSAVE CODE = 3")
					c.askSystem()
				})
			})
		})
	})
}

func (c *Console) askName(mode Mode, prompt string, next func(string)) {
	c.ask(query{mode: mode, prompt: prompt, limit: 16, take: func(name string) bool {
		next(name)
		return true
	}})
}

// isBuiltIn reports whether a name is a system's, and not a library's.
func (s System) isBuiltIn() bool { return s == NET || s == MOLSF || s == COL }

func (c *Console) askSystem() {
	c.ask(query{mode: AskSystem, prompt: "LOAD ", limit: 16, take: func(name string) bool {
		system := System(name)
		if !system.isBuiltIn() {
			if system = MOLSF; !c.loadLibrary(name) {
				return false
			}
		}
		c.system, c.complex = system, false
		c.display.say("FILE LOADED")
		return true
	}})
}

// logOff also breaks the connection, as section IV says.
func (c *Console) logOff() {
	c.purge()
	c.display.say("WORK AREAS PURGED")
	c.releasePrinter()
	c.loggedOn, c.system = false, ""
	queued := c.math.queued
	c.clearWorkArea()
	c.math.queued = queued
}
