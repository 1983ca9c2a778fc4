package trace

import (
	"strings"
	"testing"
)

// logOf returns a web server's log with these ends to its lines.
func logOf(requests ...string) string {
	log := ""
	for _, request := range requests {
		log += "203.0.113.7 - ann [10/Oct/2025:13:55:36 -0700] " + request + "\n"
	}
	return log
}

func TestWebLogs(t *testing.T) {
	const whole, cut = `"GET /a HTTP/1.1" 200 5`, `"GET /b`
	escaped := logOf(`"GET /a HTTP/1.1" 200 5 "-" "\" \"x"`, `"GET /b HTTP/1.1" 404 7 "-" "y"`)
	checkReadable(t, []readable{
		{"t", logOf(whole, `"POST /a?x=1,2 HTTP/2.0" 304 -`), Options{NeedBytes: true}, "/a=5|/a?x=1,2=0", "1 request of 0 bytes"},
		{"t", logOf(`"GET /old" 200 1`, `"GET /a b HTTP/1.0" 200 1`, `"GET /q"x HTTP/1.0" 200 1`), Options{}, `/old|/a b|/q"x`, "the key is the URL"},
		{"t", logOf(`"GET /\" 200 1 x\\ HTTP/1.1" 200 5`), Options{NeedBytes: true}, `/\" 200 1 x\\=5`, "as log"},
		{"t", "example.org:443 " + logOf(whole+` "-" "a (b; c)" 0.003`), column("URL"), "/a", "as log"},
		{"t", logOf(`"-" 408 -`, `"\x16\x03\x01" 400 0`, `"" 400 0`, whole), Options{}, "/a", "3 lines with no URL skipped"},
		{"t", logOf(whole, cut, whole), Options{SkipBad: true}, "/a|/a", "the first bad row is t:2:"},
		{"t", "a b\t" + logOf(whole), column("1"), "a b", "split at tabs"},
		{"t", `[01/Jan/2024 10:00:00] ` + whole, Options{}, "/a", "as log"},
		{"t", logOf(whole) + "\x00\x00\x00" + logOf(whole), Options{SkipBad: true}, "/a|/a", "1 bad row skipped"},
		{"t", strings.Repeat("\x00", 4<<20) + logOf(whole), Options{Format: "log", SkipBad: true}, "/a", "t:1: the log has NUL bytes"},
		{"t", `{"url":"/a"}` + "\n\x00\x00" + `{"url":"/b"}`, Options{SkipBad: true}, "/a|/b", "t:2: the log has NUL bytes"},
		{"t", logOf(whole, "\"\x1b[31m\x1b[1mGET /b HTTP/1.1\x1b[0m\" 404 -"), Options{}, "/a|/b", "as log"},
		{"t", escaped, Options{}, "/a|/b", "as log"},
		{"t", escaped, column("7"), "200|404", "split at spaces"},
	})
	checkRefused(t, []refusal{
		{"t", logOf(whole, cut, whole), Options{}, "t:2: "},
		{"t", strings.Repeat(logOf(whole), 2000) + "\x00", Options{}, "t:2001: the log has NUL bytes"},
		{"t", logOf(whole, cut, whole), column("1"), "t:2: a quote is opened here"},
		{"t", logOf(whole, cut+strings.TrimSpace(logOf(whole))), Options{}, "t:2: "},
		{"t", logOf(cut), Options{Format: "log", SkipBad: true}, "every row is bad; the first is t:1:"},
		{"t", logOf(whole), Options{Format: "log", Column: "1"}, "use -format csv with -column N"},
	})
}

