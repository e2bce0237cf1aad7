package kit

// Link ends any link of the job's and makes one to another user, who is shown
// the greeting. It fails for the job itself, and for one that is detached, linked or gone.
func (j *Job) Link(to Entry, greeting string) (linked bool) {
	other := to.job
	if other == j || to.Detached() {
		return false
	}
	j.Unlink()
	j.m.locked(func() {
		if linked = other.link == nil && j.m.jobs[to.Number] == other; linked {
			other.Tell(greeting)
			j.link, other.link = other, j
		}
	})
	return linked
}

func (j *Job) mirror(line string) {
	j.m.locked(func() {
		if j.link != nil {
			j.link.Tell(line)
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
			j.link.Tell("LINK BROKEN BY " + j.who.User)
			j.link.link, j.link = nil, nil
		}
	})
}

// tellUser puts a line on every terminal where a user is logged in.
func (m *Machine) tellUser(user, text string) {
	for _, e := range m.Users() {
		if e.User == user {
			e.job.Tell(text)
		}
	}
}
