package pages

import "syscall"

// preferHugePages is only advice, so its failure changes nothing.
func preferHugePages(memory []byte) { _ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE) }
