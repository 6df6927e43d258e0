package project

// Units are found by the name that they declare, so every file within reach has
// to be opened. Few are used, and the start of most tells what they are.

import (
	"io"
	"os"

	"lisaport/grammar/ir"
	"lisaport/grammar/scan"
	"lisaport/grammar/source"
)

// glimpse is how much of a file is read at first: whole pages of a paged one.
const glimpse = 4096

// unitsNamed returns the units whose names start with the same 8 characters as name.
func (c *catalog) unitsNamed(name string) (units []*Root) {
	c.unitsOnce.Do(c.indexUnits)
	for _, f := range c.units[ir.Clascal.Key(name)] {
		if root := f.Root(); root != nil && root.Unit {
			units = append(units, root)
		}
	}
	return units
}

func (c *catalog) indexUnits() {
	InParallel(c.all, func(f *File) { f.heading = f.headingName() })
	c.units = map[string][]*File{}
	for _, f := range c.all {
		if key := ir.Clascal.Key(f.heading); key != "" {
			c.units[key] = append(c.units[key], f)
		}
	}
}

// headingName returns the name that the file's root has, if it proves to have one.
func (f *File) headingName() string {
	if f.Origin != Given && f.mayBeRoot() && f.project.options.Overlay == nil {
		if start := f.start(); start != nil {
			switch names, settled := scan.EarlyHeading(start); {
			case settled && len(names) == 0:
				return ""
			case settled && len(names) == 1:
				return names[0].Text
			}
		}
	}
	if root := f.Root(); root != nil {
		return root.Name
	}
	return ""
}

// start decodes the first bytes of a file. It returns nil if they make no sense alone.
func (f *File) start() *source.File {
	file, err := os.Open(f.Path)
	if err != nil {
		return nil
	}
	defer file.Close()
	data := make([]byte, glimpse)
	n, _ := io.ReadFull(file, data) // a failure shows when the whole is read
	start, _ := source.Decode(f.Path, data[:n], f.project.options.Encoding)
	return start
}
