package main

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// patience is how long a run may take before it shows a bar.
const patience = 400 * time.Millisecond

// progress is a bar on a terminal, and nothing anywhere else.
type progress struct {
	out   io.Writer
	width int // 0 if there is to be no bar
	from  time.Time
	stage string
	bar   *progressbar.ProgressBar
}

func newProgress(out io.Writer) *progress {
	p := &progress{out: out, from: time.Now().Add(patience)}
	if os.Getenv("TERM") != "dumb" {
		p.width, _ = terminalWidth(out)
	}
	return p
}

func (p *progress) show(stage string, done, total int) {
	const widestBar, besideBar = 40, 36
	if p.width <= besideBar || total == 1 || time.Now().Before(p.from) {
		return
	}
	if stage != p.stage {
		p.erase()
		p.stage, p.bar = stage, progressbar.NewOptions(total, progressbar.OptionSetWriter(p.out), progressbar.OptionSetDescription(stage),
			progressbar.OptionSetWidth(min(widestBar, p.width-besideBar)), progressbar.OptionShowCount(), progressbar.OptionThrottle(50*time.Millisecond),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	_ = p.bar.Set(done) // a bar that cannot be drawn is no reason to stop
}

// erase leaves the line clean for what is printed next.
func (p *progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

// terminalWidth returns 0 if it cannot tell.
func terminalWidth(out io.Writer) (width int, isTerminal bool) {
	file, ok := out.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, false
	}
	width, _, _ = term.GetSize(int(file.Fd()))
	return max(width, 0), true
}
