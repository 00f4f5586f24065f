// Package grid lists the models of a config, and builds them.
package grid

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"melpgen/formulations"
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/custom"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/modelio"
	"melpgen/internal/problem"
)

// Grid is every model of a config, checked against its limits.
type Grid struct {
	Config *config.Config
	Tasks  []Task
	// Instances has each name once.
	Instances []*config.Instance
	// AllowCommands lets the config run the programs that it names for its models.
	AllowCommands bool
}

// Task is one model, which is written in each format.
type Task struct {
	Instance *config.Instance
	P        int
	// Spec has its mode resolved.
	Spec formulations.Spec
	// Source is nil for a built-in formulation alone. Size leaves out what comes from it.
	Source *custom.Source
	Size   formulations.Size
	Stem   string

	sizeIsBound bool
}

// New builds no model.
func New(c *config.Config) (*Grid, error) {
	g := &Grid{Config: c}
	count := 0
	for _, in := range c.Instances {
		count += len(in.P) * len(c.Models)
	}
	if count > c.Limits.Models {
		return nil, limitErrorf("%s: the grid has %s models (limit %s); "+
			"shorten its lists, or raise models under [limits]",
			c.Path, Count(float64(count)), Count(float64(c.Limits.Models)))
	}
	if err := g.collectInstances(); err != nil {
		return nil, err
	}
	origins := make(map[string]origin, count)
	for _, in := range c.Instances {
		for _, p := range in.P {
			for _, m := range c.Models {
				task := newTask(in, p, m.Resolve(in.Customers, in.Sites, p, c.Limits.AutoRows), m.Source)
				if err := task.checkFile(); err != nil {
					return nil, fmt.Errorf("%s: %w", m.Place, err)
				}
				if err := task.applyTerms(); err != nil {
					return nil, UnbuildableError{fmt.Errorf("%s: %s: %w", m.Place, in.Name, err)}
				}
				if err := task.checkSize(c.Limits); err != nil {
					return nil, limitErrorf("%s: %w", m.Place, err)
				}
				stem := strings.ToLower(task.Stem) // some file systems ignore case
				if first, taken := origins[stem]; taken {
					return nil, first.clash(origin{in, m}, g.File(task, c.Output.Formats[0]))
				}
				origins[stem] = origin{in, m}
				g.Tasks = append(g.Tasks, task)
			}
		}
	}
	if nonzeros := g.Nonzeros(); nonzeros > float64(c.Limits.TotalNonzeros) {
		return nil, limitErrorf("%s: the files would hold %s nonzeros in all (limit %s), at about 25 bytes each; "+
			"shorten the grid, or raise total_nonzeros under [limits]",
			c.Path, Count(nonzeros), Count(float64(c.Limits.TotalNonzeros)))
	}
	return g, nil
}

// UnbuildableError refuses a grid for its models alone: their size, or what they cannot take.
type UnbuildableError struct{ error }

func limitErrorf(format string, args ...any) error {
	return UnbuildableError{fmt.Errorf(format, args...)}
}

// WithoutModels returns the grid of a config's problems alone.
func WithoutModels(c *config.Config) (*Grid, error) {
	g := &Grid{Config: c}
	return g, g.collectInstances()
}

// Problems returns each instance and p, as a task without a model.
func (g *Grid) Problems() (problems []Task) {
	for _, in := range g.Config.Instances {
		for _, p := range in.P {
			problems = append(problems, Task{Instance: in, P: p, Stem: fmt.Sprintf("%s_p%d", in.Name, p)})
		}
	}
	return problems
}

// Nonzeros counts those of all files.
func (g *Grid) Nonzeros() (total float64) {
	for _, task := range g.Tasks {
		total += task.Size.Nonzeros * float64(len(g.Config.Output.Formats))
	}
	return total
}

func newTask(in *config.Instance, p int, spec formulations.Spec, source *custom.Source) Task {
	t := Task{Instance: in, P: p, Spec: spec, Source: source}
	t.Stem = fmt.Sprintf("%s_p%d_%s", in.Name, p, t.Label())
	if spec.Relaxation() {
		t.Stem += "-relaxation"
	}
	if t.isBuiltIn() {
		t.Size = spec.Size(in.Customers, in.Sites, p)
	}
	return t
}

// applyTerms sizes the model for the weights and shared ranks of a data file, and checks that it takes them.
func (t *Task) applyTerms() error {
	if t.Instance.Seeded != nil || !t.isBuiltIn() {
		return nil
	}
	data, err := t.Instance.Data()
	if err != nil {
		return err
	}
	t.Size = t.Spec.SizeOn(data.Instance, t.P)
	t.sizeIsBound = data.Instance.Tied()
	return t.Spec.Takes(data.Instance)
}

func (t Task) checkSize(limits config.Limits) error {
	key, size, limit := "rows", t.Size.Rows, limits.Rows
	if size <= float64(limit) {
		key, size, limit = "nonzeros", t.Size.Nonzeros, min(limits.Nonzeros, math.MaxInt32)
	}
	if size <= float64(limit) {
		return nil
	}
	verb, remedy := "have", `use a smaller instance, or "melpgen optimum", which needs no model`
	if t.Spec.Exponential == formulations.Enumerate {
		verb, remedy = "enumerate", `use exponential = "compact" or "lazy"`
	}
	return fmt.Errorf("%s at M=%d, p=%d would %s %s %s (limit %s); %s, or raise %s under [limits]",
		t.Spec.Label(), t.Instance.Sites, t.P, verb, Count(size), key, Count(float64(limit)), remedy, key)
}

