package tui

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

// A hint says what to do next.
type hint struct {
	text  string
	aside string         // for the second line, if the text leaves it free
	next  []keyboard.Key // caps to point out
}

func keys(k ...keyboard.Key) []keyboard.Key { return k }

func (u *ui) hint(s ols.Status) hint {
	switch {
	case u.show.demo && !u.modal():
		return hint{text: u.show.caption}
	case u.modal():
		return u.panel.hint(u)
	}
	h := u.consoleHint(s)
	switch {
	case u.panel != nil:
		h.aside = u.panel.hint(u).text
	case u.console.Scope().Paused():
		h = hint{"The scope is full. When you have read it, press F5 (ERASE).", "Nothing is lost meanwhile.", keys(keyboard.Erase)}
	case s.Mode == ols.Online && s.Backlog > u.cfg.Console.Baud/5 && u.cfg.Console.Baud > 0:
		h.aside = "More is coming. PgDn shows it at once; F2 stops it and F3 goes on."
	case u.console.Scope().Overprinting() && s.Mode != ols.Suspended:
		h.aside, h.next = "The tube cannot scroll, so it overprints. F5 erases it.", append(h.next, keyboard.Erase)
		if s.Mode == ols.Online {
			h.aside += " F6 Enter hangs up."
		}
	}
	return h
}

func (u *ui) consoleHint(s ols.Status) hint {
	correct := "Backspace corrects. The tube cannot rub out, so it overprints. So far: " + s.Entry
	if s.Entry == "" {
		correct = ""
	}
	switch s.Mode {
	case ols.LoggedOff:
		return hint{"Logged off. To log on, click SYST, or press Ctrl-] and type syst.", "F10 quits.", keys(keyboard.Syst)}
	case ols.AskUserNumber:
		return hint{"Type a user number and Enter. The network's guest was 196.", correct, nil}
	case ols.AskID:
		return hint{"Type an ID number and Enter. It does not show. The guest's was 57372.", "", nil}
	case ols.AskUserName:
		return hint{"Type a name, such as ARPA, and Enter.", correct, nil}
	case ols.AskJobName:
		return hint{"Type your affiliation and name, such as UCSB-GUEST, and Enter.", correct, nil}
	case ols.AskSystem:
		return hint{"Type NET for the network, or MOLSF for arithmetic, and Enter.", correct, nil}
	case ols.AskDevices:
		return hint{"Type 1,4 and Enter to add the line printer, or 1 for the scope alone.", "So far: " + s.Entry, nil}
	case ols.AskSite:
		return hint{"Type 5 and Enter to call BBN's TENEX, in Cambridge, Massachusetts.", cmp.Or(correct, "Any site's number will do: F7 lists them."), nil}
	case ols.AskSocket:
		return hint{"Type 1 and Enter: that is the socket where a Server TELNET listens.", correct, nil}
	case ols.Dialling:
		return hint{"Calling " + cmp.Or(s.Call.Address, s.Call.Site.Label()) + ". F12 (RESET) gives up.", "What you type now is sent once it answers.", keys(keyboard.Reset)}
	case ols.Suspended:
		return hint{"Erased. Carry on typing: by a quirk of 1971, output waits for your next key.", "Ctrl-Space (NUL) starts it again without typing anything.", keys(keyboard.Set)}
	case ols.Online:
		return u.onlineHint(s)
	}
	if s.Err != nil && s.Level == keyboard.LevelII {
		return u.errorHint(s.Err)
	}
	return u.levelHint(s)
}

func (u *ui) onlineHint(s ols.Status) hint {
	const leave = "F6 Enter hangs up. F10 quits."
	switch {
	case s.Prefix == keyboard.Con:
		return hint{"Press Enter to hang up. Any other key carries on.", "Hanging up may leave you logged in there; Ctrl-] send logout asks for both.", keys(keyboard.Return)}
	case s.Prefix == keyboard.Case:
		return hint{"CASE is waiting. A letter now sends its control code.", "So do / ' ( and ), which send \\ ` { and }. F4 again cancels.", nil}
	case s.LoggingOut:
		return hint{text: "Asking the host to log you out."}
	case s.Unsent > 256:
		return hint{fmt.Sprintf("%d keys are still to be sent.", s.Unsent), leave, nil}
	case s.Call.Address != "":
		return hint{"Connected to " + s.Call.Address + ". Type as at a teletype. It is not encrypted.", "If it is silent, try Enter, Ctrl-C or Ctrl-Z. " + leave, nil}
	}
	return hint{cmp.Or(u.guide.advice, s.Call.Site.Note), "Simulated host. " + leave, nil}
}

