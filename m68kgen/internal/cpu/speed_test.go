//go:build unix

package cpu

import (
	"syscall"
	"testing"
	"time"
)

// mix is an endless loop of what compiled Pascal does: a call with a frame and
// saved registers, then a walk over an array with a branch that depends on data.
var mix = []uint16{
	0x3F07,         // main: move.w d7,-(sp)
	0x6104,         //       bsr.s  walk
	0x5247,         //       addq.w #1,d7
	0x60F8,         //       bra.s  main
	0x4E56, 0xFFFC, // walk: link   a6,#-4
	0x48E7, 0x1800, //       movem.l d3-d4,-(sp)
	0x362E, 0x0008, //       move.w 8(a6),d3
	0x7807,         //       moveq  #7,d4
	0x3003,         // next: move.w d3,d0
	0x0240, 0x0FFF, //       andi.w #$FFF,d0
	0xE540,         //       asl.w  #2,d0
	0x43F0, 0x0000, //       lea    0(a0,d0.w),a1
	0x2211,         //       move.l (a1),d1
	0xD283,         //       add.l  d3,d1
	0x2281,         //       move.l d1,(a1)
	0xB243,         //       cmp.w  d3,d1
	0x6D04,         //       blt.s  skip
	0xD3AE, 0xFFFC, //       add.l  d1,-4(a6)
	0xC7FC, 0x0025, // skip: muls   #37,d3
	0x51CC, 0xFFE0, //       dbra   d4,next
	0x4CDF, 0x0018, //       movem.l (sp)+,d3-d4
	0x4E5E, //               unlk   a6
	0x225F, //               move.l (sp)+,a1
	0x544F, //               addq.w #2,sp
	0x4ED1, //               jmp    (a1)
}

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkMix reports millions of instructions a second of processor time,
// which other work on the machine disturbs less than it does the clock.
func BenchmarkMix(b *testing.B) {
	c, start := load(mix...), processorTime(b)
	for b.Loop() {
		if e := c.Run(c.Cycles + 1e6); e.Vector != None {
			b.Fatalf("%+v", e)
		}
	}
	seconds := (processorTime(b) - start).Seconds()
	b.ReportMetric(float64(c.Instructions)/1e6/seconds, "MIPS")
	b.ReportMetric(float64(c.Cycles)/1e6/seconds, "MHz")
}
