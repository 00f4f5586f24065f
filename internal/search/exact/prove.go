package exact

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"sync"
	"sync/atomic"

	"melpgen/internal/problem"
	"melpgen/internal/search/assignment"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
	"melpgen/internal/search/steps"
)

// proofVersion is that of docs/mathematics/proofs.md.
const proofVersion = 1

// A prover is the goal of a pass that writes a proof.
type prover struct {
	claimed space.Solution
	stop    context.CancelCauseFunc
	boxes   atomic.Int64
	mutex   sync.Mutex
	out     io.Writer
}

// Prove writes the proof of a result that is optimal or infeasible. If ctx ends first, the proof is cut off.
func Prove(ctx context.Context, prob problem.Problem, found Result, threads int, out io.Writer) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	p := &prover{claimed: found.Solution, stop: stop, out: out}
	log, flush := p.newLog()
	log.Text = fmt.Appendf(nil, "melpgen-proof %d\nproblem %d %d %d\n", proofVersion, prob.Customers(), prob.Sites(), prob.P)
	if found.Sites == nil {
		log.Line("infeasible")
	} else {
		log.Line("optimum", found.Envy)
	}
	for _, site := range found.Sites {
		log.Add(int64(site) + 1)
	}
	log.End()
	flush()

	table := levels.NewWholeTable(prob)
	// A node takes long to check, so prices pay here even where the search was faster without them.
	withPrices := found.Sites != nil && missingSites(prob) <= maxMissingForPrices && assignment.Fits(table)
	pass{table, p, max(1, threads), found.Sites, found.Rest.PricedLeads, withPrices, p.newLog}.run(ctx)
	if ctx.Err() == nil {
		log.Line("end")
		log.End()
		flush()
	}
	return context.Cause(ctx)
}

func (p *prover) Cutoff() int64 { return p.claimed.Envy }

func (p *prover) Offer(found space.Solution) {
	if found.Beyond == 0 && found.Envy < p.claimed.Envy {
		p.stop(fmt.Errorf("the sites %v refute the search's answer; please report this as a bug in melpgen",
			problem.Shifted(found.Sites, 1)))
	}
}

// newLog lets each thread compress its own steps. A gzip file may have any number of members.
func (p *prover) newLog() (log *steps.Log, flush func()) {
	log = &steps.Log{Boxes: &p.boxes}
	var member bytes.Buffer
	compressor, _ := gzip.NewWriterLevel(&member, gzip.BestSpeed) // the level is valid, and memory takes any write
	return log, func() {
		member.Reset()
		compressor.Reset(&member)
		_, _ = compressor.Write(log.Text)
		_ = compressor.Close()
		log.Text = log.Text[:0]
		p.mutex.Lock()
		defer p.mutex.Unlock()
		if _, err := p.out.Write(member.Bytes()); err != nil {
			p.stop(err)
		}
	}
}
