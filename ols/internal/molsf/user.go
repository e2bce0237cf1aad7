package molsf

import (
	"strings"

	"olstelnet/keyboard"
)

const maxList = 2000

func (u userKey) String() string { return "USER " + u.level.String() + " " + u.key.String() }

func (m *Machine) canHold(k keyboard.Key) bool {
	return m.operator(k) != nil && k != keyboard.Display && k != keyboard.Enter
}

// user reads what follows USER: perhaps a level, perhaps DISPLAY, and a key.
func (m *Machine) user(use, display func(userKey)) {
	m.wait(func(k keyboard.Key) bool {
		switch {
		case k >= keyboard.Level0 && k <= keyboard.LevelVII:
			m.userLevel, m.entry.Text = k, k.Cap()
			m.user(use, display)
		case k == keyboard.Display && display != nil:
			m.user(display, nil)
		case k == keyboard.Space || k == keyboard.User:
			m.user(use, display)
		case m.canHold(k):
			use(userKey{m.userLevel, k})
		case k.IsLevel() || k == end:
			return false
		case m.list != nil: // a slip should not lose it
			m.tube.Notify(k.Cap() + " cannot hold a program. Strike another operator key, such as SIN.")
			m.user(use, display)
		default:
			fail("USER needs a level and an operator key, as in USER I SIN.")
		}
		return true
	})
}

// shown returns a key as a listing has it, and whether it stands apart as a word.
func shown(k keyboard.Key) (text string, word bool) {
	r, isChar := k.Char()
	switch {
	case k == keyboard.Space:
		return "_", false
	case k == keyboard.Return:
		return "↓", false
	case isChar:
		return strings.ToUpper(string(r)), false
	case k >= keyboard.Level0 && k <= keyboard.LevelVII:
		return "L" + k.Cap(), true
	case k >= keyboard.Add && k <= keyboard.Div:
		return k.Cap(), true
	}
	return k.String(), true
}

func listing(keys []keyboard.Key) string {
	var all strings.Builder
	for i, k := range keys {
		text, word := shown(k)
		if _, afterWord := shown(keys[max(i-1, 0)]); i > 0 && (word || afterWord) {
			all.WriteByte(' ')
		}
		all.WriteString(text)
	}
	return all.String()
}

func (m *Machine) show(u userKey) {
	name := listing([]keyboard.Key{keyboard.User, u.level, u.key})
	if keys, defined := m.programs[u]; defined {
		m.tube.Say("(" + name + ")")
		m.tube.Say(listing(keys) + ":")
		m.work += keyWork * len(keys)
	} else {
		m.tube.Say(name + " UNDEFINED")
	}
}

// record is LIST.
func (m *Machine) record() {
	m.list = []keyboard.Key{}
	m.tube.Say("")
	var next taker
	next = func(k keyboard.Key) bool {
		switch last := len(m.list) - 1; {
		case k == end:
			m.list = nil
			m.tube.Say("")
			m.tube.Notify("The list is abandoned.")
			return false
		case k == keyboard.List:
			m.tube.Say("")
			m.keep()
			return true
		case k == keyboard.Back:
			m.list = m.list[:max(last, 0)]
		case len(m.list) == maxList:
			m.tube.Notify("A list holds 2,000 keys. LIST ends it.")
		default:
			m.list = append(m.list, k)
			m.tube.Write(strings.TrimPrefix(listing(m.list[max(last, 0):]), listing(m.list[max(last, 0):last+1])))
		}
		m.entry.Text = listing(m.list[max(0, len(m.list)-12):])
		m.wait(next)
		return true
	}
	m.wait(next)
}

// keep waits for STORE, USER, a level and a key.
func (m *Machine) keep() {
	dropped := func() {
		m.list = nil
		m.tube.Notify("The list is dropped: STORE USER, a level and a key would have kept it.")
	}
	m.entry = Entry{Key: keyboard.Store}
	m.after(keyboard.Store, func() {
		m.after(keyboard.User, func() {
			m.user(func(u userKey) {
				if m.programs[u], m.latest, m.changed = m.list, u, true; len(m.list) == 0 {
					delete(m.programs, u)
				}
				m.list = nil
			}, nil)
		}, dropped)
	}, dropped)
}
