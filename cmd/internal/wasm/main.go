//go:build js && wasm

// Command wasm is one seat and its hosts, for the worker of the static archive:
// see assets/web/static/worker.js, which gives it the object ols.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"syscall/js"

	"olstelnet/cmd/internal/page"
	"olstelnet/ols"
	"olstelnet/ols/arpanet"
	"olstelnet/ols/hosts"
)

func main() {
	worker := js.Global().Get("ols")
	disk, diskErr := openDisk(worker)
	set := hosts.New(hosts.Config{Disk: disk})
	sitting := page.New(page.Config{Console: ols.Config{Network: arpanet.New(arpanet.Config{Hosts: set.BySite()}), Disk: disk}, Baud: 2400})
	go func() { panic(sitting.Run(context.Background())) }() // it returns only a bug
	viewer := must(sitting.Attach())
	if diskErr != nil {
		sitting.Report(fmt.Errorf("this browser will not keep what you save, so it lasts only as long as the page (%w)", diskErr))
	}
	go func() {
		for {
			var in page.Input
			if json.Unmarshal([]byte(must(await(worker.Call("receive"))).String()), &in) == nil {
				_ = viewer.Do(in) // it is the only viewer
			}
		}
	}()
	for {
		worker.Call("send", string(must(json.Marshal(must(viewer.Next(context.Background()))))))
	}
}

func must[T any](value T, bug error) T {
	if bug != nil {
		panic(bug)
	}
	return value
}

// await waits for a promise.
func await(promise js.Value) (value js.Value, err error) {
	settled := make(chan struct{})
	callback := func(take func(js.Value)) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any {
			take(args[0])
			close(settled)
			return nil
		})
	}
	kept, broken := callback(func(v js.Value) { value = v }), callback(func(v js.Value) { err = errors.New(js.Global().Call("String", v).String()) })
	defer kept.Release()
	defer broken.Release()
	promise.Call("then", kept, broken)
	<-settled
	return value, err
}