func (u *ui) levelHint(s ols.Status) hint {
	dial := "call a site"
	if s.Call != nil {
		dial = "go back to " + s.Call.Site.Label()
	}
	toNET := "To " + dial + ", first load NET: Ctrl-] syst load \"net\" return"
	switch {
	case s.Prefix == keyboard.Del:
		return hint{"Press Enter to close every socket.", "", keys(keyboard.Return)}
	case s.System == ols.MOLSF && s.Level == keyboard.LevelI && !s.Complex:
		state := fmt.Sprintf("Accumulator: %g", s.Accumulator)
		if s.Prefix != 0 {
			state += fmt.Sprintf("   %s %s", u.cap(s.Prefix), s.Entry)
		}
		return hint{"Try LOAD 2 SQRT DISPLAY Enter. STORE and a letter keeps a result.", state, nil}
	case s.Complex:
		return hint{"Only the real operators are built. Strike REAL.", "", keys(keyboard.Real)}
	case s.System == ols.MOLSF:
		return hint{"MOLSF does arithmetic on Level I: click I, or press Ctrl-] and type i.", toNET, keys(keyboard.LevelI)}
	case s.System != ols.NET:
		return hint{toNET, "Of the systems, NET and MOLSF's Level I are built; COL only loads.", keys(keyboard.Syst)}
	case s.Level == keyboard.LevelII && s.Call != nil:
		return hint{"You have stepped out of TELNET. Press F3 (LOG) to " + dial + ".", "The connection is kept, and its text waits. F5 erases the tube.", keys(keyboard.Log)}
	case s.Level == keyboard.LevelII:
		return hint{"Press F3 (LOG) to call a site, or F10 to quit.", "LOG is the logarithm key: on Level II of NET it starts TELNET.", keys(keyboard.Log)}
	case s.Call != nil || s.Last.Key != keyboard.Return || s.Level != keyboard.Syst:
		return hint{"Press F2 (II), then F3 (LOG), to " + dial + ".", "F7 lists the sites, and F1 explains everything.", keys(keyboard.LevelII)}
	}
	return hint{"Santa Barbara, 1971. Press F2 (II), then F3 (LOG), to call a distant computer.", "Or click the keys below. F7 lists the sites, and F1 explains everything.", keys(keyboard.LevelII)}
}

// todaysKeys adds to a cure how its keys are struck here.
var todaysKeys = strings.NewReplacer(
	"I DEL RETURN, then II LOG", "click I DEL RETURN, then F2 F3", "I DEL RETURN", "Click I DEL RETURN: that",
	"II LOG", "F3 (LOG)", "LOG", "F3 (LOG)", "RESET", "F12 (RESET)", "II ID", "F7",
)

func (u *ui) errorHint(err *arpanet.Error) hint {
	x, network := err.Explain(), u.console.Network()
	site, known := network.Site(err.Site)
	meaning, cure := x.Meaning, todaysKeys.Replace(x.Cure)
	h := hint{aside: "F3 dials again, F7 lists the sites, F10 quits.", next: keys(keyboard.Log)}
	switch {
	case err.Resumable():
		h.aside = ""
	case err.Err != nil && len(site.Addresses) > 0 && !errors.Is(err, io.EOF):
		if x.Code == 28 {
			meaning, cure = "The host's name does not resolve.", "Check its spelling."
		} else if x.Operation == arpanet.Output {
			cure = "F3 (LOG) dials again."
		} else if x.Code == 20 {
			cure = "Is its server running, on that port?"
		}
		cure += "\nThe system says: " + err.Err.Error()
	case len(network.Faults()) > 0:
		h.aside = "A fault is in force: F8 mends it."
	case known && site.State != arpanet.Serving && len(site.Addresses) == 0 && x.Operation == arpanet.Connect && (x.Code == 20 || x.Code == 36 || x.Code == 72):
		cure = fmt.Sprintf("%s F7 lists sites; --site %d=HOST:PORT binds this one.", site.Note, site.Number)
	}
	if strings.Contains(x.Cure, "I DEL") && err.Err == nil {
		h.next = keys(keyboard.LevelI, keyboard.Del, keyboard.Return)
	}
	h.text = meaning + " " + strings.ToUpper(cure[:1]) + strings.TrimSpace(cure[1:])
	return h
}
