package seat

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"olstelnet/cmd/internal/netaddr"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/scope"
)

// A Hint says what to do next.
type Hint struct {
	Text  string
	Aside string         // for a second line, if the text leaves it free
	Next  []keyboard.Key // caps to point out
}

func keys(k ...keyboard.Key) []keyboard.Key { return k }

// An adviser works out the hint from how things stand. It changes nothing.
type adviser struct {
	ols.Status
	scope     *scope.Scope
	network   *arpanet.Network
	advice    string // the guide's
	goTo      string // where an errand sends the user
	library   string // one that the user has kept
	cure      Hint   // for a symptom of the line
	knowsWrap bool
	baud      int
	ascii     bool
}

func (a adviser) hint() Hint {
	h := a.consoleHint()
	wrapped, coming := a.scope.Overprinting() && a.Mode != ols.Suspended, a.Mode == ols.Online && a.baud > 0 && a.Backlog > a.baud/5
	switch {
	case a.scope.Paused():
		h = Hint{"The scope is full. When you have read it, press F5 (ERASE).", "Nothing is lost meanwhile.", keys(keyboard.Erase)}
	case a.PrinterErr != nil:
		h.Aside = "The printer has stopped. Make room, then Ctrl-] type sel 1,4 return."
	case wrapped && !a.knowsWrap && (!coming || a.scope.Wraps() == 1):
		h.Aside, h.Next = "Wrapped. F5 (ERASE) clears the tube; PgUp opens the roll; --full pause waits.", append(h.Next, keyboard.Erase)
	case coming:
		h.Aside = "More is coming. PgDn shows it at once; F2 stops it and F3 goes on."
	case wrapped && a.Mode == ols.Online && a.Prefix == 0 && a.cure.Text == "":
		h.Aside = "PgUp opens the roll. F5 erases the tube. F6 Enter hangs up."
	}
	return h
}

func (a adviser) consoleHint() Hint {
	correct := "Backspace corrects. The tube cannot rub out, so it overprints. So far: " + a.Entry
	if a.Entry == "" {
		correct = ""
	}
	switch a.Mode {
	case ols.LoggedOff:
		return Hint{"Logged off. To log on, click SYST, or press Ctrl-] and type syst.", "F10 quits.", keys(keyboard.Syst)}
	case ols.AskUserNumber:
		return Hint{"Type a user number and Enter. The network's guest was 196.", correct, nil}
	case ols.AskID:
		return Hint{"Type an ID number and Enter. It does not show. The guest's was 57372.", "", nil}
	case ols.AskUserName:
		return Hint{"Type a name, such as ARPA, and Enter.", correct, nil}
	case ols.AskJobName:
		return Hint{"Type your affiliation and name, such as UCSB-GUEST, and Enter.", correct, nil}
	case ols.AskSystem:
		return Hint{"Type NET for the network, MOLSF for curves, or a library's name, and Enter.", correct, nil}
	case ols.AskLibrary:
		return Hint{"Type a name for your programs and letters, and Enter. SYST LOAD fetches them.", correct, nil}
	case ols.AskDevices:
		return Hint{"Type 1,4 and Enter to add the line printer, or 1 for the scope alone.", "So far: " + a.Entry, nil}
	case ols.AskSite:
		if a.goTo != "" {
			return Hint{"The errand sends you to " + a.goTo + ". Type the number and Enter.", correct, nil}
		}
		return Hint{"Type 5 and Enter to call BBN's TENEX, in Cambridge, Massachusetts.", cmp.Or(correct, "Any site's number will do: F7 lists them."), nil}
	case ols.AskSocket:
		return Hint{"Type 1 and Enter: that is the socket where a Server TELNET listens.", cmp.Or(correct, a.otherSockets()), nil}
	case ols.Dialling:
		return Hint{"Calling " + cmp.Or(a.Call.Address, a.Call.Site.Label()) + ". F12 (RESET) gives up.", "What you type now is sent once it answers.", keys(keyboard.Reset)}
	case ols.Suspended:
		return Hint{"Erased. Carry on typing: by a quirk of 1971, output waits for your next key.", "Ctrl-Space will do: it sends NUL, which most hosts ignore.", keys(keyboard.Set)}
	case ols.Online:
		return a.onlineHint()
	}
	if a.Err != nil && a.Level == keyboard.LevelII {
		return a.errorHint(a.Err)
	}
	return a.levelHint()
}

func (a adviser) otherSockets() string {
	var others []string
	for _, s := range a.network.Services(a.Site) {
		others = append(others, fmt.Sprint(s.Socket, " ", s.Name))
	}
	if others == nil {
		return ""
	}
	return "Or " + strings.Join(others, ", ") + "."
}

func (a adviser) onlineHint() Hint {
	const leave = "F6 Enter hangs up. F10 quits."
	switch {
	case a.Prefix == keyboard.Con:
		return Hint{"Press Enter to hang up. Any other key carries on.", "Hanging up may leave you logged in there; Ctrl-] send logout asks for both.", keys(keyboard.Return)}
	case a.Prefix == keyboard.Case:
		return Hint{"CASE is waiting. A letter now sends its control code.", "So do / ' ( and ), which send \\ ` { and }. F4 again cancels.", nil}
	case a.LoggingOut:
		return Hint{Text: "Asking the host to log you out."}
	case a.Unsent > 256:
		return Hint{fmt.Sprintf("%d keys are still to be sent.", a.Unsent), leave, nil}
	case a.cure.Text != "":
		return a.cure
	case a.Call.Address != "":
		return a.realHint(leave)
	}
	for _, s := range a.network.Services(a.Call.Site.Number) {
		if s.Socket == a.Call.Socket {
			return Hint{fmt.Sprintf("Socket %d is %s, one of the small services of 1973. There is no log-in.", s.Socket, s.Name), "Simulated host. " + leave, nil}
		}
	}
	return Hint{cmp.Or(a.advice, a.Call.Site.Note), "Simulated host. " + leave, nil}
}

