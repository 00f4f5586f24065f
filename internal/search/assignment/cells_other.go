//go:build !amd64

package assignment

// Fast says whether the processor has the vector instructions.
const Fast = false

var (
	fillQuickly, addOffersQuickly = fillPortably, addOffersPortably
	turnQuickly, moveQuickly      = turnPortably, movePortably
)
