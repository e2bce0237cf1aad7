package web

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket/wsjson"

	"olstelnet/cmd/internal/page"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
)

func TestStudentsMeetOnTheHostsAndKeepTheirFaults(t *testing.T) {
	s := open(t, Config{})
	left, right := s.join("").logIn("left"), s.join("").logIn("right")
	left.types("link right\n").sees("LINKED").types("; good morning\n")
	right.sees("good morning")
	left.command("fault kill 5").isTold("kill 5").types("x").sees("OUTPUT ERROR - CODE = 36")
	right.types("daytime\n").sees(" 14-OCT-71")

	d := s.teach()
	d.until("both", func() bool { return d.seats[1].LastError == "OUTPUT 36" && d.seats[2].Where == "5 BBN0" })
	if got := d.seats[2]; got.LastError != "" || !slices.Equal(got.Progress, []int{1, 0, 0, 0, 1}) {
		t.Errorf("seat 2 stands at %+v", got)
	}
}

// cut is of the line from an IMP to UCSB.
func cut(imp arpanet.IMP) *page.Fault {
	return &page.Fault{Cause: arpanet.Cut, Circuit: arpanet.Between(imp, 3)}
}

func TestTheTeachersCutsAndMessageReachEveryone(t *testing.T) {
	s := open(t, Config{})
	early, d := s.join("").logIn("early"), s.teach()
	d.send(order{Do: toggle, Fault: cut(1)})
	d.send(order{Do: toggle, Fault: cut(2)})
	d.send(order{Do: say, Text: "Try \x1b\u202ea key\n" + strings.Repeat("é", 400)})
	early.until("the message", func() bool { return early.room.Message.Text != "" })
	early.types("x").sees("OUTPUT ERROR - CODE = 60").isTold("The teacher has broken")
	if want := "Try a key " + strings.Repeat("é", 290); early.room.Message.Text != want || early.words.Progress[2] != 0 {
		t.Errorf("the message is %q, and the progress %v", early.room.Message.Text, early.words.Progress)
	}

	late := s.join("").do(page.Input{Do: page.Toggle, Fault: cut(1)}).isTold("broken for everyone")
	late.command("fault mend").isTold("in force: cut").call(5).sees("CONNECT ERROR - CODE = 60")
	d.send(order{Do: mend})
	d.send(order{Do: say})
	late.until("no message", func() bool { return late.room.Message == page.Message{Number: 2} }).call(5).sees("BBN-TENEX")
}

func TestNobodySeesAPassword(t *testing.T) {
	s := open(t, Config{})
	d := s.teach()
	for i, typing := range []func(*pupil) *pupil{
		func(p *pupil) *pupil {
			return p.call(5).sees("@").types("login ada\n").sees("(PASSWORD)").types("qzqz\n").sees("INCORRECT")
		},
		func(p *pupil) *pupil {
			return p.call(5).sees("@").types("login ada\n").sees("(PASSWORD)").command(`"qzqz" return`).sees("INCORRECT")
		},
		func(p *pupil) *pupil { return p.call(5).sees("@").types("login ada\nqzqz\n").sees("INCORRECT") },
		func(p *pupil) *pupil { return p.call(5).sees("@").types("login\nada\nqzqz\n").sees("INCORRECT") },
		func(p *pupil) *pupil { return p.call(5).sees("@").types("login ada qzqz 1\n").sees("INCORRECT") },
		func(p *pupil) *pupil { return p.call(5).types("LOGIN ada qzqz 1\n").sees("INCORRECT") },
		func(p *pupil) *pupil { return p.call(9).sees("#").types("62,50\nQZQZ\n").sees("?") },
		func(p *pupil) *pupil { return p.call(10).sees("ONLINE").types("login net\nqzqz\n").sees("INCORRECT") },
		func(p *pupil) *pupil {
			return p.call(3).sees("USER NUMBER").types("196\nqzqz\n57372\n").sees("USER NAME")
		},
	} {
		// Typing at the host would race with its withdrawing the echo that it offered for the password.
		last := fmt.Sprint("AFTER", i)
		p := typing(s.join("")).command("type").types(last).sees(last)
		d.until(last, func() bool { return strings.Contains(d.marks, last) })
		if strings.Contains(d.marks+strings.ToUpper(p.roll()), "QZ") {
			t.Fatalf("way %d shows it:\n%s", i, p.roll())
		}
	}
}

