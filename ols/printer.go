package ols

import (
	"fmt"
	"strings"

	"olstelnet/ols/internal/ascii"
)

// selectDevices answers TYPE SEL: device 1 is the scope, and 4 the line printer.
func (c *Console) selectDevices(list string) bool {
	d := &c.display
	switch list = strings.ReplaceAll(list, " ", ""); {
	case list == "1":
		d.printerErr = nil
		c.releasePrinter()
	case list != "1,4" && list != "4,1":
		c.notify("%q selects nothing. After TYPE SEL, 1,4 adds the printer and 1 lets it go.", list)
	case d.printer != nil:
	case c.cfg.Printer == nil:
		c.fail("There is no printer on this console.")
	default:
		c.flush() // what came before is not for the printer
		w, name, err := c.cfg.Printer()
		if err != nil {
			c.fail("The printer is not selected: %v. Name a file that can be written with --printer.", err)
			break
		}
		d.printer, d.printerName, d.printerErr = w, name, nil
		c.notify("Printing to %s. TYPE SEL 1 RETURN lets the printer go.", name)
	}
	return true
}

// flush hands on what was written to the scope. The printer has no buffer,
// so its file is whole whenever the program is killed.
func (c *Console) flush() {
	d := &c.display
	if text := d.paper.text; len(text) > 0 {
		d.paper.text = text[:0]
		c.cfg.Paper(text)
	}
	text := d.written
	d.written = text[:0]
	if len(text) == 0 {
		return
	}
	if ascii.Capitalise(text); c.cfg.Written != nil {
		c.cfg.Written(text)
	}
	if d.printer == nil {
		return
	}
	if _, err := d.printer.Write(text); err != nil {
		c.releasePrinter()
		d.printerErr = err
		c.tell(Notice{fmt.Sprintf("The printer has stopped: %v. Make room, then TYPE SEL 1,4 RETURN.", err), true, true})
	}
}

func (c *Console) releasePrinter() {
	c.flush()
	d := &c.display
	if d.printer == nil {
		return
	}
	if err := d.printer.Close(); err != nil {
		c.tell(Notice{fmt.Sprintf("The printer's file may not be whole: %v.", err), true, true})
	}
	d.printer, d.printerName = nil, ""
}
