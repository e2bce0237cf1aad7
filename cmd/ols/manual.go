package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func manCommand() *cobra.Command {
	return &cobra.Command{
		Use: "man", Short: "Print the manual page, in roff", Args: cobra.NoArgs,
		Example: "  ols man | man -l -",
		RunE: func(cmd *cobra.Command, _ []string) error {
			if _, err := io.WriteString(cmd.OutOrStdout(), manual(cmd.Root())); err != nil {
				return failure{err}
			}
			return nil
		},
	}
}

// manual makes the manual page from the commands' own help.
func manual(root *cobra.Command) string {
	var page strings.Builder
	roff := func(text string) string {
		return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "\n", "\n\\&").Replace(text)
	}
	fmt.Fprintf(&page, ".TH OLS 1 \"\" \"ols %s\"\n.SH NAME\nols \\- %s\n.SH COMMANDS\n", root.Version, root.Short)
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		if cmd.Example == "" { // cobra's own
			continue
		}
		fmt.Fprintf(&page, ".SS \"%s\"\n%s\n.PP\n.nf\n%s\n.fi\n", roff(cmd.UseLine()), roff(cmp.Or(cmd.Long, cmd.Short+".")), roff(cmd.Example))
		var shared []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if same := root.Flags().Lookup(f.Name); cmd != root && same != nil && same.Usage == f.Usage && same.DefValue == f.DefValue {
				shared = append(shared, "--"+f.Name)
				return
			}
			value, usage := pflag.UnquoteUsage(f)
			name := strings.TrimPrefix("-"+f.Shorthand+", --"+f.Name+" "+value, "-, ")
			if !slices.Contains([]string{"", "false", "0", "0s"}, f.DefValue) {
				usage += " (default " + f.DefValue + ")"
			}
			fmt.Fprintf(&page, ".TP\n.B \"%s\"\n%s\n", roff(strings.TrimSpace(name)), roff(usage))
		})
		if len(shared) > 0 {
			fmt.Fprintf(&page, ".PP\nAs for ols: %s.\n", roff(strings.Join(shared, ", ")))
		}
	}
	page.WriteString(".SH EXIT STATUS\n0 done, 1 failed, 2 bad usage or a bad file. ols telnet keeps telnet's.\n" +
		".SH SEE ALSO\nThe docs folder that came with ols, which a package puts in /usr/share/doc/ols; RFC 206; telnet(1).\n")
	return page.String()
}
