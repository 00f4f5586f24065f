package experiment

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"melpgen/formulations"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/modelio"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver/attempt"
)

// instanceSubject describes a problem, with no model yet.
func instanceSubject(in folder.Instance, p int) results.Subject {
	return results.Subject{Instance: in.Name, Kind: in.Kind, Customers: in.Customers, SiteCount: in.Sites, P: p, RanksSHA256: in.SHA256}
}

// describe fills in what the manifest says of a generated model. It
// leaves the ranks to the caller. Set the solver first.
func describe(r *attempt.Request, from folder.Folder, entry folder.Model, in folder.Instance) {
	r.Path = from.Path(entry.File)
	r.Subject = instanceSubject(in, entry.P)
	r.Subject.Formulation, r.Subject.Model, r.Subject.File = entry.Formulation, entry.Label, entry.File
	r.Subject.FixedAtZero, r.Subject.FixedAtOne = entry.FixedAtZero, entry.FixedAtOne
	if start := entry.Start[r.Solver.Name]; start != "" {
		r.Start = from.Path(start)
	}
	_, format, gzipped, err := modelio.Split(entry.File)
	mode := formulations.Mode(entry.Exponential)
	hasSections := entry.Dialect != "portable" && mode == formulations.Enumerate
	r.AsItIs = err == nil && !gzipped && !format.ShortNames && mode != formulations.Lazy && !hasSections
}

// Recognise looks the request's file up in the manifest beside it, so that the
// answer can be verified. A file that is not listed there is solved unverified.
func Recognise(r *attempt.Request) error {
	from := folder.Folder(filepath.Dir(r.Path))
	r.Subject.File = r.Path
	listed, err := from.Manifest()
	if err != nil {
		r.Notice(fmt.Sprintf("the answer cannot be verified: %v", err))
		return nil
	}
	index := slices.IndexFunc(listed.Models, func(m folder.Model) bool { return m.File == filepath.Base(r.Path) })
	if index < 0 {
		return nil
	}
	entry := listed.Models[index]
	if checksum, err := folder.FileChecksum(r.Path); err != nil {
		return err
	} else if checksum != entry.SHA256 {
		r.Notice(r.Path + " has changed since it was generated, so the answer is not verified against the ranks")
		return nil
	}
	in := listed.InstancesByName()[entry.Instance]
	ranks, places, err := from.Load(in)
	if err != nil {
		r.Notice(fmt.Sprintf("the answer cannot be verified: %v", err))
		return nil
	}
	describe(r, from, entry, in)
	if _, err := os.Stat(r.Start); err != nil {
		r.Start = ""
	}
	r.Problem = &problem.Problem{Instance: ranks, P: entry.P, Name: in.Name, SiteLabels: places.SiteLabels}
	return nil
}