func TestJSONLines(t *testing.T) {
	const nested = `{"x":["}",{"path":0}], "http" : {"q":"\"","path":"\/a\u00e9", "n":5}}` + "\n\n" + `{"http":{"n":"7","path":12}}`
	const damaged = `{"k":"a"}` + "\n" + `{"k":"b` + "\n" + `{"j":1}` + "\n" + `{"k":null}` + "\n" + `{"k":"c"}`
	checkReadable(t, []readable{
		{"t", nested, Options{Column: "http.path", BytesColumn: "http.n"}, "/aé=5|12=7", `the field "http.path"`},
		{"t", `{"http.path":"/a"}`, column("http.path"), "/a", "as jsonl"},
		{"t", `{"URL":1,"url":2}` + "\n" + `{"Url":3}`, column("url"), "2|3", "as jsonl"},
		{"t", `{"id":18446744073709551617}`, Options{}, "18446744073709551617", `the field "id"`},
		{"t", `{"t":NaN,"u":-Infinity,"k":"NaN"}`, column("k"), "NaN", "as jsonl"},
		{"t", `{"k":1}` + "\n" + `{"k":2}`, column("1"), `{"k":1}|{"k":2}`, "whole lines"},
		{"t", `{"1":"a"}`, column("1"), "a", "as jsonl"},
		{"t", `{"op":"W","k":1}` + "\n" + `{"op":"R","k":2}`, column("k"), "1*|2", `"op" marks writes`},
		{"t", damaged, Options{Column: "k", SkipBad: true}, "a|c", "3 bad rows skipped"},
	})
	checkRefused(t, []refusal{
		{"t", nested, Options{}, `the fields "x", "http.q", "http.path", "http.n"; choose the key's with -column`},
		{"t", nested, column("url"), `no field is named "url"; choose from "x"`},
		{"t", nested, column("http"), `"http" is an object`},
		{"t", nested, column("x"), `"x" is an array`},
		{"t", damaged, column("k"), "t:2: "},
		{"t", "[\n" + `{"k":1},` + "\n" + `{"k":2}]`, Options{Column: "k", SkipBad: true}, "not one object per line"},
	})
}

func TestRowsOfATable(t *testing.T) {
	const openQuote = "n,k\n1,\"a\"\n2,\"b\n3,c\n4,\"d\"\n"
	skipping := Options{Column: "k", SkipBad: true}
	checkReadable(t, []readable{
		{"t", "n,k\n1,\" a\"\n2, a \n3, \"a \" \n", column("k"), " a|a|a ", "3 distinct keys"},
		{"t", "n,k\n1,a,x\n2,b\n3,c,x,y\n", column("k"), "a|b|c", "past column 2 are ignored in 2 rows, first on line 2"},
		{"t", "n,k\n1,a,x\n2,b,x\n3,c,x\n4,d\n", column("k"), "a|b|c|d", "4 requests"},
		{"t", "a,1\nb,2,x\nc,3,y\nd,4,z\n", column("1"), "a|b|c|d", "line 1 is data"},
		{"t", "user,url\nann,/a,x\nbob,/b,y\n", column("2"), "/a|/b", "1 title row"},
		{"t", openQuote, skipping, "a|c|d", "the first bad row is t:3:"},
		{"t", "n,k,x\n1,a,0\n2,,0\n3,c,0\n4,d", skipping, "a|c", "2 bad rows skipped"},
		{"t", "k,size\na,5\nb,x\nc,7.0\n", Options{Column: "1", BytesColumn: "size", SkipBad: true}, "a=5|c=7", "sizes from column 2"},
		{"t", "at;size\n1,000;2\u00a0048\n200.0;-\n", Options{Column: "at", BytesColumn: "size", Block: 100}, "10=2048|2=0", "decimal"},
		{"t", "0,7,W\n0,8,r\n", column("2"), "7*|8", "column 3 marks writes"},
		{"t", "op,k\nW,a\nR,b\nD,a\n", column("k"), "a|b|a", "column 1 holds more than R and W"},
		{"t", "W,7\nX,8\n", column("2"), "7|8", "no header"},
		{"t.lis", "1 2 0 0\n5\n7 1 0 0\n", Options{SkipBad: true}, "1|2|7", "1 bad row skipped"},
	})
	checkRefused(t, []refusal{
		{"t", openQuote, column("k"), "t:3: a quote is opened here"},
		{"t", "1,\"a\n2,b\n3,c\n", column("2"), "t:1: a quote is opened here"},
		{"t", "k,size\na,-5\n", Options{Column: "k", BytesColumn: "size"}, `t:2: the size "-5"`},
		{"t", "k,size\na,5\n", Options{Column: "k", BytesColumn: "bytes"}, `no column is named "bytes"`},
		{"t", "k,size\na,5\n", Options{Column: "k", NeedBytes: true}, "gives no sizes"},
		{"t", "a,9223372036854775807\nb,1\n", Options{Column: "1", BytesColumn: "2"}, "t:2: the sizes add up"},
	})
}
