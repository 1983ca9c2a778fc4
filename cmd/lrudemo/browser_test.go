package main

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

// A browser is one tab of headless Chromium, driven by the DevTools protocol
// over a pair of pipes.
type browser struct {
	t        *testing.T
	requests *os.File
	replies  *bufio.Reader
	session  string
	lastID   int
}

type params = map[string]any

func openBrowser(t *testing.T) *browser {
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

	b := &browser{t: t, requests: requests, replies: bufio.NewReader(replies)}
	tab := b.call("Target.createTarget", params{"url": "about:blank"})
	b.session = b.call("Target.attachToTarget", params{"targetId": tab.TargetID, "flatten": true}).SessionID
	return b
}

type reply struct {
	TargetID, SessionID string
	Result              struct{ Value any }
}

func (b *browser) call(method string, with params) reply {
	b.t.Helper()
	b.lastID++
	request := params{"id": b.lastID, "method": method, "params": with}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	encoded, _ := json.Marshal(request)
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
		if json.Unmarshal(data[:len(data)-1], &message); message.ID == b.lastID {
			return message.Result
		}
	}
}

// await waits until a JavaScript expression has the wanted value.
func (b *browser) await(expression, want string) {
	b.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		got := fmt.Sprint(b.call("Runtime.evaluate", params{"expression": expression}).Result.Value)
		if got == want {
			return
		} else if time.Now().After(deadline) {
			b.t.Fatalf("%s is %q, want %q", expression, got, want)
		}
	}
}

func (b *browser) press(key string, code int) {
	for _, kind := range []string{"keyDown", "keyUp"} {
		b.call("Input.dispatchKeyEvent", params{"type": kind, "key": key, "windowsVirtualKeyCode": code})
	}
}

// click clicks an element, a share of the way along it.
func (b *browser) click(id string, share float64) {
	at := func(expression string) any {
		return b.call("Runtime.evaluate", params{"expression": fmt.Sprintf("(r => %s)(document.getElementById(%q).getBoundingClientRect())", expression, id)}).Result.Value
	}
	x, y := at(fmt.Sprint("r.x + r.width * ", share)), at("r.y + r.height / 2")
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", params{"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1})
	}
}