// origin is the two entries of a config that a model comes from.
type origin struct {
	instance *config.Instance
	model    config.Model
}

func (first origin) clash(second origin, file string) error {
	if first.instance != second.instance {
		return fmt.Errorf("%s: this entry and the one at %s would both write %s; remove the repeated p",
			second.instance.Place, first.instance.Place, file)
	}
	return fmt.Errorf("%s: this model and the one at %s would both write %s; remove one",
		second.model.Place, first.model.Place, file)
}

// collectInstances lets two entries share a name only if they have the same ranks.
func (g *Grid) collectInstances() error {
	byName := map[string]*config.Instance{}
	for _, in := range g.Config.Instances {
		first := byName[strings.ToLower(in.Name)]
		if first == nil {
			byName[strings.ToLower(in.Name)] = in
			g.Instances = append(g.Instances, in)
			continue
		}
		a, err := first.Data()
		if err != nil {
			return err
		}
		b, err := in.Data()
		if err != nil {
			return err
		}
		sameRanks := slices.Equal(problem.EncodeRanks(a.Instance), problem.EncodeRanks(b.Instance))
		if first.Name != in.Name || !slices.Equal(a.SiteLabels, b.SiteLabels) || !sameRanks {
			return fmt.Errorf("%s: this instance and the one at %s would both write %s; "+
				"give one of them another name = \"...\"", in.Place, first.Place, folder.RanksFile(in.Name))
		}
	}
	return nil
}

// File returns the name of a task's model in one format.
func (g *Grid) File(t Task, format *modelio.Format) string {
	if g.Config.Output.Gzip {
		return t.Stem + format.Extension + modelio.GzipExtension
	}
	return t.Stem + format.Extension
}

// Files returns the names of a task's model in all formats.
func (g *Grid) Files(t Task) (files []string) {
	for _, format := range g.Config.Output.Formats {
		files = append(files, g.File(t, format))
	}
	return files
}

// Listed is a file that a grid would write.
type Listed struct {
	File     string  `json:"file"`
	Rows     float64 `json:"rows"`
	Columns  float64 `json:"columns"`
	Nonzeros float64 `json:"nonzeros"`
	// AtMost marks sizes that depend on the ranks, and are only upper bounds.
	AtMost bool `json:"at_most,omitempty"`
	// Own marks a model whose sizes leave out what comes from the user's file or command.
	Own bool `json:"own,omitempty"`
}

// Listing returns the grid's model files.
func (g *Grid) Listing() (listing []Listed) {
	for _, t := range g.Tasks {
		for _, format := range g.Config.Output.Formats {
			listing = append(listing, Listed{
				File:     g.File(t, format),
				Rows:     t.Size.Rows,
				Columns:  t.Size.Columns,
				Nonzeros: t.Size.Nonzeros,
				AtMost:   t.sizeIsBound || !t.Spec.ExactSize(),
				Own:      t.Source != nil,
			})
		}
	}
	return listing
}

// Warnings says which of the files must not go to an open solver as they are.
func (g *Grid) Warnings() []string {
	relaxations, withSections := 0, 0
	for _, t := range g.Tasks {
		if t.Spec.Relaxation() {
			relaxations++
		} else if t.Spec.Sections && t.Spec.Exponential == formulations.Enumerate {
			withSections++
		}
	}
	var warnings []string
	if relaxations > 0 {
		const warning = "lazy models: %d. Each is a relaxation, whose optimum can lie below the minimum envy; " +
			`for the true optimum use "melpgen solve", which is fastest with glpk-callback, or exponential = "compact"`
		warnings = append(warnings, fmt.Sprintf(warning, relaxations))
	}
	if withSections > 0 {
		const warning = "models with lazy or user-cut sections: %d. CBC, GLPK and HiGHS misread or reject those; " +
			`use "melpgen solve", or dialect = "portable"`
		warnings = append(warnings, fmt.Sprintf(warning, withSections))
	}
	return warnings
}

// Count spells a size for people.
func Count(size float64) string {
	switch {
	case size > math.MaxFloat64:
		return "more than 1e308"
	case size >= 1e10:
		return strings.Replace(fmt.Sprintf("%.2g", size), "e+", "e", 1)
	default:
		return message.NewPrinter(language.English).Sprintf("%d", int64(size))
	}
}

// Inputs returns the files that the grid is made from. A word of a command counts, as it may name one.
func (g *Grid) Inputs() []string {
	inputs := slices.Clone(g.Config.Files)
	for _, task := range g.Tasks {
		if source := task.Source; source != nil {
			inputs = append(inputs, source.Path(task.Instance.Name, task.P, task.Instance.Customers, task.Instance.Sites))
			for _, word := range source.Command {
				inputs = append(inputs, word, filepath.Join(source.Folder, word))
			}
		}
	}
	slices.Sort(inputs)
	return slices.Compact(inputs)
}
