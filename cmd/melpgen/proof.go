package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"os"

	"golang.org/x/term"

	"melpgen/internal/output"
	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/search/exact"
)

// ProofFlags are for what follows a search that has ended.
type ProofFlags struct {
	Proof  string `placeholder:"FILE" help:"Write a proof that check-proof can check. With -, it goes to standard output, and the answer to standard error."`
	Optima count  `placeholder:"N" help:"List up to N optimal sets, and say whether there are more."`
}

const standardStream = "-"

func (f ProofFlags) proofFile() output.File {
	return output.File{Flag: "--proof", Path: f.Proof, Kind: proofKind}
}

var proofKind = output.Kind{Name: "a proof", Recognises: output.StartsWith(4096, func(start []byte) bool {
	text, err := gzip.NewReader(bytes.NewReader(start))
	if err != nil {
		return false
	}
	line, _ := bufio.NewReader(text).ReadString(' ') // what cannot be read is no proof
	return line == "melpgen-proof "
})}

// prepareProof refuses before the search what could not be written after it.
func (f ProofFlags) prepareProof(guard output.Guard) error {
	if f.Proof != standardStream {
		return guard.Check(f.proofFile())
	}
	if term.IsTerminal(int(os.Stdout.Fd())) {
		return errors.New("--proof - would write compressed bytes to the terminal; pipe them into check-proof, or name a file")
	}
	answers = os.Stderr
	return nil
}

func (c optimumCommand) prove(ctx context.Context, prob problem.Problem, found exact.Result) (err error) {
	if c.Proof == "" {
		return nil
	}
	status.say("writing the proof, which takes a second search")
	write := func(out io.Writer) error { return exact.Prove(ctx, prob, found, int(c.Threads), out) }
	switch {
	case !found.Optimal() && !found.Infeasible():
		return errors.New("there is no proof, as the search has stopped early; give it more time")
	case c.Proof == standardStream:
		err = write(os.Stdout)
	default:
		batch := c.guard().Batch()
		defer batch.Discard()
		if err = batch.Write(ctx, c.proofFile(), write); err == nil {
			err = batch.Commit(context.Background())
		}
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return errors.New("the time limit has ended the proof before it was complete; raise --time-limit")
	}
	return err
}

// listOptima returns nil unless they are asked for.
func (c optimumCommand) listOptima(ctx context.Context, prob problem.Problem, found exact.Result) *answer.Optima {
	if c.Optima == 0 {
		return nil
	}
	optima := &answer.Optima{Sets: [][]int{}}
	if !found.Optimal() {
		notice("no optimal sets are listed, as the search has stopped early")
		return optima
	}
	status.say("looking for the other optimal sets")
	sets, complete := exact.Optima(ctx, prob, found, int(c.Threads), int(c.Optima))
	for _, sites := range sets {
		optima.Sets = append(optima.Sets, problem.Shifted(sites, 1))
	}
	optima.Complete, optima.IsCutShort = complete, ctx.Err() != nil
	return optima
}
