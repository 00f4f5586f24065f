package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/interrupt"
	"melpgen/proof"
)

type checkProofCommand struct {
	Proof string `arg:"" help:"A proof from \"optimum --proof\", or - for standard input."`
	DataArgument
	PFlags
	JSON bool `help:"Print the verdict as JSON."`
}

func (checkProofCommand) Help() string {
	return "Give the same data, weights, fixed sites, limit and p as to optimum. " +
		"The exit status is 1 if the file is no proof for that problem.\n\n" +
		examples(
			"melpgen check-proof towns.proof.gz towns.csv -p 3",
			"melpgen optimum towns.csv -p 3 --proof - | melpgen check-proof - towns.csv -p 3",
		)
}

// verdict is what --json prints.
type verdict struct {
	results.Subject
	Checks bool `json:"checks"`
	// Line and Message say where and why a proof does not check.
	Line    int64  `json:"line,omitempty"`
	Message string `json:"message,omitempty"`
	// The rest is what a proof that checks has shown.
	Status     solver.Status   `json:"status,omitempty"`
	Envy       *problem.Amount `json:"envy,omitempty"`
	Sites      []int           `json:"sites,omitempty"` // counted from 1
	SiteLabels []string        `json:"site_labels,omitempty"`
}

func (c checkProofCommand) Run(ctx context.Context) (err error) {
	text := os.Stdin
	if c.Proof != standardStream {
		if text, err = os.Open(c.Proof); err != nil {
			return fmt.Errorf("cannot read the proof: %w; check the path", err)
		}
		defer text.Close()
	}
	_, prob, err := c.readProblem(ctx, c.File, c.PFlags)
	if err != nil {
		return err
	}
	status.say("checking " + c.Proof)
	claim, err := interrupt.Await(ctx, func() (proof.Claim, error) { return proof.Check(text, prob.ForChecker()) })
	found := verdict{Subject: c.subjectOf(prob, c.JSON), Checks: err == nil}
	switch refusal, isRefused := errors.AsType[*proof.Error](err); {
	case isRefused:
		found.Line, found.Message = refusal.Line, refusal.Reason
	case err != nil:
		return err
	case claim.Sites == nil:
		found.Status = solver.Infeasible
	default:
		found.Status, found.Envy, found.Sites = solver.Optimal, new(prob.Pairs(claim.Envy)), problem.Shifted(claim.Sites, 1)
		found.SiteLabels = prob.LabelsOf(found.Sites)
	}
	if c.JSON {
		err = showJSON(found)
	} else {
		err = show(found.text(c.Proof, prob))
	}
	if err == nil && !found.Checks {
		return errNegative
	}
	return err
}

func (v verdict) text(path string, prob problem.Problem) string {
	var f facts
	if v.Checks {
		f.add("proof", "checks")
		f.add("status", string(v.Status))
		f.add("envy", amount(v.Envy))
		f.add("sites", (&results.Result{Sites: v.Sites, SiteLabels: v.SiteLabels}).SiteList())
	} else {
		f.add("proof", fmt.Sprintf("DOES NOT CHECK: %s:%d: %s", path, v.Line, v.Message))
		f.add("remedy", "it may be the proof of another problem, so give the same data, weights, fixed sites, limit and p as to optimum; "+
			"if they are the same, write the proof again")
	}
	f.add("problem", fmt.Sprintf("%s, %s, p = %d", plural(v.Customers, "customer"), plural(v.SiteCount, "site"), v.P))
	if terms := prob.Terms(); len(terms.Open)+len(terms.Closed) > 0 {
		f.add("fixed sites", fmt.Sprintf("%d open, %d closed", len(terms.Open), len(terms.Closed)))
	}
	f.add("limit", prob.ServiceLimit.String())
	return f.String()
}
