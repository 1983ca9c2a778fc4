package trace

import (
	"fmt"
	"regexp"
	"strings"

	"example.com/lrukit/cmd/internal/text"
)

// A logLine is what matters of a line in the common or the combined log format:
//
//	host ident user [time] "GET /url HTTP/1.1" status bytes ...
type logLine struct {
	request string // what stands in the first quotes
	bytes   string
}

const timeEnd = `] "`

// parseLogLine takes any fields, or none, before the time and after the byte count, since
// servers are often set to log more.
func parseLogLine(line string) (logLine, bool) {
	before, rest, found := strings.Cut(line, timeEnd)
	timeStart := strings.LastIndex(" "+before, " [")
	isCellOfTable := strings.Contains(before, "\t")
	if !found || isCellOfTable || timeStart < 0 || !strings.Contains(before[timeStart:], ":") {
		return logLine{}, false
	}
	// Apache writes a quote in the request as \". Old servers wrote it bare, so
	// the request ends only at a quote that a status and a byte count follow.
	for i := 0; i < len(rest); i++ {
		if rest[i] == '\\' {
			i++
			continue
		}
		if rest[i] != '"' {
			continue
		}
		status, tail := cutWord(trimSpace(rest[i+1:]))
		bytes, _ := cutWord(tail)
		if len(status) == 3 && isDigits(status) && (bytes == "-" || isDigits(bytes)) {
			ranIntoNextLine := strings.Contains(rest[:i], timeEnd)
			return logLine{rest[:i], bytes}, !ranIntoNextLine
		}
	}
	return logLine{}, false
}

var (
	httpMethod = regexp.MustCompile(`^[A-Z][A-Z_-]+$`)
	colourCode = regexp.MustCompile(`\x1b\[[\d;]*m`)
)

// url returns "" if the client sent no request ("-"), or something other than
// HTTP. The protocol may be missing, and the URL may hold spaces.
func (l logLine) url() string {
	request := l.request
	if strings.HasPrefix(request, "\x1b[") { // a terminal's colours, which Flask writes
		request = colourCode.ReplaceAllString(request, "")
	}
	method, url := cutWord(request)
	if method != "GET" && !httpMethod.MatchString(method) {
		return ""
	}
	protocol := strings.LastIndex(" "+url, " HTTP/")
	if protocol >= 0 {
		url = url[:protocol]
	}
	return trimSpace(url)
}

// isLog asks that at least half the lines are whole, so that a short log with a
// bad line is still known for a log.
func isLog(in *input) bool {
	whole := count(in.lines, func(line sampleLine) bool {
		_, ok := parseLogLine(line.text)
		return ok
	})
	return whole > 0 && 2*whole >= len(in.lines)
}

// isLogOfURLs leaves a log to the table's reader if another column is asked for.
func isLogOfURLs(in *input) bool {
	return in.asksOnlyForURLs() && isLog(in)
}

func (in *input) asksOnlyForURLs() bool {
	column, bytes := strings.ToLower(in.opts.Column), strings.ToLower(in.opts.BytesColumn)
	return (column == "" || column == "url") && (bytes == "" || bytes == "bytes" || column == "")
}

func readLog(r *reading) error {
	if !r.asksOnlyForURLs() {
		return fmt.Errorf("%s: a log's key is its URL and its size is its byte count; to choose other fields, use -format csv with -column N", r.name)
	}
	r.note("the key is the URL")
	withoutURL := 0
	readLine := func(line string) error {
		entry, ok := parseLogLine(line)
		if !ok && isComment(line) {
			return nil
		}
		if !ok {
			return badRowf(`%s is cut off or is no line of a log; expected: host ident user [time] "request" status bytes`, text.Quote(line))
		}
		url := entry.url()
		if url == "" {
			withoutURL++
			return nil
		}
		return r.addSized(r.addText, url, entry.bytes)
	}
	err := r.eachLogLine(readLine)
	if withoutURL > 0 {
		r.note("%s with no URL skipped", text.Count(withoutURL, "line"))
	}
	return err
}
