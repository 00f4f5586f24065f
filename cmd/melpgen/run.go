package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"melpgen/internal/experiment"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/report"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

type runCommand struct {
	ConfigArgument
	Out   string       `short:"o" required:"" placeholder:"DIR" help:"The folder for models, logs and results.jsonl."`
	Jobs  count        `short:"j" default:"1" help:"How many solves to run at once."`
	Shard folder.Shard `placeholder:"I/N" help:"Run only the I-th of N fixed shares of the work."`
}

func (runCommand) Help() string {
	return "Run it again to resume: finished solves are skipped, and those that failed are tried again.\n\n" +
		examples("melpgen run study.toml --out study --jobs 4", "melpgen run study.toml --out study --shard 3/20")
}

func (c runCommand) Run(ctx context.Context) error {
	g, err := c.grid()
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(g.Config.Solve.Solvers, func(s solver.Settings) bool { return s.Name != solver.Exact }) {
		notice(`only the built-in exact solver runs, which reads no model; to solve the models, set solvers = ["cbc"] under [solve]`)
	}
	var progress progress
	err = experiment.Run(ctx, g, experiment.Options{
		Folder: folder.Folder(c.Out), Jobs: int(c.Jobs), Shard: c.Shard, Started: progress.start, Finished: progress.finish, Notice: notice,
	})
	if progress.clear(); ctx.Err() != nil {
		say("What is finished is recorded. Run the same command to resume.")
	}
	if err != nil {
		return err
	}
	summary, err := report.Read(folder.Folder(c.Out), stats.DefaultShifts)
	if err != nil {
		return err
	}
	if err := show(summary.Short()); err != nil {
		return err
	}
	say(fmt.Sprintf("\"melpgen report %s\" shows all tables.", c.Out))
	switch excluded := summary.Excluded(); {
	case len(excluded) == 0:
		return nil
	case excluded[0].Wrong():
		return errNegative
	default:
		return errors.New(plural(len(excluded), "solve") + " failed; see their logs, and run again to retry them")
	}
}

// progress is a bar on a terminal, and elsewhere a line for each solve.
type progress struct {
	bar        *progressbar.ProgressBar
	done, left int
}

func (p *progress) start(left, total int) {
	say(fmt.Sprintf("%s to run, %d finished earlier", plural(left, "solve"), total-left))
	if p.left = left; left > 0 && term.IsTerminal(int(os.Stderr.Fd())) {
		p.bar = progressbar.NewOptions(left,
			progressbar.OptionSetWriter(os.Stderr), progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(true),
			progressbar.OptionSetDescription("solving"), progressbar.OptionSetRenderBlankState(true),
			progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionClearOnFinish())
	}
}

func (p *progress) finish(r *results.Result) {
	p.done++
	line := fmt.Sprintf("[%d/%d] %s: %s", p.done, p.left, r.Cell(), statusText(&r.Outcome))
	if r.Envy != nil {
		line += ", envy " + spell(r.Envy)
	}
	if line += fmt.Sprintf(", %.2f s", r.Seconds); r.Wrong() {
		line += ", WRONG: " + r.Problems[0]
	}
	if p.bar == nil || r.Wrong() || r.Status == solver.Error {
		p.clear()
		say(line)
	}
	if p.bar != nil {
		_ = p.bar.Add(1) // a bar that cannot be drawn is no reason to stop
	}
}

func (p *progress) clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
