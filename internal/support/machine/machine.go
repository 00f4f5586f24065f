// Package machine tells on which kind of machine a time was measured.
package machine

import (
	"cmp"
	"fmt"
	"runtime"
	"strings"

	"github.com/klauspost/cpuid/v2"
)

// Kind returns the processor's model and the number of cores. Results are published, so it names no host and no user.
func Kind() string {
	model := cmp.Or(strings.Join(strings.Fields(cpuid.CPU.BrandName), " "), runtime.GOARCH)
	if runtime.NumCPU() == 1 {
		return model + ", 1 core"
	}
	return fmt.Sprintf("%s, %d cores", model, runtime.NumCPU())
}
