package folder

import (
	"cmp"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"melpgen/internal/output"
)

// NewGuard returns one that knows the files of every run. inputsAre describes the inputs, as in "the data".
func NewGuard(inputsAre string, inputs []string, notice func(string)) output.Guard {
	return output.Guard{Inputs: inputs, InputsAre: inputsAre, RunOf: new(owners).runOf, Notice: notice}
}

// ownName matches what a run may write besides the files of its manifest, whether or not it has done so yet.
var ownName = regexp.MustCompile(
	`^(manifest\.json|plan\.json|(results|superseded|audits)(\..*)?\.jsonl|logs/.*\.[0-9a-f]{8}(\.relaxation)?\.log|` +
		`instances/.*\.details\.json)$`)

// owners reads each folder's manifest once, as a command may have many outputs.
type owners struct {
	mutex sync.Mutex
	// listed has the files of each folder in lower case, or nil for one that is no run's.
	listed map[string]map[string]bool
}

func (o *owners) runOf(file string) string {
	absolute, err := filepath.Abs(file)
	if err != nil {
		return ""
	}
	parent, name := filepath.Dir(absolute), filepath.Base(absolute)
	if o.owns(parent, name) {
		return filepath.Dir(file)
	}
	if o.owns(filepath.Dir(parent), path.Join(filepath.Base(parent), name)) {
		return filepath.Join(filepath.Dir(file), "..")
	}
	return ""
}

// owns ignores letter case, as on some systems it makes no other file.
func (o *owners) owns(folder, file string) bool {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.listed == nil {
		o.listed = map[string]map[string]bool{}
	}
	listed, isKnown := o.listed[folder]
	if !isKnown {
		listed = Folder(folder).listedFiles()
		o.listed[folder] = listed
	}
	file = strings.ToLower(file)
	return listed != nil && (listed[file] || ownName.MatchString(file))
}

func (f Folder) listedFiles() map[string]bool {
	m, err := ReadManifest(f.Path(ManifestFile))
	plan, _ := f.readPlan() // one that is damaged tells nothing
	if err != nil && plan == nil {
		return nil
	}
	listed := map[string]bool{}
	for _, file := range cmp.Or(m, new(Manifest)).Files() {
		listed[strings.ToLower(file)] = true
	}
	for file := range cmp.Or(plan, new(Plan)).UnlistedFiles {
		listed[strings.ToLower(file)] = true
	}
	return listed
}
