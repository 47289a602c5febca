package parquet

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// formatter returns what writes a column's values as a CSV file would have them.
// An instant is written in the given zone, or else in UTC.
func formatter(t parquet.Type, zone *time.Location) func(parquet.Value) string {
	var logical format.LogicalTypeValue
	if t.LogicalType() != nil {
		logical = t.LogicalType().Value
	}
	switch l := logical.(type) {
	case *format.DateType:
		return func(v parquet.Value) string { return moment(time.Unix(int64(v.Int32())*86400, 0)) }
	case *format.TimestampType:
		perSecond := int64(time.Second / l.Unit.Value.Duration())
		return func(v parquet.Value) string {
			at := time.Unix(v.Int64()/perSecond, v.Int64()%perSecond*(1e9/perSecond))
			if zone != nil {
				return at.In(zone).Format(time.DateTime + ".999999-07:00")
			}
			return moment(at)
		}
	case *format.TimeType:
		return func(v parquet.Value) string {
			return time.Unix(0, v.Int64()*int64(l.Unit.Value.Duration())).UTC().Format(time.TimeOnly + ".999999")
		}
	case *format.DecimalType:
		return func(v parquet.Value) string { return decimal(v, int(min(max(l.Scale, 0), 100))) }
	case *format.UUIDType:
		return func(v parquet.Value) string {
			b := v.ByteArray()
			return fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
		}
	case *format.IntType:
		if !l.IsSigned && t.Kind() == parquet.Int32 {
			return func(v parquet.Value) string { return strconv.FormatUint(uint64(v.Uint32()), 10) }
		} else if !l.IsSigned {
			return func(v parquet.Value) string { return strconv.FormatUint(v.Uint64(), 10) }
		}
	}
	return plain
}

func plain(v parquet.Value) string {
	switch v.Kind() {
	case parquet.Boolean:
		return strconv.FormatBool(v.Boolean())
	case parquet.Int32:
		return strconv.Itoa(int(v.Int32()))
	case parquet.Int64:
		return strconv.FormatInt(v.Int64(), 10)
	case parquet.Int96: // Spark's timestamp: nanoseconds, and then a Julian day
		const unixEpoch = 2440588
		parts := v.Int96()
		return moment(time.Unix((int64(parts[2])-unixEpoch)*86400, int64(parts[1])<<32|int64(parts[0])))
	case parquet.Float:
		return float(float64(v.Float()), 32)
	case parquet.Double:
		return float(v.Double(), 64)
	}
	if b := v.ByteArray(); !utf8.Valid(b) {
		return hex.EncodeToString(b)
	}
	return string(v.ByteArray())
}

// float writes 1 and not 1.0, since pandas stores ids as floats where one is missing.
func float(x float64, bits int) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', -1, bits)
}

func decimal(v parquet.Value, scale int) string {
	n := new(big.Int)
	switch v.Kind() {
	case parquet.Int32:
		n.SetInt64(int64(v.Int32()))
	case parquet.Int64:
		n.SetInt64(v.Int64())
	default: // in two's complement
		b := v.ByteArray()
		if n.SetBytes(b); len(b) > 0 && b[0] >= 0x80 {
			n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
		}
	}
	return new(big.Rat).SetFrac(n, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)).FloatString(scale)
}

func moment(t time.Time) string {
	return strings.TrimSuffix(t.UTC().Format(time.DateTime+".999999"), " 00:00:00")
}

// isHalf asks the footer, since the library shows a half-precision column as plain bytes.
func isHalf(schema []format.SchemaElement, name string) bool {
	return slices.ContainsFunc(schema, func(e format.SchemaElement) bool {
		_, is := e.LogicalType.Value.(*format.Float16Type)
		return is && e.Name == name
	})
}

// half writes a 16-bit float in the fewest digits that tell it from its neighbours.
func half(v parquet.Value) string {
	bits := binary.LittleEndian.Uint16(v.ByteArray())
	sign, exponent, fraction := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)
	if exponent == 31 {
		return float(sign*math.Inf(1)*math.Max(1-fraction, 0), 64) // ±∞, or with a fraction NaN
	}
	step := math.Ldexp(1, max(exponent, 1)-25)
	x := sign * (fraction + float64(1024*min(exponent, 1))) * step
	for digits := 1; ; digits++ {
		if short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64); math.Abs(short-x) < step/2 {
			return float(short, 64)
		}
	}
}
