package main

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/lrukit/cmd/internal/cli"
	"example.com/lrukit/cmd/lrudemo/internal/demo"
	"example.com/lrukit/cmd/lrudemo/internal/figure"
	"example.com/lrukit/cmd/lrudemo/internal/script"
)

// A player runs a script, prints its steps and records them for the pictures.
type player struct {
	streams      cli.Streams
	size         int
	sizeWasGiven bool
	asText       bool // no picture takes the place of the text

	atPrompt  bool
	started   bool
	cache     *demo.Cache
	recording *figure.Recording
}

func newPlayer(streams cli.Streams, size int) *player {
	cache := demo.NewCache(size)
	return &player{streams: streams, size: size, cache: cache, recording: figure.NewRecording(cache.State())}
}

// play runs the script, the tour or the prompt, and returns its name.
func (p *player) play(scripts []string) (string, error) {
	if len(scripts) == 0 {
		return "the tour", p.cache.Play("the tour", strings.NewReader(demo.Tour), p.show)
	}
	p.atPrompt = scripts[0] == "-" && cli.IsTerminal(p.streams.In)
	if p.atPrompt {
		return "stdin", p.cache.Converse(p.streams.In, p.streams.Err, p.show)
	}
	source, name, err := p.streams.Open(scripts[0])
	if err != nil && scripts[0] == "help" { // as the other commands take it
		return "", flag.ErrHelp
	}
	if err != nil {
		return "", err
	}
	defer source.Close()
	return filepath.Base(name), p.cache.Play(name, source, p.show)
}

func (p *player) show(step demo.Step) error {
	givesSize := !p.started && step.Op.Verb == script.New && !p.atPrompt
	p.started = true
	if givesSize {
		p.start(step)
		return nil
	}
	p.recording.Add(step)
	if p.asText {
		_, err := fmt.Fprintln(p.streams.Out, step)
		return err
	}
	if p.atPrompt {
		fmt.Fprintln(p.streams.Err, step)
	}
	return nil
}

// start deals with a constructor that opens the script. It is no step: it only
// gives the size, unless -size does.
func (p *player) start(constructor demo.Step) {
	if p.sizeWasGiven && p.size != constructor.Cap {
		fmt.Fprintf(p.streams.Err, "lrudemo: -size %d takes the place of the script's size of %d\n", p.size, constructor.Cap)
		p.cache.Do(script.Op{Verb: script.New, Number: p.size})
	}
	p.recording = figure.NewRecording(p.cache.State())
}
