package results

import (
	"regexp"
	"strings"
	"sync"
)

var (
	keyBreaks    = regexp.MustCompile(`[^\pL\pN%#*]+`)
	footnoteStar = regexp.MustCompile(`(\pL\pL)\*`)
	camelHump    = regexp.MustCompile(`(\p{Ll}{2})(\p{Lu})`)
)

// key is a name in lower case, with single spaces between its words.
func key(name string) string {
	name = strings.ReplaceAll(camelHump.ReplaceAllString(name, "$1 $2"), "(min)", " minutes")
	if strings.Contains(name, "*") && !strings.HasSuffix(name, "*") { // as in TIME*(min); RRT* is another algorithm than RRT
		name = footnoteStar.ReplaceAllString(name, "$1 ")
	}
	return strings.TrimSpace(keyBreaks.ReplaceAllString(strings.ToLower(name), " "))
}

// vocabulary lists the spellings of a role, the surest first. Each is compiled when it is first
// needed, since every start of the program would otherwise pay for all.
type vocabulary []func() *regexp.Regexp

func spelt(patterns ...string) vocabulary {
	var v vocabulary
	for _, pattern := range patterns {
		v = append(v, sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) }))
	}
	return v
}

func (v vocabulary) has(name string) bool {
	k := key(name)
	for _, pattern := range v {
		if pattern().MatchString(k) {
			return true
		}
	}
	return false
}

const (
	named = `( ?(name|id|label))?`
	unit  = `( ?(in )?(%|s|ms|secs?|seconds|minutes|h|hours|mb|kb|gb|pct))?`
	times = `((cpu|run|running|wall|total|solve|search|elapsed) ?)?times?|cpu|runtimes?|((cpu|wall) )?(seconds|secs?)|` +
		`duration|elapsed|ttb|ttt|time to (best|target)|t (s|ms|secs?|minutes)|time\*`
	spreads = `std|sd|stdev|stddev|(std|st|standard) dev(iation)?|var|variance|sem|stderr|iqr|ci|cv|σ`
	bounds  = `b?[lu]b ?\d?|((lower|upper|dual|primal|best|obj|root) ?)?bounds?`
	gaps    = `gap|dev|deviation|a?rpd`
	asides  = times + `|` + spreads + `|` + bounds +
		`|` + gaps + `|feasible|feas|valid|bks|optimum|best known|iters?|iterations|evals|evaluations|nodes|hits|rank|` +
		`mem|memory|p ?value|status|count|# ?\pL+`
	levels = `best|avg|average|mean|median|worst|min|max`
	values = `obj|objective|objective value|value|cost|fitness|result|score|accuracy|acc|makespan|length|sol|solution`
)

