package config

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"melpgen/internal/input"
)

// The test fills whatever input.Keys declares, so a new key is covered by its declaration alone.
func TestEveryDataKeyIsReadAsItIsSpelled(t *testing.T) {
	var want input.Keys
	for key := range want.All() {
		switch {
		case key.Words() != nil:
			key.Value.SetString(key.Words()[1])
		case key.Value.Kind() == reflect.String:
			key.Value.SetString("some " + key.Name)
		case key.Value.Kind() == reflect.Slice:
			key.Value.Set(reflect.ValueOf([]string{key.Name, "7"}))
		case key.Value.Kind() == reflect.Pointer:
			key.Value.Set(reflect.New(key.Value.Type().Elem()))
		case key.Value.Kind() == reflect.Bool:
			key.Value.SetBool(true)
		default:
			key.Value.Set(reflect.ValueOf(3).Convert(key.Value.Type()))
		}
	}
	root, err := parseDocument("c.toml", strings.Join(want.Spelled(false), "\n"))
	if err != nil {
		t.Fatal(err)
	}
	got := (&Config{Path: filepath.Join("study", "c.toml")}).readDataKeys(root)
	for key := range want.All() {
		if key.IsPath() {
			key.Value.SetString(filepath.Join("study", key.Value.String()))
		}
	}
	if difference := cmp.Diff(want, got); difference != "" || root.failed() {
		t.Error(difference, root.place.document.err)
	}
	if want.SitesFile != filepath.Join("study", "some sites_file") || want.Open == nil {
		t.Errorf("the test has not filled the keys: %+v", want)
	}
}
