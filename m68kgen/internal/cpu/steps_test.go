// The processor against the single-instruction cases of SingleStepTests/m68000
// (MIT licence), which are kept outside the repository.

package cpu

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"testing"
)

const stepsFile = "../../../../shared/data/m68000-steps.jsonl.gz"

type stepRegisters struct {
	D0, D1, D2, D3, D4, D5, D6, D7 uint32
	A0, A1, A2, A3, A4, A5, A6     uint32
	USP, SSP, SR                   uint32
	PC                             uint32 // four bytes past the instruction
}

func (r *stepRegisters) general() []*uint32 {
	return []*uint32{&r.D0, &r.D1, &r.D2, &r.D3, &r.D4, &r.D5, &r.D6, &r.D7, &r.A0, &r.A1, &r.A2, &r.A3, &r.A4, &r.A5, &r.A6}
}

type stepState struct {
	stepRegisters
	RAM [][2]uint32
}

type stepCase struct {
	File, Name     string
	Initial, Final stepState
	Cycles         uint64
}

func TestSingleSteps(t *testing.T) {
	file, err := os.Open(stepsFile)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip("no single-instruction cases at", stepsFile)
	}
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	text, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for cases := json.NewDecoder(text); cases.More(); count++ {
		var step stepCase
		if err := cases.Decode(&step); err != nil {
			t.Fatal(err)
		}
		if err := step.check(); err != nil {
			t.Errorf("%s %s: %v", step.File, step.Name, err)
		}
	}
	if count == 0 {
		t.Error("the file has no cases")
	}
	t.Log(count, "cases")
}

func (s *stepCase) check() error {
	c := s.Initial.processor()
	if e := c.Run(1); e.Vector != None && e.Vector != Stopped && !c.Enter(e.Vector) {
		return fmt.Errorf("unexpected exception %+v", e)
	}
	if got := registersOf(c); got != s.Final.stepRegisters {
		return fmt.Errorf("registers\n from %x\n got  %x\n want %x", s.Initial.stepRegisters, got, s.Final.stepRegisters)
	}
	if c.Cycles != s.Cycles {
		return fmt.Errorf("%d cycles, want %d", c.Cycles, s.Cycles)
	}
	for _, cell := range s.Final.RAM {
		if got := c.Memory.read(cell[0], octet); got != cell[1] {
			return fmt.Errorf("byte at %#x is %#x, want %#x", cell[0], got, cell[1])
		}
		c.Memory.write(cell[0], octet, 0)
	}
	for n, p := range c.Memory.pages {
		if *p != (page{}) {
			return fmt.Errorf("stray store in the page at %#x", n*PageSize)
		}
	}
	return nil
}

func (s *stepState) processor() *CPU {
	c := New(24)
	for i := range c.Memory.allowed {
		c.Memory.allowed[i] = Read | Write | Execute
	}
	for i, r := range s.general() {
		c.R[i] = *r
	}
	c.R[SP], c.otherSP, c.PC = s.USP, s.SSP, s.PC-4
	c.setStatus(s.SR)
	for _, cell := range s.RAM {
		c.Memory.write(cell[0], octet, cell[1])
	}
	return c
}

func registersOf(c *CPU) stepRegisters {
	s := stepRegisters{USP: c.R[SP], SSP: c.otherSP, SR: c.status(), PC: c.PC + 4}
	if s.SR&supervisorBit != 0 {
		s.USP, s.SSP = s.SSP, s.USP
	}
	for i, r := range s.general() {
		*r = c.R[i]
	}
	return s
}
