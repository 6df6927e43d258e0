package project

import "sync"

// progress counts the roots that have been through the current stage.
type progress struct {
	mutex sync.Mutex
	stage string
	done  int
}

// Begin names the work that Each is about to do on the project's roots.
func (p *Project) Begin(stage string) { p.progress.stage, p.progress.done = stage, 0 }

func (p *Project) advance() {
	p.progress.mutex.Lock()
	defer p.progress.mutex.Unlock()
	if p.options.Progress != nil && p.progress.done < len(p.Roots) { // library units come after those
		p.progress.done++
		p.options.Progress(p.progress.stage, p.progress.done, len(p.Roots))
	}
}
