package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/tabulab/tabulab/bench/internal/duel"
	"github.com/tabulab/tabulab/bench/internal/plan"
	"github.com/tabulab/tabulab/bench/internal/progress"
	"github.com/tabulab/tabulab/bench/internal/resume"
	"github.com/tabulab/tabulab/bench/internal/spec"
	"github.com/tabulab/tabulab/bench/internal/store"
	"github.com/tabulab/tabulab/bench/internal/versions"
	"github.com/tabulab/tabulab/reports/study"
)

// DuelRequest asks whether one label is better than another, or than a stored version.
type DuelRequest struct {
	Request
	Label, Rival string
	Margin       float64 // in percent
	MaxPairs     int
}

// Duel makes paired runs until they decide. The folder's report stays as it is.
func (l *Lab) Duel(ctx context.Context, request DuelRequest) (*duel.Result, error) {
	request.Readings, request.TimeScales = spec.ReadingNames{}, spec.Scales{1}
	p, err := l.plan(ctx, RunRequest{Request: request.Request})
	if err != nil {
		return nil, err
	}
	results := store.In(p.Dir)
	stored, release, err := hold(results, "run")
	if err != nil {
		return nil, err
	}
	defer release()
	matcher, matched := l.newMatcher(ctx, stored, &p.files), resume.Versions{}
	warnings, _ := matcher.Match(p.whole) // that the program has changed is the very occasion
	l.Warn(append(warnings, stored.Warnings...)...)
	matched.Add(p.whole)
	matched.Rename(p.study)
	present := p.present(matcher)
	s, err := findSides(p.study, present, request.Label, request.Rival)
	if err != nil {
		return nil, err
	}
	if s.findArenas(present, stored); s.arenas == nil {
		return nil, fmt.Errorf("%s has too few stored runs to decide: none is on these instances with this budget", s.version)
	}
	if slices.ContainsFunc(s.arenas, func(a arena) bool { return a.rival != nil && !versions.SameBudget(a.own.Budget, a.rival.Budget) }) {
		l.Warn(fmt.Sprintf("%s and %s have different budgets", request.Label, s.rivalName()))
	}
	pairs, jobs := s.schedule(firstFreshSeed(p.whole), request.MaxPairs)
	matcher.Match(jobs)
	if err := cmp.Or(saveOrigins(results, jobs), results.SaveAdoptions(stored)); err != nil {
		return nil, Failed(err)
	}
	r := newReferee(s, pairs, request, stored)
	err = l.fight(ctx, p, stored, r, p.due(withoutRepeats(jobs), stored))
	_, errKeep := results.KeepPlan(s.planOf(pairs, r.made), specFiles(p.spec)...)
	if err := cmp.Or(err, errKeep); err != nil {
		return nil, stopped(err)
	}
	return r.conclude(), nil
}

// firstFreshSeed lies beyond the spec's seeds, and stays where it is when a few are added.
func firstFreshSeed(jobs []plan.Job) int64 {
	const step = 1000
	highest := slices.MaxFunc(append(slices.Clip(jobs), plan.Job{}), func(a, b plan.Job) int { return cmp.Compare(a.Seed, b.Seed) }).Seed
	return (highest/step+1)*step + 1
}

// withoutRepeats serves two labels that stand for the same thing.
func withoutRepeats(jobs []plan.Job) []plan.Job {
	return slices.CompactFunc(slices.Clone(jobs), func(a, b plan.Job) bool { return a.ID == b.ID })
}

var errDecided = errors.New("decided")

// fight keeps all workers busy with the next pairs, and ends what is under way once the referee has decided.
func (l *Lab) fight(ctx context.Context, p *planned, stored *store.Runs, r *referee, due []plan.Job) error {
	if r.advance(func(format string, args ...any) { fmt.Fprintf(l.Log, format+"\n", args...) }) {
		return nil
	}
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	meter := progress.Start(l.Log, "runs", 0)
	showFailure := showFailures(meter)
	err := l.withExecutor(p.site(stored), meter, func(e executor) error {
		return e.Run(ctx, due, func(job plan.Job, run *study.Run) {
			showFailure(job, run)
			meter.Add()
			if r.made[job.ID] = run; r.advance(meter.Printf) {
				end(errDecided)
			}
		})
	})
	if errors.Is(err, errDecided) {
		return nil
	}
	return err
}

// referee judges the pairs in their order, however the runs end, so that --jobs changes no verdict.
type referee struct {
	*sides
	pairs    []pairing
	made     map[string]*study.Run
	evidence *duel.Evidence
	result   duel.Result
	visited  map[int]bool
	seeds    map[int64]bool
	spoke    time.Time
}

func newReferee(s *sides, pairs []pairing, request DuelRequest, stored *store.Runs) *referee {
	level := s.section.Level.OrUsual()
	r := &referee{sides: s, pairs: pairs, made: maps.Clone(stored.ByID), evidence: duel.NewEvidence(request.Margin, level),
		visited: map[int]bool{}, seeds: map[int64]bool{}, spoke: time.Now()}
	r.result = duel.Result{Verdict: duel.Undecided, Label: request.Label, Rival: s.rivalName(), Measure: "objective", Margin: request.Margin,
		Level: level, Instances: []string{}, Unpaired: len(s.section.Instances) - len(s.arenas)}
	if s.byTime() {
		r.result.Measure = "time to solve"
	}
	for _, a := range s.arenas {
		r.result.Instances = append(r.result.Instances, a.Name)
	}
	if request.RetryFailed {
		maps.DeleteFunc(r.made, func(_ string, run *study.Run) bool { return run.Status != study.OK })
	}
	if r.result.Reason = fmt.Sprintf("--max-pairs allows only %d", request.MaxPairs); len(pairs) < request.MaxPairs {
		r.result.Reason = fmt.Sprintf("%s has too few stored runs with this budget (%d)", s.rivalName(), len(pairs))
	}
	return r
}

// advance judges the pairs that have become complete, and reports whether the duel is over.
func (r *referee) advance(say func(format string, args ...any)) (over bool) {
	const pause, hopeless = 5 * time.Second, 20
	for result, byTime := &r.result, r.byTime(); result.Verdict == duel.Undecided && result.Pairs < len(r.pairs); {
		if result.BothFailed == result.Pairs && result.Pairs >= max(hopeless, len(r.arenas)) {
			result.Reason = fmt.Sprintf("both failed in all of the first %d pairs", result.Pairs)
			break
		}
		pair := r.pairs[result.Pairs]
		own, rival := pair.runs(r.made)
		if own == nil || rival == nil {
			return false
		}
		sense := r.section.Instances[pair.arena.instance].Sense
		gain := duel.Gain(duel.Cost(own, sense, byTime), duel.Cost(rival, sense, byTime))
		if result.Count(gain); !math.IsNaN(gain) {
			r.evidence.Add(gain)
		}
		r.visited[pair.arena.instance], r.seeds[own.Seed] = true, true
		result.Verdict = r.evidence.Verdict(len(r.visited) == len(r.arenas), result.Pairs == len(r.pairs))
		if isPowerOfTwo := result.Pairs&(result.Pairs-1) == 0; isPowerOfTwo || time.Since(r.spoke) > pause {
			result.Estimate(r.evidence)
			say("%s", result.Progress(r.evidence))
			r.spoke = time.Now()
		}
	}
	return true
}

func (r *referee) conclude() *duel.Result {
	r.result.Visited, r.result.Seeds = len(r.visited), len(r.seeds)
	if r.result.Verdict != duel.Undecided {
		r.result.Reason = ""
	}
	r.result.Estimate(r.evidence)
	r.result.Conclude()
	return &r.result
}
