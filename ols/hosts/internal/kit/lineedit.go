package kit

import (
	"strings"
	"time"

	"olstelnet/ols/internal/disk"
	"olstelnet/telnet"
)

const (
	// MaxLine bounds a line that is typed.
	MaxLine       = 240
	sentencePause = time.Second
)

// A Question says how a line is to be read.
type Question struct {
	Prompt string
	Secret bool

	// Sentence lets a period or question mark end the line, once a short
	// pause shows that neither RETURN nor more words are coming.
	Sentence bool

	// Special may act on a key before the line editor does. It returns the
	// line as it then stands, and whether it took the key.
	Special func(line string, k Key) (string, bool)

	// End is a control character that ends the line as RETURN does, and is kept in it.
	End Key
}

// Ask reads a line with the host's editing characters. It fails if the job stops.
func (j *Job) Ask(prompt string) (string, bool) { return j.Read(Question{Prompt: prompt}) }

// AskSecret reads a line that does not show.
func (j *Job) AskSecret(prompt string) (string, bool) {
	if j.Stopped() {
		return "", false
	}
	// Offering to echo, and then not doing it, is how a password is hidden.
	j.caller.conn.Enable(telnet.Local, telnet.Echo)
	line, ok := j.Read(Question{Prompt: prompt, Secret: true})
	if !j.fullDuplex && j.caller != nil {
		j.caller.conn.Disable(telnet.Local, telnet.Echo)
	}
	j.Print("\n")
	return line, ok
}

// AskYes asks a question that any answer but one that starts with N affirms.
func (j *Job) AskYes(prompt string) bool {
	answer, ok := j.Ask(prompt)
	return ok && !strings.HasPrefix(Upper(answer), "N")
}

// AskText reads lines up to one that holds only a period, or that ends with the key end.
func (j *Job) AskText(end Key) (string, bool) {
	var text strings.Builder
	for {
		line, ok := j.Read(Question{End: end})
		line, ended := strings.CutSuffix(line, string(rune(end)))
		if !ok || line == "." || ended && line == "" {
			return text.String(), ok
		}
		if text.Len() <= disk.MaxFile { // past that the disk refuses it, and says so
			text.WriteString(line + "\n")
		}
		if ended {
			return text.String(), true
		}
	}
}

// SetFullDuplex has the host take up the echo, or give it back.
func (j *Job) SetFullDuplex(on bool) {
	j.fullDuplex = on
	for _, opt := range []telnet.Option{telnet.Echo, telnet.SuppressGoAhead} {
		if on {
			j.caller.conn.Enable(telnet.Local, opt)
		} else {
			j.caller.conn.Disable(telnet.Local, opt)
		}
	}
}

// Read reads a line as the question says. It fails if the job stops.
func (j *Job) Read(q Question) (line string, ok bool) {
	j.Print(q.Prompt)
	defer func() { j.partial = "" }()
	for {
		if j.partial = q.Prompt; !q.Secret {
			j.partial += line
		}
		k, ok := j.keyOf(q, line)
		if !ok {
			return "", false
		}
		if q.Special != nil {
			var took bool
			if line, took = q.Special(line, k); took {
				continue
			}
		}
		if k != '\r' && k != WakeKey && (k != q.End || k == 0) {
			line = j.edit(q, line, k)
			continue
		}
		if q.Secret {
			return line, true
		}
		j.mirror(j.partial)
		if k != '\r' || j.echoes() {
			j.Print("\n")
		}
		if k == q.End {
			line += string(rune(k))
		}
		return line, true
	}
}

func (j *Job) keyOf(q Question, line string) (Key, bool) {
	if !q.Sentence || !strings.HasSuffix(line, ".") && !strings.HasSuffix(line, "?") {
		return j.Key(nil)
	}
	pause, stop := j.m.after(sentencePause)
	defer stop()
	return j.Key(pause)
}

func (j *Job) echoes() bool { return j.fullDuplex && j.caller.conn.Enabled(telnet.Local, telnet.Echo) }

// edit applies one key to a line. Paper cannot be rubbed out, so an editing
// character that does not print is answered with a sign of what it did.
// BS and DEL erase on every host, because today's users reach for them.
func (j *Job) edit(q Question, line string, k Key) string {
	printing := k >= ' ' && k <= '~'
	if printing && !q.Secret && j.echoes() {
		j.Print(string(rune(k)))
	}
	switch {
	case k == eraseKey || k == '\b' || k == 0x7F || strings.ContainsRune(j.m.sys.Erase, rune(k)):
		if line == "" {
			return ""
		}
		if !printing && !q.Secret {
			j.Print(`\` + line[len(line)-1:])
		}
		return line[:len(line)-1]
	case k == killKey || strings.ContainsRune(j.m.sys.Kill, rune(k)):
		if !printing {
			j.Print(" XXX\n" + q.Prompt)
		}
		return ""
	case len(line) >= MaxLine:
		j.Print("\a")
	case printing:
		return line + string(rune(k))
	case k == '\t':
		return line + " "
	}
	return line
}
