package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ninjago-dev/ninjago/internal/explain"
	"github.com/ninjago-dev/ninjago/internal/remark"
)

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "explain [code]",
		Short:   "Explain a reason code, with an example before and after",
		Long:    "Explain the code in brackets that ends a message, with an example before and after.\nWithout a code, list them all.",
		Example: "  ninjago explain float-reduction",
		ValidArgsFunction: func(_ *cobra.Command, args []string, word string) (codes []string, _ cobra.ShellCompDirective) {
			for _, entry := range remark.Manual() {
				if code := string(entry.Reason); len(args) == 0 && strings.HasPrefix(code, word) {
					codes = append(codes, code)
				}
			}
			return codes, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var text string
			switch len(args) {
			case 0:
				text = explain.Index()
			case 1:
				text, err = explain.Text(strings.Trim(args[0], "[]"))
			default:
				err = errors.New("explain takes one code")
			}
			if err != nil {
				return usageError{err}
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), text)
			return err
		},
	}
}
