//go:build !linux

package heap

// Expect does nothing where huge pages cannot be asked for.
func Expect(int64) {}
