using System.CommandLine;
using Reliability.Data.Access;

namespace Reliability.Data.Cli.Commands;

internal sealed class SecondPersonCommand
{
    private readonly Argument<string> _state = new Argument<string>("on|off")
    {
        Description = "Leave out to see the setting.",
        Arity = ArgumentArity.ZeroOrOne,
    }.AcceptOnlyFromAmong("on", "off");
    private readonly Option<bool> _propose = Verb.Flag(
        "--propose",
        "Only propose the change, for another curator to make. The database's owner needs no second person."
    );
    private readonly Option<string> _reason = Verb.Text("--reason", "TEXT", "Why, for the audit trail.");

    public static Command Build()
    {
        var self = new SecondPersonCommand();
        return Verb.Create(
            "second-person",
            "Require that a rate's approver is neither its originator nor the one who stored it.",
            "policies second-person on",
            [self._state, self._propose, self._reason],
            self.RunAsync
        );
    }

    private async Task<int> RunAsync(Invocation run)
    {
        string? word = run.Get(_state);
        var (proposes, reason) = (run.Get(_propose), run.Get(_reason));
        if (word is null && (proposes || reason is not null))
        {
            throw new UsageException("--propose and --reason go with on or off.");
        }

        var rule = new SecondPersonRule(await run.OpenAsync());
        var state =
            word is null ? await rule.GetAsync(run.Cancellation)
            : proposes ? await rule.ProposeAsync(word == "on", reason, run.Cancellation)
            : await rule.SetAsync(word == "on", reason, run.Cancellation);
        return run.Printer.Done(state, Describe(state));
    }

    private static string Describe(SecondPersonState state)
    {
        var (rule, opposite) = state.NeedsSecondPerson
            ? ("A second person must approve each rate.", "off")
            : ("Whoever stores a rate may approve it.", "on");
        return state.ChangeProposedBy is null
            ? rule
            : $"{rule} {state.ChangeProposedBy} proposes to change that. "
                + $"Another curator agrees with: reldb policies second-person {opposite}";
    }
}
