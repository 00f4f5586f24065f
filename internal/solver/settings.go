package solver

import "cmp"

// Settings are the user's choices for one solver.
type Settings struct {
	// Name is the solver's.
	Name string
	// Setting is the user's own name for these choices, or empty.
	Setting string
	Threads int
	Options []string
	// Start says whether the solver is to get a model's MIP start.
	Start bool
	// Path replaces the usual command. A relative one starts at Folder.
	Path, Folder string
}

// Label is what the user calls the settings.
func (s Settings) Label() string { return cmp.Or(s.Setting, s.Name) }

// TakesStart reports whether the solver can use a start solution.
func (s Settings) TakesStart() bool { return adapterOf(s.Name).formatStart != nil }

// Setup is what a result records of its settings. Not every release has recorded it.
type Setup struct {
	Setting string   `json:"setting,omitempty"`
	Path    string   `json:"path,omitempty"`
	Options []string `json:"options,omitzero"`
	Threads int      `json:"threads,omitempty"`
	Start   *bool    `json:"start,omitempty"`
}

// IsRecorded is false for a result of a release that did not record its setup.
func (s Setup) IsRecorded() bool { return s.Threads > 0 }

// UsesStart is false if that is not recorded.
func (s Setup) UsesStart() bool { return s.Start != nil && *s.Start }

// Setup returns what the settings come to in their solver.
func (s Settings) Setup() Setup {
	threads := max(1, s.Threads)
	if adapterOf(s.Name).isSerial {
		threads = 1
	}
	options := append([]string{}, s.Options...) // none are recorded too
	return Setup{s.Label(), s.Path, options, threads, new(s.Start && s.TakesStart())}
}

// Setup also knows what the installed version can do.
func (s *Solver) Setup() Setup {
	settings := s.Settings
	settings.Start = s.Start && !s.isTooOldForStart()
	return settings.Setup()
}
