package internal_test

import (
	"os/exec"
	"strings"
	"testing"

	"melpgen/internal/testkit"
)

// folderOf returns the folder of the module, or of internal/, that holds a package.
func folderOf(pkg string) string {
	folder, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(pkg, "melpgen/"), "internal/"), "/")
	return folder
}

// Go forbids a cycle of packages, but not one of the folders that group them.
func TestNoTwoFoldersImportEachOther(t *testing.T) {
	const eachImport = `{{range .Imports}}{{$.ImportPath}} {{.}}{{"\n"}}{{end}}`
	listing, err := exec.Command("go", "list", "-f", eachImport, "../...").Output()
	testkit.Must(t, err)
	type edge struct{ from, to string }
	examples := map[edge]string{}
	for line := range strings.Lines(string(listing)) {
		importer, imported, _ := strings.Cut(strings.TrimSpace(line), " ")
		if strings.HasPrefix(imported, "melpgen/") {
			examples[edge{folderOf(importer), folderOf(imported)}] = importer + " imports " + imported
		}
	}
	if examples[edge{"cmd", "experiment"}] == "" {
		t.Fatalf("go list has left out the program's imports:\n%s", listing)
	}
	for e, example := range examples {
		if back, found := examples[edge{e.to, e.from}]; found && e.from < e.to {
			t.Errorf("%s, and %s", example, back)
		}
	}
}
