package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"melpgen/internal/experiment"
	"melpgen/internal/support/escape"
)

// status is the last line of a terminal, which shows what is taking time.
var status statusLine

type statusLine struct {
	mutex sync.Mutex
	// visible is false where standard error is no terminal.
	visible, drawn bool
	began          time.Time
	text           string
	bar            *progressbar.ProgressBar // nil for work that has no count
}

// start keeps the line up to date until the program ends. Work that is quick never shows.
func (s *statusLine) start() {
	const period = 250 * time.Millisecond
	s.began = time.Now()
	s.visible = term.IsTerminal(int(os.Stderr.Fd()))
	if s.visible {
		go func() {
			for range time.Tick(period) {
				s.draw()
			}
		}()
	}
}

// say shows work that has no count. An empty text shows nothing.
func (s *statusLine) say(text string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.text, s.bar = text, nil
}

// count shows how much of some work is done.
func (s *statusLine) count(text string, done, total int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !s.visible || total == 0 {
		return
	}
	if s.bar == nil || s.bar.GetMax() != total {
		s.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(io.Discard), progressbar.OptionShowCount(),
			progressbar.OptionSetWidth(8), progressbar.OptionSetPredictTime(true),
			progressbar.OptionSetRenderBlankState(true))
	}
	s.text = text
	_ = s.bar.Set(done) // a bar that cannot be drawn is no reason to stop
}

func (s *statusLine) draw() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.text == "" {
		return
	}
	head := time.Since(s.began).Round(time.Second).String()
	if s.bar != nil {
		_ = s.bar.RenderBlank() // for its clock
		head = strings.TrimSpace(s.bar.String())
	}
	width, _, err := term.GetSize(int(os.Stderr.Fd()))
	if err != nil || width == 0 {
		width = 80
	}
	// A line that wraps could not be erased.
	fmt.Fprintf(os.Stderr, "\r%.*s\x1b[K", width-1, escape.Line(head+" "+s.text))
	s.drawn = true
}

// aside erases the line for the time that write takes.
func (s *statusLine) aside(write func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.drawn {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		s.drawn = false
	}
	write()
}

// end erases the line for good.
func (s *statusLine) end() { s.aside(func() { s.text = "" }) }

// watcher is how the work on an experiment reaches the user.
var watcher = experiment.Watcher{
	Notice:   notice,
	Building: func(model string, done, total int) { status.count("building "+model, done, total) },
}
