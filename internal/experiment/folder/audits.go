package folder

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"melpgen/formulations"
	"melpgen/internal/audit"
	"melpgen/internal/results"
	"melpgen/internal/support/atomicfile"
)

const auditsKind = "audits"

// Audits has a folder's verdicts, by the checksums that they hold for.
type Audits map[auditKey][]*audit.Record

type auditKey struct {
	ranks, model string
	p            int
}

func keyOf(s audit.Subject) auditKey { return auditKey{s.RanksSHA256, s.ModelSHA256, s.P} }

// Of returns the audits of those very bytes.
func (a Audits) Of(subject audit.Subject) []*audit.Record { return a[keyOf(subject)] }

// Audits reads those of all shards.
func (f Folder) Audits() (Audits, error) {
	names, err := f.shardFiles(auditsKind)
	if err != nil {
		return nil, err
	}
	all := Audits{}
	for _, name := range names {
		records, _, err := readAudits(f.Path(name))
		if err != nil {
			return nil, err
		}
		for _, r := range records {
			all[keyOf(r.Subject)] = append(all[keyOf(r.Subject)], r)
		}
	}
	return all, nil
}

func readAudits(path string) (all []*audit.Record, needsMending bool, err error) {
	return readLines(path, checkAudit, "this line is not an audit; remove it, and run again to redo its audit")
}

func checkAudit(r *audit.Record) error {
	switch {
	case r.Version > audit.Version:
		return fmt.Errorf("this audit has version %d; %w", r.Version, errNewerFormat)
	case r.Version < audit.Version || r.ModelSHA256 == "" || !r.IsConsistent():
		return errNoRecord
	default:
		return nil
	}
}

// An AuditLog appends to the audits of one shard.
type AuditLog struct{ path string }

// OpenAuditLog mends the shard's file if its last line is torn.
func (l *Lock) OpenAuditLog() (AuditLog, error) {
	log := AuditLog{l.Path(l.file(auditsKind))}
	records, needsMending, err := readAudits(log.path)
	if err != nil || !needsMending {
		return log, err
	}
	content, err := encodeLines(records...)
	if err != nil {
		return log, err
	}
	return log, atomicfile.WriteDurably(log.path, content)
}

// Add writes a verdict through to the disk.
func (log AuditLog) Add(r *audit.Record) error {
	line, err := encodeLines(r)
	if err == nil {
		err = appendWhole(log.path, line)
	}
	if err != nil {
		return fmt.Errorf("cannot record an audit: %w; free some space, and run again to resume", err)
	}
	return nil
}

// AuditPolicy returns that of the last config that was run.
func (f Folder) AuditPolicy() audit.Policy {
	if plan, _ := f.readPlan(); plan != nil { // without a plan, nothing is allowed for
		return plan.Audit
	}
	return audit.Policy{}
}

// AuditSubject describes a listed model.
func AuditSubject(in Instance, entry Model) audit.Subject {
	return audit.Subject{
		Instance: entry.Instance, P: entry.P, Model: entry.Label, File: entry.File,
		RanksSHA256: in.SHA256, ModelSHA256: entry.SHA256,
	}
}

// An OwnModel is a user's model of one problem.
type OwnModel struct {
	audit.Subject
	// Audit is nil if there is none for the model's bytes.
	Audit *audit.Record
	// Standing is by the policy of the folder's last run.
	Standing audit.Standing
}

// ownModels lists those of the manifest, and those that only the results tell of.
// Each has the audits of all its formats.
func (c *contents) ownModels(solved []*results.Result, audits Audits) (own []OwnModel) {
	var subjects []audit.Subject
	for _, entry := range c.manifest.Models {
		if entry.Own {
			subjects = append(subjects, AuditSubject(c.instances[entry.Instance], entry))
		}
	}
	for _, r := range solved {
		subject := audit.Subject{
			Instance:    r.Instance,
			P:           r.P,
			Model:       r.Model,
			File:        r.File,
			RanksSHA256: r.RanksSHA256,
			ModelSHA256: r.ModelSHA256,
		}
		if _, listed := c.models[r.File]; !listed && (audits.Of(subject) != nil || !hasBuiltInLabel(r)) {
			subjects = append(subjects, subject)
		}
	}
	positions := map[results.Cell]int{}
	records := map[results.Cell][]*audit.Record{}
	for _, subject := range subjects {
		cell := cellOf(subject)
		if _, seen := positions[cell]; !seen {
			positions[cell] = len(own)
			own = append(own, OwnModel{Subject: subject})
		}
		records[cell] = append(records[cell], audits.Of(subject)...)
		own[positions[cell]].Audit = audit.Decisive(records[cell])
	}
	return own
}

// elsewhere returns the audits of problems that the models are not for, such as those of an earlier config.
func (a Audits) elsewhere(models []OwnModel) (records []*audit.Record) {
	current := map[results.Cell]bool{}
	for _, m := range models {
		current[cellOf(m.Subject)] = true
	}
	for _, ofModel := range a {
		if r := audit.Decisive(ofModel); !current[cellOf(r.Subject)] {
			records = append(records, r)
		}
	}
	slices.SortFunc(records, func(x, y *audit.Record) int {
		return cmp.Or(cmp.Compare(x.File, y.File), cmp.Compare(x.ModelSHA256, y.ModelSHA256))
	})
	return records
}

func cellOf(s audit.Subject) results.Cell {
	return results.Cell{Instance: s.Instance, P: s.P, Model: s.Model}
}

var builtInOptions = regexp.MustCompile(`^(\+\d)*(-lazy|-enumerate|-compact)?(-pre)?$`)

// hasBuiltInLabel is all that can be told of a result without its manifest.
func hasBuiltInLabel(r *results.Result) bool {
	if r.File == "" {
		return true
	}
	options, isNamedAfter := strings.CutPrefix(r.Model, r.Formulation)
	return isNamedAfter && slices.Contains(formulations.Names(), r.Formulation) && builtInOptions.MatchString(options)
}
