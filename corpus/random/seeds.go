package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lisaport/corpus/internal/generate"
	"lisaport/corpus/internal/trial"
)

type printCommand struct {
	Seed   uint64 `arg:""`
	Folder string `arg:"" optional:"" help:"Write the files here instead."`
}

func (c *printCommand) Run() error { return show(generate.New(c.Seed), c.Folder) }

func show(program generate.Program, folder string) error {
	for _, name := range slices.Sorted(maps.Keys(program.Files)) {
		if folder == "" {
			fmt.Printf("-- %s --\n%s", name, program.Files[name])
		} else if err := writeFile(folder, name, program.Files[name]); err != nil {
			return err
		}
	}
	return nil
}

func legNamed(name string) (trial.Leg, error) {
	var names []string
	for _, leg := range trial.Legs {
		if names = append(names, leg.Name); leg.Name == name {
			return leg, nil
		}
	}
	return trial.Leg{}, fmt.Errorf("no leg is called %s; there are %s", name, strings.Join(names, ", "))
}

type runCommand struct {
	Seed  uint64   `arg:"" help:"The first seed."`
	Count uint64   `arg:"" default:"1" help:"How many programs to try."`
	Legs  []string `help:"Take only these legs."`
	Keep  string   `placeholder:"DIR" help:"Keep what was made of each program that fails under DIR."`
}

// Run prints a line for each leg that does not agree, and then the counts.
func (c *runCommand) Run() error {
	legs := trial.Legs
	if c.Legs != nil {
		legs = make([]trial.Leg, len(c.Legs))
	}
	for i, name := range c.Legs {
		var err error
		if legs[i], err = legNamed(name); err != nil {
			return err
		}
	}
	counts, faults := make([]tally, len(legs)), 0
	for seed := c.Seed; seed < c.Seed+c.Count; seed++ {
		if err := c.try(seed, legs, counts); err != nil {
			return err
		}
	}
	for i, leg := range legs {
		fmt.Printf("%-12s %6d agree %6d flagged %6d fail\n", leg.Name, counts[i].agree, counts[i].flagged, counts[i].fail)
		faults += counts[i].fail
	}
	if faults > 0 {
		return fmt.Errorf("%d legs failed", faults)
	}
	return nil
}

type tally struct{ agree, flagged, fail int }

func (c *runCommand) try(seed uint64, legs []trial.Leg, counts []tally) error {
	folder, err := os.MkdirTemp("", "random")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	t, err := trial.New(generate.New(seed), folder)
	if err != nil {
		return err
	}
	failed, last := false, ""
	for i, leg := range legs {
		err := t.Try(leg)
		switch _, isFault := errors.AsType[*trial.Fault](err); {
		case err == nil:
			counts[i].agree++
			continue
		case errors.Is(err, trial.ErrFlagged):
			counts[i].flagged++
		case isFault:
			counts[i].fail++
			failed = true
		default:
			return err
		}
		if err.Error() != last { // several legs share a step
			last = err.Error()
			fmt.Printf("seed %d, %s: %s\n", seed, leg.Name, strings.ReplaceAll(strings.TrimSpace(last), folder+string(filepath.Separator), ""))
		}
	}
	if failed && c.Keep != "" {
		return os.CopyFS(filepath.Join(c.Keep, fmt.Sprint(seed)), os.DirFS(folder))
	}
	return nil
}

type shrinkCommand struct {
	Seed   uint64 `arg:""`
	Leg    string `arg:"" help:"The leg that fails."`
	Folder string `arg:"" optional:"" help:"Write the files here instead of printing them."`
}

func (c *shrinkCommand) Run() error {
	leg, err := legNamed(c.Leg)
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "random")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	program := generate.New(c.Seed)
	t, err := trial.New(program, folder)
	if err != nil {
		return err
	}
	fault, ok := errors.AsType[*trial.Fault](t.Try(leg))
	if !ok {
		return fmt.Errorf("%s does not fail for seed %d", c.Leg, c.Seed)
	}
	return show(trial.Shrink(program, leg, fault, folder), c.Folder)
}
