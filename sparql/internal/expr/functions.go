package expr

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"strings"

	"golang.org/x/text/cases"

	"wsml.example/gateway/internal/algebra"
	"wsml.example/gateway/internal/store"
	"wsml.example/gateway/internal/xsd"
)

// function returns the operator or built-in function with a name, for one place in a query.
func (c Compiler) function(name algebra.Function) function {
	switch name {
	case algebra.Regex:
		return c.newPatternCache().regex
	case algebra.Replace:
		return c.newPatternCache().replace
	}
	return stateless[name]
}

var stateless = map[algebra.Function]function{
	algebra.Not:            not,
	algebra.Less:           ordering(xsd.Less, xsd.Less),
	algebra.Greater:        ordering(xsd.Greater, xsd.Greater),
	algebra.LessOrEqual:    ordering(xsd.Less, xsd.Equal),
	algebra.GreaterOrEqual: ordering(xsd.Greater, xsd.Equal),
	algebra.Plus:           signOr(func(v xsd.Value) (xsd.Value, error) { return xsd.Multiply(v, xsd.Integer(1)) }, xsd.Add),
	algebra.Subtract:       signOr(xsd.Negate, xsd.Subtract),
	algebra.Multiply:       binary(xsd.Multiply),
	algebra.Divide:         binary(xsd.Divide),

	algebra.SameTerm:  func(out *Value, args []*Value) *Value { return out.env.boolean(sameTerm(args[0], args[1])) },
	algebra.IsIRI:     isKind(store.IRI),
	algebra.IsBlank:   isKind(store.Blank),
	algebra.IsLiteral: isKind(store.Literal),
	algebra.IsNumeric: func(out *Value, args []*Value) *Value { return out.env.boolean(args[0].value().Kind().IsNumeric()) },
	algebra.Str:       str,
	algebra.Lang:      lang,
	algebra.Datatype:  datatype,
	algebra.ToIRI:     toIRI,
	algebra.BNode:     bnode,
	algebra.StrDT:     strDT,
	algebra.StrLang:   strLang,
	algebra.UUID:      uuidIRI,
	algebra.StrUUID:   func(out *Value, _ []*Value) *Value { return out.setString(newUUID()) },

	algebra.StrLen:       strLen,
	algebra.SubStr:       subStr,
	algebra.UCase:        mapCase(strings.ToUpper, cases.Upper),
	algebra.LCase:        mapCase(strings.ToLower, cases.Lower),
	algebra.StrStarts:    textTest(strings.HasPrefix),
	algebra.StrEnds:      textTest(strings.HasSuffix),
	algebra.Contains:     textTest(strings.Contains),
	algebra.StrBefore:    cutText(func(before, _ string) string { return before }),
	algebra.StrAfter:     cutText(func(_, after string) string { return after }),
	algebra.EncodeForURI: encodeForURI,
	algebra.Concat:       concat,
	algebra.LangMatches:  langMatches,

	algebra.Abs:   unary(xsd.Abs),
	algebra.Round: unary(func(v xsd.Value) (xsd.Value, error) { return xsd.Round(v, 0) }),
	algebra.Ceil:  unary(xsd.Ceiling),
	algebra.Floor: unary(xsd.Floor),
	algebra.Rand:  random,

	algebra.Now:      func(out *Value, _ []*Value) *Value { return out.setData(xsd.DateTime(out.env.Now)) },
	algebra.Year:     field(func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Year) }, xsd.KindDate, xsd.KindGYearMonth, xsd.KindGYear),
	algebra.Month:    field(func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Month) }, xsd.KindDate, xsd.KindGYearMonth, xsd.KindGMonthDay, xsd.KindGMonth),
	algebra.Day:      field(func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Day) }, xsd.KindDate, xsd.KindGMonthDay, xsd.KindGDay),
	algebra.Hours:    field(func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Hour) }, xsd.KindTime),
	algebra.Minutes:  field(func(f xsd.Fields) xsd.Value { return xsd.Integer(f.Minute) }, xsd.KindTime),
	algebra.Seconds:  field(func(f xsd.Fields) xsd.Value { return f.Second }, xsd.KindTime),
	algebra.Timezone: timezone,
	algebra.TZ:       tz,

	algebra.MD5:    digest(md5.New),
	algebra.SHA1:   digest(sha1.New),
	algebra.SHA256: digest(sha256.New),
	algebra.SHA384: digest(sha512.New384),
	algebra.SHA512: digest(sha512.New),
}
