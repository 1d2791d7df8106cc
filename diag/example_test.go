package diag_test

import (
	"errors"
	"fmt"

	"wsml.example/gateway/diag"
)

func Example() {
	err := diag.Errorf(diag.Position{File: "deep.ttl", Line: 3, Column: 14}, "%w: nested too deep", diag.ErrLimit)
	fmt.Println(err)
	if fault, ok := errors.AsType[*diag.Error](err); ok {
		fmt.Println(fault.Position.Line, errors.Is(err, diag.ErrLimit))
	}
	// Output:
	// deep.ttl:3:14: limit reached: nested too deep
	// 3 true
}
