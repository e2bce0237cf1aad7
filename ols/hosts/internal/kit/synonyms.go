package kit

import (
	"fmt"
	"slices"
	"strings"
)

// wishes has, in each row, what one system or another calls the same thing.
const wishes = `HELP ? MAN INFO COMMANDS MENU
DIRECTORY DIRECT DIR LISTF LIST LS LL FILES CATALOG
TYPE PRINT PRINTF CAT MORE LESS READ SHOW VIEW PR
SYSTAT WHO PEEK QUERY W USERS FINGER PS WHOAMI
LOGOUT KJOB LOGOFF BYE GOODBYE EXIT QUIT
DELETE ERASE RM DEL REMOVE
COPY CP
RENAME MV MOVE ALTER
MAIL MSG READMAIL EMAIL INBOX
SNDMSG SEND SENDMAIL WRITE
LINK TALK CHAT
DAYTIME TIME DATE
EDM EDIT ED VI VIM NANO EMACS TECO QED
TELNET SSH CONNECT
DOCTOR ELIZA
LOGIN LOGON`

// Advice returns, for a word that is no command here, a sentence that says what is; or "".
// real lists the commands that the system had and its simulation lacks.
func (cs Commands) Advice(word, real string) (advice string) {
	word = Upper(word)
	if slices.Contains(strings.Fields(real), word) {
		advice = fmt.Sprintf("The real system had %s; this simulation does not. ", word)
	}
	for row := range strings.Lines(wishes) {
		words := strings.Fields(row)
		if i := slices.IndexFunc(cs, func(c Command) bool { return slices.Contains(words, Upper(c.Name)) }); i >= 0 && slices.Contains(words, word) {
			return advice + "Try " + cs[i].Name + "."
		}
	}
	switch word {
	case "BASIC", "CHESS", "DOCTOR", "LIFE":
		return word + " is at BBN, site 5."
	case "JOTTO":
		return word + " is on ITS, site 70."
	case "CLEAR", "CLS":
		return "Paper cannot be cleared. On a scope, strike ERASE."
	}
	return strings.TrimSpace(advice)
}
