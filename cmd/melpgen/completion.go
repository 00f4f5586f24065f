package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"One of bash, zsh and fish."`
}

func (completionCommand) Help() string {
	return examples(
		`source <(melpgen completion bash)`,
		"melpgen completion fish > ~/.config/fish/completions/melpgen.fish",
	)
}

func (c completionCommand) Run(parsed *kong.Context) error {
	switch commands := parsed.Model.Children; c.Shell {
	case "fish":
		return show(fishCompletion(commands))
	case "zsh":
		const zshPreamble = "(( $+functions[compdef] )) || { autoload -U compinit && compinit }\n" +
			"autoload -U bashcompinit && bashcompinit\n"
		return show(zshPreamble + bashCompletion(commands))
	default:
		return show(bashCompletion(commands))
	}
}

func choicesOf(flag *kong.Flag) string {
	return strings.Join(slices.DeleteFunc(flag.EnumSlice(), func(choice string) bool { return choice == "" }), " ")
}

// bashCompletion leaves all else to the shell, which offers file names.
func bashCompletion(commands []*kong.Node) string {
	var names, values, flags strings.Builder
	for _, command := range commands {
		names.WriteString(command.Name + " ")
		words := "--help"
		for _, flag := range command.Flags {
			if words += " --" + flag.Name; flag.Tag.Negatable != "" {
				words += " --no-" + flag.Name
			}
			if choices := choicesOf(flag); choices != "" {
				fmt.Fprintf(&values, "    %s:--%s:*) words=%q ;;\n", command.Name, flag.Name, choices)
			}
		}
		fmt.Fprintf(&flags, "    %s:*:-*) words=%q ;;\n", command.Name, words)
	}
	return fmt.Sprintf(`_melpgen() {
  local typed=${COMP_WORDS[COMP_CWORD]} words=
  case ${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD-1]}:$typed in
%s%s  esac
  [[ $COMP_CWORD == 1 ]] && words="%s--help --version"
  COMPREPLY=($(compgen -W "$words" -- "$typed"))
}
complete -o default -F _melpgen melpgen
`, &values, &flags, &names)
}

func fishCompletion(commands []*kong.Node) string {
	quote := strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace
	var script strings.Builder
	for _, command := range commands {
		fmt.Fprintf(&script, "complete -c melpgen -f -n __fish_use_subcommand -a %s -d '%s'\n",
			command.Name, quote(command.Help))
		for _, flag := range command.Flags {
			fmt.Fprintf(&script, "complete -c melpgen -n '__fish_seen_subcommand_from %s' -l %s -d '%s'",
				command.Name, flag.Name, quote(flag.Help))
			if choices := choicesOf(flag); choices != "" {
				fmt.Fprintf(&script, " -x -a '%s'", choices)
			}
			script.WriteString("\n")
		}
	}
	return script.String()
}
