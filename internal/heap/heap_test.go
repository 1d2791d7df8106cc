package heap

import "testing"

func TestGarbageFollowsTheWorkOfACollection(t *testing.T) {
	const gigabyte = 1000 << 20
	for _, c := range []struct {
		live, scanned uint64
		want          int
	}{{0, 0, 1200}, {gigabyte, 0, 20}, {gigabyte, gigabyte, 120}, {gigabyte, 3 * gigabyte, 120}} {
		if got := percent(c.live, c.scanned); got != c.want {
			t.Errorf("%d live, %d scanned: got %d%%, want %d%%", c.live, c.scanned, got, c.want)
		}
	}
}