func TestASeatWaits30MinutesWithItsCall(t *testing.T) {
	s := open(t, Config{})
	d, p := s.teach(), s.join("").do(page.Input{Do: page.Name, Text: "  Back\trow, by the \x00window, on the left"}).logIn("ada")
	away := func(p *pupil) {
		_ = p.conn.CloseNow()
		d.until("away", func() bool { return d.seats[1].Away && s.waiting() == 1 })
	}
	away(p)
	s.clock.advance(KeptFor - time.Second)
	again := s.join("?seat=" + string(p.token)).isTold("Type doctor")
	again.types("daytime\n").sees("@login ada").sees(" 14-OCT-71")
	if again.sent != p.sent+1 || again.room.Name != "Back row, by the window," || !strings.Contains(again.roll(), "You have a message\n@daytime") {
		t.Errorf("%d inputs after %d, as %q:\n%s", again.sent, p.sent, again.room.Name, again.roll())
	}
	s.clock.advance(time.Minute)
	d.until("back", func() bool { return !d.seats[1].Away && d.seats[1].Site == 5 })
	away(again)
	s.clock.advance(KeptFor)
	d.until("gone", func() bool { return len(d.seats) == 0 })
	s.join("?seat=" + string(p.token)).isTold("earlier seat has gone")
}

// waiting counts the seats that have no page, once the server has finished with any that has gone.
func (s *school) waiting() (n int) {
	for deadline := time.Now().Add(patience); n == 0 && time.Now().Before(deadline); runtime.Gosched() {
		s.class.whileOpen(func() {
			for _, p := range s.class.places {
				n += 1 - min(1, p.pages)
			}
		})
	}
	return n
}

func TestASeatHasOnePage(t *testing.T) {
	s := open(t, Config{})
	first := s.join("")
	if other := s.join("?inherited&seat=" + string(first.token)); other.room.Seat != 2 {
		t.Errorf("another window took seat %d", other.room.Seat)
	}
	second := s.join("?seat=" + string(first.token))
	first.isSentAway(elsewhere)
	if second.call(5).sees("@"); second.room.Seat != 1 {
		t.Errorf("it has seat %d", second.room.Seat)
	}
}

func TestSeatsAreBoundedAndTheDoorCloses(t *testing.T) {
	s := open(t, Config{Seats: 2})
	first, second, d := s.join(""), s.join(""), s.teach()
	s.dial(s.students, "").isSentAway(classFull)
	d.until("two", func() bool { return len(d.seats) == 2 }).send(order{Do: free, Seat: 2})
	second.isSentAway(seatFreed)
	d.send(order{Do: closeDoor})
	d.until("closed", func() bool { return d.board.Closed && len(d.seats) == 1 })
	s.dial(s.students, "?seat="+string(second.token)).isSentAway(doorClosed)
	back := s.join("?seat=" + string(first.token))
	first.isSentAway(elsewhere)
	d.send(order{Do: openDoor})
	d.until("open", func() bool { return !d.board.Closed })
	_ = s.join("").conn.CloseNow()

	for range maxTeachers - 1 {
		conn := s.teach().conn
		defer func() { _ = conn.CloseNow() }()
	}
	s.dial(s.teachers, "").isSentAway(tooManyPages)
	go s.stop()
	back.isSentAway(classOver)
}

func TestAStudentGivesNoOrders(t *testing.T) {
	s := open(t, Config{})
	p := s.join("").isTold("Strike II, then LOG")
	for _, verb := range []orderVerb{say, free, closeDoor, mend} {
		p.send(order{Do: verb, Text: "no", Seat: 1})
		p.sent++
	}
	p.do(page.Input{Do: page.Toggle, Fault: cut(1)})
	if d := s.teach(); d.board.Closed || d.board.Message != "" || d.board.Map.Circuits[1].Fault != "" || len(d.seats) != 1 {
		t.Errorf("the teacher has %+v", d.board)
	}
}

