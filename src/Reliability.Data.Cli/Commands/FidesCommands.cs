using System.CommandLine;
using System.Globalization;
using Reliability.Data.Seeding;
using Reliability.Data.Storage;
using Reliability.Data.StressModels;

namespace Reliability.Data.Cli.Commands;

internal static class FidesCommands
{
    public static Command Build() =>
        new("fides", "List and set the factors of FIDES that grade the team and its suppliers.") { List(), Set() };

    private static Command List() =>
        Verb.Create("list", "List the factors with their justifications.", "fides list", [], async run =>
            run.Printer.Rows(
                await new ModelStore(await run.OpenAsync()).ListAsync(
                    TableKinds.FidesSettings,
                    cancellation: run.Cancellation
                )
            )
        );

    private static Command Set()
    {
        var name = Verb.Word("NAME", "pi_pm_active, pi_pm_passive, pi_process, pi_ruggedising, pi_pw or pi_film.");
        var value = Verb.Word("VALUE", "The team's value.");
        var justification = Verb.Text("--justification", "TEXT", "Why it holds, such as the audit that found it.");
        return Verb.Create(
            "set",
            "Set a factor for all later predictions. The history keeps the old value.",
            "fides set pi_process 2.5 --justification \"process audit of March\"",
            [name, value, justification],
            async run =>
            {
                if (!double.TryParse(run.Get(value), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
                {
                    throw new UsageException($"VALUE is '{run.Get(value)}'. Give a number, such as 2.5.");
                }

                var editor = new RowEditor<FidesSetting>(await run.OpenAsync());
                var setting = new FidesSetting
                {
                    Name = run.Get(name),
                    Value = number,
                    Justification = run.Get(justification),
                    ChangeId = (await editor.FindAsync(run.Get(name), run.Cancellation))?.ChangeId ?? 0,
                };
                await editor.SaveAsync(setting, setting.Justification, run.Cancellation);
                return run.Printer.Done(setting, $"{setting.Name} is {run.Get(value)}.");
            }
        );
    }
}
