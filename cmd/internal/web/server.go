package web

import (
	"context"
	"io"
	"log"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/coder/websocket"

	pages "olstelnet/assets/web"
	"olstelnet/telnet"
)

// policy lets a page load only its own scripts and styles, and never make markup of a string.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

// The bounds on connections that are no seat's yet.
const (
	headerWait   = 10 * time.Second
	idleWait     = 30 * time.Second
	maxHeader    = 32 << 10
	connsPerSeat = 8 // a browser opens six for a page's files
)

// An Address is where a class is.
type Address struct {
	Base  *url.URL // that the links start with
	Names []string // of the server, besides Base's
	Local bool     // it listens on loopback
}

// A Server is the way into a class.
type Server struct {
	class   *Class
	at      Address
	door    *door
	sockets sync.WaitGroup
}

// NewServer makes up the two codes.
func NewServer(class *Class, at Address) *Server {
	return &Server{class: class, at: at, door: newDoor()}
}

// Links returns the students' link and the teacher's.
func (s *Server) Links() (students, teachers string) {
	return s.at.Base.JoinPath(s.door.students).String(), s.at.Base.JoinPath(s.door.teachers).String()
}

// Serve serves until ctx ends, then closes the listener and the class.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", s.askCode)
	mux.HandleFunc("GET /favicon.ico", http.NotFound) // which is no guess
	mux.HandleFunc("GET /teacher", func(w http.ResponseWriter, _ *http.Request) { writeFile(w, http.StatusOK, "teacher.html") })
	mux.HandleFunc("GET /{code}", s.showPage)
	mux.HandleFunc("GET /{code}/{file...}", s.belowCode)
	server := &http.Server{
		Handler: s.guard(mux), ErrorLog: log.New(io.Discard, "", 0),
		ReadTimeout: headerWait, WriteTimeout: writeWait, IdleTimeout: idleWait, MaxHeaderBytes: maxHeader,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	err := server.Serve(listener)
	_ = server.Close()
	s.class.Close()
	s.sockets.Wait()
	if ctx.Err() != nil {
		return nil
	}
	return err
}

// guard refuses a request that another site has made, whether by its own name or by pointing that at this server.
func (s *Server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for name, value := range map[string]string{
			"Content-Security-Policy": policy, "X-Content-Type-Options": "nosniff", "Referrer-Policy": "no-referrer",
			"Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Resource-Policy": "same-origin", "Cache-Control": "no-store",
		} {
			w.Header().Set(name, value)
		}
		origin, err := url.Parse(r.Header.Get("Origin"))
		switch {
		case !s.at.isCalled(r.Host):
			http.Error(w, "This class is not served under that name. Use the link that ols web printed, or start it with --link.", http.StatusForbidden)
		case r.Header.Get("Origin") != "" && (err != nil || !strings.EqualFold(origin.Host, r.Host) && !strings.EqualFold(origin.Host, s.at.Base.Host)):
			http.Error(w, "Another site cannot open this class.", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isCalled takes a numeric address as it comes, since a router may have changed it, and no other site can have it.
func (a Address) isCalled(hostAndPort string) bool {
	host := strings.TrimSuffix((&url.URL{Host: hostAndPort}).Hostname(), ".")
	if ip, err := netip.ParseAddr(host); err == nil && (!a.Local || ip.IsLoopback()) {
		return true
	}
	return slices.ContainsFunc(slices.Concat(a.Names, []string{"localhost", a.Base.Hostname()}), func(name string) bool {
		_, domain, _ := strings.Cut(host, ".")
		return strings.EqualFold(name, host) || strings.EqualFold(name, "*."+domain)
	})
}

func writeFile(w http.ResponseWriter, status int, name string, replace ...string) {
	data, err := pages.Files.ReadFile(name)
	if err != nil {
		http.Error(w, "There is no such file.", http.StatusNotFound)
		return
	}
	// Not by package mime, since Windows's registry may call a script plain text.
	types := map[string]string{".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
	w.Header().Set("Content-Type", types[path.Ext(name)]+"; charset=utf-8")
	w.WriteHeader(status)
	_, _ = strings.NewReplacer(replace...).WriteString(w, string(data))
}

func (s *Server) askCode(w http.ResponseWriter, r *http.Request) {
	if code := strings.TrimSpace(r.FormValue("code")); code != "" {
		w.Header().Set("Location", "./"+url.PathEscape(path.Base(code))) // a whole link may have been pasted
		w.WriteHeader(http.StatusSeeOther)
		return
	}
	writeFile(w, http.StatusOK, "door.html")
}

// admit answers a request itself unless its code is right.
func (s *Server) admit(w http.ResponseWriter, r *http.Request) (role, bool) {
	from, _ := netip.ParseAddrPort(r.RemoteAddr)
	who, wait := s.door.knock(r.PathValue("code"), telnet.SourceOf(net.TCPAddrFromAddrPort(from)), time.Now())
	const asking = "Type the code that your teacher gave you."
	switch {
	case sleep(r.Context(), wait) != nil:
		panic(http.ErrAbortHandler) // any answer now would tell a guesser too soon
	case who == hasty:
		w.Header().Set("Retry-After", "5")
		writeFile(w, http.StatusTooManyRequests, "door.html", asking, "Too many wrong codes have come from your address. Wait a moment, and try again.")
	case who == stranger:
		writeFile(w, http.StatusForbidden, "door.html", asking, "That code is not this class's. Each class has a new one: ask your teacher for it.")
	default:
		return who, true
	}
	return who, false
}

func (s *Server) showPage(w http.ResponseWriter, r *http.Request) {
	if who, ok := s.admit(w, r); ok {
		writeFile(w, http.StatusOK, map[role]string{student: "index.html", teacher: "teacher.html"}[who])
	}
}

func (s *Server) belowCode(w http.ResponseWriter, r *http.Request) {
	switch code, file := r.PathValue("code"), r.PathValue("file"); {
	case code == "web" && path.Ext(file) != ".html":
		writeFile(w, http.StatusOK, file)
	case file == "socket":
		s.openSocket(w, r)
	case file == "":
		w.Header().Set("Location", "../"+url.PathEscape(code))
		w.WriteHeader(http.StatusSeeOther)
	default:
		http.NotFound(w, r)
	}
}

func (s *Server) openSocket(w http.ResponseWriter, r *http.Request) {
	who, ok := s.admit(w, r)
	if !ok || !s.class.whileOpen(func() { s.sockets.Add(1) }) {
		return
	}
	defer s.sockets.Done()
	conn, err := websocket.Accept(w, r, &websocket.AcceptOptions{InsecureSkipVerify: true}) // guard has checked the origin
	if err != nil {
		return
	}
	conn.SetReadLimit(maxMessage)
	if sock := (&socket{conn: conn}); who == teacher {
		students, _ := s.Links()
		s.class.teach(sock, students, s.at.isPrivate())
	} else {
		s.class.attend(sock, token(r.FormValue("seat")), r.Form.Has("inherited"))
	}
}

// isPrivate reports whether the links work on this machine alone.
func (a Address) isPrivate() bool {
	ip, err := netip.ParseAddr(a.Base.Hostname())
	return err == nil && ip.IsLoopback() || a.Base.Hostname() == "localhost"
}
