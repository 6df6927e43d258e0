// Cycles prints how many MC68000 cycles each benchmark kernel takes, beside
// the figures of GCC, Free Pascal and MPW Pascal. Run it from the root of the
// repository:
//
//	go run ./corpus/cycles                  the table
//	go run ./corpus/cycles -record          and make it the one that tests hold us to
//	go run ./corpus/cycles -profile sieve   one kernel's cycles by routine
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"
)

func main() {
	log.SetFlags(0)
	folder := flag.String("bench", "corpus/bench", "the folder of the kernels")
	record := flag.Bool("record", false, "write the counts to "+recordedFile)
	profile := flag.String("profile", "", "print the cycles of each routine of this `kernel`")
	flag.Parse()
	var err error
	if *profile != "" {
		err = printProfile(os.Stdout, filepath.Join(*folder, *profile))
	} else {
		err = report(os.Stdout, *folder, *record)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func printProfile(w io.Writer, kernel string) error {
	m, err := measure(kernel, false)
	if err != nil {
		return err
	}
	var text strings.Builder
	for _, r := range m.Profile {
		fmt.Fprintf(&text, "%10d %5.1f%%  %s\n", r.Cycles, 100*float64(r.Cycles)/float64(m.Cycles), r.Symbol)
	}
	_, err = io.WriteString(w, text.String())
	return err
}

// mean gathers the ratios of our cycles to one peer's.
type mean struct {
	logs  float64
	count int
}

func (m *mean) add(ours, theirs uint64) string {
	if theirs == 0 {
		return "-"
	}
	ratio := float64(ours) / float64(theirs)
	m.logs, m.count = m.logs+math.Log(ratio), m.count+1
	return fmt.Sprintf("%.2f", ratio)
}

func (m *mean) String() string {
	if m.count == 0 {
		return "-"
	}
	return fmt.Sprintf("%.2f", math.Exp(m.logs/float64(m.count)))
}

func report(w io.Writer, folder string, record bool) error {
	var table strings.Builder
	recorded := "name\tcycles\n"
	table.WriteString("kernel\tcycles\tto GCC\tto FPC\tto MPW\tbytes\t-O0 cycles\t-O0 bytes\t\n")
	groups, err := readGroups(folder)
	if err != nil {
		return err
	}
	for _, rows := range groups {
		var means [3]mean
		for _, row := range rows {
			fast, err := measure(filepath.Join(folder, row.name), false)
			if err != nil {
				return err
			}
			plain, err := measure(filepath.Join(folder, row.name), true)
			if err != nil {
				return err
			}
			fmt.Fprintf(&table, "%s\t%d\t", row.name, fast.Cycles)
			for peer := range means {
				table.WriteString(means[peer].add(fast.Cycles, row.cycles[peer]) + "\t")
			}
			fmt.Fprintf(&table, "%d\t%d\t%d\t\n", fast.codeSize, plain.Cycles, plain.codeSize)
			recorded += fmt.Sprintf("%s\t%d\n", row.name, fast.Cycles)
		}
		fmt.Fprintf(&table, "geometric mean\t\t%v\t%v\t%v\t\t\t\t\n", &means[0], &means[1], &means[2])
	}
	if record {
		if err := os.WriteFile(filepath.Join(folder, recordedFile), []byte(recorded), 0o644); err != nil {
			return err
		}
	}
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	if _, err := io.WriteString(columns, table.String()); err != nil {
		return err
	}
	return columns.Flush()
}
