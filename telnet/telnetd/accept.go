package telnetd

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"
)

const acceptRetry = 50 * time.Millisecond

// Accept runs serve on a goroutine for each caller, until ctx ends or the
// listener is closed. It closes the listener, and returns when every serve has.
func Accept(ctx context.Context, listener net.Listener, serve func(context.Context, net.Conn)) error {
	var callers sync.WaitGroup
	defer callers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = listener.Close() })
	for {
		conn, err := listener.Accept()
		switch {
		case err == nil:
			callers.Add(1)
			go func() {
				defer callers.Done()
				serve(ctx, conn)
			}()
		case ctx.Err() != nil:
			return nil
		case errors.Is(err, net.ErrClosed):
			return err
		default: // out of descriptors, most likely: some caller will leave
			time.Sleep(acceptRetry)
		}
	}
}