func (a adviser) realHint(leave string) Hint {
	brief, whole, password := "Not encrypted. ", "It is not encrypted.", "It still crosses the network unencrypted."
	if a.Call.Encrypted() {
		brief, whole, password = "Encrypted by TLS. ", "It is encrypted by TLS.", "It crosses the network encrypted."
	}
	switch {
	case a.advice != "":
		return Hint{a.advice, brief + leave, nil}
	case a.Secret:
		return Hint{"This looks like a password, so what you type is not shown or kept.", password, nil}
	}
	return Hint{"Connected to " + a.Call.Address + ". Type as at a teletype. " + whole, "If it is silent, try Enter, Ctrl-C or Ctrl-Z. " + leave, nil}
}

func (a adviser) levelHint() Hint {
	dial := "call a site"
	if a.Call != nil {
		dial = "go back to " + a.Call.Site.Label()
	}
	toNET := "To " + dial + ", first load NET: Ctrl-] syst load \"net\" return"
	switch {
	case a.Prefix == keyboard.Del:
		return Hint{"Press Enter to close every socket.", "", keys(keyboard.Return)}
	case isMOLSF(a.Status):
		return a.mathHint()
	case a.Complex:
		return Hint{"Only MOLSF has complex operators. Strike REAL.", "", keys(keyboard.Real)}
	case a.System != ols.NET:
		return Hint{toNET, "Of the systems, NET and MOLSF are built; COL only loads.", keys(keyboard.Syst)}
	case a.Level == keyboard.LevelII && a.Call != nil:
		return Hint{"You have stepped out of TELNET. Press F3 (LOG) to " + dial + ".", "The connection is kept, and its text waits. F5 erases the tube.", keys(keyboard.Log)}
	case a.Level == keyboard.LevelII:
		return Hint{"Press F3 (LOG) to call a site, or F10 to quit.", "LOG is the logarithm key: on Level II of NET it starts TELNET.", keys(keyboard.Log)}
	case a.Call != nil || a.Last.Key != keyboard.Return || a.Level != keyboard.Syst:
		return Hint{"Press F2 (II), then F3 (LOG), to " + dial + ".", "F7 lists the sites, and F1 explains everything.", keys(keyboard.LevelII)}
	}
	return Hint{"Santa Barbara, 1971. Press F2 (II), then F3 (LOG), to call a distant computer.", a.curveAside(), keys(keyboard.LevelII)}
}

// todaysKeys adds to a cure how its keys are struck here.
var todaysKeys = strings.NewReplacer(
	"I DEL RETURN, then II LOG", "click I DEL RETURN, then F2 F3", "I DEL RETURN", "Click I DEL RETURN: that",
	"II LOG", "F3 (LOG)", "LOG", "F3 (LOG)", "RESET", "F12 (RESET)", "II ID", "F7",
)

func (a adviser) errorHint(err *arpanet.Error) Hint {
	x, network := err.Explain(), a.network
	site, known := network.Site(err.Site)
	meaning, cure := x.Meaning, todaysKeys.Replace(x.Cure)
	h := Hint{Aside: "F3 dials again, F7 lists the sites, F10 quits.", Next: keys(keyboard.Log)}
	var refused arpanet.TLSError
	switch {
	case err.Resumable():
		h.Aside = ""
	case errors.As(err, &refused):
		meaning, cure = refused.Explain()
	case err.Err != nil && len(site.Addresses) > 0 && !errors.Is(err, io.EOF):
		if x.Code == 28 {
			meaning, cure = "The host's name does not resolve.", cmp.Or(netaddr.Advice(err), "Check its spelling.")
		} else if x.Operation == arpanet.Output {
			cure = "F3 (LOG) dials again."
		} else if x.Code == 20 {
			cure = "Is its server running, on that port?"
		}
		cure += "\nThe system says: " + err.Err.Error()
	case len(network.Imposed()) > 0:
		h.Aside = "The teacher has broken the network for everyone: F9 shows where."
	case len(network.Faults()) > 0:
		h.Aside = "A fault is in force: F8 mends it."
	case known && site.State != arpanet.Serving && len(site.Addresses) == 0 && x.Operation == arpanet.Connect && (x.Code == 20 || x.Code == 36 || x.Code == 72):
		cure = fmt.Sprintf("%s F7 lists sites; --site %d=HOST:PORT binds this one.", site.Note, site.Number)
	}
	if strings.Contains(x.Cure, "I DEL") && err.Err == nil {
		h.Next = keys(keyboard.LevelI, keyboard.Del, keyboard.Return)
	}
	h.Text = meaning + " " + strings.ToUpper(cure[:1]) + strings.TrimSpace(cure[1:])
	return h
}

// isDeaf reports whether the lower keyboard does nothing.
func isDeaf(s ols.Status) bool {
	calculating := isMOLSF(s) && (s.Level <= keyboard.LevelII || s.Math.Running)
	return s.Mode == ols.LoggedOff || s.Mode == ols.AtLevel && s.Level != keyboard.Type && s.Prefix == 0 && !calculating
}
