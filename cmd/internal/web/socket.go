package web

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"sync"
	"time"

	"github.com/coder/websocket"

	"olstelnet/cmd/internal/page"
)

// The bounds on what a page sends. A message has room for the longest paste, all escaped.
const (
	maxMessage = 8 * page.MaxPaste

	messageCost   = 10 * time.Millisecond // so 100 a second,
	byteCost      = 10 * time.Microsecond // or 100 KB a second,
	messagesBurst = 5 * time.Second       // after five seconds' worth at once

	writeWait = time.Minute // for a page to take one message
)

// A farewell is why a page is sent away, and must not come straight back. assets/web/socket.js has what it tells the user.
type farewell string

const (
	classOver    farewell = "over"
	doorClosed   farewell = "closed"
	classFull    farewell = "full"
	seatFreed    farewell = "freed"
	seatFailed   farewell = "failed"
	tooManyPages farewell = "crowded"
	elsewhere    farewell = "elsewhere"

	farewellCode websocket.StatusCode = 4000
)

func (f farewell) Error() string { return string(f) }

// A socket is a page's WebSocket, which carries JSON.
type socket struct {
	conn *websocket.Conn
	rate allowance
}

func (s *socket) send(message any) error {
	data, err := json.Marshal(message)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), writeWait)
	defer cancel()
	return s.conn.Write(ctx, websocket.MessageText, data)
}

// receive makes a page that sends too fast wait, so that nothing of it is lost.
func (s *socket) receive(ctx context.Context, message any) error {
	_, data, err := s.conn.Read(context.Background()) // a context's end would close it with no farewell
	if err != nil {
		return err
	}
	now := time.Now()
	s.rate.spend(now, messageCost+byteCost*time.Duration(len(data)))
	return cmp.Or(sleep(ctx, s.rate.wait(now, messagesBurst)), json.Unmarshal(data, message))
}

// converse runs a reader and a writer until either fails or ctx ends, and closes the socket.
func (s *socket) converse(ctx context.Context, read, write func(context.Context) error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var both sync.WaitGroup
	for _, work := range []func(context.Context) error{read, write} {
		both.Add(1)
		go func() {
			defer both.Done()
			for ctx.Err() == nil {
				if err := work(ctx); errors.Is(err, page.ErrEnded) {
					<-ctx.Done() // which will say why
				} else if err != nil {
					fail(err)
				}
			}
		}()
	}
	<-ctx.Done()
	s.close(context.Cause(ctx))
	both.Wait()
}

func (s *socket) close(why error) {
	var f farewell
	if errors.Is(why, page.ErrElsewhere) {
		why = elsewhere
	}
	if errors.As(why, &f) {
		_ = s.conn.Close(farewellCode, string(f))
	}
	_ = s.conn.CloseNow()
}
