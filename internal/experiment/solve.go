package experiment

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"melpgen/formulations"
	"melpgen/internal/attempt"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/modelio"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

// instanceSubject describes a problem, with no model yet.
func instanceSubject(in folder.Instance, p int) results.Subject {
	return results.Subject{
		Instance:    in.Name,
		Kind:        in.Kind,
		Customers:   in.Customers,
		SiteCount:   in.Sites,
		P:           p,
		RanksSHA256: in.SHA256,
	}
}

func modelSubject(in folder.Instance, entry folder.Model) results.Subject {
	subject := instanceSubject(in, entry.P)
	subject.Formulation, subject.Model = entry.Formulation, entry.Label
	subject.File, subject.ModelSHA256 = entry.File, entry.SHA256
	subject.FixedAtZero, subject.FixedAtOne = entry.FixedAtZero, entry.FixedAtOne
	return subject
}

// solveGenerated hands the solver a private copy of a model, whose files must have the entry's checksums.
func solveGenerated(
	ctx context.Context, r attempt.Request, from folder.Folder, entry folder.Model,
) (*results.Result, error) {
	path, err := os.MkdirTemp(r.Scratch, "melpgen-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(path)
	private := folder.Folder(path)
	if err := from.CheckOut(ctx, entry, private); err != nil {
		return nil, err
	}
	r.Path = private.Path(entry.File)
	start := cmp.Or(entry.Start[r.Solver.Name], entry.Start["cbc"])
	if r.Solver.Start && start != "" && private.Has(start) {
		if r.Start, err = solver.ReadStart(private.Path(start)); err != nil {
			r.Notice("the start is not used: " + strings.ReplaceAll(err.Error(), path, string(from)))
		}
	}
	r.AsItIs = needsNoRewriting(entry, r.Path, r.Solver)
	return attempt.Solve(ctx, r)
}

// needsNoRewriting reports whether the solver can be given a generated file itself.
func needsNoRewriting(entry folder.Model, path string, by *solver.Solver) bool {
	_, format, gzipped, err := modelio.Split(entry.File)
	if err != nil || entry.Own || gzipped || format.ShortNames || entry.IsLazy() {
		return false
	}
	hasSections := entry.Dialect != "portable" && entry.Exponential == string(formulations.Enumerate)
	if !hasSections {
		return true
	}
	if by.LazyRows() != solver.BySections {
		return false
	}
	if format != modelio.LP {
		return true
	}
	// An earlier release wrote a row just before the user cuts, which SCIP does not enforce.
	text, err := os.ReadFile(path)
	hasCuts := bytes.Contains(text, []byte("\nUser Cuts\n"))
	cutsFollowNoRow := bytes.Contains(text, []byte("\nLazy Constraints\nUser Cuts\n"))
	return err == nil && (!hasCuts || cutsFollowNoRow)
}

// briefReference keeps the search that checks one file from holding up its answer.
const briefReference = 2 * time.Second

// SolveFile verifies the answer against the ranks if the manifest beside the
// request's file vouches for it. Otherwise unverified says why not.
func SolveFile(ctx context.Context, r attempt.Request) (result *results.Result, unverified, err error) {
	from := folder.Folder(filepath.Dir(r.Path))
	prob, in, entry, unverified := listing(from, filepath.Base(r.Path))
	if unverified == nil {
		generated := r
		generated.Problem = &prob
		generated.Solver = new(*r.Solver)
		generated.Solver.Start = entry.Start != nil
		generated.ReferenceLimit = min(briefReference, r.TimeLimit)
		generated.Subject = modelSubject(in, entry)
		entry.CompanionSHA256 = nil // one solve may be given an edited start, or none
		result, err = solveGenerated(ctx, generated, from, entry)
		if !errors.Is(err, folder.ErrChanged) {
			return result, nil, err
		}
		unverified = err
	}
	if !errors.Is(unverified, errNotListed) {
		r.Notice(fmt.Sprintf("the answer is not verified against the ranks, as %v", unverified))
	}
	r.Subject.File = r.Path
	result, err = attempt.Solve(ctx, r)
	return result, unverified, err
}

var (
	errNotListed    = errors.New("no manifest.json beside the file lists it")
	errEntryChanged = errors.New("its entry in manifest.json has been changed; generate the models again")
)

// listing returns what a folder's manifest says of a model file.
func listing(
	from folder.Folder, file string,
) (prob problem.Problem, in folder.Instance, entry folder.Model, err error) {
	listed, err := from.Manifest()
	if err != nil {
		return prob, in, entry, err
	}
	entry, isListed := listed.ModelsByFile()[file]
	in, hasInstance := listed.InstancesByName()[entry.Instance]
	if !isListed {
		return prob, in, entry, errNotListed
	}
	if !hasInstance || !entry.FitsItsName() {
		return prob, in, entry, errEntryChanged
	}
	if prob, _, err = from.Load(in); err != nil {
		return prob, in, entry, err
	}
	prob.P = entry.P
	in.Customers, in.Sites = prob.Customers(), prob.Sites()
	return prob, in, entry, prob.CheckP(prob.P)
}
