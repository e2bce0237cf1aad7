package seat

import (
	"cmp"
	"fmt"
	"slices"

	"olstelnet/cmd/internal/script"
	"olstelnet/keyboard"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

// A cure is the line setting for a symptom.
type cure struct {
	symptom       ols.Symptoms
	sign, setting string
}

// allCures lists them in the order in which they are offered.
func allCures() []cure {
	return []cure{
		{ols.OldProtocol, "This host speaks the TELNET of 1971.", "protocol 1971"},
		{ols.Parity, "This host's parity bits spoil its text.", "parity strip"},
		{ols.Stairs, "The lines go down in stairs.", "text modern"},
		{ols.DoubledEcho, "Each key shows twice.", "echo remote"},
		{ols.MissingEcho, "Your typing does not show.", "echo local"},
		{ols.PartialEcho, "The host lost part of that paste.", "pace 20ms"},
	}
}

const offerLines = 3 // that the user may type before an offer is taken to be unwanted

// cures offers each cure once for each site.
type cures struct {
	offered map[arpanet.SiteNumber]ols.Symptoms
	offer   cure
	lines   int // typed since it was made
}

func (c *cures) struck(keys []keyboard.Key) {
	if slices.Contains(keys, keyboard.Return) {
		c.lines++
	}
}

// hint returns the offer that stands, if any.
func (c *cures) hint(s ols.Status) Hint {
	if s.Symptoms&c.offer.symptom == 0 || c.lines >= offerLines {
		c.offer, c.lines = cure{}, 0
		for _, next := range allCures() {
			if s.Symptoms&next.symptom != 0 && c.offered[s.Call.Site.Number]&next.symptom == 0 {
				c.offered[s.Call.Site.Number] |= next.symptom
				c.offer = next
				break
			}
		}
	}
	if c.offer == (cure{}) {
		return Hint{}
	}
	return Hint{Text: c.offer.sign + " To mend it: Ctrl-] line " + c.offer.setting, Aside: "The call stays up. Then line save keeps the setting for next time."}
}

// lineNotice says what came of a line command.
func lineNotice(step script.Step, call *arpanet.Call, sitesFile string) string {
	switch {
	case step.Shows != "" && step.Setting != "":
		return step.Shows + " Ctrl-] line save keeps it."
	case step.Shows != "":
		return "The line has " + step.Shows + "."
	case step.Setting == script.SaveSettings:
		return fmt.Sprintf("The settings are saved as site %d of %s.", call.Site.Number, sitesFile)
	case call.Address == "":
		return fmt.Sprintf("For this call, %s is %s.", step.Setting, cmp.Or(step.Text, "none"))
	}
	return fmt.Sprintf("Now %s is %s. Ctrl-] line save keeps it.", step.Setting, cmp.Or(step.Text, "none"))
}
