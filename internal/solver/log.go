package solver

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"
	"time"

	"melpgen/internal/input"
	"melpgen/internal/output"
)

// RoundMark starts the line that melpgen writes between the rounds in one log.
const RoundMark = "=== melpgen: "

const severalSolves = "the log holds several solves, and this is only the last"

// A logLine has the time at which it was printed, if we were there to see it.
type logLine struct {
	text    string
	seconds *float64
}

// A logRule acts on each line that matches its pattern.
type logRule struct {
	pattern string
	apply   func(match []string, line logLine)
}

// patterns compiles each on first use, which keeps start-up fast for the
// commands that read no log.
var patterns sync.Map

func scan(lines []logLine, rules []logRule) {
	compiled := make([]*regexp.Regexp, len(rules))
	for i, rule := range rules {
		pattern, known := patterns.Load(rule.pattern)
		if !known {
			pattern = regexp.MustCompile(rule.pattern)
			patterns.Store(rule.pattern, pattern)
		}
		compiled[i] = pattern.(*regexp.Regexp)
	}
	for _, line := range lines {
		for i, rule := range rules {
			if match := compiled[i].FindStringSubmatch(line.text); match != nil {
				rule.apply(match, line)
				break
			}
		}
	}
}

// splitLog drops a last line without its end, whose numbers may lack digits.
func splitLog(text string, times []float64) []logLine {
	var lines []logLine
	for line := range strings.Lines(text) {
		if !strings.HasSuffix(line, "\n") {
			break
		}
		entry := logLine{text: strings.TrimSpace(line)}
		if len(lines) < len(times) {
			entry.seconds = &times[len(lines)]
		}
		lines = append(lines, entry)
	}
	return lines
}

func (a *adapter) parse(text string, times []float64, options []string, cutOff bool) Outcome {
	outcome := Outcome{Solver: a.name, cutOff: cutOff}
	a.parseLog(&outcome, splitLog(text, times), options)
	outcome.settle()
	return outcome
}

// Log is the kind of file that keeps a solver's output.
var Log = output.Kind{Name: "a solver's log", Recognises: output.StartsWith(4096, startsAsLog)}

func startsAsLog(start []byte) bool {
	marks := []string{regexp.QuoteMeta(RoundMark), highsComplaint}
	for _, a := range adapters {
		marks = append(marks, a.banner)
	}
	return regexp.MustCompile(`\A\s*(?:` + strings.Join(marks, "|") + `)`).Match(start)
}

// ErrNoLog is for a file in which no solver has left its mark.
var ErrNoLog = errors.New("this is no log of CBC, GLPK, HiGHS or SCIP; it must include the solver's first lines")

// ReadLog reads the log of any of the solvers. Of several runs it reads the last.
func ReadLog(path string) (Outcome, error) {
	content, err := input.ReadBytes(path, 2*maxLogBytes)
	if err != nil {
		return Outcome{}, err
	}
	var outcome Outcome
	text, _, err := input.Decode(content, "")
	if err == nil {
		outcome, err = parseAny(text)
	}
	if err != nil {
		return Outcome{}, fmt.Errorf("%s: %w", path, err)
	}
	if strings.HasSuffix(path, RelaxationLog) {
		outcome.Remark("this is the LP relaxation")
	}
	return outcome, nil
}

// RelaxationLog ends the name of the log that melpgen keeps of an LP relaxation.
const RelaxationLog = ".relaxation.log"

// lazyRelaxation is in the name of such a model, and in the marks of its rounds.
const lazyRelaxation = `F5\.[12]-lazy(-pre)?-relaxation|of a lazy-relaxation`

// lastSolver returns the solver that has written the end of a log, or nil, and where its part starts.
func lastSolver(text string) (found *adapter, start int) {
	for _, a := range adapters {
		banners := regexp.MustCompile(a.banner).FindAllStringIndex(text, -1)
		if banners != nil && banners[len(banners)-1][0] >= start {
			found, start = a, banners[len(banners)-1][0]
		}
	}
	if found != nil {
		return found, start
	}
	for _, a := range adapters {
		if a.mark != "" && regexp.MustCompile(a.mark).MatchString(text) {
			return a, 0
		}
	}
	return nil, 0
}

func parseAny(text string) (Outcome, error) {
	found, start := lastSolver(text)
	if found == nil {
		return Outcome{}, ErrNoLog
	}
	outcome := found.parse(text[start:], nil, nil, false)
	if outcome.Message == "" && regexp.MustCompile(lazyRelaxation).MatchString(text) {
		outcome.Remark("the model is a lazy relaxation, so this objective may lie below the minimum envy")
	}
	if strings.Contains(text, RoundMark) {
		outcome.Remark("the log holds several rounds, and this is only the last")
	}
	if outcome.Message == "" && outcome.rounded {
		outcome.Remark("the log has only 6 digits of the objective")
	}
	return outcome, nil
}

// recorder keeps a solver's output, and when each line came: GLPK prints no times.
type recorder struct {
	log   io.Writer
	began time.Time
	text  strings.Builder
	times []float64
	err   error
}

func (r *recorder) Write(chunk []byte) (int, error) {
	if r.text.Len() > maxLogBytes || r.err != nil {
		return len(chunk), nil
	}
	r.text.Write(chunk)
	now := time.Since(r.began).Round(time.Millisecond).Seconds()
	for range bytes.Count(chunk, []byte{'\n'}) {
		r.times = append(r.times, now)
	}
	_, r.err = r.log.Write(chunk)
	return len(chunk), nil
}

// has reports whether the solver has printed a symptom. An empty one, which the adapter does not know, is never found.
func (r *recorder) has(symptom string) bool {
	return symptom != "" && strings.Contains(r.text.String(), symptom)
}
