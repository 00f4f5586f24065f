package config

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/unicode/norm"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/support/escape"
)

// Instance is one rank matrix with the values of p to open on it.
type Instance struct {
	// Name is safe as part of a file name and in a model.
	Name             string
	Customers, Sites int
	P                []int
	Place            Place
	// Seeded is nil for an instance from a file.
	Seeded *instance.Seeded
	data   *datafile.Data
}

// Data returns the ranks. Seeded ones are drawn anew, so that a large grid
// does not hold them all.
func (in *Instance) Data() (*datafile.Data, error) {
	if in.Seeded == nil {
		return in.data, nil
	}
	ranks, points, err := in.Seeded.Generate()
	return &datafile.Data{Instance: ranks, CustomerPoints: points, SitePoints: points}, err
}

// Problem opens p of the instance's sites.
func (in *Instance) Problem(p int) (problem.Problem, error) {
	data, err := in.Data()
	if err != nil {
		return problem.Problem{}, err
	}
	return data.Problem(in.Name, p), nil
}

// SiteLabels returns nil if the sites have none.
func (in *Instance) SiteLabels() []string {
	if in.data == nil {
		return nil
	}
	return in.data.SiteLabels
}

var (
	seededKeys = []string{"kind", "M", "seeds"}
	limitKeys  = []string{"max_distance", "max_rank"}
	fileKeys   = append([]string{"file", "name"}, dataKeyNames()...)
)

func (c *Config) readInstances(root *section) {
	entries := root.tables("instances")
	if len(entries) == 0 {
		root.fail("instances", `there are no instances; `+
			`add an [[instances]] table, or run "melpgen init" for an example`)
	}
	for _, s := range entries {
		s.allow("in [[instances]]", slices.Concat(seededKeys, []string{"p"}, fileKeys)...)
		if s.has("file") {
			c.readFiles(s)
		} else {
			c.readSeeded(s)
		}
	}
}

// refuseKeys fails on a key that belongs to the other kind of [[instances]].
func (s *section) refuseKeys(keys []string, owner string) {
	if key := s.firstOf(keys...); key != "" {
		s.fail(key, "%s applies only to %s; remove it, or start another [[instances]]", key, owner)
	}
}

func (c *Config) readSeeded(s *section) {
	if key := s.firstOf(limitKeys...); key != "" {
		s.fail(key, "seeded instances cannot take %s; remove it, or give their ranks as a file", key)
	}
	s.refuseKeys(fileKeys, "a file")
	for _, key := range []string{"kind", "M", "p"} {
		if !s.has(key) {
			s.fail(key, "[[instances]] lacks %s; give kind, M and p, or file and p", key)
		}
	}
	kinds := choices(s, "kind", instance.Kinds())
	sizes := wholeNumbers[int](s, "M", c.Limits.Models)
	seeds := wholeNumbers[int64](s, "seeds", c.Limits.Models, span{1, 1})
	ps := wholeNumbers[int](s, "p", c.Limits.Models)
	for _, sites := range sizes {
		if sites < 1 {
			s.fail("M", "M must be at least 1")
		} else if cells := float64(sites) * float64(sites); cells > float64(c.Limits.Cells) {
			s.fail("M", "M = %d needs %.3g ranks (limit %d); use a smaller M, or raise cells under [limits]",
				sites, cells, c.Limits.Cells)
		}
		s.checkP(ps, sites, "")
	}
	count := float64(len(kinds)*len(sizes))*float64(len(seeds)) + float64(len(c.Instances))
	if count > float64(c.Limits.Models) {
		s.fail("", "the grid has %.0f instances (limit %d models); shorten its lists, or raise models under [limits]",
			count, c.Limits.Models)
	}
	if s.failed() {
		return
	}
	for _, kind := range kinds {
		for _, sites := range sizes {
			for _, seed := range seeds {
				seeded := &instance.Seeded{Kind: kind, Sites: sites, Seed: seed}
				c.Instances = append(c.Instances, &Instance{
					Name:      seeded.Name(),
					Customers: sites,
					Sites:     sites,
					P:         ps,
					Place:     s.place,
					Seeded:    seeded,
				})
			}
		}
	}
}

