package main

import (
	"context"
	"os"
	"sync/atomic"

	"olstelnet/cmd/internal/termios"
)

// A signalled is the cause of a context that a signal ended.
type signalled struct{ os.Signal }

func (s signalled) Error() string { return "stopped by the signal " + s.String() }

// An ending is how a signal ends one run of a command. It lasts until the last message is written, which may block too.
type ending struct {
	signals *termios.Ending
	cancel  context.CancelCauseFunc
	rescue  atomic.Pointer[func()] // for the terminal, if the end has to be forced
}

type endingKey struct{}

func endingOf(ctx context.Context) *ending { return ctx.Value(endingKey{}).(*ending) }

// watch returns a context that a signal ends.
func (e *ending) watch(ctx context.Context) context.Context {
	ctx, e.cancel = context.WithCancelCause(ctx)
	e.signals = termios.WatchEnding(func(os.Signal) {
		if rescue := e.rescue.Load(); rescue != nil {
			(*rescue)()
		}
		os.Exit(exitFailed)
	})
	go func() {
		select {
		case s := <-e.signals.C:
			e.cancel(signalled{s})
		case <-ctx.Done():
		}
	}()
	return ctx
}

func (e *ending) stop() {
	if e.signals != nil {
		e.cancel(nil)
		e.signals.Stop()
	}
}
