package xsd

import (
	"cmp"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
)

// runeSet is a union of ranges, which may overlap. Go's classes cannot
// subtract, so those of XML Schema are worked out here.
type runeSet []runeRange

type runeRange struct{ first, last rune }

// parseSet expands a character class in Go's syntax.
func parseSet(class string) (runeSet, error) {
	tree, err := syntax.Parse(class, syntax.Perl)
	if err != nil {
		return nil, err
	}
	switch tree.Op {
	case syntax.OpLiteral:
		c := tree.Rune[0]
		if tree.Flags&syntax.FoldCase != 0 {
			return runeSet{{c, c}, {unicode.SimpleFold(c), unicode.SimpleFold(c)}}, nil
		}
		return runeSet{{c, c}}, nil
	case syntax.OpAnyChar:
		return runeSet{{0, unicode.MaxRune}}, nil
	}
	set := runeSet{}
	for pair := range slices.Chunk(tree.Rune, 2) {
		set = append(set, runeRange{pair[0], pair[1]})
	}
	return set, nil
}

func (s runeSet) complement() runeSet {
	slices.SortFunc(s, func(a, b runeRange) int { return cmp.Compare(a.first, b.first) })
	gaps, next := runeSet{}, rune(0)
	for _, r := range s {
		if r.first > next {
			gaps = append(gaps, runeRange{next, r.first - 1})
		}
		next = max(next, r.last+1)
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, runeRange{next, unicode.MaxRune})
	}
	return gaps
}

// String spells the set as a Go class that the i flag leaves alone.
func (s runeSet) String() string {
	if len(s) == 0 {
		return `[^\s\S]`
	}
	var out strings.Builder
	for _, r := range s {
		fmt.Fprintf(&out, `\x{%x}-\x{%x}`, r.first, r.last)
	}
	return "(?-i:[" + out.String() + "])"
}

// blocks holds the Unicode blocks of the most widely used scripts and symbols.
var blocks = map[string]runeRange{
	"IsBasicLatin": {0, 0x7F}, "IsLatin-1Supplement": {0x80, 0xFF},
	"IsLatinExtended-A": {0x100, 0x17F}, "IsLatinExtended-B": {0x180, 0x24F},
	"IsIPAExtensions": {0x250, 0x2AF}, "IsCombiningDiacriticalMarks": {0x300, 0x36F},
	"IsGreek": {0x370, 0x3FF}, "IsGreekandCoptic": {0x370, 0x3FF}, "IsCyrillic": {0x400, 0x4FF},
	"IsArmenian": {0x530, 0x58F}, "IsHebrew": {0x590, 0x5FF}, "IsArabic": {0x600, 0x6FF},
	"IsDevanagari": {0x900, 0x97F}, "IsBengali": {0x980, 0x9FF}, "IsTamil": {0xB80, 0xBFF},
	"IsThai": {0xE00, 0xE7F}, "IsGeorgian": {0x10A0, 0x10FF}, "IsEthiopic": {0x1200, 0x137F},
	"IsLatinExtendedAdditional": {0x1E00, 0x1EFF}, "IsGreekExtended": {0x1F00, 0x1FFF},
	"IsGeneralPunctuation": {0x2000, 0x206F}, "IsCurrencySymbols": {0x20A0, 0x20CF},
	"IsArrows": {0x2190, 0x21FF}, "IsMathematicalOperators": {0x2200, 0x22FF},
	"IsHiragana": {0x3040, 0x309F}, "IsKatakana": {0x30A0, 0x30FF},
	"IsCJKUnifiedIdeographs": {0x4E00, 0x9FFF}, "IsHangulSyllables": {0xAC00, 0xD7AF},
}
