package main

import (
	"slices"
	"strings"
	"testing"
)

func TestSizes(t *testing.T) {
	const keys = 1000
	for list, want := range map[string][]int{
		"3, 0.7%,10%,0.01%,100,12.59%": {3, 7, 100, 1, 125},
		"1e-1%":                        {1},
		"1-4,3 – 5,9..10,7-7":          {1, 2, 3, 4, 5, 9, 10, 7},
		"1B,2kb,3 KiB,4.35MB,1.5KiB":   {1, 2000, 3072, 4_350_000, 1536},
		"1KiB-5KiB":                    {1024, 2048, 4096, 5120},
	} {
		sizes, err := parseSizes(list)
		got := resolve(sizes, keys)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v; want %v", list, got, err, want)
		}
	}
}

func TestBadSizes(t *testing.T) {
	for list, want := range map[string]string{
		"-3":           `"-3" is no cache size`,
		"0-3":          `"0" is no cache size`,
		"7-1":          "go upward",
		"1%-5%":        "no range",
		"1-64MiB":      "no range",
		"1-1000000":    "limit of 10000 sizes",
		"64M":          "KiB, MiB",
		"0.1B":         "from 1 to",
		"9999999999TB": "from 1 to",
		"100,1MB":      "mixes bytes with entries",
	} {
		_, err := parseSizes(list)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", list, err, want)
		}
	}
}
