//go:build !linux && !darwin

package telnetd

import (
	"errors"
	"fmt"

	"olstelnet/telnet"
)

func (*Server) attend(*telnet.Conn, func(string, ...any)) error {
	return fmt.Errorf("pseudo-terminals: %w", errors.ErrUnsupported)
}
