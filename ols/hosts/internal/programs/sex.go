package programs

import "olstelnet/ols/hosts/internal/kit"

// AskInSEX reads a line within a program, where X is the attention character.
func AskInSEX(j *kit.Job, prompt string) (string, bool) {
	line, ok := j.Ask(prompt)
	if kit.Upper(line) == "X" {
		j.Interrupt()
	}
	return line, ok && !j.Stopped()
}