func (s *section) checkP(ps []int, sites int, ofWhat string) {
	for _, p := range ps {
		if p < 1 || p > sites {
			s.fail("p", "p = %d is outside 1..%d; open at least one site and at most all%s", p, sites, ofWhat)
		}
	}
}

func (c *Config) readFiles(s *section) {
	s.refuseKeys(seededKeys, "seeded instances")
	ps := wholeNumbers[int](s, "p", c.Limits.Models)
	keys := c.readDataKeys(s)
	paths := c.dataFiles(s, keys)
	if len(paths) > 1 && s.has("name") {
		s.fail("name", "name is for one file, and this entry has %d; remove it, and each is named after its file",
			len(paths))
	}
	c.Files = slices.Concat(c.Files, paths, keys.Files())
	for _, path := range paths {
		c.readFile(s, path, keys, ps)
	}
}

func (c *Config) readFile(s *section, path string, keys input.Keys, ps []int) {
	name := safeName(cmp.Or(s.text("name"), InstanceName(path, keys)))
	if s.failed() {
		return
	}
	data, err := c.readData(path, name, keys)
	if err != nil {
		s.fail("file", "%w", err)
		return
	}
	if len(ps) == 0 && data.P == 0 {
		s.fail("p", "[[instances]] lacks p; say how many of the %d sites open in %s", data.Instance.Sites(), name)
	} else if len(ps) == 0 {
		ps = []int{data.P}
	}
	s.checkP(ps, data.Instance.Sites(), " of "+name)
	for _, p := range ps {
		if err := data.Instance.CheckP(p); err != nil && !s.failed() {
			s.fail("p", "%w", err)
		}
	}
	c.Notices = append(c.Notices, data.Notices...)
	c.Instances = append(c.Instances, &Instance{
		Name:      name,
		Customers: data.Instance.Customers(),
		Sites:     data.Instance.Sites(),
		P:         ps,
		Place:     s.place,
		data:      data,
	})
}

func (c *Config) readData(path, name string, keys input.Keys) (*datafile.Data, error) {
	if c.stored == nil {
		return datafile.Read(path, keys)
	}
	return datafile.ReadKnown(path, keys, func(ranks *instance.Instance) bool { return c.stored(name, ranks) })
}

// Entry returns the [[instances]] table for a file.
func Entry(path string, keys input.Keys, p int) string {
	file, _ := toml.Marshal(map[string]string{"file": filepath.ToSlash(path)}) // text cannot fail
	lines := append(keys.Spelled(false), fmt.Sprint("p = ", p))
	return fmt.Sprintf("[[instances]]\n%s%s\n", escape.InQuotes(string(file)), strings.Join(lines, "\n"))
}

// InstanceName returns the default name of an instance from a file.
func InstanceName(path string, keys input.Keys) string {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	if keys.SelfService != nil && !*keys.SelfService {
		name += "-no-self"
	}
	return name
}

// safeName keeps ASCII letters, digits and inner "-", "_" and ".", and drops
// accents. If more than that is lost, a checksum keeps names apart.
func safeName(name string) string {
	const maxLength = 60
	lossy := false
	decomposed := norm.NFD.String(name)
	safe := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("-_.", r)):
			return r
		default:
			lossy = lossy || r > unicode.MaxASCII
			return '-'
		}
	}, decomposed)
	safe = strings.Trim(safe, "-.")
	if lossy || safe == "" || len(safe) > maxLength {
		checksum := crc32.ChecksumIEEE([]byte(decomposed))
		return strings.TrimLeft(fmt.Sprintf("%s-%08x", safe[:min(len(safe), maxLength)], checksum), "-")
	}
	return safe
}
