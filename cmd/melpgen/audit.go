package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"melpgen/internal/audit"
	"melpgen/internal/experiment"
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/modelio"
)

type auditCommand struct {
	Path string `arg:"" help:"An .mps or .lp file, which may be gzipped; or a config or a folder, for all of your own models there."`
	ModelProblem
	Solver             string   `default:"" enum:",${solvers}" placeholder:"NAME" help:"One of ${solvers} (default: glpk, or else another that is installed)."`
	AllowPreprocessing bool     `help:"Pass a model that cuts off only sets that are not optimal."`
	Sets               count    `default:"300" help:"Try all sets of sites up to this many, and otherwise a sample of this size."`
	Seed               uint64   `default:"1" help:"The seed of the sample."`
	TimeLimit          duration `default:"60s" help:"The limit for each solve."`
	Jobs               count    `short:"j" default:"${cores}" help:"How many solves to run at once."`
	JSON               bool     `help:"Print the findings as JSON, a line for each model."`
	Out                string   `short:"o" placeholder:"DIR" help:"For a config: keep its own models and their verdicts in this folder."`
	AllowCommands      bool     `help:"For a config: run the commands that it names for its models. Use it only on a config that you trust."`
	SizeLimit
}

func (auditCommand) Help() string {
	return "Fixes the sites to each set in turn, and compares the model's value with the true envy. " +
		"Exits with 1 and a counter-example if they differ. " +
		"A folder keeps the verdicts, for its report and for resuming.\n\n" +
		examples(
			"melpgen audit study",
			"melpgen audit study.toml --out study",
			"melpgen audit mine.lp --instance ranks.csv -p 3",
			"melpgen audit mine.mps --instance ranks.csv -p 3 --site-variable=open[{j}] --solver cbc",
		)
}

func (c auditCommand) Run(ctx context.Context) error {
	info, err := os.Stat(c.Path)
	isFolder := err == nil && info.IsDir()
	_, _, _, notModel := modelio.Split(c.Path)
	isConfig := !isFolder && notModel != nil && c.Instance == ""
	switch {
	case isFolder && c.Instance != "":
		return errors.New("a folder has its own data; leave out --instance, or name one model")
	case c.Out != "" && !isConfig:
		return errors.New("--out is for a config; a folder keeps its own verdicts")
	case c.lacksInstance():
		return errNeedsInstance
	case isFolder:
		return c.auditFolder(ctx)
	case isConfig:
		return c.auditConfig(ctx)
	default:
		return c.auditFile(ctx)
	}
}

func (c auditCommand) effort() audit.Effort {
	return audit.Effort{MaxSets: int(c.Sets), Seed: c.Seed, TimeLimit: time.Duration(c.TimeLimit)}
}

func (c auditCommand) auditFile(ctx context.Context) error {
	found, err := experiment.FindAuditor(c.Solver, nil)
	if err != nil {
		return err
	}
	own, listed, err := c.adoptFile(ctx)
	if err != nil {
		return err
	}
	status.say("looking for the optimum")
	r, err := audit.Run(ctx, audit.Request{
		Model: own.model, Sites: own.sites, Problem: own.prob, Solver: found, Effort: c.effort(), Jobs: int(c.Jobs),
		Progress: func(done, total int) { status.count("sets of sites", done, total) },
	})
	if err != nil {
		return err
	}
	if listed != nil {
		if err := listed.Keep(audit.NewRecord(listed.Subject, found.Name, c.effort(), r), notice); err != nil {
			notice(err.Error())
		}
	}
	if c.JSON {
		err = showJSON(r)
	} else {
		err = show(auditText(r))
	}
	if err != nil {
		return err
	}
	return concludeAudit(r, r.Standing(c.AllowPreprocessing))
}

