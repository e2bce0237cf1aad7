package web

import (
	"context"
	"errors"

	"olstelnet/cmd/internal/page"
)

// A ticket is the first message to a student's page.
type ticket struct {
	Token token `json:"token"`
}

// attend serves a student's page until it goes.
func (c *Class) attend(sock *socket, t token, inherited bool) {
	p, err := c.sit(t, inherited)
	if err != nil {
		sock.close(err)
		return
	}
	defer c.leave(p)
	viewer, err := p.Attach()
	if err == nil {
		defer viewer.Close()
	}
	if err != nil || sock.send(ticket{p.token}) != nil {
		sock.close(context.Cause(p.ctx))
		return
	}
	if t != "" && t != p.token && !inherited {
		p.Report(errors.New("your earlier seat has gone, and this is a new one. What you saved at the hosts is still there"))
	}
	sock.converse(p.ctx, func(ctx context.Context) error {
		var in page.Input
		if err := sock.receive(ctx, &in); err != nil {
			return err
		}
		return viewer.Do(in)
	}, func(ctx context.Context) error {
		update, err := viewer.Next(ctx)
		if err != nil {
			return err
		}
		return sock.send(update)
	})
}
