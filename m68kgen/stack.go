// This file tells where in the source a program stopped.

package m68kgen

import (
	"strings"

	"lisaport/m68kgen/emu"
	"lisaport/m68kgen/internal/rtl"
)

// Frame is a line that was being executed.
type Frame struct {
	File    string
	Line    int
	Routine string
}

// CallStack lists the calls that were under way when an Executable failed,
// innermost first. Inlined routines are in it, those of the run-time library not.
func (o *Output) CallStack(result emu.Result) []Frame {
	if o.lines == nil {
		return nil
	}
	addresses := []uint32{result.PC.Address}
	for _, back := range result.Stack {
		addresses = append(addresses, back.Address-1)
	}
	var frames []Frame
	for _, address := range addresses {
		for _, pos := range o.lines.Lines(address) {
			if pos.File != nil && !strings.HasPrefix(pos.File.Name, rtl.Folder) {
				frames = append(frames, Frame{pos.File.Name, int(pos.Line), pos.Routine})
			}
		}
	}
	return frames
}
