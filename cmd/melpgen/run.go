package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"melpgen/internal/experiment"
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/report"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

type runCommand struct {
	ConfigArgument
	Out    string       `short:"o" required:"" placeholder:"DIR" help:"The folder for models, logs and results.jsonl."`
	Jobs   count        `short:"j" default:"1" help:"How many solves to run at once."`
	Cores  count        `placeholder:"N" help:"Instead of --jobs: run as many solves at once as fit N cores, with the most threads that any has."`
	DryRun bool         `help:"Check the config, count its solves, and write nothing."`
	Shard  folder.Shard `placeholder:"I/N" help:"Run only the I-th of N fixed shares of the work."`

	Part      config.Narrowing `embed:"" group:"Narrowing the config"`
	TimeLimit duration         `placeholder:"TIME" group:"Narrowing the config" help:"The limit of each solve, in place of the config's."`
}

func (runCommand) Help() string {
	return "Run it again to resume: finished solves are skipped, and those that failed are tried again.\n\n" +
		examples(
			"melpgen run study.toml --out study --jobs 4",
			"melpgen run study.toml --out study --shard 3/20",
			"melpgen run study.toml --out trial -M 20 --seeds 1,2 --time-limit 60s",
		)
}

func (c runCommand) Run(ctx context.Context) error {
	loaded, err := c.beside(c.Out).load(ctx, c.Part)
	if err != nil {
		return err
	}
	loaded.Solve.TimeLimit = cmp.Or(time.Duration(c.TimeLimit), loaded.Solve.TimeLimit)
	g, err := experiment.GridToRun(loaded, notice)
	if err != nil {
		return err
	}
	g.AllowCommands = c.AllowCommands
	notices(loaded.Notices)
	if c.DryRun {
		return show(plural(experiment.CountSolves(g, c.Shard), "solve") + "\n")
	}
	if c.Cores > 0 {
		c.Jobs = max(1, c.Cores/count(loaded.Solve.MostThreads()))
	}
	status.say("checking " + c.Out)
	var progress progress
	watcher := watcher
	watcher.Notice = onceEach(notice)
	err = experiment.Run(ctx, g, experiment.Options{
		Folder: folder.Folder(c.Out), Jobs: int(c.Jobs), Shard: c.Shard,
		Started: progress.start, Solving: progress.begin, Finished: progress.finish,
		AuditWatcher: auditWatcher, Watcher: watcher,
	})
	status.end()
	if ctx.Err() != nil {
		say("What is finished is recorded. Run the same command to resume.")
	}
	if err != nil {
		return err
	}
	summary, err := report.Read(ctx, []string{c.Out}, report.Options{Shifts: stats.DefaultShifts})
	if err != nil {
		return err
	}
	if err := show(summary.Short()); err != nil {
		return err
	}
	say(fmt.Sprintf("\"melpgen report %s\" shows all tables.", c.Out))
	switch excluded := summary.Excluded(); {
	case summary.FailsStrictAudit():
		return errNegative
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
	done, left, timeOuts int
	underWay             []results.Cell
}

func (p *progress) start(left, total int) {
	status.end()
	say(fmt.Sprintf("%s to run, %d finished earlier", plural(left, "solve"), total-left))
	p.left = left
}

func (p *progress) begin(cell results.Cell) {
	p.underWay = append(p.underWay, cell)
	p.update()
}

func (p *progress) finish(r *results.Result) {
	p.done++
	if r.Stop == solver.TimeLimit || r.Stop == solver.Overrun {
		p.timeOuts++
	}
	p.underWay = slices.DeleteFunc(p.underWay, func(cell results.Cell) bool { return cell == r.Cell() })
	p.update()
	line := fmt.Sprintf("[%d/%d] %s: %s", p.done, p.left, r.Cell(), progressOf(r, nil))
	if !status.visible || r.Wrong() || r.Status == solver.Error {
		say(line)
	}
}

func (p *progress) update() {
	parts := []string{plural(p.timeOuts, "time-out")}
	for _, cell := range p.underWay {
		parts = append(parts, cell.String())
	}
	status.count(strings.Join(parts, ", "), p.done, p.left)
}
