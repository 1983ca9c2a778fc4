// Package browsertest drives a page in Chromium from a test.
package browsertest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"
)

// A Browser is one tab of headless Chromium, driven by the DevTools protocol
// over a pair of pipes.
type Browser struct {
	t        *testing.T
	requests *os.File
	replies  *bufio.Reader
	session  string
	lastID   int
}

// A request is one command of the protocol.
type request struct {
	ID        int    `json:"id"`
	Method    string `json:"method"`
	Params    params `json:"params"`
	SessionID string `json:"sessionId,omitzero"`
}

// params has the parameters of all the commands that are used here.
type params struct {
	URL        string  `json:"url,omitzero"`
	TargetID   string  `json:"targetId,omitzero"`
	Flatten    bool    `json:"flatten,omitzero"`
	Expression string  `json:"expression,omitzero"`
	Type       string  `json:"type,omitzero"`
	Key        string  `json:"key,omitzero"`
	KeyCode    int     `json:"windowsVirtualKeyCode,omitzero"`
	X          float64 `json:"x,omitzero"`
	Y          float64 `json:"y,omitzero"`
	Button     string  `json:"button,omitzero"`
	ClickCount int     `json:"clickCount,omitzero"`
}

// Open starts Chromium, or skips the test if there is none.
func Open(t *testing.T) *Browser {
	var path string
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if found, err := exec.LookPath(name); err == nil {
			path = found
		}
	}
	if path == "" || runtime.GOOS == "windows" || testing.Short() {
		t.Skip("driving the page needs chromium on PATH, a Unix system, and no -short")
	}
	profile, err := os.MkdirTemp("", "profile") // not t.TempDir: Chromium's helpers may still be writing at the end
	if err != nil {
		t.Fatal(err)
	}
	chromium := exec.Command(path, "--headless", "--remote-debugging-pipe", "--user-data-dir="+profile, "--disable-gpu", "--disable-quic",
		"--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync")
	if os.Geteuid() == 0 { // as root it starts in no other way
		chromium.Args = append(chromium.Args, "--no-sandbox")
	}
	itsInput, requests, _ := os.Pipe()
	replies, itsOutput, _ := os.Pipe()
	chromium.ExtraFiles = []*os.File{itsInput, itsOutput}
	if err := chromium.Start(); err != nil {
		t.Fatal(err)
	}
	itsInput.Close()
	itsOutput.Close()
	replies.SetReadDeadline(time.Now().Add(3 * time.Minute))
	t.Cleanup(func() {
		requests.Close() // which tells it to exit
		defer time.AfterFunc(10*time.Second, func() { chromium.Process.Kill() }).Stop()
		chromium.Wait()
		os.RemoveAll(profile)
	})

	b := &Browser{t: t, requests: requests, replies: bufio.NewReader(replies)}
	tab := b.call("Target.createTarget", params{URL: "about:blank"})
	b.session = b.call("Target.attachToTarget", params{TargetID: tab.TargetID, Flatten: true}).SessionID
	return b
}

type reply struct {
	TargetID, SessionID string
	Result              struct{ Value any }
}

func (b *Browser) call(method string, with params) reply {
	b.t.Helper()
	b.lastID++
	encoded, _ := json.Marshal(request{b.lastID, method, with, b.session})
	b.requests.Write(append(encoded, 0))
	for {
		data, err := b.replies.ReadBytes(0)
		if err != nil {
			b.t.Fatalf("%s: %v", method, err)
		}
		var message struct {
			ID     int
			Result reply
		}
		json.Unmarshal(data[:len(data)-1], &message) // an event may have another shape
		if message.ID == b.lastID {
			return message.Result
		}
	}
}

// Await waits until a JavaScript expression has the wanted value.
func (b *Browser) Await(expression, want string) {
	b.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		got := fmt.Sprint(b.call("Runtime.evaluate", params{Expression: expression}).Result.Value)
		if got == want {
			return
		} else if time.Now().After(deadline) {
			b.t.Fatalf("%s is %q, want %q", expression, got, want)
		}
	}
}

// Press presses and releases a key.
func (b *Browser) Press(key string, code int) {
	for _, kind := range []string{"keyDown", "keyUp"} {
		b.call("Input.dispatchKeyEvent", params{Type: kind, Key: key, KeyCode: code})
	}
}

// Click clicks an element, a share of the way along it.
func (b *Browser) Click(id string, share float64) {
	at := func(expression string) float64 {
		return b.call("Runtime.evaluate", params{Expression: fmt.Sprintf("(r => %s)(document.getElementById(%q).getBoundingClientRect())", expression, id)}).Result.Value.(float64)
	}
	x, y := at(fmt.Sprint("r.x + r.width * ", share)), at("r.y + r.height / 2")
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", params{Type: kind, X: x, Y: y, Button: "left", ClickCount: 1})
	}
}

// Visit opens a file at a fragment such as "#2", and waits until it has loaded.
func (b *Browser) Visit(file, fragment string) {
	b.t.Helper()
	b.call("Page.navigate", params{URL: "file://" + file + fragment})
	b.Await(`location.pathname + document.readyState`, file+"complete")
}

// Overlaps is an expression for Await. It lists each text or box of the page's
// figures that touches another, leaves its figure, or is wider than its own box.
const Overlaps = `[...document.querySelectorAll("svg")].flatMap((figure, number) => {
	figure.closest("[hidden]")?.removeAttribute("hidden");
	const boxes = (selector) => [...figure.querySelectorAll(selector)].map((e) => Object.assign(e.getBBox(), {name: e.textContent}));
	const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
	const within = (a, b) => a.x >= b.x && a.x + a.width <= b.x + b.width && a.y >= b.y && a.y + a.height <= b.y + b.height;
	const [texts, nodes, [paper]] = ["text", ".node", ".paper"].map(boxes);
	return [texts, nodes].flatMap((all) => all.filter((a) => !within(a, paper) || all.some((b) => a !== b && meet(a, b))))
		.concat(texts.filter((a) => nodes.some((b) => meet(a, b) && !within(a, b))))
		.map((a) => number + ":" + a.name);
}).join()`
