using System.CommandLine;
using Reliability.Data.Precedence;
using Reliability.Data.Seeding;
using Reliability.Data.Storage;

namespace Reliability.Data.Cli.Commands;

internal static class PolicyCommands
{
    public static Command Build() =>
        new("policies", "Named rules for choosing among rates, and the rule for review.")
        {
            ModelsCommands.ListOf(TableKinds.Policies, "List the policies."),
            Set(),
            AdoptCommand.Build(),
            SecondPersonCommand.Build(),
        };

    public static Command BuildDecisions()
    {
        var id = new Argument<long>("ID") { Description = "A decision." };
        var reason = Verb.Text("--reason", "TEXT", "Why, for the audit trail.", required: true);
        return new Command("decisions", "Pin a rate, or accept the risk of having none (D.2).")
        {
            Verb.Create("list", "List the pins and accepted risks.", "decisions list", [], async run =>
                run.Printer.Rows(await new Decisions(await run.OpenAsync()).ListAsync(run.Cancellation))
            ),
            Decide(new Argument<long>("RATE") { Description = "An approved rate of the part or its type." }),
            Decide(null),
            Verb.Create(
                "remove",
                "End a decision. It stays in the history.",
                "decisions remove 1 --reason \"field data is in\"",
                [id, reason],
                async run =>
                {
                    await new Decisions(await run.OpenAsync()).RemoveAsync(
                        run.Get(id),
                        run.Get(reason)!,
                        run.Cancellation
                    );
                    return run.Printer.Done(new { DecisionId = run.Get(id) }, $"Decision {run.Get(id)} is removed.");
                }
            ),
        };
    }

    private static Command Decide(Argument<long>? rate)
    {
        var part = Verb.Text("--part", "NUMBER", "For this stored part, on every board.");
        var manufacturer = Verb.Text("--manufacturer", "NAME", "Needed where several parts have the number.");
        var assembly = Verb.Text("--assembly", "NAME", "For one line of this assembly.");
        var designator = Verb.Text(
            "--designator",
            "REF",
            "A designator of that line. The decision holds for the whole line."
        );
        var reason = Verb.Text(
            "--reason",
            "TEXT",
            "The justification, which every prediction and report shows.",
            required: true
        );
        Symbol[] options = [part, manufacturer, assembly, designator, reason];
        async Task<int> RunAsync(Invocation run)
        {
            var (decisions, target) = (
                new Decisions(await run.OpenAsync()),
                new DecisionTarget(run.Get(part), run.Get(manufacturer), run.Get(assembly), run.Get(designator))
            );
            var id = await (
                rate is null
                    ? decisions.AcceptRiskAsync(target, run.Get(reason)!, run.Cancellation)
                    : decisions.PinAsync(target, run.Get(rate), run.Get(reason)!, run.Cancellation)
            );
            return run.Printer.Done(new { DecisionId = id }, $"Stored as decision {id}.");
        }

        return rate is null
            ? Verb.Create(
                "accept-risk",
                "Record that a part or line may stay without a rate.",
                "decisions accept-risk --assembly board --designator BT1 --reason \"replaced yearly\"",
                options,
                RunAsync
            )
            : Verb.Create(
                "pin",
                "Make a rate win for a part or a line.",
                "decisions pin 9001 --part LM358DR --reason \"customer's figure\"",
                [rate, .. options],
                RunAsync
            );
    }

    private static Command Set()
    {
        var name = Verb.Word("NAME", "The policy. The one called default applies where none is named.");
        var order = Verb.Text(
            "--source-order",
            "A,B,...",
            "Order among sources of one class. Default: that of the default policy."
        );
        var only = Verb.Text("--only-source", "NAME", "Use this source and no other.");
        var handbook = Verb.Text("--handbook", "NAME", "Admit this handbook and no other.");
        var age = Verb.Number("--max-age-years", "Y", "Pass over older or undated data.");
        var hours = Verb.Number("--min-hours", "H", "Pass over field and test rates with fewer component hours.");
        var failures = Verb.Whole("--min-failures", "N", "Pass over field and test rates with fewer failures.");
        var reason = Verb.Text("--reason", "TEXT", "The justification, which predictions show.", required: true);
        return Verb.Create(
            "set",
            "Store a policy, or replace one as a whole.",
            "policies set customer --only-source sn-29500-2 --reason \"contract\"",
            [name, order, only, handbook, age, hours, failures, reason],
            async run =>
            {
                var policies = new RowEditor<Policy>(await run.OpenAsync());
                var stored = await policies.FindAsync(run.Get(name), run.Cancellation);
                var usual = await policies.GetAsync(Policy.Default, run.Cancellation);
                var policy = await policies.SaveAsync(
                    new Policy
                    {
                        Name = run.Get(name),
                        SourceOrder = run.Get(order)
                            ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                            ?? usual.SourceOrder,
                        OnlySource = run.Get(only),
                        Handbook = run.Get(handbook),
                        NearestLast = (run.Get(order) is null ? usual : stored ?? usual).NearestLast,
                        MaxAgeYears = run.Get(age),
                        MinComponentHours = run.Get(hours),
                        MinFailures = run.Get(failures) is { } least ? int.CreateSaturating(least) : null,
                        Justification = run.Get(reason),
                        ChangeId = stored?.ChangeId ?? 0,
                    },
                    run.Get(reason),
                    run.Cancellation
                );
                return run.Printer.Record(policy);
            }
        );
    }
}
