package programs

import (
	"strings"

	"olstelnet/ols/hosts/internal/kit"
)

// TeletypeTest prints every code that the scope shows. It is long, for the
// attention key to stop, yet short enough never to fill the caller's buffers.
func TeletypeTest(j *kit.Job) {
	const lines, width, printing = 200, 72, '~' - ' '
	var text strings.Builder
	text.WriteString("TELETYPE TEST. ENQ, ACK, BEL AND NAK:\x05\x06\a\x15\n")
	for line := range lines {
		for col := range width {
			text.WriteByte(byte('!' + (line+col)%printing))
		}
		text.WriteByte('\n')
	}
	j.List(text.String() + "END OF TEST")
}