// adoptFile returns a listing if the problem comes from the manifest beside the file.
func (c auditCommand) adoptFile(ctx context.Context) (ownModel, *experiment.ListedModel, error) {
	if c.Instance != "" {
		own, err := c.adopt(ctx, c.Path, c.MaxMiB)
		return own, nil, err
	}
	listed, err := experiment.FindModel(ctx, c.Path)
	if err != nil {
		return ownModel{}, nil, fmt.Errorf("%s: %w; %s", c.Path, err, instanceRemedy)
	}
	own, err := c.adoptFor(ctx, listed.Problem, c.Path, c.MaxMiB)
	return own, listed, err
}

func (c auditCommand) auditFolder(ctx context.Context) error {
	from := folder.Folder(c.Path)
	job, err := c.job(config.Audit{Policy: from.AuditPolicy()}, config.Solve{})
	if err != nil {
		return err
	}
	records, err := job.Folder(ctx, from)
	return c.conclude(records, job.Policy, err)
}

func (c auditCommand) auditConfig(ctx context.Context) error {
	argument := ConfigArgument{Config: c.Path, AllowCommands: c.AllowCommands}
	g, err := argument.beside(c.Out).grid(ctx, config.Narrowing{})
	if err != nil {
		return err
	}
	job, err := c.job(g.Config.Audit, g.Config.Solve)
	if err != nil {
		return err
	}
	if c.Out == "" {
		if c.Out, err = os.MkdirTemp("", "melpgen-"); err != nil {
			return err
		}
		defer os.RemoveAll(c.Out)
		defer say("With --out DIR the verdicts are kept, for a run in that folder and its report.")
	}
	records, err := job.Config(ctx, g, folder.Folder(c.Out))
	return c.conclude(records, job.Policy, err)
}

// job takes from a config what the flags leave open.
func (c auditCommand) job(settings config.Audit, solve config.Solve) (experiment.Audit, error) {
	found, err := experiment.FindAuditor(cmp.Or(c.Solver, settings.Solver), solve.Settings)
	job := experiment.Audit{
		Solver: found, Effort: c.effort(), Policy: settings.Policy, Jobs: int(c.Jobs), MaxMiB: int64(c.MaxMiB),
		AuditWatcher: auditWatcher, Watcher: watcher,
	}
	job.Policy.AllowAll = c.AllowPreprocessing
	job.Audited = func(*audit.Record, audit.Standing) {} // all are shown at the end
	return job, err
}

// conclude shows the verdicts that there are, even if some model has failed to get one.
func (c auditCommand) conclude(records []*audit.Record, policy audit.Policy, failure error) error {
	if !c.JSON {
		failure = errors.Join(show(auditsText(records, policy)), failure)
	}
	var worst *audit.Record
	for _, r := range records {
		if c.JSON {
			failure = errors.Join(showJSON(r), failure)
		}
		standing := policy.Standing(r)
		if standing == audit.Refuted || standing == audit.NotAudited && worst == nil {
			worst = r
		}
	}
	if failure != nil || worst == nil {
		return failure
	}
	return concludeAudit(&worst.Report, policy.Standing(worst))
}

// concludeAudit decides the exit status.
func concludeAudit(r *audit.Report, standing audit.Standing) error {
	switch {
	case standing == audit.Audited:
		return nil
	case standing == audit.NotAudited && r.CutsOffUnprovenBest():
		return errors.New("the exact search did not prove that the set which is cut off is optimal; " +
			"raise --time-limit, or audit the model on a smaller instance")
	case standing == audit.NotAudited && r.CutShort:
		return errors.New("the solver did not finish on some sets; raise --time-limit, or try another --solver")
	case standing == audit.NotAudited:
		return errors.New("the audit is undecided; " +
			"if the weights lie far apart, audit the model on data with closer ones, " +
			"and otherwise try another --solver")
	case r.Verdict == audit.CutsOffNonOptimal:
		say("If that is meant, as in preprocessing, accept it with --allow-preprocessing, " +
			"or for a report with allow_preprocessing under [audit].")
	}
	return errNegative
}
