package versions

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/bench/internal/plan"
)

// Changes says what sets a version apart from another, as far as their runs show.
func (v *Version) Changes(before *Version) (changes []string) {
	then, now := v.telling(before)
	if then.solver != now.solver {
		changes = append(changes, fmt.Sprintf("`%s` → `%s`", then.solver, now.solver))
	} else if then.revision != now.revision {
		changes = append(changes, plan.DescribeRevision(then.revision)+" → "+plan.DescribeRevision(now.revision))
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(then.params)), maps.Keys(now.params))
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		if then.params[name] != now.params[name] {
			changes = append(changes, fmt.Sprintf("%s: %s → %s", name, cmp.Or(then.params[name], "none"), cmp.Or(now.params[name], "none")))
		}
	}
	const mostNamed = 8
	files := v.files.Differences(&before.files)
	if len(files) > mostNamed {
		files = append(files[:mostNamed], fmt.Sprintf("%d more files", len(files)-mostNamed))
	}
	if files != nil {
		changes = append(changes, strings.Join(files, ", "))
	}
	if changes == nil {
		return []string{"the program, or how it is started and read"}
	}
	return changes
}

// telling returns the two settings on the first instance where they differ.
func (v *Version) telling(before *Version) (then, now setting) {
	then, now = before.Records[0].setting, v.Records[0].setting
	for _, r := range v.Records {
		if earlier := before.byPlace[placeOf(r.on)]; earlier != nil {
			if then, now = earlier[0].setting, r.setting; !then.agrees(now) {
				break
			}
		}
	}
	return then, now
}
