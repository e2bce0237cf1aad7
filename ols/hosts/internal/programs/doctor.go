// Package programs is what the hosts can run. A program is a function of a
// job, in a file of its own; a row in a host's table of commands offers it.
package programs

import "olstelnet/ols/hosts/internal/kit"

func newDoctor() *talker {
	t := newTalker("doctor.txt")
	t.variety = 30
	return t
}

// Doctor is a psychiatrist, who asks a fee.
func Doctor(j *kit.Job) {
	t := newDoctor()
	j.Say("THE DOCTOR IS IN. TELL ME WHAT IS ON YOUR MIND. (GOODBYE. ENDS THE VISIT)")
	for remarks := 0; ; {
		sentence, ok := j.Read(kit.Question{Prompt: "*", Sentence: true})
		switch {
		case !ok:
			return
		case isGoodbye(sentence):
			cents := 500 + 135*remarks
			j.Say("OUR TIME IS UP. MY FEE IS $%d.%02d: $1.35 A REMARK, AND $5 FOR THE COUCH.", cents/100, cents%100)
			return
		case kit.Upper(sentence) != "":
			remarks++
			j.List(kit.Wrap(t.reply(sentence)))
		}
	}
}
