package kit

// Link ends any link of the job's and makes one to another user, who is shown
// the greeting. It fails for the job itself, and for one that is detached, linked, refusing or gone.
func (j *Job) Link(to Entry, greeting string) (linked bool) {
	other := to.job
	if other == j || to.Detached() {
		return false
	}
	j.Unlink()
	j.m.locked(func() {
		if linked = other.link == nil && !other.refusing && j.m.jobs[to.Number] == other; linked {
			other.hear(j, greeting)
			j.link, other.link = other, j
		}
	})
	return linked
}

// Refuse says whether others are kept from linking to the job.
func (j *Job) Refuse(refusing bool) { j.m.locked(func() { j.refusing = refusing }) }

// hear is Tell for another user's line, of which only so many pass. The machine's lock is held.
func (j *Job) hear(from *Job, line string) {
	switch passes, first := j.heard.spend(from.source, len(line), j.m.net.clock.Now()); {
	case passes:
		j.Tell(line)
	case first:
		from.Tell("[TOO FAST FOR " + j.who.User + ": SOME LINES ARE NOT PASSED ON]")
	}
}

func (j *Job) mirror(line string) {
	j.m.locked(func() {
		if j.link != nil {
			j.link.hear(j, j.who.User+": "+line)
		}
	})
}

// Tell puts a line on the job's terminal, from any goroutine. Only printable
// text passes, and a job that is far behind misses it.
func (j *Job) Tell(line string) {
	select {
	case j.inbox <- Printable(line):
	default:
	}
}

// interject prints lines amid the user's typing, then the typing again.
func (j *Job) interject(line string) {
	for len(j.inbox) > 0 {
		line += "\n" + <-j.inbox
	}
	j.Print("\n" + line + "\n" + j.partial)
}

// Unlink ends any link.
func (j *Job) Unlink() {
	j.m.locked(func() {
		if j.link != nil {
			j.link.hear(j, "LINK BROKEN BY "+j.who.User)
			j.link.link, j.link = nil, nil
		}
	})
}

// tellUser puts a line on every terminal where a user is logged in.
func (j *Job) tellUser(user, text string) {
	j.m.locked(func() {
		for _, other := range j.m.jobs {
			if other.who.User == user {
				other.hear(j, text)
			}
		}
	})
}
