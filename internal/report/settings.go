package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/support/escape"
	"melpgen/internal/support/lists"
)

// A setting is all that must be the same for two results to go into one mean. Its fields are as a table shows them.
type setting struct {
	name, solver                             string
	path, options, threads, start, timeLimit string
	// source is set where two runs may differ, or have solved the same. repeat counts the latter within one run.
	source string
	repeat int
}

const notRecorded = "not recorded"

func settingOf(result *results.Result, from *source) setting {
	s := setting{name: result.Cell().Label(), solver: result.Solver}
	if result.TimeLimit != nil {
		s.timeLimit = fmt.Sprintf("%v s", *result.TimeLimit)
	}
	if !result.IsRecorded() {
		s.options, s.source = notRecorded, from.name
		return s
	}
	var words []string
	for _, option := range result.Options {
		if strings.ContainsAny(option, " '") || option == "" {
			option = escape.Shell(option)
		}
		words = append(words, option)
	}
	s.path, s.options = result.Path, strings.Join(words, " ")
	s.threads, s.start = strconv.Itoa(result.Threads), yesOrNo(result.UsesStart())
	return s
}

func yesOrNo(holds bool) string {
	if holds {
		return "yes"
	}
	return "no"
}

// traits are the ways in which a setting can differ from another of its name. An unknown one is empty.
func (s setting) traits() []string {
	options := cmp.Or(s.options, "no options")
	if s.options == notRecorded {
		options = "options " + notRecorded
	}
	threads := s.threads + " threads"
	switch s.threads {
	case "":
		threads = ""
	case "1":
		threads = "1 thread"
	}
	start := map[string]string{"yes": "start", "no": "no start"}[s.start]
	return []string{s.solver, options, threads, start, s.timeLimit, s.path, s.source, fmt.Sprint("#", s.repeat+1)}
}

// labelAmong is the setting's name, with what tells it from its namesakes.
func (s setting) labelAmong(namesakes []setting) string {
	var telling []string
	for position, trait := range s.traits() {
		differs := func(other setting) bool {
			isUnknown := other.options == notRecorded && other.traits()[position] == ""
			return other.traits()[position] != trait && !isUnknown
		}
		if trait != "" && slices.ContainsFunc(namesakes, differs) {
			telling = append(telling, trait)
		}
	}
	if telling == nil {
		return s.name
	}
	return fmt.Sprintf("%s (%s)", s.name, strings.Join(telling, ", "))
}

// settingsOf gives two results the same setting only if they are of different problems or models.
func settingsOf(sources []*source) map[*results.Result]setting {
	type solve struct {
		problem.ID
		model string
		setting
	}
	all := map[*results.Result]setting{}
	solvedBy := map[solve]*source{}
	isContested := map[setting]bool{}
	for _, from := range sources {
		repeats := map[solve]int{}
		for _, result := range from.Results {
			this := solve{result.Problem(), result.Model, settingOf(result, from)}
			repeats[this]++
			this.repeat = repeats[this] - 1
			all[result] = this.setting
			isContested[this.setting] = isContested[this.setting] || solvedBy[this] != nil
			solvedBy[this] = from
		}
	}
	for _, from := range sources {
		for _, result := range from.Results {
			if s := all[result]; isContested[s] {
				s.source = from.name
				all[result] = s
			}
		}
	}
	return all
}

// labelSettings puts a label that tells the settings apart in the place of each one's name, and returns them by it.
func labelSettings(sources []*source) map[string]setting {
	all := settingsOf(sources)
	namesakes := map[string][]setting{}
	for _, s := range all {
		if !slices.Contains(namesakes[s.name], s) {
			namesakes[s.name] = append(namesakes[s.name], s)
		}
	}
	labels := map[setting]string{}
	byLabel := map[string]setting{}
	for _, some := range namesakes {
		for _, s := range some {
			labels[s] = s.labelAmong(some)
			byLabel[labels[s]] = s
		}
	}
	for _, from := range sources {
		byName := map[string]string{}
		for _, result := range from.Results {
			result.Setting = labels[all[result]]
			byName[all[result].name] = result.Setting
		}
		for _, c := range from.cellsWithoutResult() {
			if label := byName[c.Label()]; label != c.Solver {
				c.Setting = cmp.Or(label, c.Setting)
			}
			if _, known := byLabel[c.Label()]; !known {
				byLabel[c.Label()] = setting{name: c.Label(), solver: c.Solver}
			}
		}
	}
	return byLabel
}

// hasOwnSettings is false if each solver has run in one way, under its own name and with no options.
func (r *Report) hasOwnSettings() bool {
	for label, s := range r.settings {
		if label != s.solver || s.options != "" {
			return true
		}
	}
	return false
}

func (r *Report) settingsTable() []table {
	t := table{
		Title: "Settings",
		Columns: []heading{
			left("setting"), left("solver"), {Title: "threads"}, left("start"), {Title: "time limit"},
			left("machine"), left("options"),
		},
	}
	var rows [][]string
	for _, some := range partition(r.Results, labelOf) {
		s := r.settings[labelOf(some[0])]
		rows = append(rows, []string{
			labelOf(some[0]), cmp.Or(distinct(some, programOf), s.solver), s.threads, s.start, s.timeLimit,
			distinct(some, machineOf), s.options,
		})
		if s.options == notRecorded {
			t.Note = "An earlier release did not record its options. Such results are told apart only " +
				"where they are of the same solve, or in different folders."
		}
	}
	return listed(t, rows, maxListed)
}

func labelOf(result *results.Result) string { return result.Cell().Label() }

func machineOf(result *results.Result) string { return cmp.Or(result.Machine, notRecorded) }

func programOf(result *results.Result) string {
	if result.SolverVersion == nil {
		return ""
	}
	return result.Solver + " " + *result.SolverVersion
}

// distinct lists what the results say, each text once.
func distinct(some []*results.Result, textOf func(*results.Result) string) string {
	texts := map[string]bool{}
	for _, result := range some {
		texts[textOf(result)] = true
	}
	delete(texts, "")
	return strings.Join(slices.Sorted(maps.Keys(texts)), ", ")
}

// machinesWarning is empty if the times are known to be from one kind of machine, or if none is recorded.
func (r *Report) machinesWarning() string {
	byMachine := partition(r.Results, machineOf)
	if len(byMachine) < 2 {
		return ""
	}
	var counts []string
	for _, some := range byMachine {
		counts = append(counts, fmt.Sprintf("%d on %s", len(some), cmp.Or(some[0].Machine, "one that is "+notRecorded)))
	}
	verb := "come"
	if known := lists.Filter(byMachine, func(some []*results.Result) bool { return some[0].Machine != "" }); len(known) < 2 {
		verb = "may come"
	}
	return fmt.Sprintf("The times %s from different machines, so compare them with care: %s.", verb, strings.Join(counts, "; "))
}
