package seat

import (
	"cmp"
	"fmt"
	"slices"

	"olstelnet/assets"
	"olstelnet/ols/arpanet"
)

// A feat is a step of an exercise that shows from outside.
type feat uint8

const (
	inAtBBN feat = iota
	inAtMultics
	inAtHarvard
	refusedSmallLetters
	partedNetwork
	socketLeftOpen
	socketLeftClosing
	linked
	feats
)

// stepsOf gives the steps of each row of assets/exercises.tsv.
func stepsOf() [][]feat {
	return [][]feat{{inAtBBN, inAtMultics, inAtHarvard}, {refusedSmallLetters}, {partedNetwork}, {socketLeftOpen, socketLeftClosing}, {linked}}
}

// An Exercise is one of the lesson's.
type Exercise struct {
	Title string `json:"title"`
	Task  string `json:"task"` // with backquotes round what is typed or shown
	Steps int    `json:"steps"`
}

// Exercises lists them.
func Exercises() (list []Exercise) {
	for i, row := range assets.Table("exercises.tsv") {
		list = append(list, Exercise{row[0], row[1], len(stepsOf()[i])})
	}
	return list
}

// A record is what a teacher may know of a sitting, besides its tube.
type record struct {
	done    [feats]bool
	lastErr *arpanet.Error
}

func (r *record) progress() (steps []int) {
	for _, exercise := range stepsOf() {
		steps = append(steps, len(slices.DeleteFunc(exercise, func(f feat) bool { return !r.done[f] })))
	}
	return steps
}

// cued takes what the guide has heard from a host.
func (r *record) cued(c cue) {
	switch {
	case c.role == admits && c.system == "tenex" && c.site == 5:
		r.done[inAtBBN] = true
	case c.role == admits && c.system == "multics":
		r.done[inAtMultics] = true
	case c.role == admits && c.system == "harvard":
		r.done[inAtHarvard] = true
	case c.role == scolds && c.site == 1:
		r.done[refusedSmallLetters] = true
	case c.role == links:
		r.done[linked] = true
	}
}

// erred takes an error as it is shown.
func (r *record) erred(err *arpanet.Error, network *arpanet.Network) {
	if err == nil || err == r.lastErr {
		return
	}
	r.lastErr = err
	ownCuts := slices.DeleteFunc(network.Faults(), func(f arpanet.Fault) bool { return f.Cause != arpanet.Cut || slices.Contains(network.Imposed(), f) })
	switch {
	case err.Operation == arpanet.Output && err.Code == 60 && network.Route(err.Site) == nil && len(ownCuts) > 0:
		r.done[partedNetwork] = true
	case err.Operation == arpanet.Connect && err.Code == 4:
		r.done[socketLeftOpen] = true
	case err.Operation == arpanet.Connect && err.Code == 8:
		r.done[socketLeftClosing] = true
	}
}

func (s *Seat) note() {
	if s.cfg.Page {
		s.record.erred(s.console.Status().Err, s.console.Network())
	}
}

// A Standing is where a sitting has got to. It has nothing that the user has typed.
type Standing struct {
	Site      arpanet.SiteNumber `json:"site"` // of the call, or 0
	Where     string             `json:"where"`
	LastError string             `json:"lastError"`
	Progress  []int              `json:"progress"` // the steps done of each exercise
}

// Standing returns it, for a seat on a page.
func (s *Seat) Standing() Standing {
	status := s.console.Status()
	st := Standing{Where: cmp.Or(string(status.System), "no system") + ", no call", Progress: s.record.progress()}
	if call := status.Call; call != nil {
		st.Site, st.Where = call.Site.Number, fmt.Sprint(call.Site.Number, " ", call.Site.Label())
	}
	if err := s.record.lastErr; err != nil {
		st.LastError = fmt.Sprint(err.Operation, " ", err.Code)
	}
	return st
}
