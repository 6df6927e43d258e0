// This file finds the cycles of the call graph, by Tarjan's method, and passes
// each routine's effects up to its callers.

package lower

// node is a routine, or a set of routines that one call may reach.
type node struct {
	callees []*node
	// disturbs is set if it may change a structured value that is not its own.
	disturbs  bool
	recursive bool
	// followsSelf is set if a method uses a component of its receiver.
	followsSelf bool

	number, lowest int
	onStack        bool
}

func closeGraph(nodes []*node) {
	var stack []*node
	count := 0
	var descend func(n *node)
	descend = func(n *node) {
		count++
		n.number, n.lowest, n.onStack = count, count, true
		first := len(stack)
		stack = append(stack, n)
		for _, callee := range n.callees {
			if callee.number == 0 {
				descend(callee)
			}
			if callee.onStack {
				n.lowest, n.recursive = min(n.lowest, callee.lowest), true
			}
			n.disturbs = n.disturbs || callee.disturbs
		}
		if n.lowest == n.number {
			// The whole cycle lies below n in the search, so n has all its effects.
			for _, member := range stack[first:] {
				member.onStack, member.disturbs = false, n.disturbs
			}
			stack = stack[:first]
		}
	}
	for _, n := range nodes {
		if n.number == 0 {
			descend(n)
		}
	}
}