func TestNoCommandTouchesAPathOrAnotherHost(t *testing.T) {
	host, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer host.Close()
	dir := t.TempDir()
	s := open(t, Config{Sites: append(arpanet.Figure1(), arpanet.Site{Number: 200, Addresses: map[arpanet.Socket]string{1: host.Addr().String()}})})
	p := s.join("").command("picture " + filepath.Join(dir, "a.png")).isTold("saved").command("roll " + filepath.Join(dir, "b.txt")).isTold("b.txt")
	p.command("type sel 1,4 return").call(201).sees("CODE = 28")
	p.command("ii log 200 return 22 return").sees("CODE = 20").call(200).isTold("Connected to").command("line save").isTold("not saved from a browser")
	p.command("line ca " + filepath.Join(dir, "ca.pem")).isTold("for the teacher to set")
	if made, _ := os.ReadDir(dir); len(made) > 0 || len(p.files) != 2 || p.files[0].Name != "a.png" || !strings.Contains(string(p.files[1].Data), "FILE LOADED") {
		t.Errorf("the server has %v, and the page %d files", made, len(p.files))
	}
}

func TestTheClassesFilesAreThereNextWeek(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	week := func(typed, want string) {
		disk, err := ols.OpenDisk(dir)
		if err != nil {
			t.Fatal(err)
		}
		s := reopen(t, Config{Seat: page.Config{Console: ols.Config{Disk: disk}}})
		_ = s.join("").logIn("ada").types("basic\n").sees("READY").types(typed).sees(want).conn.CloseNow()
		s.stop()
	}
	week("10 print 6*7\nsave mine\n", "SAVED")
	week("old mine\nrun\n", " 42")
}

func TestAPageThatNeverReadsHoldsUpNobody(t *testing.T) {
	s := open(t, Config{})
	stuck, d := s.join("").logIn("stuck").types("basic\n").sees("READY"), s.teach()
	stuck.send(page.Input{Do: page.Paste, Text: "10 for i=1 to 200000\n20 print i\n30 next i\n40 print \"FINI\";\"SHED\"\nrun\n"})
	s.join("").logIn("other").types("daytime\n").sees(" 14-OCT-71")
	d.until("its program's end", func() bool { return strings.Contains(d.marks, "FINISHED") })
}

func TestAMessageIsBoundedAndAPasteRefusedAloud(t *testing.T) {
	s := open(t, Config{})
	p := s.join("").types(strings.Repeat("x", page.MaxPaste+1)).isTold("limit is 64 KiB")
	_ = wsjson.Write(t.Context(), p.conn, page.Input{Do: page.Name, Text: strings.Repeat("x", maxMessage)}) // it may be cut off
	if _ = p.end(); s.join("?seat="+string(p.token)).room.Name != "" {
		t.Error("it was taken")
	}
}

func TestAPageThatSendsTooFastWaits(t *testing.T) {
	s := open(t, Config{})
	p, began := s.join(""), time.Now()
	p.do(slices.Repeat([]page.Input{{Do: page.Point}}, 600)...)
	if took := time.Since(began); took < 600*messageCost-messagesBurst {
		t.Errorf("600 messages were taken in %v", took)
	}
}

// A brokenDisk has a bug.
type brokenDisk struct{ ols.Disk }

func (brokenDisk) Lock() (func(), error) { panic("a bug") }

func TestABugEndsOneSeat(t *testing.T) {
	logged := make(chan string, 1)
	s := open(t, Config{Seat: page.Config{Console: ols.Config{Disk: brokenDisk{ols.MemoryDisk()}}}, Log: func(text string) { logged <- text }})
	p, other := s.join("").command(`curve`).command(`syst store "mine"`), s.join("")
	p.send(page.Input{Do: page.Press, Key: "Enter"})
	p.isSentAway(seatFailed)
	if other.call(5).sees("@"); !strings.Contains(<-logged, "seat 1 has ended on a bug in ols: a bug") {
		t.Error("it is not logged")
	}
}

func TestEachSeatIsItsOwnSource(t *testing.T) {
	s := open(t, Config{})
	s.join("").logIn("first").types("errand\n").sees("GO TO THE NIC")
	s.join("").logIn("second").types("errand\n").sees("GO TO THE NIC")
	p := s.join("").logIn("third").types("errand\n").sees("GO TO THE NIC").command("con return").call(2)
	p.sees("ARC EXEC").sees("@").types("login ucsb\n").sees("(password)").types("arpa\n").sees("(account").types("3\n").sees("@").types("errand\n")
	if p.sees("errand").sees("ACCESSION"); strings.Contains(p.roll(), "RETURN FOR TENAR") {
		t.Errorf("the NIC does not know who it is:\n%s", p.roll())
	}
}
