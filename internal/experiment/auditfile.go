package experiment

import (
	"context"
	"fmt"
	"path/filepath"

	"melpgen/internal/audit"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/problem"
)

// ListedModel is a model file with the problem that the manifest beside it names.
type ListedModel struct {
	Problem problem.Problem
	Subject audit.Subject
	Folder  folder.Folder
	// isOwnAsGenerated marks an own model that is not edited, whose verdict counts for the folder's report.
	isOwnAsGenerated bool
}

// FindModel finds a model file in the manifest beside it. The file may have been edited.
func FindModel(ctx context.Context, path string) (*ListedModel, error) {
	from := folder.Folder(filepath.Dir(path))
	prob, in, entry, err := listing(from, filepath.Base(path))
	if err != nil {
		return nil, err
	}
	intact, err := from.Intact(ctx, []folder.Model{entry})
	return &ListedModel{
		Problem:          prob,
		Subject:          folder.AuditSubject(in, entry),
		Folder:           from,
		isOwnAsGenerated: entry.Own && intact[entry.File],
	}, err
}

// Keep adds a verdict to the folder's, if it is on an own model that has not been edited.
func (l *ListedModel) Keep(record *audit.Record, notice func(string)) error {
	if !l.isOwnAsGenerated || !record.Finished() {
		return nil
	}
	lock, err := l.Folder.Lock(folder.Shard{}, Watcher{Notice: notice}.guard(nil))
	if err != nil {
		return fmt.Errorf("the verdict is not kept: %w", err)
	}
	defer lock.Release()
	log, err := lock.OpenAuditLog()
	if err != nil {
		return fmt.Errorf("the verdict is not kept: %w", err)
	}
	return log.Add(record)
}
