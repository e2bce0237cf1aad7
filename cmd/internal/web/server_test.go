package web

import (
	"cmp"
	"io"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	pages "olstelnet/assets/web"
)

func get(t *testing.T, link string, header ...string) (*http.Response, string) {
	t.Helper()
	r, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, link, nil)
	r.Close = true
	for i := 0; i < len(header); i += 2 {
		r.Header.Set(header[i], header[i+1])
	}
	r.Host = cmp.Or(r.Header.Get("Host"), r.Host)
	answer, err := (&http.Client{Transport: &http.Transport{DisableKeepAlives: true}}).Do(r)
	if err != nil {
		t.Fatal(err)
	}
	defer answer.Body.Close()
	body, _ := io.ReadAll(answer.Body)
	return answer, string(body)
}

func TestWhatEachLinkOpens(t *testing.T) {
	s := open(t, Config{})
	base, code := s.at.Base.String(), s.door.students
	for _, c := range []struct {
		link   string
		header []string
		status int
		has    string
	}{
		{s.students, nil, 200, "student.js"},
		{s.students + "/", nil, 200, "student.js"},
		{base + strings.ToUpper(strings.ReplaceAll(code, "-", "%20")) + ".", nil, 200, "student.js"},
		{base + "?code=" + url.QueryEscape(s.students), nil, 200, "student.js"},
		{s.teachers, nil, 200, "teacher.js"},
		{base, nil, 200, "Type the code"},
		{base + "web/tube.js", nil, 200, "class Tube"},
		{base + "web/static/worker.js", nil, 404, ""},
		{base + "web/index.html", nil, 404, ""},
		{base + code[1:], nil, 403, "not this class's"},
		{base + "teacher-" + code, nil, 403, "not this class's"},
		{base + "wrong/socket", nil, 403, "not this class's"},
		{s.students, []string{"Host", "LocalHost:1"}, 200, "student.js"},
		{s.students, []string{"Host", "rebound.example"}, 403, "--link"},
		{s.students, []string{"Host", "192.0.2.1"}, 403, "--link"},
		{s.students + "/socket", []string{"Origin", "http://other.example"}, 403, "Another site"},
		{s.students + "/socket", []string{"Origin", "http://127.0.0.1:1"}, 403, "Another site"},
		{s.teachers + "/socket", []string{"Origin", "null"}, 403, "Another site"},
		{s.students + "/socket", []string{"Origin", strings.TrimSuffix(base, "/")}, 426, ""},
	} {
		answer, body := get(t, c.link, c.header...)
		if answer.StatusCode != c.status || !strings.Contains(body, c.has) || strings.Contains(body, code) || answer.Header.Get("Content-Security-Policy") != policy {
			t.Errorf("%s %v: %s\n%s", c.link, c.header, answer.Status, body)
		}
	}
	if len(s.class.seated()) > 0 || NewServer(nil, s.at).door.students == code {
		t.Error("a seat was taken, or the code is always the same")
	}
}

func TestNamesThatAServerAnswersTo(t *testing.T) {
	at := Address{Base: &url.URL{Host: "class.example:8443"}, Names: []string{"room4", "*.school.example"}}
	for host, want := range map[string]bool{
		"CLASS.example": true, "room4.:1971": true, "a.school.example": true, "192.0.2.1:80": true, "[2001:db8::1]:80": true,
		"class.example.other.example": false, "school.example": false, "": false,
	} {
		if at.isCalled(host) != want {
			t.Errorf("%q: not %v", host, want)
		}
	}
}

func TestGuessesAreSlowed(t *testing.T) {
	d, now := newDoor(), time.Now()
	var waits []time.Duration
	for who := stranger; who == stranger && len(waits) < 100; {
		var wait time.Duration
		who, wait = d.knock("wrong", sourceOf(1), now)
		waits = append(waits, wait)
	}
	if len(waits) != 16 || waits[4] != 0 || waits[5] != guessCost || waits[14] != longestWait {
		t.Errorf("the waits are %v", waits)
	}
	knocks := func(code string, from int, after time.Duration, want role, wantWait time.Duration) {
		t.Helper()
		if who, wait := d.knock(code, sourceOf(from), now.Add(after)); who != want || wait != wantWait {
			t.Errorf("role %d after %v", who, wait)
		}
	}
	knocks(d.students, 1, 0, hasty, 0)
	knocks(d.teachers, 1, 0, teacher, 0)
	knocks(d.students, 1, 4*time.Second, student, 1500*time.Millisecond)
	for range 200 {
		knocks(d.students, 2, 0, student, 0)
	}
	for from := range 2 * maxSources {
		d.knock("wrong", sourceOf(from), now)
	}
	if len(d.guests) > maxSources+1 {
		t.Errorf("%d addresses are remembered", len(d.guests))
	}
	knocks("wrong", -1, time.Minute, stranger, 0)
}

func TestTheServerMakesAGuesserWait(t *testing.T) {
	s := open(t, Config{})
	began := time.Now()
	for range freeGuesses + 1 {
		get(t, s.at.Base.String()+"wrong")
	}
	if took := time.Since(began); took < guessCost {
		t.Errorf("it took %v", took)
	}
}

func TestConnectionsAreBounded(t *testing.T) {
	s := open(t, Config{Seats: 1})
	var last net.Conn
	for range connsPerSeat*(1+maxTeachers) + 1 {
		conn, err := net.Dial("tcp", s.at.Base.Host)
		if last = conn; err != nil {
			t.Fatal(err)
		}
		defer conn.Close()
	}
	_, _ = io.WriteString(last, "GET / HTTP/1.0\r\nHost: localhost\r\n\r\n")
	if answer, _ := io.ReadAll(last); len(answer) > 0 {
		t.Errorf("one too many got %.20q", answer)
	}
}

func TestThePagesAreTheirOwnAndKnowEveryFarewell(t *testing.T) {
	files, _ := fs.Glob(pages.Files, "*")
	for _, name := range files {
		data, _ := pages.Files.ReadFile(name)
		if found := regexp.MustCompile(`https?://[^w]|innerHTML|<script>|style=`).Find(data); found != nil {
			t.Errorf("%s has %s", name, found)
		}
	}
	data, _ := pages.Files.ReadFile("socket.js")
	for _, f := range []farewell{classOver, doorClosed, classFull, seatFreed, seatFailed, tooManyPages, elsewhere} {
		if !strings.Contains(string(data), "  "+string(f)+": [") {
			t.Errorf("the page has no words for %s", f)
		}
	}
}
