package spec

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
	"github.com/tabulab/tabulab/solvers/formula"
)

// The options of an irace scenario, by what becomes of them.
var (
	heededOptions = strings.Fields(`parameterFile execDir targetRunner targetRunnerLauncher targetCmdline targetRunnerTimeout boundMax
		trainInstancesDir trainInstancesFile testInstancesDir testInstancesFile configurationsFile forbiddenFile digits
		maxExperiments minExperiments maxTime seed`)
	// Without these, the costs would be others.
	refusedOptions = strings.Fields(`targetEvaluator batchmode aclib targetRunnerParallel parameters instances testInstances
		initConfigurations`)
	ignoredOptions = strings.Fields(`scenarioFile logFile recoveryFile sampleInstances testNbElites testIterationElites testType firstTest
		blockSize eachTest targetRunnerRetries targetRunnerData targetRunnerLauncherArgs deterministic budgetEstimation minMeasurableTime
		parallel loadBalancing mpi quiet debugLevel softRestart softRestartThreshold elitist elitistNewInstances elitistLimit
		repairConfiguration capping cappingAfterFirstTest cappingType boundType boundDigits boundPar boundAsTimeout postselection
		nbIterations nbExperimentsPerIteration minNbSurvival nbConfigurations mu confidence`)
)

var (
	scenarioOption = regexp.MustCompile(`(?m)^[ \t]*(parameterFile|targetRunner|maxExperiments|maxTime|trainInstances\w+)[ \t]*(=|<-)`)
	assignment     = regexp.MustCompile(`(?s)^([\w.]+)\s*(?:=|<-)\s*(.*?)[\s;]*$`)
	sourcing       = regexp.MustCompile(`^source\s*\(\s*("[^"]*"|'[^']*')\s*(,[^()]*)?\)[\s;]*$`)
	quotedText     = regexp.MustCompile(`"[^"]*"|'[^']*'`)
)

func isScenario(file *text.File) bool {
	return !slices.Contains([]string{".yaml", ".yml"}, filepath.Ext(file.Path)) && scenarioOption.Match(file.Data)
}

// option is a value of a scenario, with its place.
type option struct {
	value string // empty for one that is switched off
	place text.Error
}

func (o option) errorf(format string, args ...any) error {
	return (&text.File{Path: o.place.Path}).Errorf(o.place.Line, format, args...)
}

// readOptions takes the assignments of an R file, and of those that it sources.
func readOptions(file *text.File, options map[string]option, depth int) error {
	statement, place := "", text.Error{Path: file.Path}
	for at, line := range strings.Split(string(file.Data), "\n") {
		if statement == "" {
			place.Line = at + 1
		}
		statement = strings.TrimSpace(statement + "\n" + beforeComment.FindString(line))
		bare := quotedText.ReplaceAllString(statement, "")
		opened := strings.Count(bare, "(") + strings.Count(bare, "{") - strings.Count(bare, ")") - strings.Count(bare, "}")
		if statement == "" || opened > 0 || strings.Contains(bare, "function") && !strings.Contains(bare, "{") && strings.HasSuffix(bare, ")") {
			continue
		}
		if err := readStatement(statement, option{place: place}, options, depth); err != nil {
			return err
		}
		statement = ""
	}
	if statement != "" {
		return file.Errorf(place.Line, "this statement has no end; is a bracket missing?")
	}
	return nil
}

func readStatement(statement string, o option, options map[string]option, depth int) error {
	const maxDepth = 10
	if match := sourcing.FindStringSubmatch(statement); match != nil {
		file, err := text.Read(Resolve(filepath.Dir(o.place.Path), unquoted(match[1])))
		if err != nil {
			return o.errorf("%v", err)
		} else if depth == maxDepth {
			return o.errorf("the scenario files source each other in a circle")
		}
		return readOptions(file, options, depth+1)
	}
	match := assignment.FindStringSubmatch(statement)
	if match == nil {
		return o.errorf("expected an option with its value, such as maxExperiments = 1000; other R code is not run")
	}
	name, written := match[1], match[2]
	if known := slices.Concat(heededOptions, refusedOptions, ignoredOptions); !slices.Contains(known, name) && name[0] != '.' {
		return o.errorf("irace has no option `%s`: %s", name, text.Suggest(name, known))
	}
	number, err := formula.Eval(strings.TrimSuffix(written, "L"), nil)
	switch {
	case unquoted(written) != written:
		o.value = unquoted(written)
	case slices.Contains([]string{"NULL", "NA", "FALSE", "F"}, written), err == nil && number == 0 && name != "seed":
	case err == nil:
		o.value = strconv.FormatFloat(number, 'f', -1, 64)
	case slices.Contains(heededOptions, name):
		return o.errorf("`%s` must be a number, or text in quotes; R code is not run", name)
	default:
		o.value = written
	}
	if options[name] = o; o.value != "" && slices.Contains(refusedOptions, name) {
		return o.errorf("`%s` is not supported: the target runner must print the cost, and parameters and instances must come from files", name)
	}
	return nil
}
