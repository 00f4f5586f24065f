package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"melpgen/internal/annotation"
	"melpgen/internal/audit"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/modelio"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/lists"
	"melpgen/model"
)

// FindAuditor returns the solver of that name, or else the first that is installed of those
// that start fastest. Of the settings it takes only the path, as options may limit a search.
func FindAuditor(name string, settings map[string]solver.Settings) (*solver.Solver, error) {
	names := []string{"glpk", solver.Callback, "cbc", "scip", "highs"}
	if name != "" {
		names = []string{name}
	}
	var firstErr error
	for _, name := range names {
		own := settings[name]
		found, err := solver.Find(solver.Settings{Name: name, Threads: 1, Path: own.Path, Folder: own.Folder})
		if err == nil {
			return found, nil
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return nil, firstErr
}

// AuditWatcher is told what the user should see of audits.
type AuditWatcher struct {
	// AuditsStarted is told how many models are left, of how many.
	AuditsStarted func(left, total int, effort audit.Effort)
	Auditing      func(model audit.Subject, setsDone, sets int)
	Audited       func(*audit.Record, audit.Standing)
}

// Audit audits the own models of a folder, and keeps the verdicts there.
type Audit struct {
	Solver *solver.Solver
	Effort audit.Effort
	Policy audit.Policy
	Jobs   int
	MaxMiB int64
	AuditWatcher
	Watcher
}

// An unauditableError says why one model has no verdict. It keeps no other from being audited.
type unauditableError struct{ error }

// Folder returns the decisive audit of each own model in the manifest. With an error it returns those that it has.
func (a Audit) Folder(ctx context.Context, from folder.Folder) ([]*audit.Record, error) {
	if !from.Has(folder.ManifestFile) {
		return nil, fmt.Errorf("%s has no %s; name a folder that generate or run has written",
			from, folder.ManifestFile)
	}
	lock, err := from.Lock(folder.Shard{}, a.guard(nil))
	if err != nil {
		return nil, err
	}
	defer lock.Release()
	listed, err := from.Manifest()
	if err != nil {
		return nil, err
	}
	if ownEntries(listed) == nil {
		return nil, fmt.Errorf("%s has no model of your own; to audit a built-in one, name its file", from)
	}
	return a.auditModels(ctx, lock, listed)
}

// Config writes the grid's own models into the folder, and audits them there.
func (a Audit) Config(ctx context.Context, g *grid.Grid, into folder.Folder) ([]*audit.Record, error) {
	tasks := lists.Filter(g.Tasks, func(task grid.Task) bool { return task.Source != nil })
	if len(tasks) == 0 {
		return nil, fmt.Errorf("%s has no model of your own; to audit a built-in one, generate it and name its file",
			g.Config.Path)
	}
	lock, err := into.Lock(folder.Shard{}, a.guard(g))
	if err != nil {
		return nil, err
	}
	defer lock.Release()
	draft := lock.Draft()
	defer draft.Discard()
	instances, err := g.WriteInstances(ctx, draft, a.Jobs)
	if err != nil {
		return nil, err
	}
	built, err := g.Build(ctx, tasks, a.buildOptions(draft, a.Jobs))
	if err != nil {
		return nil, err
	}
	listed, err := draft.Commit(ctx, folder.Revision{
		Manifest: func(old *folder.Manifest) *folder.Manifest { return g.Manifest(instances, built, old) },
	})
	if err != nil {
		return nil, err
	}
	return a.auditModels(ctx, lock, listed)
}

// ownEntries has each own model in its first format, which is the one that a run solves.
func ownEntries(listed *folder.Manifest) (entries []folder.Model) {
	seen := map[results.Cell]bool{}
	for _, entry := range listed.Models {
		cell := results.Cell{Instance: entry.Instance, P: entry.P, Model: entry.Label}
		if entry.Own && !seen[cell] {
			seen[cell] = true
			entries = append(entries, entry)
		}
	}
	return entries
}

// auditModels audits the manifest's own models, but for those that have had such an audit already.
func (a Audit) auditModels(ctx context.Context, lock *folder.Lock, listed *folder.Manifest) ([]*audit.Record, error) {
	instances, entries := listed.InstancesByName(), ownEntries(listed)
	stored, err := lock.Audits()
	if err != nil {
		return nil, err
	}
	log, err := lock.OpenAuditLog()
	if err != nil {
		return nil, err
	}
	auditsOf := func(entry folder.Model) []*audit.Record {
		return stored.Of(folder.AuditSubject(instances[entry.Instance], entry))
	}
	isCovered := func(entry folder.Model) bool {
		return slices.ContainsFunc(auditsOf(entry), func(r *audit.Record) bool {
			return r.Covers(a.Solver.Name, a.Effort)
		})
	}
	left := len(entries) - len(lists.Filter(entries, isCovered))
	a.AuditsStarted(left, len(entries), a.Effort)
	var decisive []*audit.Record
	var failures []error
	for _, entry := range entries {
		if isCovered(entry) {
			decisive = append(decisive, audit.Decisive(auditsOf(entry)))
			continue
		}
		record, err := a.auditModel(ctx, lock.Folder, instances[entry.Instance], entry)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s is not audited: %w", entry.File, err))
			continue
		}
		if record.Finished() {
			if err := log.Add(record); err != nil {
				return nil, err
			}
		}
		a.Audited(record, a.Policy.Standing(record))
		decisive = append(decisive, audit.Decisive(append(auditsOf(entry), record)))
	}
	if failures != nil {
		return decisive, unauditableError{errors.Join(failures...)}
	}
	return decisive, nil
}

// auditModel reads a private copy, so that the verdict is for the very bytes that have the checksum.
func (a Audit) auditModel(
	ctx context.Context, from folder.Folder, in folder.Instance, entry folder.Model,
) (*audit.Record, error) {
	if !entry.FitsItsName() {
		return nil, errEntryChanged
	}
	prob, _, err := from.Load(in)
	if err != nil {
		return nil, err
	}
	prob.P = entry.P
	if err := prob.CheckP(prob.P); err != nil {
		return nil, err
	}
	private, err := os.MkdirTemp("", "melpgen-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(private)
	entry.Start = nil
	if err := from.CheckOut(ctx, entry, folder.Folder(private)); errors.Is(err, folder.ErrChanged) {
		return nil, fmt.Errorf("%w; generate it again, or audit the file by itself", err)
	} else if err != nil {
		return nil, err
	}
	m, _, err := modelio.Read(ctx, folder.Folder(private).Path(entry.File), a.MaxMiB)
	if err != nil {
		return nil, err
	}
	sites, err := siteColumns(m, prob.Sites())
	if err != nil {
		return nil, err
	}
	subject := folder.AuditSubject(in, entry)
	report, err := audit.Run(ctx, audit.Request{
		Model: m, Sites: sites, Problem: prob, Solver: a.Solver, Effort: a.Effort, Jobs: a.Jobs,
		Progress: func(done, total int) { a.Auditing(subject, done, total) },
	})
	if err != nil {
		return nil, err
	}
	return audit.NewRecord(subject, a.Solver.Name, a.Effort, report), nil
}

func siteColumns(m *model.Model, sites int) (positions []int, err error) {
	byName := make(map[string]int, len(m.Columns))
	for j, column := range m.Columns {
		byName[column.Name] = j
	}
	for site := range sites {
		position, found := byName[annotation.SiteColumn(site)]
		if !found {
			return nil, fmt.Errorf("it has no column %s; generate it again, with its name table",
				annotation.SiteColumn(site))
		}
		positions = append(positions, position)
	}
	return positions, nil
}
