package main

import (
	"bufio"
	"fmt"
	"io"
	"sync"
	"time"

	"lisaport/grammar/source"
	"lisaport/m68kgen"
	"lisaport/m68kgen/emu"
)

type runCommand struct {
	compileFlags
	Cycles    bool   `help:"Print the number of MC68000 cycles to standard error."`
	MaxCycles uint64 `placeholder:"N" help:"Stop the program after N cycles."`
}

func (c *runCommand) Run(std *streams) error {
	_, output, err := c.compile(std, m68kgen.Executable)
	if err != nil {
		return err
	}
	screen := &console{out: bufio.NewWriter(std.out), streams: std}
	result, err := emu.Run(output.Bytes, emu.Options{
		Stdin: screen, Stdout: screen, Stderr: consoleErrors{screen}, Args: []string{c.Path}, MaxCycles: c.MaxCycles,
	})
	if err != nil {
		return err
	}
	if err := screen.flush(); err != nil {
		return err
	}
	if result.ExitCode != 0 {
		reportFailure(std.err, result, output.CallStack(result))
		return exitStatus(m68kgen.FailureStatus)
	}
	if c.Cycles {
		fmt.Fprintf(std.err, "cycles: %d\n", result.Cycles)
	}
	return nil
}

// reportFailure prints the call stack, after the cause if the program could not say it itself.
func reportFailure(w io.Writer, result emu.Result, stack []m68kgen.Frame) {
	say := func(format string, args ...any) { fmt.Fprintln(w, source.Printable(fmt.Sprintf(format, args...))) }
	switch {
	case result.Cause == emu.Exited:
	case len(stack) == 0:
		say("lisaport: run-time error at %s: %s", result.PC, result.Cause)
	default:
		say("%s:%d: run-time error in %s: %s", stack[0].File, stack[0].Line, stack[0].Routine, result.Cause)
	}
	const shownAtEachEnd = 10
	for i, frame := range stack {
		if hidden := len(stack) - 2*shownAtEachEnd; i < shownAtEachEnd || i >= shownAtEachEnd+hidden {
			say("  in %s at %s:%d", frame.Routine, frame.File, frame.Line)
		} else if i == shownAtEachEnd {
			say("  ... %s", count(hidden, "more call"))
		}
	}
}

// console gathers a program's many small writes. They appear within a moment,
// and before the program reads or complains.
type console struct {
	*streams
	mutex sync.Mutex
	out   *bufio.Writer
}

const consoleDelay = 20 * time.Millisecond

func (c *console) Write(data []byte) (int, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.out.Buffered() == 0 {
		time.AfterFunc(consoleDelay, func() { _ = c.flush() }) // the last flush reports the error
	}
	return c.out.Write(data)
}

func (c *console) flush() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.out.Flush()
}

func (c *console) Read(data []byte) (int, error) {
	if err := c.flush(); err != nil || c.in == nil {
		return 0, io.EOF
	}
	return c.in.Read(data)
}

type consoleErrors struct{ *console }

func (c consoleErrors) Write(data []byte) (int, error) {
	_ = c.flush() // the message matters more
	return c.err.Write(data)
}
