package assignment

import "golang.org/x/sys/cpu"

// Fast says whether the processor has the vector instructions.
var Fast = cpu.X86.HasAVX2 && cpu.X86.HasBMI2

//go:noescape
func fillQuickly(cells []int16, visits []visit, payers []payer, costs []int64, shift uint)

//go:noescape
func addOffersQuickly(m *matrix, rows, offers []int32)

//go:noescape
func turnQuickly(m *matrix, rows []int32) float32

//go:noescape
func moveQuickly(m *matrix, length float32) (sum int32)
