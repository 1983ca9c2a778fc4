package class

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/lrukit/cmd/lrugrade/internal/submission"
)

func TestWhoHandedInWhat(t *testing.T) {
	for paths, want := range map[string]string{
		"Ann Lee_12_assignsubmission_file/a/b.go|Ann Lee_12_assignsubmission_onlinetext_/t.html":   "Ann Lee/12/false: a/b.go t.html",
		"O'Né, Jr._7_assignsubmission_file_my_tp.zip":                                              "O'Né, Jr./7/false: my_tp.zip",
		"Default group_assignsubmission_file/tp.zip":                                               "Default group//false: tp.zip",
		"leeann_LATE_12_34_tp_1_2_x-1.zip|leeann_LATE_12_35_a.go|leeann_LATE_12_36_a.go":           "leeann/12/true: tp_1_2_x-1.zip a.go another a.go",
		"van_der_berg_12_34_tp.zip|王芳_5_text.html":                                                 "van_der_berg/12/false: tp.zip|王芳/5/false: text.html",
		"LATE_anon_Ab3xY_34_tp.zip":                                                                "anon_Ab3xY/anon_Ab3xY/true: tp.zip",
		"all/of them/ann/list/a.go|all/of them/bo.zip|all/of them/cy.tar.gz|all/of them/notes.txt": "ann//false: list/a.go|bo//false: bo.zip|cy//false: cy.tar.gz|notes.txt",
		"20231234_501_9001_tp.zip|bo_501_9002_tp.zip|hw_2024_1_cy/a.go":                            "20231234/501/false: tp.zip|bo/501/false: tp.zip|hw_2024_1_cy//false: a.go",
		"g1/Ann_1_assignsubmission_file/a.go|g2/Bo_2_assignsubmission_file_a.go":                   "Ann/1/false: a.go|Bo/2/false: a.go",
		"class/ann/a.go|class/bo/a.go|roster.csv":                                                  "ann//false: a.go|bo//false: a.go",
		"cs101_2024_1_ann.zip|cs101_2024_2_bob.zip":                                                "cs101_2024_1_ann//false: cs101_2024_1_ann.zip|cs101_2024_2_bob//false: cs101_2024_2_bob.zip",
		"al_1_7_a.zip|al_1_8_b.zip|bo_2_9_a.zip|bo_2_10_b.zip":                                     "al/1/false: a.zip b.zip|bo/2/false: a.zip b.zip",
		"al_1234_5678_a.zip|al_1234_5679_b.zip":                                                    "al/1234/false: a.zip b.zip",
		"al_42_5678_1_a.zip|al_42_5679_2_b.zip":                                                    "al/42/false: 1_a.zip 2_b.zip",
		"al_7_1_a.zip|al_7_2_b.zip|bo_8_3_list.go":                                                 "al/7/false: a.zip b.zip|bo/8/false: list.go",
		"al_LATE_1_7_a.zip|al_LATE_1_8_b.zip":                                                      "al/1/true: a.zip b.zip",
		"al_1_7_list.zip|al_1_8_lru.zip|bo_2_9_tp.zip|cy_3_10_tp.zip":                              "al/1/false: list.zip lru.zip|bo/2/false: tp.zip|cy/3/false: tp.zip",
		"team_2_501_9001_tp.zip|team_2_501_text.html|team_3_LATE_502_9002_tp.zip":                  "team_2/501/false: tp.zip text.html|team_3/502/true: tp.zip",
		"ann_501_9001_2024_tp.zip|bo_502_9002_v_1_200_300_tp.zip":                                  "ann/501/false: 2024_tp.zip|bo/502/false: v_1_200_300_tp.zip",
		"ann/list/a.go|ann/lru/a.go":                                                               "ann//false: list/a.go lru/a.go",
		"ann/tp.zip|ann/report.pdf":                                                                "ann//false: tp.zip report.pdf",
	} {
		var entries []submission.Entry
		for path := range strings.SplitSeq(paths, "|") {
			entries = append(entries, submission.Entry{Path: path})
		}
		students, leftOut, err := roster(entries)
		var got []string
		for _, s := range students {
			line := fmt.Sprintf("%s/%s/%t:", s.name, s.id, s.late)
			for _, e := range s.entries {
				line += " " + e.Path
			}
			got = append(got, line)
		}
		if got := strings.Join(append(got, leftOut...), "|"); got != want || err != nil {
			t.Errorf("%s:\n got %s (%v)\nwant %s", paths, got, err, want)
		}
	}
}

func TestNoTwoStudentsShareAPage(t *testing.T) {
	var students []*student
	for _, name := range []string{"Zoë", "zoe\u0308", "../a/b", "a b", "CON", "***", "王芳", strings.Repeat("é", 300)} {
		students = append(students, &student{name: name, submission: name})
	}
	names := pageNames(students)
	want := "Zoë~.html zoe\u0308~.html a-b~.html a-b~.html studentCON.html student.html 王芳.html " + strings.Repeat("é", 40) + ".html"
	got := regexp.MustCompile(`~\w{8}`).ReplaceAllString(strings.Join(names, " "), "~")
	if diff := cmp.Diff(want, got); diff != "" || names[2] == names[3] {
		t.Errorf("%q (-want +got):\n%s", names, diff)
	}
}
