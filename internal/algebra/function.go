package algebra

import "math"

// Function is the symbol of an operator or the keyword of a built-in function, in upper case.
type Function string

// The operators (§17.3). Or and And take any number of arguments; Plus and
// Subtract are signs when given one. In and NotIn compare their first argument with the rest.
const (
	Or             Function = "||"
	And            Function = "&&"
	Not            Function = "!"
	Equal          Function = "="
	NotEqual       Function = "!="
	Less           Function = "<"
	Greater        Function = ">"
	LessOrEqual    Function = "<="
	GreaterOrEqual Function = ">="
	Plus           Function = "+"
	Subtract       Function = "-"
	Multiply       Function = "*"
	Divide         Function = "/"
	In             Function = "IN"
	NotIn          Function = "NOT IN"
)

// The built-in functions (§17.4).
const (
	Bound        Function = "BOUND"
	If           Function = "IF"
	Coalesce     Function = "COALESCE"
	SameTerm     Function = "SAMETERM"
	IsIRI        Function = "ISIRI"
	IsBlank      Function = "ISBLANK"
	IsLiteral    Function = "ISLITERAL"
	IsNumeric    Function = "ISNUMERIC"
	Str          Function = "STR"
	Lang         Function = "LANG"
	Datatype     Function = "DATATYPE"
	ToIRI        Function = "IRI"
	BNode        Function = "BNODE"
	StrDT        Function = "STRDT"
	StrLang      Function = "STRLANG"
	UUID         Function = "UUID"
	StrUUID      Function = "STRUUID"
	StrLen       Function = "STRLEN"
	SubStr       Function = "SUBSTR"
	UCase        Function = "UCASE"
	LCase        Function = "LCASE"
	StrStarts    Function = "STRSTARTS"
	StrEnds      Function = "STRENDS"
	Contains     Function = "CONTAINS"
	StrBefore    Function = "STRBEFORE"
	StrAfter     Function = "STRAFTER"
	EncodeForURI Function = "ENCODE_FOR_URI"
	Concat       Function = "CONCAT"
	LangMatches  Function = "LANGMATCHES"
	Regex        Function = "REGEX"
	Replace      Function = "REPLACE"
	Abs          Function = "ABS"
	Round        Function = "ROUND"
	Ceil         Function = "CEIL"
	Floor        Function = "FLOOR"
	Rand         Function = "RAND"
	Now          Function = "NOW"
	Year         Function = "YEAR"
	Month        Function = "MONTH"
	Day          Function = "DAY"
	Hours        Function = "HOURS"
	Minutes      Function = "MINUTES"
	Seconds      Function = "SECONDS"
	Timezone     Function = "TIMEZONE"
	TZ           Function = "TZ"
	MD5          Function = "MD5"
	SHA1         Function = "SHA1"
	SHA256       Function = "SHA256"
	SHA384       Function = "SHA384"
	SHA512       Function = "SHA512"
)

// Arity returns the least and the most arguments that f takes, and whether f is known.
func (f Function) Arity() (least, most int, known bool) {
	switch f {
	case UUID, StrUUID, Rand, Now:
		return 0, 0, true
	case BNode:
		return 0, 1, true
	case Or, And, Coalesce, Concat:
		return 0, math.MaxInt, true
	case Not, Bound, IsIRI, IsBlank, IsLiteral, IsNumeric, Str, Lang, Datatype, ToIRI,
		StrLen, UCase, LCase, EncodeForURI, Abs, Round, Ceil, Floor,
		Year, Month, Day, Hours, Minutes, Seconds, Timezone, TZ, MD5, SHA1, SHA256, SHA384, SHA512:
		return 1, 1, true
	case Plus, Subtract:
		return 1, 2, true
	case In, NotIn:
		return 1, math.MaxInt, true
	case Equal, NotEqual, Less, Greater, LessOrEqual, GreaterOrEqual, Multiply, Divide,
		SameTerm, StrDT, StrLang, StrStarts, StrEnds, Contains, StrBefore, StrAfter, LangMatches:
		return 2, 2, true
	case SubStr, Regex:
		return 2, 3, true
	case If:
		return 3, 3, true
	case Replace:
		return 3, 4, true
	}
	return 0, 0, false
}

// IsOperator reports whether f is written between or before its arguments, not as a call.
func (f Function) IsOperator() bool {
	switch f {
	case Or, And, Not, Equal, NotEqual, Less, Greater, LessOrEqual, GreaterOrEqual, Plus, Subtract, Multiply, Divide, In, NotIn:
		return true
	}
	return false
}
