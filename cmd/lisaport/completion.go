package main

// The completion scripts are made from the same description of the commands
// that parses them, so they cannot fall behind.

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"One of: ${enum}."`
}

func (c *completionCommand) Run(std *streams, parsed *kong.Context) error {
	script := map[string]func(*kong.Node) string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}[c.Shell]
	_, err := io.WriteString(std.out, script(parsed.Model.Node))
	return err
}

func spellings(flag *kong.Flag) []string {
	if flag.Short != 0 {
		return []string{"--" + flag.Name, "-" + string(flag.Short)}
	}
	return []string{"--" + flag.Name}
}

func flagsOf(command *kong.Node) []*kong.Flag { return slices.Concat(command.AllFlags(true)...) }

// choices returns the words that a value may be, or "" if it is free.
func choices(value *kong.Value) string { return strings.Join(value.EnumSlice(), " ") }

func argumentChoices(command *kong.Node) string {
	if len(command.Positional) == 0 {
		return ""
	}
	return choices(command.Positional[0])
}

func bashCompletion(top *kong.Node) string {
	var values, flags, words, names strings.Builder
	for _, command := range top.Children {
		fmt.Fprintf(&names, "%s ", command.Name)
		var all []string
		for _, flag := range flagsOf(command) {
			if all = append(all, spellings(flag)...); flag.Enum != "" {
				fmt.Fprintf(&values, "\t%s:--%s) words='%s' ;;\n", command.Name, flag.Name, choices(flag.Value))
			}
		}
		fmt.Fprintf(&flags, "\t\t%s:-*) words='%s' ;;\n", command.Name, strings.Join(all, " "))
		if free := argumentChoices(command); free != "" {
			fmt.Fprintf(&words, "\t\t%s:*) words='%s' ;;\n", command.Name, free)
		}
	}
	return fmt.Sprintf(`_lisaport() {
	local current=$2 previous=$3 words=
	[[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD-2]}
	case ${COMP_WORDS[1]}:$previous in
%s	*) case ${COMP_WORDS[1]}:$current in
%s%s		esac ;;
	esac
	((COMP_CWORD == 1)) && words='%s--help --version'
	COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _lisaport lisaport
`, &values, &flags, &words, &names)
}

func zshCompletion(top *kong.Node) string {
	escape := strings.NewReplacer(`'`, `'\''`, `[`, `\[`, `]`, `\]`, `:`, `\:`).Replace
	action := func(words string) string {
		if words == "" {
			return "_files"
		}
		return "(" + words + ")"
	}
	var names, cases strings.Builder
	for _, command := range top.Children {
		fmt.Fprintf(&names, "\t\t'%s:%s'\n", command.Name, escape(command.Help))
		fmt.Fprintf(&cases, "\t%s) _arguments \\\n", command.Name)
		for _, flag := range flagsOf(command) {
			for _, spelling := range spellings(flag) {
				if flag.IsBool() {
					fmt.Fprintf(&cases, "\t\t'%s[%s]' \\\n", spelling, escape(flag.Help))
				} else {
					fmt.Fprintf(&cases, "\t\t'*%s[%s]:%s:%s' \\\n", spelling, escape(flag.Help), flag.Name, action(choices(flag.Value)))
				}
			}
		}
		fmt.Fprintf(&cases, "\t\t'*:argument:%s' ;;\n", action(argumentChoices(command)))
	}
	return fmt.Sprintf(`#compdef lisaport
_lisaport() {
	local -a subcommands=(
%s	)
	if ((CURRENT == 2)); then
		_describe command subcommands
		return
	fi
	shift words
	((CURRENT--))
	case $words[1] in
%s	esac
}
if [[ $funcstack[1] == _lisaport ]]; then _lisaport "$@"; else compdef _lisaport lisaport; fi
`, &names, &cases)
}

func fishCompletion(top *kong.Node) string {
	escape := strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace
	var script strings.Builder
	for _, command := range top.Children {
		fmt.Fprintf(&script, "complete -c lisaport -n __fish_use_subcommand -f -a %s -d '%s'\n", command.Name, escape(command.Help))
		within := fmt.Sprintf("complete -c lisaport -n '__fish_seen_subcommand_from %s'", command.Name)
		if words := argumentChoices(command); words != "" {
			fmt.Fprintf(&script, "%s -f -a '%s'\n", within, words)
		}
		for _, flag := range flagsOf(command) {
			fmt.Fprintf(&script, "%s -l %s", within, flag.Name)
			if flag.Short != 0 {
				fmt.Fprintf(&script, " -s %c", flag.Short)
			}
			if flag.Enum != "" {
				fmt.Fprintf(&script, " -x -a '%s'", choices(flag.Value))
			} else if !flag.IsBool() {
				script.WriteString(" -r")
			}
			fmt.Fprintf(&script, " -d '%s'\n", escape(flag.Help))
		}
	}
	return script.String()
}
