// An inserted or deleted run can slide when the line that it would gain at one
// end equals the line that it would lose at the other. Every such place is as
// short, but a reader wants a whole routine, not the END of one and the start of the next.

package linediff

// settle slides each pure insertion or deletion until it joins a neighbour;
// failing that, to the last place where it ends in a blank line; failing that, to the bottom.
func settle(changes []Change, before, after []string) []Change {
	var settled []Change
	for i, c := range changes {
		top, bottom := 0, len(before)
		if len(settled) > 0 {
			top = settled[len(settled)-1].Old.End
		}
		if i+1 < len(changes) {
			bottom = changes[i+1].Old.Start
		}
		roomAbove, roomBelow := c.Old.Start-top, bottom-c.Old.End
		by := 0
		switch {
		case len(settled) > 0 && roomAbove == 0: // the previous one slid down to here
		case c.Old.Len() == 0:
			by = slide(after, c.New, roomAbove, roomBelow, len(settled) > 0)
		case c.New.Len() == 0:
			by = slide(before, c.Old, roomAbove, roomBelow, len(settled) > 0)
		}
		c = Change{Range{c.Old.Start + by, c.Old.End + by}, Range{c.New.Start + by, c.New.End + by}}
		if last := len(settled) - 1; last >= 0 && c.Old.Start == top {
			settled[last].Old.End, settled[last].New.End = c.Old.End, c.New.End
		} else {
			settled = append(settled, c)
		}
	}
	return settled
}

// slide returns how far to move run down (up, if negative) within the room that it has.
func slide(lines []string, run Range, roomAbove, roomBelow int, changeAbove bool) int {
	up, down := 0, 0
	for up < roomAbove && lines[run.Start-up-1] == lines[run.End-up-1] {
		up++
	}
	for down < roomBelow && lines[run.Start+down] == lines[run.End+down] {
		down++
	}
	if changeAbove && up == roomAbove {
		return -up
	}
	if down < roomBelow || run.End+down == len(lines) {
		for by := down; by >= -up; by-- {
			if isBlank(lines[run.End+by-1]) {
				return by
			}
		}
	}
	return down
}
