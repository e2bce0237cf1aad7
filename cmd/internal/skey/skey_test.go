package skey

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"
)

func respond(args []string, phrase string) string {
	c, err := Parse(args)
	if err == nil {
		phrase, err = c.Respond(phrase)
	}
	if err != nil {
		return "error: " + err.Error()
	}
	return phrase
}

// From Appendix C.
func TestTheExamplesOfRFC2289(t *testing.T) {
	for _, row := range [][3]string{
		{"-md4 0 TeSt", "This is a test.", "ROME MUG FRED SCAN LIVE LACE"},
		{"-md4 1 TeSt", "This is a test.", "CARD SAD MINI RYE COL KIN"},
		{"-md4 99 TeSt", "This is a test.", "NOTE OUT IBIS SINK NAVE MODE"},
		{"-md4 0 alpha1", "AbCdEfGhIjK", "AWAY SEN ROOK SALT LICE MAP"},
		{"-md4 1 alpha1", "AbCdEfGhIjK", "CHEW GRIM WU HANG BUCK SAID"},
		{"-md4 99 alpha1", "AbCdEfGhIjK", "ROIL FREE COG HUNK WAIT COCA"},
		{"-md4 0 correct", "OTP's are good", "FOOL STEM DONE TOOL BECK NILE"},
		{"-md4 1 correct", "OTP's are good", "GIST AMOS MOOT AIDS FOOD SEEM"},
		{"-md4 99 correct", "OTP's are good", "TAG SLOW NOV MIN WOOL KENO"},
		{"-md5 0 TeSt", "This is a test.", "INCH SEA ANNE LONG AHEM TOUR"},
		{"-md5 1 TeSt", "This is a test.", "EASE OIL FUM CURE AWRY AVIS"},
		{"-md5 99 TeSt", "This is a test.", "BAIL TUFT BITS GANG CHEF THY"},
		{"-md5 0 alpha1", "AbCdEfGhIjK", "FULL PEW DOWN ONCE MORT ARC"},
		{"-md5 1 alpha1", "AbCdEfGhIjK", "FACT HOOF AT FIST SITE KENT"},
		{"-md5 99 alpha1", "AbCdEfGhIjK", "BODE HOP JAKE STOW JUT RAP"},
		{"-md5 0 correct", "OTP's are good", "ULAN NEW ARMY FUSE SUIT EYED"},
		{"-md5 1 correct", "OTP's are good", "SKIM CULT LOB SLAM POE HOWL"},
		{"-md5 99 correct", "OTP's are good", "LONG IVY JULY AJAR BOND LEE"},
		{"-sha1 0 TeSt", "This is a test.", "MILT VARY MAST OK SEES WENT"},
		{"-sha1 1 TeSt", "This is a test.", "CART OTTO HIVE ODE VAT NUT"},
		{"-sha1 99 TeSt", "This is a test.", "GAFF WAIT SKID GIG SKY EYED"},
		{"-sha1 0 alpha1", "AbCdEfGhIjK", "LEST OR HEEL SCOT ROB SUIT"},
		{"-sha1 1 alpha1", "AbCdEfGhIjK", "RITE TAKE GELD COST TUNE RECK"},
		{"-sha1 99 alpha1", "AbCdEfGhIjK", "MAY STAR TIN LYON VEDA STAN"},
		{"-sha1 0 correct", "OTP's are good", "RUST WELT KICK FELL TAIL FRAU"},
		{"-sha1 1 correct", "OTP's are good", "FLIT DOSE ALSO MEW DRUM DEFY"},
		{"-sha1 99 correct", "OTP's are good", "AURA ALOE HURL WING BERG WAIT"},
		{"-md5 99 AValidSeed", "A_Valid_Pass_Phrase", "FOWL KID MASH DEAD DUAL OAF"},
	} {
		if got := respond(strings.Fields(row[0]), row[1]); got != row[2] {
			t.Errorf("%v: %s", row, got)
		}
	}
}

func TestAChallengeMayBeWrittenAsAHostPrintsIt(t *testing.T) {
	for args, want := range map[string]string{
		"99 test": "NOTE OUT", "s/key 99 TEST": "NOTE OUT", "otp-md5 99 test ext": "BAIL TUFT", "99 test --md5": "BAIL TUFT", "SHA-1 99 test": "GAFF WAIT",
	} {
		if got := respond(strings.Fields(args), "This is a test."); !strings.HasPrefix(got, want) {
			t.Errorf("%s: %s", args, got)
		}
	}
	if c, err := Parse([]string{"7", "md5"}); err != nil || c != (Challenge{MD4, 7, "md5"}) {
		t.Errorf("a seed was taken for an algorithm: %+v, %v", c, err)
	}
}

func TestBadChallengesAndPhrasesAreRefused(t *testing.T) {
	for args, want := range map[string]string{
		"99,Length_Okay": "not a seed", "99,LengthOfSeventeen": "not a seed", "99,A Seed": "not a seed", "99,": "not a seed", "99,sé": "not a seed",
		"-1,seed": "from 0 to", "1000001,seed": "from 0 to 1000000", "seed,99": "then the seed", "99": "such as", "-sha256,99,seed": "not an algorithm",
		"99,iamvalid": "too short",
	} {
		if got := respond(strings.Split(args, ","), "Too_short"); !strings.HasPrefix(got, "error: ") || !strings.Contains(got, want) {
			t.Errorf("%s: %s", args, got)
		}
	}
}

// The sum is that of the 2,048 words of Appendix D, joined by spaces.
func TestTheDictionaryIsTheStandards(t *testing.T) {
	_, list, _ := strings.Cut(dictionary, "\n")
	if got := fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(strings.Fields(list), " ")))); got != "46d3275be21196944429f7ce3ef95e4368fca4ba0dc9f35d01e96350f72e5549" {
		t.Error(got)
	}
}