var (
	instanceNames = spelt(`instance`, `instance name`, `problem`, `dataset`,
		`(instances?|inst|problems?|data ?sets?|instancia|instância|instanz)`+named)
	// These head instances only where they hold words.
	looseInstanceNames = spelt(`(benchmark|function|func|task|graph|file|case|test ?case|map|db|data)` + named)
	sureAlgorithmNames = spelt(`algorithm`, `method`, `solver`)
	algorithmNames     = spelt(`(algorithms?|algo?|methods?|solvers?)`+named,
		`(classifier|model|learner|(meta)?heuristic|approach|optimi[sz]er|planner|engine|technique|variant|strategy|config|configuration)`+named)
	objectiveNames = spelt(`objective`, `objective value`, `value`, `cost`, `obj( ?val(ue)?)?`, `(metric|indicator) value`)
	seedNames      = spelt(`(random )?seed|(run|rep|repetition|repeat|replicate|replication|replica|trial|fold|execution)( ?(id|no|number))?`)
	counterNames   = spelt(`iteration|iter|itr`)
	sureBestNames  = spelt(`best known`, `bks`, `optimum`)
	bestNames      = spelt(`opt|optimal|bkv|bk|[fz] ?(\*|opt)|best value known|` +
		`(best known|known best|optimal|optimum|opt) (value|solution|cost|objective)`)
	statusNames     = spelt(`status`, `run ?status`)
	solvedNames     = spelt(`coverage|solved|success|found|hit|reached|(hit|reached) target|target (hit|reached)`)
	feasibleNames   = spelt(`(is )?(feasible|feas|feasibility|valid|validity)`)
	infeasibleNames = spelt(`(is )?(infeasible|infeas|invalid)|(hard|constraints?) violations?`)
	boundNames      = spelt(`(.* )?(` + bounds + `)`)
	upperNames      = spelt(`(.* )?(b?ub ?\d?|upper ?bounds?)`)
	gapNames        = spelt(`(.* )?%?(gap|dev|deviation|a?rpd|excess)%?( .*)?`)
	percentNames    = spelt(`.*%.*|(.* )?(pct|percent|a?rpd)`)
	metricNames     = spelt(`(quality )?(metric|indicator|measure|statistic|criterion|variable)` + named)
	settingNames    = spelt(`(config|configuration|variant|version|param|parameter|option|strategy)s?` + named)
	// A first column of progress makes a table a trace. One of steps does so beside columns of a single run.
	progressNames = spelt(`(number of |n |num |function |f )?(evals?|evaluations?)|fevals|nfes?|fes|generations?|epochs?`)
	stepNames     = spelt(`iterations?|iter|itr|steps?|gen|` + times)
	tracedNames   = spelt(`(raw |best |current )?(y|f|fx|f x|obj|objective|cost|fitness|loss)( so far)?|best( so far)?|incumbent|x ?\d`)
	targetNames   = spelt(`target( (value|objective|cost))?`)
	limitNames    = spelt(`((time ?)?limit|cutoff( time)?|timeout|max time|time budget)` + unit)
	arrivalNames  = spelt(`(time to target|ttt)`+unit, `(time to best|ttb)`+unit)
	timeNames     = spelt(`(` + times + `)` + unit)
	indexNames    = spelt(`|unnamed \d+|index|#|no|nr|id|row`)
	sizeNames     = spelt(`size|dim|dimensions?|vertices|edges|arcs|cities|jobs|machines|items|customers|vehicles|` +
		`variables|vars|constraints|clauses|` +
		`classes|features|samples|capacity|density|radius|year|#.*|(n|num|number of|no of) \pL{3,}|time scale`)
	// Outcomes are what a run measured beside its result.
	outcomeNames = spelt(`(.* )?(`+asides+`)`+unit, `(`+times+`|`+spreads+`|gap) .*`, `t(avg|best|mean)|%|diff|difference|improvement( %)?`,
		`(% dev|diff? to|is) .*|.* vs .*|[vfz] ?(min|max)`)
	levelNames      = spelt(levels)
	bestOfRunsNames = spelt(`(f ?)?best( (`+values+`|`+gaps+`))?`+unit, `(`+gaps+`) best`+unit)
	meanOfRunsNames = spelt(`(f ?)?(mean|avg|average)( (`+values+`|`+gaps+`))?`+unit, `(`+gaps+`) (mean|avg|average)`+unit)
	valueNames      = spelt(values)
	poolNames       = spelt(`all|overall|vbs|virtual best( solver)?|best of all`)
	recordNames     = spelt(`id|stop|message|verified|error|date|timestamp|host|machine|node|notes?|comments?`)
	measureNames    = spelt(`(`+levels+`|`+values+`|`+asides+`)`+unit, `(`+levels+`) (`+values+`|`+asides+`)`+unit,
		`(`+values+`|`+asides+`|f) (`+levels+`)`+unit)
	unitNames  = spelt(`%|s|ms|secs?|seconds|min|minutes|h|hours|m|km|kg|mb|gb|eur|usd|units?|`)
	okStatuses = spelt(`|ok|optimal|feasible|success|solved|sat|unsat|satisfiable|unsatisfiable|complete|completed|done|finished`)
	falseWords = spelt(`0|0 0|false|f|no|n|falso|falsch|faux`)
	trueWords  = spelt(`1|1 0|true|t|yes|y|ok|verdadero|wahr|vrai`)

	doubtfulEnding = regexp.MustCompile(`^(.* )?(sd|cv|ci|var|sem|rank|mem|memory|count|iter|nodes|hits)$`)
	// In capitals, these may as well be algorithms.
	sizeSymbol = regexp.MustCompile(`^([nmpkdt]|\|\pL\||alpha|beta|gamma|rho|lambda)$`)
)

func isSize(name string) bool { return sizeSymbol.MatchString(name) || sizeNames.has(name) }

// heading is a column's name, parted into an algorithm and what was measured of it.
type heading struct{ method, measure string }

const nameBreaks = " _./-:("

// parted splits names such as "SA best", "time_SA" and "SA (avg)".
func parted(name string) (heading, bool) {
	if measureNames.has(name) {
		return heading{}, false
	}
	for at, c := range name {
		if at > 0 && strings.ContainsRune(nameBreaks, c) && measureNames.has(name[at:]) {
			measure := strings.TrimLeft(name[at:], nameBreaks)
			if !strings.Contains(measure, "(") {
				measure = strings.TrimSuffix(measure, ")")
			}
			return heading{name[:at], measure}, true
		}
	}
	for at := len(name) - 2; at > 0; at-- {
		if strings.ContainsRune(nameBreaks, rune(name[at])) && measureNames.has(name[:at]) {
			return heading{strings.Trim(name[at:], nameBreaks+")"), strings.TrimSpace(name[:at])}, true
		}
	}
	return heading{}, false
}

// splitList splits at the commas outside brackets, since labels such as ts(a=1,b=2) hold some.
func splitList(list string) []string {
	var items []string
	depth, start := 0, 0
	for at, c := range list + "," {
		switch {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		case c == ',' && depth <= 0 || at == len(list):
			if item := strings.TrimSpace(list[start:at]); item != "" {
				items = append(items, item)
			}
			start = at + 1
		}
	}
	return items
}
