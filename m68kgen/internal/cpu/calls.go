// Optimised code keeps no chain of frame pointers, so the processor keeps its
// own list of calls. Calls and returns do not pair up: a Pascal routine pops its
// return address and jumps to it, and a non-local GOTO leaves many routines at
// once. So a call is taken to be over when the stack has shrunk past the place
// of its return address.

package cpu

import "slices"

type call struct {
	slot          uint32 // where the return address was pushed
	returnAddress uint32
}

// leaveCalls drops the calls whose return address lies below sp.
func (c *CPU) leaveCalls(sp uint32) {
	for n := len(c.calls); n > 0 && c.calls[n-1].slot < sp; n-- {
		c.calls = c.calls[:n-1]
	}
}

// ReturnAddresses lists the calls under way, innermost first.
func (c *CPU) ReturnAddresses() []uint32 {
	var addresses []uint32
	for _, k := range slices.Backward(c.calls) {
		if c.underWay(k) {
			addresses = append(addresses, k.returnAddress)
		}
	}
	return addresses
}

// underWay weeds out calls that a plain branch left. The return address of a
// live one is still on the stack, or was popped into an address register.
func (c *CPU) underWay(k call) bool {
	if k.slot >= c.R[SP] && c.Memory.Allows(k.slot, 4, Read) && c.Memory.read(k.slot, long) == k.returnAddress {
		return true
	}
	return slices.Contains(c.R[A0:SP], k.returnAddress)
}
