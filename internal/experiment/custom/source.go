package custom

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"melpgen/internal/annotation"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/portable"
	"melpgen/internal/problem"
	"melpgen/model"
)

// Source says where a model, or what is added to one, comes from: a file or a command.
type Source struct {
	Name string
	// Adds says that the source has rows for a built-in formulation.
	Adds bool
	// File and Command may have placeholders. They are relative to Folder.
	File    string
	Command []string
	Folder  string
	// Format is what the command writes, and TimeLimit how long it may take.
	Format       *modelio.Format
	TimeLimit    time.Duration
	SiteVariable string
}

// The placeholders of a path, and those that only a command has.
var (
	PathPlaceholders    = []string{"{instance}", "{p}", "{N}", "{M}"}
	CommandPlaceholders = []string{"{out}", "{ranks}", "{weights}", "{worst_ranks}", "{data}"}
)

func fill(text, instance string, p, customers, sites int, more ...string) string {
	pairs := []string{
		"{instance}", instance, "{p}", strconv.Itoa(p), "{N}", strconv.Itoa(customers), "{M}", strconv.Itoa(sites),
	}
	return strings.NewReplacer(append(more, pairs...)...).Replace(text)
}

// Path returns the source's file for one problem.
func (s *Source) Path(instance string, p, customers, sites int) string {
	path := fill(s.File, instance, p, customers, sites)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(s.Folder, path)
}

// Load returns the model, in a form that every format holds. base is the
// built-in formulation, if the source adds to one.
func (s *Source) Load(
	ctx context.Context, prob problem.Problem, base *model.Model, dialect portable.Dialect, notice func(string),
) (*model.Model, error) {
	path := s.Path(prob.Name, prob.P, prob.Customers(), prob.Sites())
	origin := path
	if s.Command != nil {
		scratch, err := os.MkdirTemp("", "melpgen-")
		if err != nil {
			return nil, err
		}
		defer os.RemoveAll(scratch)
		// TMPDIR may be relative, and the command runs in another folder.
		if scratch, err = filepath.Abs(scratch); err != nil {
			return nil, err
		}
		if path, err = s.run(ctx, prob, scratch); err != nil {
			return nil, err
		}
		origin = "the output of " + s.Command[0]
	}
	m, warnings, err := s.read(ctx, path)
	if err != nil && s.Command != nil && s.Format != modelio.LP && ctx.Err() == nil {
		return nil, fmt.Errorf("%w; if the command writes LP, set format = \"lp\"", err)
	} else if err != nil {
		return nil, err
	}
	for _, warning := range warnings {
		notice(warning)
	}
	if s.Adds {
		base.Comments = slices.Insert(base.Comments, 1, "With rows and columns of its user's own, as "+s.Name+".")
		err = Add(base, m)
		m = base
	} else {
		_, err = Adopt(m, prob, SiteNames{Pattern: s.SiteVariable, Setting: "site_variable"})
		m.Comments = s.header(m.Comments)
	}
	for _, format := range []*modelio.Format{modelio.LP, modelio.MPS} {
		if err == nil {
			_, err = portable.Rewrite(m, format, dialect)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", origin, err)
	}
	return m, nil
}

func (s *Source) read(ctx context.Context, path string) (m *model.Model, warnings []string, err error) {
	if s.Adds {
		return readRows(ctx, path)
	}
	return modelio.Read(ctx, path, 0)
}

// header keeps of a whole model's comments only its scale, as those of a tool tend to hold the time.
func (s *Source) header(comments []string) []string {
	title := fmt.Sprintf("%s, a user's own model %s. y_j = 1 opens site j.", annotation.Title, s.Name)
	scale := annotation.Header{Exponent: annotation.Read(comments).Exponent}
	return append([]string{title}, scale.Lines()...)
}
