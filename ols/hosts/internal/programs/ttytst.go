package programs

import (
	"strings"

	"olstelnet/ols/hosts/internal/kit"
)

const printingCodes = '~' - ' '

func testLines(n int) string {
	const width = 72
	var text strings.Builder
	for line := range n {
		for col := range width {
			text.WriteByte(byte('!' + (line+col)%printingCodes))
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// TeletypeTest prints every code that the scope shows. It is long, for the
// attention key to stop, yet short enough never to fill the caller's buffers.
func TeletypeTest(j *kit.Job) {
	j.List("TELETYPE TEST. ENQ, ACK, BEL AND NAK:\x05\x06\a\x15\n" + testLines(200) + "END OF TEST")
}

// EndlessTest is the same lines until the caller closes (RFC 429).
func EndlessTest(j *kit.Job) {
	for text := testLines(printingCodes); j.Compute(); {
		j.Print(text)
	}
}
