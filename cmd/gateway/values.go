package main

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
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
}

func count(value *int, initial int) amount[int] {
	*value = initial
	return amount[int]{value, []string{""}}
}

func size[N int | int64](value *N, initial N) amount[N] {
	*value = initial
	return amount[N]{value, []string{"B", "KB", "MB", "GB"}}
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
	if err != nil || n <= 0 || n > math.MaxInt>>shift {
		return errors.New("expected a positive whole number, or for a size one such as 64MB")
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
