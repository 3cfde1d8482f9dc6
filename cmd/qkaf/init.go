package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/qkaf/qkaf/configs"
	"github.com/qkaf/qkaf/internal/atomicfile"
	"github.com/qkaf/qkaf/internal/fault"
	"github.com/qkaf/qkaf/internal/param"
)

func initCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "init [FILE]",
		Short:   "Write a commented config (default config.yaml; - for stdout)",
		Example: "  qkaf init\n  qkaf init mine.yaml --preset table3",
		Args:    cobra.MaximumNArgs(1),
		RunE: withSettings(func(s settings, args []string) error {
			path := append(args, "config.yaml")[0]
			text, ok := configs.Read(s.GetString("preset"))
			if !ok {
				return fault.Input(param.Unknown("preset", s.GetString("preset"), configs.Names()))
			}
			if path == "-" {
				_, err := s.cmd.OutOrStdout().Write(text)
				return err
			}
			if _, err := os.Lstat(path); err == nil {
				return fault.Inputf("%s exists already; name another file, as in qkaf init other.yaml", path)
			}
			if err := atomicfile.Write(path, atomicfile.Bytes(text)); err != nil {
				return err
			}
			return s.print("Wrote " + path + ". Run it with: qkaf run " + path + "\n")
		}),
	}
	cmd.Flags().String("preset", "template", "`name` of the preset to copy")
	return cmd
}
