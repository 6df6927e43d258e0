// This file finds what a module really uses, and its call graph.

package flow

import (
	"slices"

	"lisaport/m68kgen/internal/lir"
)

// Node is a routine, or a set of routines that an indirect call may reach.
// Sharing such sets keeps the graph linear in the size of the program.
type Node struct {
	Func  *lir.Func // nil for a set
	Calls []*Node   // one for each call
	Rank  int       // the index in CallGraph.Order
	// Sites counts the direct calls to the routine.
	Sites int
	// Escapes says that there may be other calls: its address is taken, or it is a root.
	Escapes bool
	// Recursive says that it lies on a cycle.
	Recursive bool
	// BreaksCycle is set on at least one routine of every cycle.
	BreaksCycle bool

	addressed       bool
	index, lowest   int
	onStack, active bool
}

// CallGraph holds what can be reached from a module's entry or exports.
type CallGraph struct {
	// Order has callees before their callers, but for cycles.
	Order []*Node
	// Groups holds the nodes that all reach one another, callees' groups first.
	Groups [][]*Node
	Vars   []*lir.Var

	module  *lir.Module
	nodes   []*Node // by Func.ID
	found   []*Node
	sets    map[*lir.Targets]*Node
	setKeys []*lir.Targets
	seenVar []bool
	stack   []*Node
	count   int
}

// Node is the node of f, or nil if nothing uses f.
func (g *CallGraph) Node(f *lir.Func) *Node {
	if f == nil || f.ID >= len(g.nodes) {
		return nil
	}
	return g.nodes[f.ID]
}

// Callee is the node that a call goes to.
func (g *CallGraph) Callee(c *lir.Callee) *Node {
	if c.Func != nil {
		return g.Node(c.Func)
	}
	return g.sets[c.Targets]
}

// NewCallGraph analyses m.
func NewCallGraph(m *lir.Module) *CallGraph {
	g := &CallGraph{
		module: m, nodes: make([]*Node, len(m.Funcs)),
		sets: map[*lir.Targets]*Node{}, seenVar: make([]bool, len(m.Globals)),
	}
	g.root(m.Entry)
	if m.Entry == nil {
		g.exports()
	} else if m.StackCause != 0 {
		g.root(m.OnFailure)
	}
	for i := 0; i < len(g.found); i++ {
		g.scan(g.found[i])
	}
	for _, t := range g.setKeys {
		g.fill(t)
	}
	for _, n := range g.found {
		if n.index == 0 {
			g.order(n)
		}
	}
	return g
}

func (g *CallGraph) exports() {
	for _, f := range g.module.Funcs {
		if f.Linkage == lir.Exported && len(f.Blocks) > 0 {
			g.address(f)
		}
	}
	for _, v := range g.module.Globals {
		if v.Linkage == lir.Exported {
			g.useVar(v)
		}
	}
}

func (g *CallGraph) use(f *lir.Func) *Node {
	if g.nodes[f.ID] == nil {
		g.nodes[f.ID] = &Node{Func: f}
		g.found = append(g.found, g.nodes[f.ID])
	}
	return g.nodes[f.ID]
}

func (g *CallGraph) root(f *lir.Func) {
	if f != nil {
		g.use(f).Escapes = true
	}
}

func (g *CallGraph) address(f *lir.Func) {
	n := g.use(f)
	n.Escapes, n.addressed = true, true
}

func (g *CallGraph) useVar(v *lir.Var) {
	if v.Owner != nil || g.seenVar[v.ID] {
		return
	}
	g.seenVar[v.ID] = true
	g.Vars = append(g.Vars, v)
	for _, r := range v.Relocs {
		if r.Func != nil {
			g.address(r.Func)
		} else {
			g.useVar(r.Var)
		}
	}
}

func (g *CallGraph) set(t *lir.Targets) *Node {
	if g.sets[t] == nil {
		g.sets[t] = &Node{}
		g.setKeys = append(g.setKeys, t)
	}
	return g.sets[t]
}

// fill gives a set its members: only a routine whose address is taken can be one.
func (g *CallGraph) fill(t *lir.Targets) {
	members := g.module.Funcs
	if t != nil {
		members = t.Funcs
	}
	for _, f := range members {
		if n := g.Node(f); n != nil && n.addressed {
			g.sets[t].Calls = append(g.sets[t].Calls, n)
		}
	}
}

func (g *CallGraph) scan(n *Node) {
	f := n.Func
	if len(f.Blocks) == 0 {
		if f.Inline == nil || f.Sig.Conv != lir.Fast { // foreign code may call back
			n.Calls = append(n.Calls, g.set(nil))
		}
		return
	}
	for _, b := range f.ReversePostorder() {
		for _, v := range b.Values {
			g.scanValue(n, v)
		}
	}
}

func (g *CallGraph) scanValue(n *Node, v *lir.Value) {
	switch v.Op {
	case lir.Addr:
		g.useVar(v.Var)
	case lir.FuncAddr:
		g.address(v.Callee.Func)
	case lir.Check, lir.CheckRange:
		g.root(g.module.OnFailure)
	case lir.Div, lir.Mod:
		if helper := g.module.Divider(v); helper != nil {
			g.root(helper)
			n.Calls = append(n.Calls, g.use(helper))
		}
	case lir.Call:
		if v.Callee.Func == nil {
			n.Calls = append(n.Calls, g.set(v.Callee.Targets))
			return
		}
		callee := g.use(v.Callee.Func)
		callee.Sites++
		n.Calls = append(n.Calls, callee)
	}
}

// order is Tarjan's search for strongly connected components.
func (g *CallGraph) order(n *Node) {
	g.count++
	n.index, n.lowest, n.onStack, n.active = g.count, g.count, true, true
	base := len(g.stack)
	g.stack = append(g.stack, n)
	for _, c := range n.Calls {
		switch {
		case c.index == 0:
			g.order(c)
		case c.active && c.Func != nil && len(c.Func.Blocks) > 0:
			c.BreaksCycle, c.Recursive = true, true
		case c.active:
			n.BreaksCycle = true
		}
		if c.onStack {
			n.lowest = min(n.lowest, c.lowest)
		}
	}
	n.active = false
	n.Rank, g.Order = len(g.Order), append(g.Order, n)
	if n.lowest == n.index {
		for _, member := range g.stack[base:] {
			member.onStack = false
			member.Recursive = member.Recursive || len(g.stack) > base+1
		}
		g.Groups, g.stack = append(g.Groups, slices.Clone(g.stack[base:])), g.stack[:base]
	}
}
