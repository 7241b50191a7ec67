package cmd

import "github.com/spf13/cobra"

func addLearnerFlag(*cobra.Command) {}
