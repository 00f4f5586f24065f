package attempt

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"melpgen/formulations"
	"melpgen/internal/experiment/manifest"
	"melpgen/internal/modelio"
	"melpgen/internal/problem"
	"melpgen/internal/results"
)

// InstanceSubject describes a problem, with no model yet.
func InstanceSubject(in manifest.Instance, p int) results.Subject {
	return results.Subject{Instance: in.Name, Kind: in.Kind, Customers: in.Customers, SiteCount: in.Sites, P: p, RanksSHA256: in.SHA256}
}

// Describe fills in what a manifest in folder says of a generated model. It
// leaves the ranks to the caller. Set the solver first.
func (r *Request) Describe(folder string, entry manifest.Model, in manifest.Instance) {
	r.Path = filepath.Join(folder, entry.File)
	r.Subject = InstanceSubject(in, entry.P)
	r.Subject.Formulation, r.Subject.Model, r.Subject.File = entry.Formulation, entry.Label, entry.File
	r.Subject.FixedAtZero, r.Subject.FixedAtOne = entry.FixedAtZero, entry.FixedAtOne
	if start := entry.Start[r.Solver.Name]; start != "" {
		r.Start = filepath.Join(folder, start)
	}
	_, format, gzipped, err := modelio.Split(entry.File)
	mode := formulations.Mode(entry.Exponential)
	hasSections := entry.Dialect != "portable" && mode == formulations.Enumerate
	r.AsItIs = err == nil && !gzipped && !format.ShortNames && mode != formulations.Lazy && !hasSections
}

// Recognise looks the request's file up in the manifest beside it, so that the
// answer can be verified. A file that is not listed there is solved unverified.
func (r *Request) Recognise() error {
	folder := filepath.Dir(r.Path)
	r.Subject.File = r.Path
	listed, err := manifest.Read(filepath.Join(folder, manifest.FileName))
	if err != nil {
		if !errors.Is(err, fs.ErrNotExist) {
			r.Notice(fmt.Sprintf("the answer cannot be verified: %v", err))
		}
		return nil
	}
	index := slices.IndexFunc(listed.Models, func(m manifest.Model) bool { return m.File == filepath.Base(r.Path) })
	if index < 0 {
		return nil
	}
	entry := listed.Models[index]
	if checksum, err := manifest.FileChecksum(r.Path); err != nil {
		return err
	} else if checksum != entry.SHA256 {
		r.Notice(r.Path + " has changed since it was generated, so the answer is not verified against the ranks")
		return nil
	}
	in := listed.InstancesByName()[entry.Instance]
	ranks, places, err := in.Load(folder)
	if err != nil {
		r.Notice(fmt.Sprintf("the answer cannot be verified: %v", err))
		return nil
	}
	r.Describe(folder, entry, in)
	if _, err := os.Stat(r.Start); err != nil {
		r.Start = ""
	}
	r.Problem = &problem.Problem{Instance: ranks, P: entry.P, Name: in.Name, SiteLabels: places.SiteLabels}
	return nil
}
