package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"olstelnet/cmd/internal/demos"
	"olstelnet/cmd/internal/seat"
	"olstelnet/cmd/internal/suggest"
	"olstelnet/keyboard"
	"olstelnet/ols/arpanet"
)

func writeTable(w io.Writer, rows [][]string, footer string) error {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		_, _ = fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	_ = table.Flush() // a Builder cannot fail
	lines := strings.Split(text.String(), "\n")
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	if footer != "" {
		lines = append(lines, footer, "")
	}
	_, err := io.WriteString(w, strings.Join(lines, "\n"))
	return err
}

// figure makes a command print the items that list gives, as a table or as JSON.
func figure[T any](cmd *cobra.Command, list func(args []string) ([]T, error), table func(io.Writer, []T) error) *cobra.Command {
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.RunE = action(func(_ context.Context, cmd *cobra.Command, args []string) error {
		items, err := list(args)
		if err != nil {
			return err
		} else if !*asJSON {
			return table(cmd.OutOrStdout(), items)
		}
		out := json.NewEncoder(cmd.OutOrStdout())
		out.SetIndent("", "  ")
		out.SetEscapeHTML(false)
		return out.Encode(items)
	})
	return cmd
}

type siteRow struct {
	Number      arpanet.SiteNumber        `json:"number"`
	Name        string                    `json:"name"`
	Institution string                    `json:"institution"`
	Location    string                    `json:"location"`
	Computer    string                    `json:"computer"`
	System      string                    `json:"system"`
	Binding     string                    `json:"binding"` // of socket 1
	Sockets     map[arpanet.Socket]string `json:"sockets,omitempty"`
	Note        string                    `json:"note"`
}

func sitesCommand() *cobra.Command {
	var f siteFlags
	cmd := &cobra.Command{
		Use: "sites", Short: "List the sites of Figure 1, and what each is bound to", Args: cobra.NoArgs,
		Example: "  ols sites\n  ols sites --site 70=localhost:10003 --json",
	}
	f.add(cmd)
	return figure(cmd, func([]string) (rows []siteRow, err error) {
		sites, err := f.load()
		for _, s := range sites {
			for socket, address := range s.Addresses {
				if s.Encrypts(socket) {
					s.Addresses[socket] = arpanet.Telnets + strings.TrimPrefix(address, arpanet.Telnets)
				}
			}
			binding := cmp.Or(s.Addresses[arpanet.Logger], seat.StateWord(s.State))
			rows = append(rows, siteRow{s.Number, s.Label(), s.Institution, s.Location, s.Computer, s.System, binding, s.Addresses, s.Note})
		}
		return rows, err
	}, func(w io.Writer, sites []siteRow) error {
		rows := [][]string{{"NO.", "NAME", "INSTITUTION", "COMPUTER", "BINDING"}}
		for _, s := range sites {
			bindings := []string{s.Binding}
			for _, socket := range slices.Sorted(maps.Keys(s.Sockets)) {
				if socket != arpanet.Logger {
					bindings = append(bindings, fmt.Sprintf("socket %d %s", socket, s.Sockets[socket]))
				}
			}
			rows = append(rows, []string{fmt.Sprintf("%3d", s.Number), s.Name, s.Institution, s.Computer, strings.Join(bindings, ", ")})
		}
		return writeTable(w, rows, "Dial one with: ols connect 5")
	})
}

type keyRow struct {
	Code  keyboard.Code `json:"code"`
	Name  string        `json:"name"`
	Keys  []string      `json:"keys"`
	Shown string        `json:"shown"`
}

func keysCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "keys", Short: "List Figure 2: the keys that send each code, and how it shows", Args: cobra.NoArgs,
		Example: "  ols keys\n  ols keys --json",
	}
	return figure(cmd, func([]string) (rows []keyRow, _ error) {
		for _, line := range keyboard.Figure2() {
			rows = append(rows, keyRow{line.Code, line.Name, suggest.Words(line.Routes), line.Shown})
		}
		return rows, nil
	}, func(w io.Writer, lines []keyRow) error {
		rows := [][]string{{"HEX", "NAME", "KEYS", "SHOWN AS"}}
		for _, line := range lines {
			keys := strings.Join(line.Keys, ", ")
			if first, _, superscripts := strings.Cut(keys, "S0"); superscripts {
				keys = first + "S0 to S9"
			}
			rows = append(rows, []string{fmt.Sprintf("%02X", uint8(line.Code)), line.Name, keys, line.Shown})
		}
		return writeTable(w, rows, "")
	})
}

func errorsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "errors [KIND [CODE]]", Short: "Explain the error codes of Figures 3-5", Args: cobra.MaximumNArgs(2),
		Example: "  ols errors\n  ols errors connect 36", ValidArgs: []string{"connect", "input", "output"},
	}
	return figure(cmd, chooseErrors, func(w io.Writer, list []arpanet.Explanation) error {
		if x := list[0]; len(list) == 1 {
			return writeTable(w, [][]string{
				{(&arpanet.Error{Operation: x.Operation, Code: x.Code}).Error()}, {"Meaning:", x.Meaning}, {"Cure:", x.Cure},
				{"With a real host:", cmp.Or(x.Real, "only by a simulated fault")}, {"To see it:", "ols demo " + demos.For(x)},
			}, "")
		}
		var rows [][]string
		for _, x := range list {
			rows = append(rows, []string{string(x.Operation), fmt.Sprintf("%2d", x.Code), x.Meaning})
		}
		return writeTable(w, rows, "For a code's cure: ols errors connect 36")
	})
}

func chooseErrors(args []string) ([]arpanet.Explanation, error) {
	list := arpanet.Explanations()
	for i, word := range args {
		wordOf := func(x arpanet.Explanation) string { return strings.Split(demos.For(x), "-")[i] }
		var words []string
		for _, x := range list {
			words = append(words, wordOf(x))
		}
		words = slices.Compact(words)
		chosen, err := suggest.Pick([]string{"a kind of error", "a code of " + string(list[0].Operation)}[i], word, words)
		if err != nil {
			return nil, usageError{err}
		}
		list = slices.DeleteFunc(list, func(x arpanet.Explanation) bool { return wordOf(x) != words[chosen] })
	}
	return list, nil
}
