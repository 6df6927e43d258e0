// The run-time library's arithmetic against Go's, on edge and seeded random values.

package corpus_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"lisaport/m68kgen"
)

type operands struct{ a, b int32 }

func toReal(bits int32) float32 { return math.Float32frombits(uint32(bits)) }
func toBits(x float32) int32    { return int32(math.Float32bits(x)) }

// pairs gives every two edge values, and count pairs of each of three random kinds.
func pairs(count int) []operands {
	var edges []int32
	for _, bits := range []int32{0, 1, 2, 0xFFFF, 0x10000, 0x7FFFFF, 0x800000, 0x800001, 0x1000001, 0x33800000, 0x3EFFFFFF, 0x3F000000,
		0x3F7FFFFF, 0x3F800000, 0x3F800001, 0x3FC00000, 0x40490FDB, 0x4B000001, 0x4EFFFFFF, 0x4F000000, 0x7F7FFFFF, 0x7F800000, 0x7FC00000, math.MaxInt32} {
		edges = append(edges, bits, bits|math.MinInt32)
	}
	var all []operands
	for _, a := range edges {
		for _, b := range edges {
			all = append(all, operands{a, b})
		}
	}
	random := rand.New(rand.NewPCG(68000, 1984))
	word := func() int32 { return int32(random.Uint32()) }
	for range count {
		// Short significands make ties, and close numbers cancel.
		near := toBits(float32(random.NormFloat64()*20)) &^ (1<<random.IntN(23) - 1)
		all = append(all, operands{word(), word()}, operands{word() >> random.IntN(32), word() >> random.IntN(32)},
			operands{near, near ^ word()&math.MinInt32 + word()>>(4+random.IntN(28))})
	}
	return all
}

// calculator runs arithmetic/Main.p.
type calculator struct{ *m68kgen.Output }

func (c calculator) answers(t *testing.T, op string, lines []string) []string {
	answers := strings.Split(printed(t, c.Output, op+"\n"+strings.Join(lines, "\n")+"\n"), "\n")
	if len(answers) != len(lines)+1 {
		t.Fatalf("%d answers to %d questions", len(answers)-1, len(lines))
	}
	return answers
}

// verify asks about each pair. A judge returns "" for a right answer, and else the right one.
func (c calculator) verify(t *testing.T, op string, all []operands, judge func(p operands, answer string) string) {
	t.Run(op, func(t *testing.T) {
		t.Parallel()
		lines := make([]string, len(all))
		for i, p := range all {
			lines[i] = fmt.Sprint(p.a, p.b)
		}
		for i, answer := range c.answers(t, op, lines)[:len(all)] {
			if p := all[i]; judge(p, answer) != "" {
				t.Fatalf("%v (%g, %g): got %q, want %q", p, toReal(p.a), toReal(p.b), answer, judge(p, answer))
			}
		}
	})
}

func exactly(text func(p operands) string) func(operands, string) string {
	return func(p operands, answer string) string {
		if want := text(p); want != answer {
			return want
		}
		return ""
	}
}

// within accepts a REAL that is at most so many steps from the right one.
func within(steps int64, right func(x, y float32) float32) func(operands, string) string {
	return func(p operands, answer string) string {
		bits, err := strconv.ParseInt(answer, 10, 32)
		want := right(toReal(p.a), toReal(p.b))
		distance := bits - int64(toBits(want))
		bothNaN := math.IsNaN(float64(want)) && math.IsNaN(float64(toReal(int32(bits))))
		if err == nil && (bothNaN || max(distance, -distance) <= steps) {
			return ""
		}
		return fmt.Sprint(toBits(want))
	}
}

func of(function func(float64) float64) func(x, _ float32) float32 {
	return func(x, _ float32) float32 { return float32(function(float64(x))) }
}

func keep(all []operands, test func(operands) bool) (kept []operands) {
	for _, p := range all {
		if test(p) {
			kept = append(kept, p)
		}
	}
	return kept
}

func TestArithmetic(t *testing.T) {
	t.Parallel()
	c, all := calculator{compile(t, load(t, "arithmetic", nil), m68kgen.Options{})}, pairs(1000)
	c.verify(t, "+", all, within(0, func(x, y float32) float32 { return x + y }))
	c.verify(t, "-", all, within(0, func(x, y float32) float32 { return x - y }))
	c.verify(t, "*", all, within(0, func(x, y float32) float32 { return x * y }))
	c.verify(t, "/", all, within(0, func(x, y float32) float32 { return x / y }))
	c.verify(t, "q", all, within(0, of(math.Sqrt)))
	c.verify(t, "f", all, exactly(func(p operands) string { return fmt.Sprint(toBits(float32(p.a))) }))
	c.verify(t, "=", all, exactly(func(p operands) string {
		x, y := toReal(p.a), toReal(p.b)
		return strings.ToUpper(fmt.Sprintf("%5t%5t%5t%5t%5t%5t", x == y, x != y, x < y, x <= y, x > y, x >= y))
	}))
	c.verify(t, "t", keep(all, func(p operands) bool { return math.Abs(float64(toReal(p.a))) < 1<<31 }), exactly(func(p operands) string {
		return fmt.Sprint(int32(toReal(p.a)), int32(math.Round(float64(toReal(p.a)))))
	}))
	c.verify(t, "i", keep(all, func(p operands) bool { return p.b != 0 }), exactly(func(p operands) string {
		return fmt.Sprint(p.a*p.b, p.a/p.b, p.a%p.b)
	}))

	singles := keep(pairs(150), func(p operands) bool { return p.b == 0 || p.b&0xFFFF > 2 && p.b&0xFFFF != 0xFFFF })
	for op, function := range map[string]func(float64) float64{"s": math.Sin, "c": math.Cos, "a": math.Atan, "e": math.Exp, "l": math.Log} {
		c.verify(t, op, singles, within(1, of(function)))
	}

	written := keep(singles, func(p operands) bool { return p.a&math.MaxInt32 != 0 && p.a&math.MaxInt32 < 0x7F800000 })
	c.verify(t, ">", written, exactly(func(p operands) string { return fmt.Sprintf("% .8E", toReal(p.a)) }))
	fixed := keep(written, func(p operands) bool { return math.Abs(float64(toReal(p.a))) < 1e9 })
	for i := range fixed {
		fixed[i].b = int32(i % 9)
	}
	c.verify(t, ".", fixed, exactly(func(p operands) string { return fmt.Sprintf("% .*f", p.b, toReal(p.a)) }))

	t.Run("read", func(t *testing.T) {
		lines := []string{"0", "-0.0", "1e39", "1e-46", "7.1e-46", "16777217", "16777217.000000000000000000001", "000.5E+1"}
		for i, p := range written {
			halfway := (float64(toReal(p.a)) + float64(toReal(p.a-1))) / 2
			lines = append(lines, strconv.FormatFloat(halfway, 'e', []int{3, 8, 20, 130}[i%4], 64))
		}
		for i, answer := range c.answers(t, "<", lines)[:len(lines)] {
			want, _ := strconv.ParseFloat(lines[i], 32) // out of range, it gives infinity
			if answer != fmt.Sprint(toBits(float32(want))) {
				t.Fatalf("%s: got %s, want %d", lines[i], answer, toBits(float32(want)))
			}
		}
	})
}
