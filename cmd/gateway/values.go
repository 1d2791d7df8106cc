package main

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// choice is a flag whose values have names.
type choice struct {
	value interface {
		fmt.Stringer
		encoding.TextUnmarshaler
	}
}

func (c choice) Set(text string) error { return c.value.UnmarshalText([]byte(text)) }
func (c choice) String() string        { return c.value.String() }
func (c choice) Type() string          { return "NAME" }

// amount is a flag for a limit: a positive number, which for bytes may have a unit.
type amount[N int | int64] struct {
	value *N
	units []string // each is 1024 times the one before
	most  int
}

func count(value *int, initial int) amount[int] {
	*value = initial
	return amount[int]{value, []string{""}, math.MaxInt}
}

func size[N int | int64](value *N, initial N) amount[N] {
	*value = initial
	return amount[N]{value, []string{"B", "KB", "MB", "GB"}, math.MaxInt / 2} // room for sums with it
}

func (a amount[N]) upTo(most int) amount[N] {
	a.most = most
	return a
}

func (a amount[N]) Set(text string) error {
	digits, shift := strings.ToUpper(text), 0
	for i := len(a.units) - 1; i >= 0; i-- {
		if rest, ok := strings.CutSuffix(digits, a.units[i]); ok {
			digits, shift = rest, 10*i
			break
		}
	}
	n, err := strconv.Atoi(digits)
	switch {
	case (err != nil || n <= 0) && len(a.units) > 1:
		return errors.New("expected a size such as 500KB, 64MB or 2GB")
	case err != nil || n <= 0:
		return errors.New("expected a positive whole number")
	case n > a.most>>shift:
		return fmt.Errorf("expected at most %d", a.most)
	}
	*a.value = N(n << shift)
	return nil
}

func (a amount[N]) String() string {
	n, unit := *a.value, 0
	for ; n > 0 && n%1024 == 0 && unit+1 < len(a.units); unit++ {
		n /= 1024
	}
	return fmt.Sprintf("%d%s", n, a.units[unit])
}

func (a amount[N]) Type() string {
	if len(a.units) > 1 {
		return "SIZE"
	}
	return "N"
}

// period is a flag for a time that is not negative.
type period struct{ value *time.Duration }

func duration(value *time.Duration, initial time.Duration) period {
	*value = initial
	return period{value}
}

func (p period) Set(text string) (err error) {
	if *p.value, err = time.ParseDuration(text); err != nil || *p.value < 0 {
		return errors.New("expected a time with its unit, such as 500ms, 30s or 2h")
	}
	return nil
}

func (p period) String() string {
	if *p.value == 0 {
		return "0" // help then shows no default
	}
	return p.value.String()
}

func (p period) Type() string { return "DURATION" }
