//go:build !unix && !windows

package telnet

import "net"

func newSocket(nc net.Conn) socket { return deafSocket{plainSocket{nc}} }
