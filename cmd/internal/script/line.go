package script

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"olstelnet/cmd/internal/sitesfile"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

// SaveSettings is the word of the line command that is no setting.
const SaveSettings = "save"

// LineWords lists the words that may follow "line".
func LineWords() []string { return append(sitesfile.SettingNames(), SaveSettings) }

// parseSetting reads nothing, save, or SETTING VALUE, which may be written as in the sites file.
func parseSetting(text string) (name, value string, err error) {
	if text == "" {
		return "", "", nil
	}
	end := strings.IndexFunc(text+" ", func(r rune) bool { return r == '=' || unicode.IsSpace(r) })
	i, err := suggest.Pick("a line setting", text[:end], LineWords())
	name, value = LineWords()[i], strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(text[end:]), "="))
	switch {
	case err != nil, name == SaveSettings && value == "":
	case name == SaveSettings:
		err = errors.New("line save takes nothing after it: --sites names the file")
	case value == "":
		setting := sitesfile.Settings()[i]
		err = fmt.Errorf("line %s needs a value: %s", name, cmp.Or(strings.Join(setting.Words, ", "), strings.ReplaceAll(setting.Help, "`", "")))
	default:
		value = suggest.Unquote(value)
		err = sitesfile.Settings()[i].Set(new(arpanet.Line), value)
	}
	return name, value, err
}

// line does a line command, and returns what it has to show.
func (d *Desk) line(console *ols.Console, step Step) (string, error) {
	call := console.Status().Call
	switch {
	case call == nil:
		return "", errors.New("line needs an open call: dial a site with II LOG first")
	case step.Setting == "":
		var words []string
		for _, s := range sitesfile.Settings() {
			if s.Name != sitesfile.CA || d.Hand == nil { // a page is told no path
				words = append(words, s.Name+" "+cmp.Or(s.Get(call.Line), `""`))
			}
		}
		return strings.Join(words, ", "), nil
	case step.Setting == sitesfile.TLS, step.Setting == sitesfile.CA:
		return d.setTLS(console, call, step)
	case step.Setting != SaveSettings:
		return "", console.SetLine(changed(call.Line, step))
	case d.Hand != nil:
		return "", errors.New("settings are not saved from a browser: they last as long as your seat")
	case call.Address == "":
		return "", errors.New("a built-in host always starts with the default settings: only a real host's can be saved")
	case d.SitesFile == "":
		return "", errors.New("there is no folder for a sites file: name one with --sites")
	}
	if err := sitesfile.Save(d.SitesFile, call); err != nil {
		return "", fmt.Errorf("the settings are not saved: %w", err)
	}
	return "", nil
}

func changed(settings arpanet.Line, step Step) arpanet.Line {
	_ = sitesfile.Settings()[slices.Index(LineWords(), step.Setting)].Set(&settings, step.Text) // it was checked as it was parsed
	return settings
}

// setTLS is for the settings that an open call cannot take up.
func (d *Desk) setTLS(console *ols.Console, call *arpanet.Call, step Step) (string, error) {
	settings := changed(call.Line, step)
	switch {
	case call.Address == "":
		return "", errors.New("a built-in host is on this machine, and has no TLS: only a real host can")
	case d.Hand != nil:
		return "", errors.New("tls and ca are for the teacher to set")
	case !settings.TLS && strings.HasPrefix(call.Site.Addresses[call.Socket], arpanet.Telnets):
		return "", errors.New("a telnets:// address is always called by TLS: bind the site to another")
	}
	settings.CA = sitesfile.FindCA(settings.CA, "")
	now := "is not encrypted"
	if call.Encrypted() {
		now = "stays encrypted as it is"
	}
	return "This call " + now + ": " + step.Setting + " counts from the next one.", console.SetLine(settings)
}
