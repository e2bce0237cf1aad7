package hosts

import (
	"strings"
	"time"

	"olstelnet/telnet"
)

const (
	maxLine       = 240
	sentencePause = time.Second
)

// A question says how a line is to be read.
type question struct {
	prompt string
	secret bool

	// sentence lets a period or question mark end the line, once a short
	// pause shows that neither RETURN nor more words are coming.
	sentence bool

	// special may act on a key before the line editor does. It returns the
	// line as it then stands, and whether it took the key.
	special func(line string, k key) (string, bool)

	// end is a control character that ends the line as RETURN does, and is kept in it.
	end key
}

// ask reads a line with the host's editing characters. It fails if the job stops.
func (j *job) ask(prompt string) (string, bool) { return j.read(question{prompt: prompt}) }

func (j *job) askSecret(prompt string) (string, bool) {
	if j.stopped() {
		return "", false
	}
	// Offering to echo, and then not doing it, is how a password is hidden.
	j.caller.conn.Enable(telnet.Local, telnet.Echo)
	line, ok := j.read(question{prompt: prompt, secret: true})
	if !j.fullDuplex && j.caller != nil {
		j.caller.conn.Disable(telnet.Local, telnet.Echo)
	}
	j.print("\n")
	return line, ok
}

// askYes asks a question that any answer but one that starts with N affirms.
func (j *job) askYes(prompt string) bool {
	answer, ok := j.ask(prompt)
	return ok && !strings.HasPrefix(upper(answer), "N")
}

// askText reads lines up to one that holds only a period, or that ends with the key end.
func (j *job) askText(end key) (string, bool) {
	var text strings.Builder
	for {
		line, ok := j.read(question{end: end})
		line, ended := strings.CutSuffix(line, string(rune(end)))
		if !ok || line == "." || ended && line == "" {
			return text.String(), ok
		}
		if text.Len() <= maxFile { // past that the disk refuses it, and says so
			text.WriteString(line + "\n")
		}
		if ended {
			return text.String(), true
		}
	}
}

func (j *job) setFullDuplex(on bool) {
	j.fullDuplex = on
	for _, opt := range []telnet.Option{telnet.Echo, telnet.SuppressGoAhead} {
		if on {
			j.caller.conn.Enable(telnet.Local, opt)
		} else {
			j.caller.conn.Disable(telnet.Local, opt)
		}
	}
}

func (j *job) read(q question) (line string, ok bool) {
	j.print(q.prompt)
	defer func() { j.partial = "" }()
	for {
		if j.partial = q.prompt; !q.secret {
			j.partial += line
		}
		k, ok := j.keyOf(q, line)
		if !ok {
			return "", false
		}
		if q.special != nil {
			var took bool
			if line, took = q.special(line, k); took {
				continue
			}
		}
		if k != '\r' && k != wakeKey && (k != q.end || k == 0) {
			line = j.edit(q, line, k)
			continue
		}
		if q.secret {
			return line, true
		}
		j.mirror(j.partial)
		if k != '\r' || j.echoes() {
			j.print("\n")
		}
		if k == q.end {
			line += string(rune(k))
		}
		return line, true
	}
}

func (j *job) keyOf(q question, line string) (key, bool) {
	if !q.sentence || !strings.HasSuffix(line, ".") && !strings.HasSuffix(line, "?") {
		return j.key(nil)
	}
	pause, stop := j.m.after(sentencePause)
	defer stop()
	return j.key(pause)
}

func (j *job) echoes() bool { return j.fullDuplex && j.caller.conn.Enabled(telnet.Local, telnet.Echo) }

// edit applies one key to a line. Paper cannot be rubbed out, so an editing
// character that does not print is answered with a sign of what it did.
// BS and DEL erase on every host, because today's users reach for them.
func (j *job) edit(q question, line string, k key) string {
	printing := k >= ' ' && k <= '~'
	if printing && !q.secret && j.echoes() {
		j.print(string(rune(k)))
	}
	switch {
	case k == eraseKey || k == '\b' || k == 0x7F || strings.ContainsRune(j.m.erase, rune(k)):
		if line == "" {
			return ""
		}
		if !printing && !q.secret {
			j.print(`\` + line[len(line)-1:])
		}
		return line[:len(line)-1]
	case k == killKey || strings.ContainsRune(j.m.kill, rune(k)):
		if !printing {
			j.print(" XXX\n" + q.prompt)
		}
		return ""
	case len(line) >= maxLine:
		j.print("\a")
	case printing:
		return line + string(rune(k))
	case k == '\t':
		return line + " "
	}
	return line
}

func upper(s string) string { return strings.ToUpper(strings.TrimSpace(s)) }

// isName reports whether s can name a user or a file.
func isName(s string) bool {
	return s != "" && len(s) <= 32 && strings.Trim(strings.ToUpper(s), "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.") == ""
}
