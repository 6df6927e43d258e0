package preview

// The hierarchy grows to the right, and each class is level with its first
// child. A library with hundreds of classes is then a column to scroll down,
// in which a parent is never far above its children.

import (
	"fmt"
	"slices"

	"lisaport/rewrite"
)

// The picture's measures, in pixels. Names are set in a fixed-width font.
const (
	letterWidth           = 7.5
	boxPadding, boxHeight = 10, 24
	rowHeight, columnGap  = 32, 36
	bend, margin          = 7, 2
)

type picture struct {
	Width, Height int
	Boxes         []box
	// Lines are SVG paths.
	Lines []string
}

type box struct {
	X, Y, Width int
	Name        string
	// Caption follows a box that has no children.
	Caption          string
	Abstract, Absent bool
	Place            place
}

func boxWidth(name string) int { return int(letterWidth*float64(len(name))) + 2*boxPadding }

func (p *page) draw(tops []rewrite.Class) (drawn picture) {
	// add draws siblings in a column at x, joined to a parent that ends at from.
	var add func(classes []rewrite.Class, from, x int)
	add = func(classes []rewrite.Class, from, x int) {
		trunk, widest := drawn.Height+margin+boxHeight/2, 0
		for _, c := range classes {
			if len(c.Children) > 0 {
				widest = max(widest, boxWidth(c.Name))
			}
		}
		for i, c := range classes {
			b := box{x, drawn.Height + margin, boxWidth(c.Name), c.Name, "", c.Abstract, c.Declared.File == nil, p.place(c.Declared)}
			if len(c.Children) == 0 {
				b.Caption = c.Unit
			}
			drawn.Boxes, drawn.Width = append(drawn.Boxes, b), max(drawn.Width, x+boxWidth(c.Name)+boxWidth(b.Caption))
			if from > 0 && i == 0 {
				drawn.Lines = append(drawn.Lines, fmt.Sprintf("M%d %dH%d", from, trunk, x))
			} else if from > 0 {
				drawn.Lines = append(drawn.Lines, fmt.Sprintf("M%d %dV%dq0 %[4]d %[4]d %[4]dH%d", x-columnGap/2, trunk, b.Y+boxHeight/2-bend, bend, x))
				trunk = b.Y + boxHeight/2 - bend
			}
			if add(c.Children, x+b.Width, x+widest+columnGap); len(c.Children) == 0 {
				drawn.Height += rowHeight
			}
		}
	}
	slices.SortStableFunc(tops, func(a, b rewrite.Class) int { return len(b.Children) - len(a.Children) })
	for i := range tops {
		add(tops[i:i+1], 0, margin)
		drawn.Height += rowHeight / 2
	}
	return drawn
}
