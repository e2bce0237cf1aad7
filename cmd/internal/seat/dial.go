package seat

import (
	"fmt"
	"maps"
	"slices"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

// A Dial is a socket at a site.
type Dial struct {
	Site   arpanet.SiteNumber
	Socket arpanet.Socket
}

// DialOf gives a site's logger socket, unless the user has bound only others.
func DialOf(site arpanet.Site) Dial {
	if _, bound := site.Addresses[arpanet.Logger]; !bound && len(site.Addresses) > 0 && site.State != arpanet.Serving {
		return Dial{site.Number, slices.Min(slices.Collect(maps.Keys(site.Addresses)))}
	}
	return Dial{site.Number, arpanet.Logger}
}

func loadNET() []keyboard.Key {
	return keys(keyboard.Syst, keyboard.Load, 'N', 'E', 'T', keyboard.Return)
}

// keys returns the keys that dial from where the console stands.
func (to Dial) keys(console *ols.Console) (dial []keyboard.Key) {
	s := console.Status()
	if s.System != ols.NET {
		dial = loadNET()
	} else if s.Complex {
		dial = keys(keyboard.LevelII, keyboard.Real)
	}
	if s.Call != nil || console.Network().NCP().Receive != arpanet.SocketClosed {
		dial = append(dial, keyboard.LevelI, keyboard.Del, keyboard.Return)
	}
	answers, _ := script.Strokes(fmt.Sprintf("%d\r%d\r", to.Site, to.Socket)) // digits and RETURN all have keys
	return append(append(dial, keyboard.LevelII, keyboard.Log), answers...)
}

// dial strikes those keys slowly enough to be seen.
func (s *Seat) dial(to Dial) {
	if mode := s.console.Status().Mode; mode == ols.LoggedOff || mode >= ols.AskUserNumber && mode <= ols.AskJobName {
		s.notice = "Log on first, then choose a site."
		return
	}
	s.show.yield()
	s.show.play(script.Step{Verb: script.Keys, Keys: to.keys(s.console)})
}
