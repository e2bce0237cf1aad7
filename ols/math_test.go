package ols

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"olstelnet/keyboard"
)

func named(words string) (keys []keyboard.Key) {
	for word := range strings.FieldsSeq(words) {
		if k, ok := keyboard.Named(word); ok {
			keys = append(keys, k)
		} else {
			keys = append(keys, []keyboard.Key(word)...)
		}
	}
	return keys
}

func inMOLSF(t *testing.T) *rig {
	r := newRig(t, setup{})
	r.Strike(named("SYST LOAD molsf RETURN")...)
	return r
}

const longRun = "II CTX 873 REPT ( SIN ) 90000 "

func TestKeysWaitForAProgramAndResetStopsIt(t *testing.T) {
	r := inMOLSF(t)
	if r.Strike(named(longRun + "I LOAD 7 DISPLAY RETURN")...); !r.Status().Math.Running {
		t.Fatal("the program held the console until it ended")
	}
	if r.Strike(keyboard.Reset); r.Status().Math.Running || r.Status().Accumulator != 0 {
		t.Errorf("after RESET: %+v", r.Status())
	}
	r.Strike(named("I REPT ( UP ) 20000 SYST STORE a RETURN I DISPLAY RETURN")...)
	r.sees("FILE STORED\n2.     +04")
	r.Strike(append(named(longRun), returns(maxQueued+2)...)...)
	r.isTold("Too many keys")
}

func returns(n int) []keyboard.Key { return slices.Repeat([]keyboard.Key{keyboard.Return}, n) }

func TestLibrariesAreBounded(t *testing.T) {
	r := inMOLSF(t)
	for n := range 65 {
		r.Strike(named(fmt.Sprint("SYST STORE a", n, " RETURN"))...)
	}
	r.isTold("you have 64 libraries")
	r.Strike(named("II CTX 873 CMPLX ID MULT 1,3 EXP")...)
	for letter := 'a'; letter <= 'z'; letter++ {
		r.Strike(keyboard.Store, keyboard.Key(letter))
	}
	r.Strike(named("SYST STORE a0 RETURN SYST LOAD a1 RETURN SYST LOAD a0 RETURN II CMPLX LOAD z DISPLAY 437 RETURN")...)
	r.sees("1.     +00,0.     +00")
	if r.Strike(named("SYST STORE net RETURN")...); r.Status().Mode != AskLibrary {
		t.Error("a library is named NET")
	}
}
