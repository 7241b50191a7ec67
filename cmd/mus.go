package cmd

import "github.com/spf13/cobra"

func newMUS() *cobra.Command { return &cobra.Command{Use: "mus"} }
