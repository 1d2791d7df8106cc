package heap

import (
	"runtime"
	"syscall"
)

// Expect says that the heap will soon grow by about so many bytes.
//
// Touching fresh memory a small page at a time takes a fifth of a load. Many
// systems give huge pages only on request, and Go makes none. So this asks for
// them on a block that it then frees untouched, and the heap grows into that.
func Expect(bytes int64) {
	const least, most = 16 << 20, 1 << 30
	if bytes >= least {
		_ = syscall.Madvise(make([]byte, min(bytes, most)), syscall.MADV_HUGEPAGE) // it is only advice
		runtime.GC()
	}
}
