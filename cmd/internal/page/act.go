package page

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"olstelnet/cmd/internal/seat"
	"olstelnet/scope"
)

// act does an input. One that makes no sense does nothing.
func (s *Sitting) act(in Input) (err error) {
	switch st := s.shown(); in.Do {
	case Press:
		st.press(in.press())
	case Strike:
		if isKey(in.Cap) {
			st.strike(in.Cap)
		}
	case Point:
		st.Do(seat.Point(in.Cap))
	case Click:
		if key := namedKeys()[in.Key]; key == seat.Command && st.Line() != nil {
			st.press(seat.Press{Key: seat.Escape})
		} else {
			st.Do(seat.Click(key))
		}
	case Paste:
		if st.behind = 0; len(in.Text) > MaxPaste {
			return fmt.Errorf("nothing was pasted: the limit is %d KiB. Paste it in parts", MaxPaste>>10)
		}
		st.Do(seat.Paste{Text: in.Text})
	case Choose:
		if panel := st.Panel(); panel != nil && panel.Menu != nil {
			st.Do(seat.Choose(in.Row))
			if in.Key != "" {
				st.press(in.press())
			}
		}
	case Toggle:
		if fault, ok := in.Fault.OnMap(); ok {
			st.Do(seat.Toggle(fault))
		}
	case Resize:
		s.size = cmp.Or(s.cfg.Size, scope.Size{Cols: min(max(in.Cols, scope.MinCols), maxCols), Rows: min(max(in.Rows, scope.MinRows), maxRows)})
		s.resize(s.own)
		s.resize(st)
	case Demo:
		return s.play(in.Text)
	case Save:
		return s.save(in.Text)
	case Name:
		s.room.Name = Plain(in.Text, maxName)
	}
	return nil
}

func (s *Sitting) resize(st *station) {
	if s.size != (scope.Size{}) {
		st.Do(seat.Resize{Scope: s.size, Page: scope.Size{Cols: 1, Rows: 1}}) // the page has the whole roll, and needs no window on it
	}
}

func (s *Sitting) play(name string) (err error) {
	if s.endDemo(); name == "" {
		return nil
	}
	if s.demo, err = newDemo(s.cfg, name, s.hand); err == nil {
		s.resize(s.demo)
		s.demo.Begin()
	}
	return err
}

func (s *Sitting) endDemo() {
	if s.demo != nil {
		now, cancel := context.WithCancel(context.Background())
		cancel()
		s.demo.close(now)
		s.demo = nil
	}
}

func (s *Sitting) save(what string) error {
	st := s.shown()
	switch {
	case what == "roll":
		return s.hand("ols-roll.txt", &st.desk.Roll)
	case len(st.listing.text) == 0:
		return errors.New("the printer has printed nothing. To start it, strike TYPE SEL 1,4 RETURN")
	}
	return s.hand("ols-listing.txt", bytes.NewReader(st.listing.text))
}

const maxFiles = 4

// hand keeps a file for the page to download.
func (s *Sitting) hand(name string, content io.WriterTo) error {
	if len(s.files) == maxFiles {
		return errors.New("earlier files are still on their way: try again")
	}
	var data bytes.Buffer
	_, err := content.WriteTo(&data)
	s.files = append(s.files, File{Plain(name[strings.LastIndexAny(name, `/\`)+1:], 100), data.Bytes()})
	return err
}
