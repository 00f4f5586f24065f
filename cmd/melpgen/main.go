// Command melpgen generates, solves, checks and reports models of the
// Minimum-Envy Location Problem.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"melpgen/internal/experiment/config"
	"melpgen/internal/input"
	"melpgen/internal/modelio"
	"melpgen/internal/report"
	"melpgen/internal/solver"
	"melpgen/internal/support/version"
)

type commands struct {
	Inspect    inspectCommand    `cmd:"" group:"Choosing sites" help:"Show how a data file is understood."`
	Optimum    optimumCommand    `cmd:"" group:"Choosing sites" help:"Prove the minimum envy of a data file, with no external solver."`
	Evaluate   evaluateCommand   `cmd:"" group:"Choosing sites" help:"Score given sites, such as today's."`
	Frontier   frontierCommand   `cmd:"" group:"Choosing sites" help:"Find every best trade-off between envy and mean rank or distance."`
	CheckProof checkProofCommand `cmd:"" group:"Choosing sites" help:"Check a proof of the minimum envy against the data."`

	Init     initCommand     `cmd:"" group:"Models" help:"Write a commented config to start from."`
	Generate generateCommand `cmd:"" group:"Models" help:"Write the models of a config as MPS or LP files."`
	Convert  convertCommand  `cmd:"" group:"Models" help:"Convert a model between MPS and LP."`
	Diff     diffCommand     `cmd:"" group:"Models" help:"Compare two models, or two folders of them, by meaning."`
	Check    checkCommand    `cmd:"" group:"Models" help:"Compare what a config generates with what is committed."`

	Solve    solveCommand    `cmd:"" group:"Solving" help:"Solve one model file, and verify the answer."`
	Audit    auditCommand    `cmd:"" group:"Solving" help:"Hold a model against the true envy of each set of sites."`
	Run      runCommand      `cmd:"" group:"Solving" help:"Generate, solve, verify and record a whole experiment."`
	Report   reportCommand   `cmd:"" group:"Solving" help:"Make tables and plots of a run."`
	ParseLog parseLogCommand `cmd:"" group:"Solving" help:"Read logs of CBC, HiGHS, GLPK or SCIP that were made anywhere."`

	Doctor     doctorCommand     `cmd:"" group:"Set-up" help:"Say which solvers are usable."`
	Completion completionCommand `cmd:"" group:"Set-up" help:"Print a script that completes commands and flags in a shell."`

	Version kong.VersionFlag `help:"Print the version."`
}

func overview() string {
	return examples("melpgen init study.toml", "melpgen run study.toml --out study", "melpgen report study")
}

// examples formats command lines for the end of a help text.
func examples(lines ...string) string { return "Example:\n\n    " + strings.Join(lines, "\n    ") }

const (
	exitNegative = 1
	exitError    = 2
)

// errNegative ends a command that has printed a difference or a failed verification.
var errNegative = errors.New("negative result")

// grammarFor leaves out the commands that are not called, as kong takes long to build each.
func grammarFor(command string) reflect.Type {
	all := reflect.TypeFor[commands]()
	called, found := all.FieldByNameFunc(func(name string) bool { return strings.ToLower(name) == command })
	version, _ := all.FieldByName("Version")
	if found && called.Name != version.Name && command != "completion" {
		return reflect.StructOf([]reflect.StructField{called, version})
	}
	return all
}

// newParser knows all commands if it is given none.
func newParser(command string) *kong.Kong {
	return kong.Must(reflect.New(grammarFor(command)).Interface(),
		kong.Name("melpgen"),
		kong.Description("Models, solves and reports the Minimum-Envy Location Problem.\n\n"+overview()+
			"\n\nExit status: 0 on success, 1 if models differ or a result or proof fails its check, 2 on an error."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 100}),
		kong.Vars{
			"version": "melpgen " + version.String(), "cores": strconv.Itoa(runtime.GOMAXPROCS(0)),
			"solvers": strings.Join(solver.Names(), ","), "maxMiB": strconv.Itoa(modelio.DefaultMaxMiB),
			"tables": strings.Join(report.TableNames, ", "), "plots": strings.Join(report.PlotNames, ", "),
			"maxRows": strconv.Itoa(config.DefaultMaxRows), "maxCells": strconv.Itoa(input.DefaultMaxCells),
		},
	)
}

func main() {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	os.Exit(execute(ctx, os.Args[1:]))
}

func execute(ctx context.Context, arguments []string) int {
	if len(arguments) == 0 {
		arguments = []string{"--help"}
	}
	parsed, err := newParser(arguments[0]).Parse(arguments)
	if parseError, ok := errors.AsType[*kong.ParseError](err); ok {
		command := "melpgen"
		if parseError.Context != nil && parseError.Context.Selected() != nil {
			command += " " + parseError.Context.Selected().Name
		}
		err = fmt.Errorf("%w (see \"%s --help\")", err, command)
	} else if err == nil {
		noticeRepeatedFlags(parsed)
		parsed.BindTo(ctx, (*context.Context)(nil))
		status.start()
		err = parsed.Run()
		status.end()
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errNegative):
		return exitNegative
	case ctx.Err() != nil:
		say("melpgen: interrupted")
	default:
		sayError(err)
	}
	return exitError
}

// sayError leaves a suggested command without the prefix, so that it can be pasted.
func sayError(err error) {
	suggestion, hasCommand := errors.AsType[*input.CommandError](err)
	for line := range strings.Lines(err.Error()) {
		line = strings.TrimSpace(line)
		if !hasCommand || line != suggestion.Command {
			line = "melpgen: " + line
		}
		say(line)
	}
}
